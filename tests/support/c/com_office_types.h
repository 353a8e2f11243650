/* The members of com_office.c, and the type information that describes them. */
#include "com_shared.h"

enum {
  ITEM, OFFSET, ADDRESS, VALUE, LOCALE, CLOSE, BUSY, CALCULATE, RAISE, PICKY, PING, RANGE,
  ACTIVE_CELL, CELLS, BROKEN, REFUSAL, DATES, LOG, RANGES, TYPE_READS
};

#define METHOD INVOKE_FUNC
#define GETTER INVOKE_PROPERTYGET
#define FIELD 0

typedef struct { WCHAR *name; DISPID id; int kind; UINT required, optional; } Member;
typedef struct { WCHAR *name; const Member *members; ITypeInfo *info; } Type;

static Type range_type = {L"Range", (const Member[]){
  {L"Item", ITEM, GETTER, 0, 2}, {L"Offset", OFFSET, GETTER, 0, 2},
  {L"Address", ADDRESS, GETTER, 0, 1}, {L"Value", VALUE, GETTER, 0, 1},
  {L"Locale", LOCALE, GETTER}, {0},
}};

static Type workbook_type = {L"Workbook", (const Member[]){
  {L"Close", CLOSE, METHOD, 0, 1}, {L"Busy", BUSY, METHOD, 2}, {L"Calculate", CALCULATE, METHOD},
  {L"Raise", RAISE, METHOD, 1}, {L"Picky", PICKY, METHOD, 1}, {L"Ping", PING, METHOD},
  {L"Range", RANGE, GETTER, 1}, {L"ActiveCell", ACTIVE_CELL, GETTER}, {L"Cells", CELLS, GETTER},
  {L"Dates", DATES, GETTER}, {L"Log", LOG, GETTER}, {L"Locale", LOCALE, GETTER},
  {L"Ranges", RANGES, GETTER}, {L"TypeReads", TYPE_READS, GETTER},
  {L"Broken", BROKEN, FIELD}, {L"Refusal", REFUSAL, FIELD}, {0},
}};

static LONG type_reads, type_rejections;
static ITypeInfo2Vtbl *system_vtable, counting_vtable;

COM_METHOD count_read(ITypeInfo2 *self, UINT index, FUNCDESC **function) {
  if (type_rejections > 0) return type_rejections--, *function = NULL, RPC_E_CALL_REJECTED;
  type_reads++;
  return system_vtable->GetFuncDesc(self, index, function);
}

static void require(HRESULT result) {
  if (FAILED(result)) fprintf(stderr, "Cannot describe a type: %08lx\n", result), exit(1);
}

/* A vtable interface marks what is optional by flags, and has its result as a last parameter. */
static void add_function(ICreateTypeInfo *maker, UINT index, const Member *member, BOOL vtable) {
  static TYPEDESC variant = {.vt = VT_VARIANT};
  ELEMDESC parameters[3] = {0};
  UINT count = member->required + member->optional;
  for (UINT i = 0; i < count; i++) {
    parameters[i].tdesc = variant;
    if (vtable && i >= member->required) parameters[i].paramdesc.wParamFlags = PARAMFLAG_FOPT;
  }
  parameters[count].tdesc = (TYPEDESC){.lptdesc = &variant, .vt = VT_PTR};
  parameters[count].paramdesc.wParamFlags = PARAMFLAG_FOUT | PARAMFLAG_FRETVAL;
  FUNCDESC function = {
    .memid = member->id, .invkind = member->kind, .callconv = CC_STDCALL,
    .funckind = vtable ? FUNC_PUREVIRTUAL : FUNC_DISPATCH, .lprgelemdescParam = parameters,
    .cParams = count + vtable, .cParamsOpt = vtable ? 0 : member->optional,
    .elemdescFunc.tdesc.vt = vtable ? VT_HRESULT : VT_VARIANT,
  };
  require(ICreateTypeInfo_AddFuncDesc(maker, index, &function));
  require(ICreateTypeInfo_SetFuncAndParamNames(maker, index, (WCHAR **)&member->name, 1));
}

static void add_field(ICreateTypeInfo *maker, UINT index, const Member *member) {
  VARDESC field = {.memid = member->id, .varkind = VAR_DISPATCH, .elemdescVar.tdesc.vt = VT_VARIANT};
  require(ICreateTypeInfo_AddVarDesc(maker, index, &field));
  require(ICreateTypeInfo_SetVarName(maker, index, member->name));
}

static ITypeInfo *finish(ICreateTypeInfo *maker) {
  ITypeInfo2 *info;
  require(ICreateTypeInfo_LayOut(maker));
  require(ICreateTypeInfo_QueryInterface(maker, &IID_ITypeInfo2, (void **)&info));
  return (ITypeInfo *)info;
}

/* An interface that has no members but its parent's. */
static ITypeInfo *derive(ICreateTypeLib2 *library, WCHAR *name, ITypeInfo *parent) {
  ICreateTypeInfo *maker;
  HREFTYPE handle;
  require(ICreateTypeLib2_CreateTypeInfo(library, name, TKIND_INTERFACE, &maker));
  require(ICreateTypeInfo_AddRefTypeInfo(maker, parent, &handle));
  require(ICreateTypeInfo_AddImplType(maker, 0, handle));
  return finish(maker);
}

static void describe_type(ICreateTypeLib2 *library, Type *type, const WCHAR *style) {
  BOOL vtable = !wcscmp(style, L"vtable");
  ICreateTypeInfo *maker;
  GUID id;
  UINT functions = 0, fields = 0;
  require(ICreateTypeLib2_CreateTypeInfo(library, type->name, vtable ? TKIND_INTERFACE : TKIND_DISPATCH, &maker));
  CoCreateGuid(&id);
  if (!wcscmp(style, L"typed")) require(ICreateTypeInfo_SetGuid(maker, &id));
  for (Member member, *next = (Member *)type->members; (member = *next).name; next++) {
    if (vtable && member.kind == FIELD) member.kind = GETTER;
    if (member.kind == FIELD) add_field(maker, fields++, &member);
    else add_function(maker, functions++, &member, vtable);
  }
  type->info = finish(maker);
  if (vtable) {
    type->info = derive(library, type == &range_type ? L"Range2" : L"Workbook2", type->info);
    return;
  }
  system_vtable = (ITypeInfo2Vtbl *)type->info->lpVtbl;
  counting_vtable = *system_vtable;
  counting_vtable.GetFuncDesc = count_read;
  type->info->lpVtbl = (ITypeInfoVtbl *)&counting_vtable;
}

static void describe_types(const WCHAR *style) {
  ICreateTypeLib2 *library;
  require(CreateTypeLib2(SYS_WIN64, L"unsaved.tlb", &library));
  describe_type(library, &workbook_type, style);
  describe_type(library, &range_type, style);
}
