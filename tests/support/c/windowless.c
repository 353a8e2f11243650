// A program that draws its own controls, and describes them to assistive technology.
//
//   windowless.exe msaa|uia|both|standard|bridge|chromium TITLE form|lists|table|windows [ROWS]
//
// "standard" answers with the system's own MSAA object for the client area, and
// "bridge" with the system's UI Automation provider for this program's MSAA objects.
// "chromium" has the class of Chromium's page, and its habits: it is busy and empty until
// a while after it has been woken, and logs two clicks as double by its own clock.
// It obeys one command a line, and answers each with a line.
//
//   log             what the user has done since the last call
//   references      how many references to its objects others hold
//   reads           how often a row's name was read since the last call
//   insert          adds a text box in front of all other controls
//   cover           adds a button that lies over the first one
//   reverse [N]     reverses the last list, now or when the Nth name is read
//   loop            lists the root in place of its own last child
//   block           stops reading messages, until "resume"
//   hang N | die N  does that when the Nth name is read
//   resume
//   slow N          takes N ms for each name
//
// Also built as 32-bit.
#include "windowless_widgets.h"
#include "windowless_msaa.h"
#include "windowless_uia.h"

static BOOL is_chromium, has_msaa, has_uia, has_standard, has_bridge, all_selected;
static char events[4096];
static HWND popup; // shows the combo box's list

static HRESULT query(Widget *w, REFIID iid, void **out) {
#define OFFER(Type, member) if (IsEqualIID(iid, &IID_##Type)) return GIVE(out, &w->member)
  OFFER(IUnknown, accessible);
  if (has_msaa || has_bridge) {
    OFFER(IDispatch, accessible);
    OFFER(IAccessible, accessible);
    OFFER(IOleWindow, ole_window);
  }
  OFFER(IRawElementProviderSimple, simple);
  OFFER(IRawElementProviderFragment, fragment);
  if (w->is_root) OFFER(IRawElementProviderFragmentRoot, fragment_root);
  *out = 0;
  return E_NOINTERFACE;
}

static Widget *add(Widget *parent, int role, const wchar_t *name, int state, int x, int line, int width, int lines) {
  static int total;
  Widget *w = calloc(1, sizeof *w);
  *w = (Widget){{&accessible_methods}, {&ole_window_methods}, {&simple_methods}, {&fragment_methods},
                {&fragment_root_methods}, ++total, role, state, .parent = parent};
  wcscpy(w->name, name);
  w->rect = (RECT){x, line * LINE, x + width, (line + lines) * LINE};
  if (!parent) return w;
  parent->children = realloc(parent->children, (parent->count + 1) * sizeof w);
  parent->children[w->index = parent->count++] = w;
  return w;
}

static Widget *host(Widget *w, const wchar_t *class) {
  RECT r = w->rect;
  w->window = CreateWindowW(class, L"", WS_CHILD | WS_VISIBLE, r.left, r.top, r.right - r.left,
                            r.bottom - r.top, root->window, 0, 0, 0);
  SetWindowLongPtrW(w->window, GWLP_USERDATA, (LONG_PTR)w);
  return w;
}

static void add_form(void) {
  enum { FOCUSABLE = STATE_SYSTEM_FOCUSABLE };
  Widget *save = add(root, ROLE_SYSTEM_PUSHBUTTON, L"Save...", FOCUSABLE, 0, 0, 100, 1);
  save->id = L"save";
  add(save, ROLE_SYSTEM_STATICTEXT, L"Save...", 0, 0, 0, 100, 1);
  add(root, ROLE_SYSTEM_PUSHBUTTON, L"Delete", STATE_SYSTEM_UNAVAILABLE, 0, 1, 100, 1);
  add(root, ROLE_SYSTEM_PUSHBUTTON, L"Hidden", STATE_SYSTEM_INVISIBLE, 100, 1, 100, 1);
  add(root, ROLE_SYSTEM_CHECKBUTTON, L"Größe 世界", FOCUSABLE, 0, 2, 100, 1);
  Widget *label = add(root, ROLE_SYSTEM_STATICTEXT, L"Name:", 0, 0, 3, 100, 1);
  Widget *name = add(root, ROLE_SYSTEM_TEXT, L"", FOCUSABLE, 100, 3, 100, 1);
  name->label = label;
  wcscpy(name->value, L"Untitled");
  wcscpy(add(root, ROLE_SYSTEM_TEXT, L"Password", FOCUSABLE | STATE_SYSTEM_PROTECTED, 0, 4, 100, 1)->value, L"hunter2");
  Widget *group = add(root, ROLE_SYSTEM_GROUPING, L"Size", 0, 0, 5, 200, 1);
  add(group, ROLE_SYSTEM_RADIOBUTTON, L"Small", FOCUSABLE | STATE_SYSTEM_CHECKED, 0, 5, 100, 1);
  add(group, ROLE_SYSTEM_RADIOBUTTON, L"Large", FOCUSABLE, 100, 5, 100, 1);
  add(root, ROLE_SYSTEM_SLIDER, L"Volume", FOCUSABLE, 0, 6, 200, 1)->position = 20;
  add(root, ROLE_SYSTEM_SCROLLBAR, L"Vertical", 0, 590, 0, 10, 16);
}

