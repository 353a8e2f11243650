// The controls that windowless.c draws, for both of its providers to describe.
#define COBJMACROS
#define CONST_VTABLE
#include <windows.h>
#include <initguid.h>
#include <oleacc.h>
#include <uiautomation.h>
#include <stdio.h>

enum { LINE = 18 };

typedef struct Widget {
  IAccessible accessible;
  IOleWindow ole_window;
  IRawElementProviderSimple simple;
  IRawElementProviderFragment fragment;
  IRawElementProviderFragmentRoot fragment_root;
  int number, role, state, position, scroll;
  wchar_t name[40], value[200];
  const wchar_t *id;
  RECT rect; // in the main window, before scrolling
  HWND window; // the window that it stands for
  BOOL is_root; // whether that window answers with it
  struct Widget *parent, *label, **children;
  int index, count;
} Widget;

static Widget *root, *focus;
static LONG references, item_reads, reads_left, delay;
static void (*when_read)(void);
static HANDLE resumed;

static BOOL is_list(Widget *w) {
  return w->role == ROLE_SYSTEM_LIST || w->role == ROLE_SYSTEM_TABLE;
}

static RECT rect_of(Widget *w) {
  RECT rect = w->rect;
  for (Widget *up = w->parent; up; up = up->parent) OffsetRect(&rect, 0, -up->scroll);
  return rect;
}

static RECT screen_rect_of(Widget *w) {
  RECT rect = rect_of(w);
  MapWindowPoints(root->window, 0, (POINT *)&rect, 2);
  return rect;
}

static int state_of(Widget *w) {
  int state = w->state | (w == focus ? STATE_SYSTEM_FOCUSED : 0);
  RECT rect = rect_of(w), shared;
  for (Widget *up = w->parent; up; up = up->parent) {
    if (up->state & (STATE_SYSTEM_COLLAPSED | STATE_SYSTEM_INVISIBLE)) return state | STATE_SYSTEM_INVISIBLE;
    if (is_list(up) && !IntersectRect(&shared, &rect, &up->rect)) state |= STATE_SYSTEM_OFFSCREEN;
  }
  return state;
}

static BOOL is_shown(Widget *w) {
  return !(state_of(w) & (STATE_SYSTEM_INVISIBLE | STATE_SYSTEM_OFFSCREEN));
}

static Widget *widget_at(Widget *w, POINT point) {
  for (int i = 0; i < w->count; i++) {
    Widget *found = w->children[i] != w && is_shown(w->children[i]) ? widget_at(w->children[i], point) : 0;
    if (found) return found;
  }
  RECT rect = screen_rect_of(w);
  return w->role != ROLE_SYSTEM_STATICTEXT && PtInRect(&rect, point) ? w : 0;
}

static void take_focus(Widget *w) {
  focus = w;
  if (w->parent && is_list(w->parent) && !is_shown(w)) {
    w->parent->scroll = w->rect.top - w->parent->rect.top;
  }
}

// Where a test makes the program hang, die or change in the middle of a read.
static BSTR read_name(Widget *w) {
  if (w->role == ROLE_SYSTEM_ROW) InterlockedIncrement(&item_reads);
  if (reads_left && !InterlockedDecrement(&reads_left)) {
    when_read();
  }
  if (delay) Sleep(delay);
  return SysAllocString(w->name);
}

static HRESULT query(Widget *w, REFIID iid, void **out);

#define WIDGET(self, member) CONTAINING_RECORD(self, Widget, member)
#define GIVE(out, pointer) (*(out) = (void *)(pointer), InterlockedIncrement(&references), S_OK)

// IUnknown's methods for one interface of a widget. All widgets share one count.
#define UNKNOWN(Type, member)                                                 \
  static HRESULT WINAPI member##_query(Type *self, REFIID iid, void **out) {  \
    return query(WIDGET(self, member), iid, out);                             \
  }                                                                           \
  static ULONG WINAPI member##_add(Type *self) { return InterlockedIncrement(&references) + 1; } \
  static ULONG WINAPI member##_release(Type *self) { return InterlockedDecrement(&references) + 1; }

static HRESULT WINAPI not_implemented() { return E_NOTIMPL; }
#define MISSING ((void *)not_implemented)
