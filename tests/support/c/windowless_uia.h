// A UI Automation provider for the widgets. It has no patterns, which Wine could not read.
UNKNOWN(IRawElementProviderSimple, simple)
UNKNOWN(IRawElementProviderFragment, fragment)
UNKNOWN(IRawElementProviderFragmentRoot, fragment_root)

// mingw-w64 has no import library for these.
#define UIA(name) ((INT_PTR (WINAPI *)())GetProcAddress(LoadLibraryW(L"uiautomationcore.dll"), #name))

static int control_type_of(Widget *w) {
  static const int types[][2] = {
    {ROLE_SYSTEM_PUSHBUTTON, 50000}, {ROLE_SYSTEM_CHECKBUTTON, 50002}, {ROLE_SYSTEM_COMBOBOX, 50003},
    {ROLE_SYSTEM_TEXT, 50004}, {ROLE_SYSTEM_LINK, 50005}, {ROLE_SYSTEM_LISTITEM, 50007},
    {ROLE_SYSTEM_LIST, 50008}, {ROLE_SYSTEM_RADIOBUTTON, 50013}, {ROLE_SYSTEM_SCROLLBAR, 50014},
    {ROLE_SYSTEM_SLIDER, 50015}, {ROLE_SYSTEM_PAGETABLIST, 50018}, {ROLE_SYSTEM_PAGETAB, 50019},
    {ROLE_SYSTEM_STATICTEXT, 50020}, {ROLE_SYSTEM_OUTLINE, 50023}, {ROLE_SYSTEM_OUTLINEITEM, 50024},
    {ROLE_SYSTEM_CELL, 50025}, {ROLE_SYSTEM_GROUPING, 50026}, {ROLE_SYSTEM_TABLE, 50028},
    {ROLE_SYSTEM_ROW, 50029}, {ROLE_SYSTEM_COLUMNHEADER, 50035},
  };
  for (int i = 0; i < ARRAYSIZE(types); i++) {
    if (types[i][0] == w->role) return types[i][1];
  }
  return 50033; // a pane
}

static HRESULT WINAPI get_options(IRawElementProviderSimple *self, enum ProviderOptions *out) {
  *out = ProviderOptions_ServerSideProvider;
  return S_OK;
}

static HRESULT WINAPI give_nothing(void *self, void **out) {
  *out = 0;
  return S_OK;
}

static HRESULT WINAPI get_pattern(IRawElementProviderSimple *self, PATTERNID id, IUnknown **out) {
  return give_nothing(self, (void **)out);
}

static HRESULT give_flag(VARIANT *out, BOOL flag) {
  out->vt = VT_BOOL;
  out->boolVal = flag ? VARIANT_TRUE : VARIANT_FALSE;
  return S_OK;
}

static HRESULT give_text(VARIANT *out, BSTR text) {
  out->vt = text ? VT_BSTR : VT_EMPTY;
  out->bstrVal = text;
  return S_OK;
}

static HRESULT WINAPI get_property(IRawElementProviderSimple *self, PROPERTYID id, VARIANT *out) {
  Widget *w = WIDGET(self, simple);
  out->vt = VT_EMPTY;
  switch (id) {
  case UIA_ControlTypePropertyId: return give_number(out, control_type_of(w));
  case UIA_NamePropertyId: return give_text(out, read_name(w));
  case UIA_AutomationIdPropertyId: return give_text(out, SysAllocString(w->id));
  case UIA_IsEnabledPropertyId: return give_flag(out, !(w->state & STATE_SYSTEM_UNAVAILABLE));
  case UIA_HasKeyboardFocusPropertyId: return give_flag(out, w == focus);
  case UIA_IsOffscreenPropertyId: return give_flag(out, !is_shown(w));
  case UIA_IsPasswordPropertyId: return give_flag(out, w->state & STATE_SYSTEM_PROTECTED);
  case UIA_NativeWindowHandlePropertyId: return w->window ? give_number(out, HandleToLong(w->window)) : S_OK;
  case UIA_LabeledByPropertyId:
    if (w->label) out->vt = VT_UNKNOWN;
    return w->label ? GIVE(&out->punkVal, &w->label->simple) : S_OK;
  }
  return S_OK;
}

static HRESULT WINAPI get_host(IRawElementProviderSimple *self, IRawElementProviderSimple **out) {
  Widget *w = WIDGET(self, simple);
  return w->is_root ? UIA(UiaHostProviderFromHwnd)(w->window, out) : give_nothing(self, (void **)out);
}

static Widget *child_at(Widget *w, int index) {
  BOOL is_folded = w && w->role == ROLE_SYSTEM_OUTLINEITEM && w->state & STATE_SYSTEM_COLLAPSED;
  return w && !is_folded && index >= 0 && index < w->count ? w->children[index] : 0;
}

static HRESULT WINAPI navigate(IRawElementProviderFragment *self, enum NavigateDirection direction,
                               IRawElementProviderFragment **out) {
  Widget *w = WIDGET(self, fragment);
  Widget *next = direction == NavigateDirection_Parent ? w->parent
    : direction == NavigateDirection_NextSibling ? child_at(w->parent, w->index + 1)
    : direction == NavigateDirection_PreviousSibling ? child_at(w->parent, w->index - 1)
    : child_at(w, direction == NavigateDirection_FirstChild ? 0 : w->count - 1);
  return next ? GIVE(out, &next->fragment) : give_nothing(self, (void **)out);
}

static HRESULT WINAPI get_runtime_id(IRawElementProviderFragment *self, SAFEARRAY **out) {
  Widget *w = WIDGET(self, fragment);
  if (w->is_root) return give_nothing(self, (void **)out);
  *out = SafeArrayCreateVector(VT_I4, 0, 2);
  memcpy((*out)->pvData, (int[]){UiaAppendRuntimeId, w->number}, 2 * sizeof(int));
  return S_OK;
}

static HRESULT WINAPI get_bounds(IRawElementProviderFragment *self, struct UiaRect *out) {
  RECT r = screen_rect_of(WIDGET(self, fragment));
  *out = (struct UiaRect){r.left, r.top, r.right - r.left, r.bottom - r.top};
  return S_OK;
}

static HRESULT WINAPI set_focus(IRawElementProviderFragment *self) {
  take_focus(WIDGET(self, fragment));
  return S_OK;
}

static HRESULT WINAPI get_root(IRawElementProviderFragment *self, IRawElementProviderFragmentRoot **out) {
  Widget *w = WIDGET(self, fragment);
  while (!w->is_root) w = w->parent;
  return GIVE(out, &w->fragment_root);
}

static HRESULT WINAPI from_point(IRawElementProviderFragmentRoot *self, double x, double y,
                                 IRawElementProviderFragment **out) {
  Widget *hit = widget_at(WIDGET(self, fragment_root), (POINT){x, y});
  return hit ? GIVE(out, &hit->fragment) : give_nothing(self, (void **)out);
}

static const IRawElementProviderSimpleVtbl simple_methods = {
  simple_query, simple_add, simple_release, get_options, get_pattern, get_property, get_host,
};

static const IRawElementProviderFragmentVtbl fragment_methods = {
  fragment_query, fragment_add, fragment_release,
  navigate, get_runtime_id, get_bounds, (void *)give_nothing, set_focus, get_root,
};

static const IRawElementProviderFragmentRootVtbl fragment_root_methods = {
  fragment_root_query, fragment_root_add, fragment_root_release, from_point, (void *)give_nothing,
};