static void add_lists(void) {
  wchar_t text[40];
  Widget *tabs = add(root, ROLE_SYSTEM_PAGETABLIST, L"", 0, 0, 7, 200, 1);
  add(tabs, ROLE_SYSTEM_PAGETAB, L"General", STATE_SYSTEM_SELECTED, 0, 7, 100, 1);
  add(tabs, ROLE_SYSTEM_PAGETAB, L"Advanced", 0, 100, 7, 100, 1);
  Widget *combo = add(root, ROLE_SYSTEM_COMBOBOX, L"Colour", STATE_SYSTEM_FOCUSABLE | STATE_SYSTEM_COLLAPSED, 0, 8, 200, 1);
  wcscpy(combo->value, L"Red");
  Widget *colours = add(combo, ROLE_SYSTEM_LIST, L"", 0, 0, 9, 200, 2);
  add(colours, ROLE_SYSTEM_LISTITEM, L"Red", STATE_SYSTEM_SELECTED, 0, 9, 200, 1);
  add(colours, ROLE_SYSTEM_LISTITEM, L"Green", 0, 0, 10, 200, 1);
  Widget *tree = add(root, ROLE_SYSTEM_OUTLINE, L"Folders", 0, 210, 0, 150, 2);
  Widget *drive = add(tree, ROLE_SYSTEM_OUTLINEITEM, L"C:", STATE_SYSTEM_FOCUSABLE | STATE_SYSTEM_COLLAPSED, 210, 0, 150, 1);
  add(drive, ROLE_SYSTEM_OUTLINEITEM, L"R&D", STATE_SYSTEM_FOCUSABLE, 230, 1, 130, 1);
  Widget *list = add(root, ROLE_SYSTEM_LIST, L"Tracks", 0, 210, 3, 150, 4);
  for (int i = 0; i < 9; i++) {
    wsprintfW(text, L"Track %d", i + 1);
    add(list, ROLE_SYSTEM_LISTITEM, text, STATE_SYSTEM_FOCUSABLE, 210, 3 + i, 150, 1);
  }
}

static void add_table(int rows) {
  wchar_t text[40];
  add(root, ROLE_SYSTEM_PUSHBUTTON, L"Refresh", 0, 0, 0, 100, 1);
  Widget *table = add(root, ROLE_SYSTEM_TABLE, L"Files", 0, 370, 0, 210, 6);
  Widget *header = add(table, ROLE_SYSTEM_ROW, L"", 0, 370, 0, 210, 1);
  add(header, ROLE_SYSTEM_COLUMNHEADER, L"File", 0, 370, 0, 70, 1);
  add(header, ROLE_SYSTEM_COLUMNHEADER, L"Bytes", 0, 440, 0, 70, 1);
  for (int i = 1; i <= rows; i++) {
    Widget *row = add(table, ROLE_SYSTEM_ROW, L"", 0, 370, i, 210, 1);
    wsprintfW(text, L"%d.txt", i);
    add(row, ROLE_SYSTEM_CELL, text, 0, 370, i, 70, 1);
    wsprintfW(text, L"%d", i * 10);
    Widget *cell = add(row, ROLE_SYSTEM_CELL, text, 0, 440, i, 140, 1);
    wsprintfW(text, L"Open %d", i);
    add(cell, ROLE_SYSTEM_LINK, text, 0, 510, i, 70, 1);
  }
}

