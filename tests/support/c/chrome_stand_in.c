// Stands in for Chrome on Windows: its process tree and its windows.
//
// It starts as a launcher, which starts the browser and exits, as Chrome does
// when it relaunches. The browser has Chrome's hidden and helper windows, and
// --frames=N real ones, all titled alike; --headless leaves those hidden. It
// prints its pid and their handles, and then obeys lines of "INDEX TITLE".
//
// With --user-data-dir=DIR --port=N it writes DIR\DevToolsActivePort instead,
// and keeps DIR\pid open.
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

static int count;
static wchar_t **arguments;
static HWND frames[8];

static const wchar_t *option(const wchar_t *prefix) {
  for (int i = 1; i < count; i++) {
    if (!wcsncmp(arguments[i], prefix, wcslen(prefix))) return arguments[i] + wcslen(prefix);
  }
  return NULL;
}

static int relaunch(void) {
  static wchar_t line[32768];
  swprintf(line, 32768, L"%ls --relaunched", GetCommandLineW());
  STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
  startup.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  startup.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  startup.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  PROCESS_INFORMATION process;
  return !CreateProcessW(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process);
}

static HWND create(const wchar_t *name, const wchar_t *title, DWORD style, HWND parent) {
  WNDCLASSW window_class = {.lpfnWndProc = DefWindowProcW, .lpszClassName = name};
  window_class.hbrBackground = (HBRUSH)(COLOR_WINDOW + 1);
  RegisterClassW(&window_class);
  return CreateWindowW(name, title, style, 60, 60, 400, 300, parent, NULL, NULL, NULL);
}

static FILE *open_in(const wchar_t *folder, const wchar_t *name) {
  wchar_t path[1024];
  swprintf(path, 1024, L"%ls\\%ls", folder, name);
  return _wfopen(path, L"wb");
}

static void announce_port(const wchar_t *profile) {
  FILE *held = open_in(profile, L"pid");
  fprintf(held, "%lu", GetCurrentProcessId());
  fflush(held);
  FILE *port = open_in(profile, L"DevToolsActivePort");
  fprintf(port, "%d\n/devtools/browser/stand-in", _wtoi(option(L"--port=")));
  fclose(port);
}

static DWORD WINAPI obey(void *unused) {
  (void)unused;
  char title[512];
  for (int index; scanf("%d %511[^\n]", &index, title) == 2;) SetWindowTextA(frames[index], title);
  ExitProcess(0);
}

int wmain(int argc, wchar_t **argv) {
  count = argc;
  arguments = argv;
  if (!option(L"--relaunched")) return relaunch();

  const wchar_t *title = L"Same - Google Chrome";
  const wchar_t *frame_count = option(L"--frames=");
  DWORD shown = option(L"--headless") ? 0 : WS_VISIBLE;
  printf("%lu", GetCurrentProcessId());
  for (int i = 0; i < (frame_count ? _wtoi(frame_count) : 1); i++) {
    frames[i] = create(L"Chrome_WidgetWin_1", title, WS_OVERLAPPEDWINDOW | shown, NULL);
    create(L"Chrome_RenderWidgetHostHWND", L"Chrome Legacy Window", WS_CHILD | WS_VISIBLE, frames[i]);
    printf(" %lu", HandleToUlong(frames[i]));
  }
  // Made last, so that they lie above the real ones.
  create(L"Chrome_WidgetWin_0", L"", WS_POPUP, NULL);
  create(L"Chrome_SystemMessageWindow", L"", WS_POPUP, NULL);
  create(L"Chrome_WidgetWin_1", title, WS_OVERLAPPEDWINDOW, NULL);
  create(L"Chrome_WidgetWin_1", L"", WS_POPUP | shown, NULL);
  create(L"Chrome_WidgetWin_2", title, WS_POPUP | shown, NULL);
  if (option(L"--bubble")) create(L"Chrome_WidgetWin_1", L"Restore pages?", WS_POPUP | shown, frames[0]);
  printf("\n");
  fflush(stdout);

  const wchar_t *profile = option(L"--user-data-dir=");
  if (profile) announce_port(profile);
  else CreateThread(NULL, 0, obey, NULL, 0, NULL);
  for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0;) DispatchMessageW(&message);
  return 0;
}
