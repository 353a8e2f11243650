/* com_server ITEM: an IDispatch registered as "!ITEM", which can be busy, slow or wrong. */
#include "com_shared.h"

enum {
  PING = 1, DESCRIBE, SAMPLE, LOOKUPS, WORK, REJECT, REJECTED, STALL, DIE, FAIL, MISMATCH,
  INCREMENT, CHILD, CHILD_REFERENCES, CALL_BACK, FIRST, SECOND, MEMBER_COUNT
};
static const WCHAR *names[] = {
  L"", L"Ping", L"Describe", L"Sample", L"Lookups", L"Work", L"Reject", L"Rejected", L"Stall",
  L"Die", L"Fail", L"Mismatch", L"Increment", L"Child", L"ChildReferences", L"CallBack",
  L"First", L"Second",
};

typedef struct { IDispatch face; LONG references; } Object;
static Object root, child;
static LONG lookups, work_done, to_reject, rejected;
static HRESULT rejection;

static ULONG STDMETHODCALLTYPE add_ref(IDispatch *self) { return ++((Object *)self)->references; }
static ULONG STDMETHODCALLTYPE release(IDispatch *self) { return --((Object *)self)->references; }

COM_METHOD query(IDispatch *self, REFIID iid, void **out) {
  *out = IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IDispatch) ? self : NULL;
  return *out ? (add_ref(self), S_OK) : E_NOINTERFACE;
}

COM_METHOD count_types(IDispatch *self, UINT *count) { return *count = 0; }
COM_METHOD get_type(IDispatch *self, UINT index, LCID locale, ITypeInfo **info) { return E_NOTIMPL; }

COM_METHOD look_up(IDispatch *self, REFIID iid, WCHAR **asked, UINT count, LCID locale, DISPID *ids) {
  HRESULT result = S_OK;
  lookups++;
  for (UINT i = 0; i < count; i++) {
    ids[i] = DISPID_UNKNOWN;
    for (int id = 1; id < MEMBER_COUNT; id++) {
      if (!_wcsicmp(asked[i], names[id])) ids[i] = id;
    }
    if (ids[i] == DISPID_UNKNOWN) result = DISP_E_UNKNOWNNAME;
  }
  return result;
}

static HRESULT give(VARIANT *result, LONG number) {
  V_VT(result) = VT_I4;
  V_I4(result) = number;
  return S_OK;
}

/* Sample(type, text) is what OLE makes of the text. Sample(array type) is a table of 2 by 3. */
static HRESULT sample(VARTYPE type, VARIANT *text, VARIANT *result) {
  if (!(type & VT_ARRAY)) return VariantChangeTypeEx(result, text, 0x409, 0, type);
  SAFEARRAYBOUND bounds[] = {{2, 1}, {3, -1}};
  V_VT(result) = type;
  type &= ~VT_ARRAY;
  V_ARRAY(result) = SafeArrayCreate(type, 2, bounds);
  for (LONG place = 0; place < 6; place++) {
    LONG indexes[] = {place / 3 + 1, place % 3 - 1};
    VARIANT cell;
    give(&cell, place);
    if (type != VT_VARIANT) VariantChangeType(&cell, &cell, 0, type);
    void *element = type == VT_VARIANT ? (void *)&cell
                    : type == VT_BSTR  ? (void *)V_BSTR(&cell) : &V_I8(&cell);
    SafeArrayPutElement(V_ARRAY(result), indexes, element);
    VariantClear(&cell);
  }
  return S_OK;
}

static HRESULT describe_call(WORD flags, DISPPARAMS *call, VARIANT *result) {
  static WCHAR wide[sizeof described];
  /* A write has no result, so its description waits for the next read. */
  SAY("flags %d", flags);
  for (int i = call->cArgs - 1; i >= 0; i--) {
    SAY(", ");
    if (i < (int)call->cNamedArgs) SAY("#%ld ", call->rgdispidNamedArgs[i]);
    describe(&call->rgvarg[i]);
  }
  if (flags & (DISPATCH_PROPERTYPUT | DISPATCH_PROPERTYPUTREF)) {
    SAY("; ");
    return flags & DISPATCH_PROPERTYPUT ? S_OK : DISP_E_MEMBERNOTFOUND;
  }
  MultiByteToWideChar(CP_ACP, 0, described, -1, wide, ARRAYSIZE(wide));
  described[0] = 0;
  V_VT(result) = VT_BSTR;
  V_BSTR(result) = SysAllocString(wide);
  return S_OK;
}