// A native control, a window with a provider of its own, and one that relies on its parent's.
static void add_windows(void) {
  host(add(root, ROLE_SYSTEM_WINDOW, L"File name:", 0, 0, 12, 150, 1), L"Edit");
  Widget *island = host(add(root, ROLE_SYSTEM_CLIENT, L"", 0, 200, 12, 150, 2), L"Windowless");
  island->is_root = TRUE;
  add(island, ROLE_SYSTEM_PUSHBUTTON, L"Island", 0, 200, 12, 100, 1);
  Widget *bridge = host(add(root, ROLE_SYSTEM_CLIENT, L"", 0, 400, 12, 150, 2), L"Windowless");
  add(bridge, ROLE_SYSTEM_PUSHBUTTON, L"Bridged", 0, 400, 12, 100, 1);
}

static void choose(Widget *w, int bit) {
  for (int i = 0; i < w->parent->count; i++) w->parent->children[i]->state &= ~bit;
  w->state |= bit;
}

static void set_expanded(Widget *w, BOOL expanded) {
  w->state &= ~(STATE_SYSTEM_COLLAPSED | STATE_SYSTEM_EXPANDED);
  if (w->count) w->state |= expanded ? STATE_SYSTEM_EXPANDED : STATE_SYSTEM_COLLAPSED;
  if (w->role != ROLE_SYSTEM_COMBOBOX) return;
  RECT r = screen_rect_of(w->children[0]);
  SetWindowPos(popup, HWND_TOP, r.left, r.top, r.right - r.left, r.bottom - r.top,
               SWP_NOACTIVATE | (expanded ? SWP_SHOWWINDOW : SWP_HIDEWINDOW));
}

static void click(Widget *w) {
  if (!w || w == root || w->state & STATE_SYSTEM_UNAVAILABLE) return;
  char name[120];
  WideCharToMultiByte(CP_UTF8, 0, w->name, -1, name, sizeof name, 0, 0);
  snprintf(strchr(events, 0), sizeof events - strlen(events), "[%s]", name);
  if (w->role == ROLE_SYSTEM_CELL) w = w->parent;
  if (w->state & STATE_SYSTEM_FOCUSABLE) focus = w;
  all_selected = FALSE;
  switch (w->role) {
  case ROLE_SYSTEM_CHECKBUTTON: w->state ^= STATE_SYSTEM_CHECKED; break;
  case ROLE_SYSTEM_RADIOBUTTON: choose(w, STATE_SYSTEM_CHECKED); break;
  case ROLE_SYSTEM_COMBOBOX: set_expanded(w, w->state & STATE_SYSTEM_COLLAPSED); break;
  case ROLE_SYSTEM_LISTITEM: case ROLE_SYSTEM_ROW: case ROLE_SYSTEM_PAGETAB: case ROLE_SYSTEM_OUTLINEITEM:
    choose(w, STATE_SYSTEM_SELECTED);
    Widget *combo = w->parent->parent;
    if (combo->role != ROLE_SYSTEM_COMBOBOX) break;
    wcscpy(combo->value, w->name);
    set_expanded(combo, FALSE);
  }
}

static void press(Widget *w, int key) {
  if (w->role == ROLE_SYSTEM_SLIDER) {
    int step = key == VK_RIGHT || key == VK_UP ? 1 : key == VK_LEFT || key == VK_DOWN ? -1
      : key == VK_PRIOR ? 10 : key == VK_NEXT ? -10 : key == VK_END ? 100 : key == VK_HOME ? -100 : 0;
    w->position = max(0, min(100, w->position + step));
  }
  if (w->role == ROLE_SYSTEM_OUTLINEITEM && (key == VK_RIGHT || key == VK_ADD)) set_expanded(w, TRUE);
  if (w->role == ROLE_SYSTEM_OUTLINEITEM && (key == VK_LEFT || key == VK_SUBTRACT)) set_expanded(w, FALSE);
  if (w->role == ROLE_SYSTEM_COMBOBOX && key == VK_ESCAPE) set_expanded(w, FALSE);
  if (key == 'A' && GetKeyState(VK_CONTROL) < 0) all_selected = TRUE;
  if ((key == VK_DELETE || key == VK_BACK) && all_selected) w->value[0] = 0;
}

