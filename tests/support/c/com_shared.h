/* What the COM test programs share. */
#define COBJMACROS
#include <windows.h>
#include <ocidl.h>
#include <stdio.h>

#define COM_METHOD static HRESULT STDMETHODCALLTYPE

static char described[8192];

#define SAY(...) \
  snprintf(described + strlen(described), sizeof described - strlen(described), __VA_ARGS__)

static inline void say_text(const WCHAR *text, UINT length) {
  for (UINT i = 0; i < length; i++) {
    if (text[i] >= ' ' && text[i] < 127) SAY("%c", text[i]);
    else SAY("\\u%04x", text[i]);
  }
}

static inline void describe(VARIANT *value);

/* Elements are fetched by index, so that OLE decides where each one is. */
static inline void describe_array(SAFEARRAY *array, VARTYPE type, LONG *indexes, UINT depth) {
  LONG lower, upper;
  SafeArrayGetLBound(array, depth + 1, &lower);
  SafeArrayGetUBound(array, depth + 1, &upper);
  SAY("[%ld:", lower);
  for (indexes[depth] = lower; indexes[depth] <= upper; indexes[depth]++) {
    SAY(" ");
    if (depth + 1 < SafeArrayGetDim(array)) {
      describe_array(array, type, indexes, depth + 1);
      continue;
    }
    VARIANT element = {0};
    SafeArrayGetElement(array, indexes, type == VT_VARIANT ? (void *)&element : &V_I8(&element));
    if (type != VT_VARIANT) V_VT(&element) = type;
    describe(&element);
    VariantClear(&element);
  }
  SAY("]");
}

/* Appends "TYPE=TEXT", with OLE's own conversion to text. */
static inline void describe(VARIANT *value) {
  VARTYPE type = V_VT(value);
  VARIANT text = {0};
  LONG indexes[8];
  SYSTEMTIME time;
  if (type & VT_BYREF) {
    SAY("&%d ", type & ~VT_BYREF);
    VariantCopyInd(&text, value);
    describe(&text);
  } else if (type & VT_ARRAY) {
    describe_array(V_ARRAY(value), type & ~VT_ARRAY, indexes, 0);
  } else if (type == VT_DATE) {
    VariantTimeToSystemTime(V_DATE(value), &time);
    SAY("7=%04d-%02d-%02d %02d:%02d:%02d", time.wYear, time.wMonth, time.wDay, time.wHour,
        time.wMinute, time.wSecond);
  } else if (type == VT_ERROR) {
    SAY("10=%08lx", V_ERROR(value));
  } else if (type == VT_DISPATCH || type == VT_UNKNOWN) {
    SAY("%d=%s", type, V_UNKNOWN(value) ? "object" : "nothing");
  } else if (FAILED(VariantChangeTypeEx(&text, value, 0x409, 0, VT_BSTR))) {
    SAY("%d", type);
  } else {
    SAY("%d=", type);
    say_text(V_BSTR(&text), SysStringLen(V_BSTR(&text)));
  }
  VariantClear(&text);
}

static inline void print_described(void) {
  puts(described);
  fflush(stdout);
  described[0] = 0;
}

/* Registers the object as "!item" or under a path, prints "ready", and serves until killed. */
static inline int serve(const WCHAR *item, void *object) {
  IRunningObjectTable *table;
  IMoniker *moniker;
  DWORD cookie;
  MSG message;
  GetRunningObjectTable(0, &table);
  if (wcschr(item, L'\\')) CreateFileMoniker(item, &moniker);
  else CreateItemMoniker(L"!", item, &moniker);
  HRESULT result = IRunningObjectTable_Register(table, ROTFLAGS_REGISTRATIONKEEPSALIVE, object,
                                                moniker, &cookie);
  if (FAILED(result)) return fprintf(stderr, "Register: %08lx\n", result), 1;
  SAY("ready");
  print_described();
  while (GetMessageW(&message, NULL, 0, 0) > 0) DispatchMessageW(&message);
  return 0;
}