COM_METHOD invoke(IDispatch *self, DISPID id, REFIID iid, LCID locale, WORD flags, DISPPARAMS *call,
                  VARIANT *result, EXCEPINFO *exception, UINT *bad_argument) {
  VARIANT *last = call->rgvarg, *first = last + call->cArgs - 1;
  DISPPARAMS rest = {last, NULL, call->cArgs - 1, 0};
  switch (id) {
  case PING: return give(result, 1);
  case DESCRIBE: return describe_call(flags, call, result);
  case SAMPLE: return sample(V_I4(first), last, result);
  case LOOKUPS: return give(result, lookups);
  case REJECTED: return give(result, rejected);
  case CHILD_REFERENCES: return give(result, child.references);
  case REJECT:
    to_reject = V_I4(first);
    rejection = V_I4(last);
    return S_OK;
  case WORK:
    if (to_reject-- > 0) return rejected++, rejection;
    return give(result, ++work_done);
  case STALL: /* Stall(milliseconds, thread) posts the waiting thread a message now and then. */
    for (int waited = 0; waited < V_I4(first); waited += 50) {
      Sleep(50);
      PostThreadMessageW(V_I4(last), WM_NULL, 0, 0);
    }
    return give(result, 1);
  case DIE: return TerminateProcess(GetCurrentProcess(), 1);
  case FAIL:
    exception->scode = V_I4(first);
    exception->bstrSource = SysAllocString(L"Test.Server");
    exception->bstrDescription = SysAllocString(L"The disk is\r\nfull");
    return DISP_E_EXCEPTION;
  case MISMATCH: /* It objects to the first string among its arguments. */
    for (UINT i = 0; i < call->cArgs; i++) {
      if (V_VT(&last[i]) == VT_BSTR) *bad_argument = i;
    }
    return DISP_E_TYPEMISMATCH;
  case INCREMENT:
    if (V_VT(first) == (VT_BYREF | VT_I4)) ++*V_I4REF(first);
    else if (V_VT(first) == (VT_BYREF | VT_VARIANT)) ++V_I4(V_VARIANTREF(first));
    else if (V_VT(first) == (VT_BYREF | VT_BSTR)) SysReAllocString(V_BSTRREF(first), L"replaced");
    else if (V_VT(first) == (VT_BYREF | VT_I2)) ++*V_I2REF(first);
    else if (V_VT(first) == (VT_BYREF | VT_ARRAY | VT_BSTR)) {
      SAFEARRAY *array = *V_ARRAYREF(first);
      return SafeArrayRedim(array, &(SAFEARRAYBOUND){array->rgsabound->cElements + 1, 0});
    } else return DISP_E_TYPEMISMATCH;
    return S_OK;
  case CHILD:
    if (!(flags & DISPATCH_PROPERTYGET)) return DISP_E_MEMBERNOTFOUND;
    V_VT(result) = VT_DISPATCH;
    return query(&child.face, &IID_IDispatch, (void **)&V_DISPATCH(result));
  case CALL_BACK: /* CallBack(function, arguments...) */
    return IDispatch_Invoke(V_DISPATCH(first), DISPID_VALUE, &IID_NULL, locale, DISPATCH_METHOD,
                            &rest, result, exception, NULL);
  default: return DISP_E_MEMBERNOTFOUND;
  }
}

static IDispatchVtbl vtable = {query, add_ref, release, count_types, get_type, look_up, invoke};

int wmain(int argc, WCHAR **argv) {
  root.face.lpVtbl = child.face.lpVtbl = &vtable;
  CoInitialize(NULL);
  return serve(argv[1], &root);
}