static void type(Widget *w, wchar_t character) {
  if (w->role != ROLE_SYSTEM_TEXT || character < ' ') return;
  if (all_selected) w->value[0] = 0;
  all_selected = FALSE;
  if (wcslen(w->value) < 20) wcsncat(w->value, &character, 1);
}

static void scroll(Widget *w, int notches) {
  while (w && !is_list(w)) w = w->parent;
  if (!w) return;
  int most = max(0, w->count * LINE - (w->rect.bottom - w->rect.top));
  w->scroll = max(0, min(most, w->scroll - notches * 3 * LINE));
}

static void draw(HDC dc, Widget *w) {
  if (!is_shown(w)) return;
  RECT rect = rect_of(w);
  DrawTextW(dc, w->name, -1, &rect, DT_NOPREFIX);
  for (int i = 0; i < w->count; i++) {
    if (w->children[i] != w) draw(dc, w->children[i]);
  }
}

static LRESULT standard_object(HWND window, WPARAM flags) {
  IUnknown *object;
  CreateStdAccessibleObject(window, OBJID_CLIENT, &IID_IAccessible, (void **)&object);
  LRESULT answer = LresultFromObject(&IID_IAccessible, flags, object);
  IUnknown_Release(object);
  return answer;
}

static LRESULT bridge(Widget *own, WPARAM w, LPARAM l) {
  IUnknown *provider;
  UIA(UiaProviderFromIAccessible)(&own->accessible, CHILDID_SELF, 0, &provider);
  LRESULT answer = UIA(UiaReturnRawElementProvider)(own->window, w, l, provider);
  IUnknown_Release(provider);
  return answer;
}

static void wake(void) {
  add_form();
  root->state = 0;
}

static void time_press(void) {
  static DWORD last;
  if (last && GetTickCount() - last <= GetDoubleClickTime()) strcat(events, "[double]");
  last = GetTickCount();
}

static LRESULT CALLBACK procedure(HWND window, UINT message, WPARAM w, LPARAM l) {
  Widget *own = (Widget *)GetWindowLongPtrW(window, GWLP_USERDATA);
  POINT point = {(short)LOWORD(GetMessagePos()), (short)HIWORD(GetMessagePos())};
  PAINTSTRUCT paint;
  switch (message) {
  case WM_GETOBJECT:
    if (!own || !own->is_root) break;
    if (is_chromium && (LONG)l == 1 && root->state & STATE_SYSTEM_BUSY && !when_read) when_read = wake, reads_left = 3;
    if (has_msaa && (LONG)l == OBJID_CLIENT) return LresultFromObject(&IID_IAccessible, w, (IUnknown *)&own->accessible);
    if (has_standard && (LONG)l == OBJID_CLIENT) return standard_object(window, w);
    if (has_bridge && (LONG)l == UiaRootObjectId) return bridge(own, w, l);
    if (has_uia && (LONG)l == UiaRootObjectId) return UIA(UiaReturnRawElementProvider)(window, w, l, &own->simple);
    break;
  case WM_LBUTTONDOWN: if (is_chromium) time_press(); break;
  case WM_LBUTTONUP: click(widget_at(root, point)); InvalidateRect(root->window, 0, TRUE); break;
  case WM_MOUSEWHEEL: scroll(widget_at(root, point), GET_WHEEL_DELTA_WPARAM(w) / WHEEL_DELTA); return 0;
  case WM_MOUSEACTIVATE: if (window == popup) return MA_NOACTIVATE; break;
  case WM_KEYDOWN: if (focus) press(focus, w); break;
  case WM_CHAR: if (focus) type(focus, w); break;
  case WM_PAINT:
    BeginPaint(window, &paint);
    if (own == root) draw(paint.hdc, root);
    EndPaint(window, &paint);
    return 0;
  case WM_APP: ReplyMessage(0); WaitForSingleObject(resumed, INFINITE); break;
  }
  return DefWindowProcW(window, message, w, l);
}

static void put_first(Widget *w) {
  memmove(root->children + 1, root->children, (root->count - 1) * sizeof w);
  root->children[0] = w;
  for (int i = 0; i < root->count; i++) root->children[i]->index = i;
}

static void move_down(Widget *w, int distance) {
  OffsetRect(&w->rect, 0, distance);
  for (int i = 0; i < w->count; i++) move_down(w->children[i], distance);
}

