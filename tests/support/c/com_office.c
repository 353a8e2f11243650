/* com_office NAME typed|anonymous|vtable|untyped: a workbook with the habits that are reported of
 * Excel. Above all, a method runs when it is merely read. Its types have ids, have none, are
 * described as vtable interfaces, or are not described.
 *
 * Workbook  Close([save])      adds to Log, such as "Close(11=0);"
 *           Busy(times, how)   rejects that many Calculates: 0 by HRESULT, 1 inside EXCEPINFO;
 *                              with 2, rejects reads of its type
 *           Raise(named)       raises event 1 (Name, Range, ByRef Cancel) with that many of the last
 *                              arguments named, and gives Cancel
 *           Picky(a)           without its argument, fails with the code in Refusal, as Broken does
 *           Dates              an array of a date, an impossible date and a text
 *           ActiveCell (C5), Cells (A1), Range(address), Locale, Ranges (alive), TypeReads
 * Range     Item([row], [column]) is the default member, and the value without arguments
 *           Offset([rows], [columns]), Address([absolute]), Value, Locale */
#include "com_office_types.h"

#define EXCEL_IS_BUSY ((HRESULT)0x800AC472)
static const IID EVENTS = {0x0ff1ce00, 0, 0x4000, {0x80, 0, 0, 0, 0, 0, 0, 0xee}};

typedef struct { IDispatch face; LONG references, row, column; } Object;
static Object book;
static IDispatchVtbl object_vtable;
static IConnectionPointContainer container;
static IConnectionPoint point;
static IDispatch *sink;
static VARIANT grid[32][32];
static LONG ranges, busy, busy_how, refusal = E_INVALIDARG;
static WCHAR history[1024];

static Type *type_of(void *object) { return object == &book ? &workbook_type : &range_type; }

static BOOL is_given(DISPPARAMS *call, UINT index) {
  return index < call->cArgs && V_VT(&call->rgvarg[call->cArgs - 1 - index]) != VT_ERROR;
}

static LONG integer(DISPPARAMS *call, UINT index, LONG otherwise) {
  VARIANT number = {0};
  if (!is_given(call, index)) return otherwise;
  VariantChangeType(&number, &call->rgvarg[call->cArgs - 1 - index], 0, VT_I4);
  return V_I4(&number);
}

static HRESULT give_number(VARIANT *result, LONG number) {
  V_VT(result) = VT_I4;
  V_I4(result) = number;
  return S_OK;
}

static HRESULT give_text(VARIANT *result, const WCHAR *text) {
  V_VT(result) = VT_BSTR;
  V_BSTR(result) = SysAllocString(text);
  return S_OK;
}

static HRESULT give_range(VARIANT *result, LONG row, LONG column) {
  if (row < 1 || row > 26 || column < 1 || column > 26) return DISP_E_BADINDEX;
  Object *range = malloc(sizeof *range);
  *range = (Object){{&object_vtable}, 1, row, column};
  ranges++;
  V_VT(result) = VT_DISPATCH;
  V_DISPATCH(result) = &range->face;
  return S_OK;
}

static HRESULT give_dates(VARIANT *result) {
  V_VT(result) = VT_ARRAY | VT_VARIANT;
  V_ARRAY(result) = SafeArrayCreateVector(VT_VARIANT, 1, 3);
  VARIANT *cells = V_ARRAY(result)->pvData;
  V_VT(&cells[0]) = V_VT(&cells[1]) = VT_DATE;
  V_DATE(&cells[0]) = 43831.25;
  V_DATE(&cells[1]) = 1e9;
  return give_text(&cells[2], L"last");
}

