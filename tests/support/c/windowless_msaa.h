// IAccessible for the widgets. Options have only a child id, and the rest are objects.
UNKNOWN(IAccessible, accessible)
UNKNOWN(IOleWindow, ole_window)

static Widget *child_of(IAccessible *self, VARIANT id) {
  Widget *w = WIDGET(self, accessible);
  return id.lVal >= 1 && id.lVal <= w->count ? w->children[id.lVal - 1] : w;
}

static HRESULT give_number(VARIANT *out, int number) {
  out->vt = VT_I4;
  out->lVal = number;
  return S_OK;
}

static HRESULT WINAPI get_parent(IAccessible *self, IDispatch **out) {
  Widget *parent = WIDGET(self, accessible)->parent;
  *out = 0;
  return parent ? GIVE(out, &parent->accessible) : S_FALSE;
}

static HRESULT WINAPI get_child_count(IAccessible *self, LONG *out) {
  *out = WIDGET(self, accessible)->count;
  return S_OK;
}

static HRESULT WINAPI get_child(IAccessible *self, VARIANT id, IDispatch **out) {
  Widget *child = child_of(self, id);
  *out = 0;
  return child->role == ROLE_SYSTEM_LISTITEM ? S_FALSE : GIVE(out, &child->accessible);
}

static HRESULT WINAPI get_name(IAccessible *self, VARIANT id, BSTR *out) {
  *out = read_name(child_of(self, id));
  return S_OK;
}

// A careless provider: it gives a password as it is.
static HRESULT WINAPI get_value(IAccessible *self, VARIANT id, BSTR *out) {
  Widget *w = child_of(self, id);
  *out = 0;
  if (w->role == ROLE_SYSTEM_CELL) return DISP_E_MEMBERNOTFOUND;
  if (w->role == ROLE_SYSTEM_SLIDER) wsprintfW(w->value, L"%d%%", w->position);
  *out = SysAllocString(w->value);
  return S_OK;
}

static HRESULT WINAPI get_role(IAccessible *self, VARIANT id, VARIANT *out) {
  return give_number(out, child_of(self, id)->role);
}

static HRESULT WINAPI get_state(IAccessible *self, VARIANT id, VARIANT *out) {
  return give_number(out, state_of(child_of(self, id)));
}

static HRESULT WINAPI select_child(IAccessible *self, LONG flags, VARIANT id) {
  if (flags != SELFLAG_TAKEFOCUS) return E_INVALIDARG;
  // Many providers leave this out.
  if (child_of(self, id)->state & STATE_SYSTEM_PROTECTED) return E_NOTIMPL;
  take_focus(child_of(self, id));
  return S_OK;
}

static HRESULT WINAPI locate(IAccessible *self, LONG *x, LONG *y, LONG *width, LONG *height, VARIANT id) {
  RECT r = screen_rect_of(child_of(self, id));
  *x = r.left, *y = r.top, *width = r.right - r.left, *height = r.bottom - r.top;
  return S_OK;
}

// As many providers do, it answers only with its own child.
static HRESULT WINAPI hit_test(IAccessible *self, LONG x, LONG y, VARIANT *out) {
  Widget *own = WIDGET(self, accessible), *hit = widget_at(own, (POINT){x, y});
  out->vt = VT_EMPTY;
  if (!hit) return S_FALSE;
  if (hit == own) return give_number(out, CHILDID_SELF);
  while (hit->parent != own) hit = hit->parent;
  if (hit->role == ROLE_SYSTEM_LISTITEM) return give_number(out, hit->index + 1);
  out->vt = VT_DISPATCH;
  return GIVE(&out->pdispVal, &hit->accessible);
}

static HRESULT WINAPI get_window(IOleWindow *self, HWND *out) {
  Widget *w = WIDGET(self, ole_window);
  while (!w->window) w = w->parent;
  *out = w->window;
  return S_OK;
}

static const IAccessibleVtbl accessible_methods = {
  accessible_query, accessible_add, accessible_release, MISSING, MISSING, MISSING, MISSING,
  get_parent, get_child_count, get_child, get_name, get_value, MISSING, get_role, get_state,
  MISSING, MISSING, MISSING, MISSING, MISSING, MISSING, select_child, locate,
  MISSING, hit_test, MISSING, MISSING, MISSING,
};

static const IOleWindowVtbl ole_window_methods = {
  ole_window_query, ole_window_add, ole_window_release, get_window, MISSING,
};
