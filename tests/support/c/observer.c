// Says what another program can see of a test: observer MUTEX WINDOW_CLASS ROT_ITEM
#define COBJMACROS
#include <stdio.h>
#include <windows.h>

static BOOL mutex_exists(const wchar_t *prefix, const wchar_t *name) {
  wchar_t whole[MAX_PATH];
  _snwprintf(whole, MAX_PATH, L"%ls%ls", prefix, name);
  HANDLE mutex = OpenMutexW(SYNCHRONIZE, FALSE, whole);
  return mutex && CloseHandle(mutex);
}

static BOOL is_in_front(const wchar_t *wanted) {
  wchar_t name[256] = L"";
  GetClassNameW(GetForegroundWindow(), name, 256);
  return wcscmp(name, wanted) == 0;
}

static BOOL is_running(const wchar_t *item) {
  IRunningObjectTable *table;
  IMoniker *moniker;
  if (FAILED(CoInitialize(NULL)) || FAILED(GetRunningObjectTable(0, &table)) ||
      FAILED(CreateItemMoniker(L"!", item, &moniker))) {
    exit(1);
  }
  return IRunningObjectTable_IsRunning(table, moniker) == S_OK;
}

int wmain(int count, wchar_t **args) {
  if (count != 4) return 2;
  printf("local=%d global=%d front=%d running=%d", mutex_exists(L"Local\\", args[1]),
         mutex_exists(L"Global\\", args[1]), is_in_front(args[2]), is_running(args[3]));
  return 0;
}