static HRESULT raise_event(UINT named, VARIANT *result) {
  VARIANT written[3], sent[3];
  DISPID ids[3];
  VARIANT_BOOL cancel = VARIANT_FALSE;
  give_text(&written[0], L"Book1");
  give_range(&written[1], 2, 2);
  V_VT(&written[2]) = VT_BYREF | VT_BOOL;
  V_BOOLREF(&written[2]) = &cancel;
  /* The named ones come first, in any order, and then the others in reverse. */
  for (UINT i = 0; i < 3; i++) sent[i] = written[i < named ? (ids[i] = 3 - named + i) : 2 - i];
  DISPPARAMS call = {sent, ids, 3, named};
  if (sink) IDispatch_Invoke(sink, 1, &IID_NULL, 0, DISPATCH_METHOD, &call, NULL, NULL, NULL);
  VariantClear(&written[0]);
  VariantClear(&written[1]);
  V_VT(result) = VT_BOOL;
  V_BOOL(result) = cancel;
  return S_OK;
}

static HRESULT calculate(VARIANT *result, EXCEPINFO *exception) {
  if (busy-- <= 0) return give_text(result, L"done");
  if (busy_how == 0) return EXCEL_IS_BUSY;
  *exception = (EXCEPINFO){.scode = EXCEL_IS_BUSY, .bstrSource = SysAllocString(L"Workbook")};
  return DISP_E_EXCEPTION;
}

static HRESULT read_member(Object *self, DISPID id, LCID locale, DISPPARAMS *call, VARIANT *result,
                           EXCEPINFO *exception) {
  WCHAR text[64];
  VARIANT address = {0};
  switch (id) {
  case ITEM:
    if (call->cArgs == 0) return VariantCopy(result, &grid[self->row][self->column]);
    return give_range(result, self->row + integer(call, 0, 1) - 1, self->column + integer(call, 1, 1) - 1);
  case OFFSET: return give_range(result, self->row + integer(call, 0, 0), self->column + integer(call, 1, 0));
  case VALUE: return VariantCopy(result, &grid[self->row][self->column]);
  case ADDRESS:
    wsprintfW(text, integer(call, 0, 1) ? L"$%c$%d" : L"%c%d", 'A' + self->column - 1, self->row);
    return give_text(result, text);
  case CLOSE:
    described[0] = 0;
    if (is_given(call, 0)) describe(call->rgvarg);
    wsprintfW(text, L"Close(%.40S);", described);
    if (wcslen(history) < 900) wcscat(history, text);
    return give_number(result, 0);
  case BUSY:
    busy_how = integer(call, 1, 0);
    *(busy_how == 2 ? &type_rejections : &busy) = integer(call, 0, 0);
    return S_OK;
  case RANGE:
    if (FAILED(VariantChangeType(&address, call->rgvarg, 0, VT_BSTR))) return DISP_E_TYPEMISMATCH;
    lstrcpynW(text, V_BSTR(&address), ARRAYSIZE(text));
    VariantClear(&address);
    return give_range(result, *text ? _wtoi(text + 1) : 0, *text - 'A' + 1);
  case ACTIVE_CELL: return give_range(result, 5, 3);
  case CELLS: return give_range(result, 1, 1);
  case CALCULATE: return calculate(result, exception);
  case RAISE: return raise_event(integer(call, 0, 0), result);
  case PICKY: return call->cArgs ? give_number(result, integer(call, 0, 0)) : refusal;
  case BROKEN: return refusal;
  case DATES: return give_dates(result);
  case LOG: return give_text(result, history);
  case LOCALE: return give_number(result, locale);
  case PING: return give_number(result, 1);
  case RANGES: return give_number(result, ranges);
  case TYPE_READS: return give_number(result, type_reads);
  default: return DISP_E_MEMBERNOTFOUND;
  }
}

static HRESULT write_member(Object *self, DISPID id, DISPPARAMS *call) {
  if (id == REFUSAL) return refusal = integer(call, 0, 0), S_OK;
  if (id != VALUE || call->cArgs != 1) return DISP_E_MEMBERNOTFOUND;
  return VariantCopyInd(&grid[self->row][self->column], call->rgvarg);
}

