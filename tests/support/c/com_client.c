/* com_client            prints the names in the Running Object Table.
 * com_client ITEM       binds "!ITEM", and prints "bound" or the HRESULT. Then, for each line
 *                       of input such as "Solution.FullName", prints what that member gives. */
#include "com_shared.h"

static int list(IRunningObjectTable *table) {
  IEnumMoniker *entries;
  IMoniker *moniker;
  IBindCtx *context;
  WCHAR *name;
  CreateBindCtx(0, &context);
  if (FAILED(IRunningObjectTable_EnumRunning(table, &entries))) return 1;
  while (IEnumMoniker_Next(entries, 1, &moniker, NULL) == S_OK) {
    if (FAILED(IMoniker_GetDisplayName(moniker, context, NULL, &name))) continue;
    say_text(name, wcslen(name));
    print_described();
  }
  return 0;
}

static HRESULT invoke(IDispatch *object, DISPID id, VARIANT *value, EXCEPINFO *exception) {
  DISPPARAMS none = {0};
  return IDispatch_Invoke(object, id, &IID_NULL, LOCALE_USER_DEFAULT,
                          DISPATCH_PROPERTYGET | DISPATCH_METHOD, &none, value, exception, NULL);
}

/* Goes through a collection in batches, from a clone that has skipped one item. */
static void describe_rest(IUnknown *source) {
  IEnumVARIANT *items, *clone;
  VARIANT batch[2] = {0};
  ULONG fetched;
  HRESULT result;
  IUnknown_QueryInterface(source, &IID_IEnumVARIANT, (void **)&items);
  IEnumVARIANT_Skip(items, 100);
  IEnumVARIANT_Reset(items);
  IEnumVARIANT_Skip(items, 1);
  IEnumVARIANT_Clone(items, &clone);
  do {
    result = IEnumVARIANT_Next(clone, 2, batch, &fetched);
    SAY("(");
    for (ULONG i = 0; i < fetched; i++) describe(&batch[i]), VariantClear(&batch[i]), SAY(";");
    SAY(")");
  } while (result == S_OK);
  IEnumVARIANT_Release(clone);
  IEnumVARIANT_Release(items);
}

static void follow(IDispatch *object, WCHAR *path) {
  WCHAR *rest = wcschr(path, L'.');
  VARIANT value = {0};
  EXCEPINFO exception = {0};
  DISPID id;
  if (rest) *rest++ = 0;
  HRESULT result = IDispatch_GetIDsOfNames(object, &IID_NULL, &path, 1, LOCALE_USER_DEFAULT, &id);
  if (SUCCEEDED(result)) result = invoke(object, id, &value, &exception);
  if (FAILED(result)) {
    SAY("%08lx%s", result, exception.bstrDescription ? " " : "");
    say_text(exception.bstrDescription, SysStringLen(exception.bstrDescription));
  } else if (id == DISPID_NEWENUM) describe_rest(V_UNKNOWN(&value));
  else if (rest) follow(V_DISPATCH(&value), rest);
  else describe(&value);
  VariantClear(&value);
}

int wmain(int argc, WCHAR **argv) {
  IRunningObjectTable *table;
  IMoniker *moniker;
  IUnknown *unknown;
  IDispatch *object;
  char line[256];
  WCHAR path[256];
  CoInitialize(NULL);
  GetRunningObjectTable(0, &table);
  if (argc == 1) return list(table);

  CreateItemMoniker(L"!", argv[1], &moniker);
  HRESULT result = IRunningObjectTable_GetObject(table, moniker, &unknown);
  if (SUCCEEDED(result)) result = IUnknown_QueryInterface(unknown, &IID_IDispatch, (void **)&object);
  if (FAILED(result)) return printf("%08lx\n", result), 0;
  SAY("bound");
  for (print_described(); fgets(line, sizeof line, stdin); print_described()) {
    line[strcspn(line, "\r\n")] = 0;
    MultiByteToWideChar(CP_UTF8, 0, line, -1, path, ARRAYSIZE(path));
    follow(object, path);
  }
  IDispatch_Release(object);
  IUnknown_Release(unknown);
  return 0;
}
