/* com_events ITEM class|library|untyped: an object registered as "!ITEM" that raises a web
 * browser's events, and describes itself with the system's type library for those.
 *   Raise(dispid, arguments...)  calls every sink
 *   Close()                      raises WindowClosing, and gives its Cancel argument
 *   Sinks                        is the number of sinks */
#include "com_shared.h"
#include <exdisp.h>
#include <exdispid.h>

enum { RAISE = 1, CLOSE, SINKS, MOST_SINKS = 8 };
static IDispatch object, *sinks[MOST_SINKS];
static IConnectionPointContainer container;
static IConnectionPoint point;
static IProvideClassInfo provider;
static ITypeLib *library;
static BOOL tells_class;

/* All of these are static, so nothing is counted. */
static ULONG STDMETHODCALLTYPE count(void *self) { return 1; }
COM_METHOD refuse(void *self) { return E_NOTIMPL; }

COM_METHOD query(void *self, REFIID iid, void **out) {
  *out = NULL;
  if (self == &point) {
    if (IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IConnectionPoint)) *out = &point;
  } else if (IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IDispatch)) *out = &object;
  else if (IsEqualIID(iid, &IID_IConnectionPointContainer)) *out = &container;
  else if (IsEqualIID(iid, &IID_IProvideClassInfo) && tells_class) *out = &provider;
  return *out ? S_OK : E_NOINTERFACE;
}

COM_METHOD get_class(IProvideClassInfo *self, ITypeInfo **info) {
  return ITypeLib_GetTypeInfoOfGuid(library, &CLSID_WebBrowser, info);
}

COM_METHOD get_type(IDispatch *self, UINT index, LCID locale, ITypeInfo **info) {
  *info = NULL;
  if (!library || tells_class) return E_NOTIMPL;
  return ITypeLib_GetTypeInfoOfGuid(library, &IID_IWebBrowser2, info);
}

COM_METHOD find_point(IConnectionPointContainer *self, REFIID iid, IConnectionPoint **out) {
  *out = IsEqualIID(iid, &DIID_DWebBrowserEvents2) ? &point : NULL;
  return *out ? S_OK : 0x80040200; /* CONNECT_E_NOCONNECTION */
}

COM_METHOD advise(IConnectionPoint *self, IUnknown *sink, DWORD *cookie) {
  for (*cookie = 1; sinks[*cookie]; ++*cookie) {}
  return IUnknown_QueryInterface(sink, &DIID_DWebBrowserEvents2, (void **)&sinks[*cookie]);
}

COM_METHOD unadvise(IConnectionPoint *self, DWORD cookie) {
  IDispatch *sink = sinks[cookie];
  sinks[cookie] = NULL;
  IDispatch_Release(sink);
  return S_OK;
}

COM_METHOD look_up(IDispatch *self, REFIID iid, WCHAR **names, UINT count, LCID locale, DISPID *id) {
  *id = !wcscmp(*names, L"Raise") ? RAISE : !wcscmp(*names, L"Close") ? CLOSE : SINKS;
  return S_OK;
}

static void raise_event(DISPID id, VARIANT *arguments, UINT count) {
  DISPPARAMS call = {arguments, NULL, count, 0};
  for (int i = 0; i < MOST_SINKS; i++) {
    IDispatch *sink = sinks[i];
    if (!sink) continue;
    IDispatch_AddRef(sink);
    IDispatch_Invoke(sink, id, &IID_NULL, 0, DISPATCH_METHOD, &call, NULL, NULL, NULL);
    IDispatch_Release(sink);
  }
}

COM_METHOD invoke(IDispatch *self, DISPID id, REFIID iid, LCID locale, WORD flags, DISPPARAMS *call,
                  VARIANT *result, EXCEPINFO *exception, UINT *bad_argument) {
  VARIANT arguments[2] = {0};
  if (id == RAISE) raise_event(V_I4(&call->rgvarg[call->cArgs - 1]), call->rgvarg, call->cArgs - 1);
  else if (id == CLOSE) {
    V_VT(result) = V_VT(&arguments[1]) = VT_BOOL;
    V_BOOL(result) = VARIANT_FALSE;
    V_VT(&arguments[0]) = VT_BYREF | VT_BOOL;
    V_BOOLREF(&arguments[0]) = &V_BOOL(result);
    raise_event(DISPID_WINDOWCLOSING, arguments, 2);
  } else {
    V_VT(result) = VT_I4;
    V_I4(result) = 0;
    for (int i = 0; i < MOST_SINKS; i++) V_I4(result) += sinks[i] != NULL;
  }
  return S_OK;
}

#define UNKNOWN (void *)query, (void *)count, (void *)count
#define UNUSED (void *)refuse
static IDispatchVtbl object_vtable = {UNKNOWN, UNUSED, get_type, look_up, invoke};
static IConnectionPointContainerVtbl container_vtable = {UNKNOWN, UNUSED, find_point};
static IConnectionPointVtbl point_vtable = {UNKNOWN, UNUSED, UNUSED, advise, unadvise, UNUSED};
static IProvideClassInfoVtbl provider_vtable = {UNKNOWN, get_class};

int wmain(int argc, WCHAR **argv) {
  object.lpVtbl = &object_vtable;
  container.lpVtbl = &container_vtable;
  point.lpVtbl = &point_vtable;
  provider.lpVtbl = &provider_vtable;
  CoInitialize(NULL);
  tells_class = !wcscmp(argv[2], L"class");
  if (wcscmp(argv[2], L"untyped") && FAILED(LoadRegTypeLib(&LIBID_SHDocVw, 1, 1, 0, &library))) {
    return fputs("SHDocVw is not registered\n", stderr), 1;
  }
  return serve(argv[1], &object);
}