COM_METHOD invoke(IDispatch *self, DISPID id, REFIID iid, LCID locale, WORD flags, DISPPARAMS *call,
                  VARIANT *result, EXCEPINFO *exception, UINT *bad_argument) {
  VARIANT value = {0};
  const Member *member = type_of(self)->members;
  while (member->name && member->id != id) member++;
  if (!member->name) return DISP_E_MEMBERNOTFOUND;
  if (flags & (DISPATCH_PROPERTYPUT | DISPATCH_PROPERTYPUTREF)) return write_member((Object *)self, id, call);
  if (call->cArgs > member->required + member->optional) return DISP_E_BADPARAMCOUNT;
  if (call->cArgs < member->required && id != PICKY) return DISP_E_BADPARAMCOUNT;
  HRESULT outcome = read_member((Object *)self, id, locale, call, &value, exception);
  if (result) *result = value;
  else VariantClear(&value);
  return outcome;
}

COM_METHOD look_up(IDispatch *self, REFIID iid, WCHAR **names, UINT count, LCID locale, DISPID *id) {
  const Member *member = type_of(self)->members;
  while (member->name && _wcsicmp(member->name, *names)) member++;
  *id = member->name ? member->id : DISPID_UNKNOWN;
  return member->name && count == 1 ? S_OK : DISP_E_UNKNOWNNAME;
}

COM_METHOD count_types(IDispatch *self, UINT *count) { return *count = !!type_of(self)->info, S_OK; }

COM_METHOD get_type(IDispatch *self, UINT index, LCID locale, ITypeInfo **info) {
  *info = type_of(self)->info;
  return *info ? (ITypeInfo_AddRef(*info), S_OK) : E_NOTIMPL;
}

/* Only ranges are counted. The rest is static. */
static BOOL is_range(void *self) { return self != &book && self != &container && self != &point; }
static ULONG STDMETHODCALLTYPE add_ref(Object *self) { return is_range(self) ? ++self->references : 1; }

static ULONG STDMETHODCALLTYPE release(Object *self) {
  if (!is_range(self) || --self->references > 0) return 1;
  free(self);
  return ranges--, 0;
}

COM_METHOD query(void *self, REFIID iid, void **out) {
  const IID *own = self == &point ? &IID_IConnectionPoint : &IID_IDispatch;
  if (self == &container) self = &book;
  *out = IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, own) ? self : NULL;
  if (self == &book && IsEqualIID(iid, &IID_IConnectionPointContainer)) *out = &container;
  return *out ? (add_ref(*out), S_OK) : E_NOINTERFACE;
}

COM_METHOD find_point(IConnectionPointContainer *self, REFIID iid, IConnectionPoint **out) {
  *out = IsEqualIID(iid, &EVENTS) ? &point : NULL;
  return *out ? S_OK : E_NOINTERFACE;
}

COM_METHOD advise(IConnectionPoint *self, IUnknown *client, DWORD *cookie) {
  *cookie = 1;
  return IUnknown_QueryInterface(client, &IID_IDispatch, (void **)&sink);
}

COM_METHOD unadvise(IConnectionPoint *self, DWORD cookie) {
  IDispatch_Release(sink);
  sink = NULL;
  return S_OK;
}

COM_METHOD refuse(void *self) { return E_NOTIMPL; }

#define UNKNOWN (void *)query, (void *)add_ref, (void *)release
#define UNUSED (void *)refuse
static IDispatchVtbl object_vtable = {UNKNOWN, count_types, get_type, look_up, invoke};
static IConnectionPointContainerVtbl container_vtable = {UNKNOWN, UNUSED, find_point};
static IConnectionPointVtbl point_vtable = {UNKNOWN, UNUSED, UNUSED, advise, unadvise, UNUSED};

int wmain(int argc, WCHAR **argv) {
  book.face.lpVtbl = &object_vtable;
  container.lpVtbl = &container_vtable;
  point.lpVtbl = &point_vtable;
  CoInitialize(NULL);
  if (wcscmp(argv[2], L"untyped")) describe_types(argv[2]);
  return serve(argv[1], &book);
}