// The last control is the list or the table, whose first child may be its header.
static void reverse(void) {
  Widget *list = root->children[root->count - 1];
  for (int i = list->role == ROLE_SYSTEM_TABLE, j = list->count - 1; i < j; i++, j--) {
    Widget *a = list->children[i], *b = list->children[j];
    int distance = b->rect.top - a->rect.top;
    list->children[a->index = j] = a, list->children[b->index = i] = b;
    move_down(a, distance), move_down(b, -distance);
  }
}

static void hang(void) { WaitForSingleObject(resumed, INFINITE); }
static void die(void) { TerminateProcess(GetCurrentProcess(), 7); }

static DWORD WINAPI obey(void *unused) {
  char line[80], word[80];
  while (fgets(line, sizeof line, stdin)) {
    int number = 0;
    sscanf(line, "%s %d", word, &number);
#define IS(command) !strcmp(word, command)
    if (IS("log")) printf("%s", events), events[0] = 0;
    if (IS("references")) printf("%ld", references);
    if (IS("reads")) printf("%ld", InterlockedExchange(&item_reads, 0));
    if (IS("insert")) put_first(add(root, ROLE_SYSTEM_TEXT, L"Inserted", 0, 0, 15, 100, 1));
    if (IS("cover")) put_first(add(root, ROLE_SYSTEM_PUSHBUTTON, L"Cover", 0, 0, 0, 100, 1));
    if (IS("reverse") && !number) reverse();
    if (IS("loop")) root->children[root->count - 1] = root;
    if (IS("block")) SendMessageW(root->window, WM_APP, 0, 0);
    if (IS("hang") || IS("die") || IS("reverse")) {
      when_read = IS("hang") ? hang : IS("die") ? die : reverse;
      reads_left = number;
    }
    if (IS("slow")) delay = number;
    if (IS("resume")) SetEvent(resumed);
    puts("");
    fflush(stdout);
  }
  ExitProcess(0);
}

int wmain(int count, wchar_t **arguments) {
  is_chromium = !wcscmp(arguments[1], L"chromium");
  has_msaa = is_chromium || !wcscmp(arguments[1], L"msaa") || !wcscmp(arguments[1], L"both");
  has_uia = !wcscmp(arguments[1], L"uia") || !wcscmp(arguments[1], L"both");
  has_standard = !wcscmp(arguments[1], L"standard");
  has_bridge = !wcscmp(arguments[1], L"bridge");
  resumed = CreateEventW(0, FALSE, FALSE, 0);
  CoInitialize(0);
  RegisterClassW(&(WNDCLASSW){.lpfnWndProc = procedure, .hbrBackground = (HBRUSH)(COLOR_WINDOW + 1),
                              .lpszClassName = L"Windowless"});
  const wchar_t *class = is_chromium ? L"Chrome_RenderWidgetHostHWND" : L"Windowless";
  RegisterClassW(&(WNDCLASSW){.lpfnWndProc = procedure, .lpszClassName = class});
  root = add(0, ROLE_SYSTEM_CLIENT, arguments[2], is_chromium ? STATE_SYSTEM_BUSY : 0, 0, 0, 600, 17);
  root->window = CreateWindowW(class, arguments[2], WS_OVERLAPPEDWINDOW | WS_CLIPCHILDREN,
                               20, 20, 620, 360, 0, 0, 0, 0);
  popup = CreateWindowExW(WS_EX_NOACTIVATE | WS_EX_TOOLWINDOW, L"Windowless", L"", WS_POPUP,
                          0, 0, 0, 0, root->window, 0, 0, 0);
  if (!wcscmp(arguments[3], L"form")) add_form();
  if (!wcscmp(arguments[3], L"lists")) add_lists();
  if (!wcscmp(arguments[3], L"table")) add_table(_wtoi(arguments[4]));
  if (!wcscmp(arguments[3], L"windows")) add_windows();
  root->is_root = TRUE;
  SetWindowLongPtrW(root->window, GWLP_USERDATA, (LONG_PTR)root);
  ShowWindow(root->window, SW_SHOW);
  CreateThread(0, 0, obey, 0, 0, 0);
  for (MSG message; GetMessageW(&message, 0, 0, 0); DispatchMessageW(&message)) TranslateMessage(&message);
  return 0;
}
