/* The C side of the benchmarks. Each line of input is "WORK COUNT ARGUMENT", and is answered
 * with one number: microseconds per repetition, or a time on the performance counter. */
#define COBJMACROS
#include <stdio.h>
#include <windows.h>

static double microseconds(void) {
  LARGE_INTEGER now, frequency;
  QueryPerformanceCounter(&now);
  QueryPerformanceFrequency(&frequency);
  return now.QuadPart * 1e6 / frequency.QuadPart;
}

static void require(BOOL holds, const char *what) {
  if (!holds) fprintf(stderr, "%s failed\n", what), exit(1);
}

static void answer(double number) { printf("%.2f\n", number), fflush(stdout); }

static struct { HWND id; WCHAR title[256], class[256]; DWORD pid; BOOL visible; } rows[4096];
static int row_count;

static BOOL CALLBACK add_row(HWND window, LPARAM with_visibility) {
  typeof(&rows[0]) row = &rows[row_count++];
  row->id = window;
  GetWindowTextW(window, row->title, 256);
  GetClassNameW(window, row->class, 256);
  GetWindowThreadProcessId(window, &row->pid);
  if (with_visibility) row->visible = IsWindowVisible(window);
  return row_count < ARRAYSIZE(rows);
}

static void list(BOOL with_visibility) {
  row_count = 0;
  EnumWindows(add_row, with_visibility);
}

static BOOL find(DWORD pid) {
  list(TRUE);
  for (int i = 0; i < row_count; i++) {
    if (rows[i].pid == pid && rows[i].visible) return TRUE;
  }
  return FALSE;
}

static BOOL CALLBACK is_another(HWND window, LPARAM wanted) {
  DWORD pid;
  GetWindowThreadProcessId(window, &pid);
  return pid != wanted || !IsWindowVisible(window);
}

static IDispatch *attach(const char *path, DISPID *ping) {
  WCHAR wide[256], *name = L"Ping";
  IDispatch *object;
  mbstowcs(wide, path, 256);
  require(SUCCEEDED(CoGetObject(wide, NULL, &IID_IDispatch, (void **)&object)), "CoGetObject");
  IDispatch_GetIDsOfNames(object, &IID_NULL, &name, 1, LOCALE_USER_DEFAULT, ping);
  return object;
}

static void call(IDispatch *object, DISPID id) {
  DISPPARAMS none = {0};
  VARIANT result = {0};
  EXCEPINFO exception = {0};
  IDispatch_Invoke(object, id, &IID_NULL, LOCALE_USER_DEFAULT, DISPATCH_METHOD, &none, &result,
                   &exception, NULL);
  require(V_I4(&result) == 1, "Ping");
}

#define IS(name) (!strcmp(work, name))
#define TIME(statement) \
  do { \
    double start = microseconds(); \
    for (int n = 0; n < count; n++) statement; \
    answer((microseconds() - start) / count); \
  } while (0)

int wmain(void) {
  char line[512], work[32], argument[256];
  int count;
  CoInitialize(NULL);
  while (fgets(line, sizeof line, stdin)) {
    sscanf(line, "%31s %d %255[^\r\n]", work, &count, argument);
    HANDLE mutex = strstr("lock hold take hog", work) ? CreateMutexA(NULL, FALSE, argument) : NULL;
    if (IS("list")) TIME(list(FALSE));
    if (IS("find")) TIME(require(find(atoi(argument)), "find"));
    if (IS("findByPid")) TIME(require(!EnumWindows(is_another, atoi(argument)), "find"));
    if (IS("lock")) TIME((WaitForSingleObject(mutex, INFINITE), ReleaseMutex(mutex)));
    if (IS("call")) {
      DISPID ping;
      IDispatch *object = attach(argument, &ping);
      TIME(call(object, ping));
      IDispatch_Release(object);
    }
    if (IS("hold")) { /* Says when it has the lock, and COUNT milliseconds later when it let go. */
      WaitForSingleObject(mutex, INFINITE);
      answer(0);
      Sleep(count);
      double released = microseconds();
      ReleaseMutex(mutex);
      Sleep(10);
      answer(released);
    }
    if (IS("take")) {
      WaitForSingleObject(mutex, INFINITE);
      double taken = microseconds();
      ReleaseMutex(mutex);
      answer(taken);
    }
    if (IS("hog")) { /* Takes the lock again at once, until it is killed. */
      for (answer(0);; ReleaseMutex(mutex)) WaitForSingleObject(mutex, INFINITE), Sleep(1);
    }
    if (mutex) CloseHandle(mutex);
  }
  return 0;
}
