// The product that the packages install: a window, or with --service a service.
// --quit ends both and waits for them, so that an installer can replace this file.
#include <windows.h>
#include <wchar.h>

#define NAME L"Winrig Orders"
#define SERVICE L"WinrigOrdersSync"

static HANDLE stop;
static SERVICE_STATUS_HANDLE service;

static void report(DWORD state) {
  SERVICE_STATUS status = {SERVICE_WIN32_OWN_PROCESS, state, state == SERVICE_RUNNING ? SERVICE_ACCEPT_STOP : 0};
  SetServiceStatus(service, &status);
}

static void WINAPI on_control(DWORD control) {
  if (control == SERVICE_CONTROL_STOP) SetEvent(stop);
}

static void WINAPI serve(DWORD count, wchar_t **arguments) {
  stop = CreateEventW(NULL, TRUE, FALSE, NULL);
  service = RegisterServiceCtrlHandlerW(SERVICE, on_control);
  report(SERVICE_RUNNING);
  WaitForSingleObject(stop, INFINITE);
  report(SERVICE_STOPPED);
}

static void wait_for_exit(HANDLE process) {
  if (process) WaitForSingleObject(process, INFINITE);
}

// A service reports that it has stopped a moment before its process lets go of this file.
static int quit(void) {
  DWORD pid = 0, size;
  HWND window = FindWindowW(NAME, NULL);
  if (window && GetWindowThreadProcessId(window, &pid)) {
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, pid);
    PostMessageW(window, WM_CLOSE, 0, 0);
    wait_for_exit(process);
  }
  SERVICE_STATUS_PROCESS status;
  SC_HANDLE manager = OpenSCManagerW(NULL, NULL, SC_MANAGER_CONNECT);
  SC_HANDLE sync = OpenServiceW(manager, SERVICE, SERVICE_QUERY_STATUS | SERVICE_STOP);
  if (QueryServiceStatusEx(sync, SC_STATUS_PROCESS_INFO, (BYTE *)&status, sizeof status, &size)) {
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, status.dwProcessId);
    if (ControlService(sync, SERVICE_CONTROL_STOP, (SERVICE_STATUS *)&status)) wait_for_exit(process);
  }
  return 0;
}

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message == WM_COMMAND && LOWORD(w) == IDOK) SetDlgItemTextW(window, IDHELP, L"Version " VERSION);
  if (message == WM_DESTROY) PostQuitMessage(0);
  return DefWindowProcW(window, message, w, l);
}

static int show(void) {
  WNDCLASSW class = {.lpfnWndProc = on_message, .lpszClassName = NAME, .hbrBackground = (HBRUSH)(COLOR_BTNFACE + 1)};
  RegisterClassW(&class);
  HWND window = CreateWindowW(NAME, NAME, WS_OVERLAPPEDWINDOW, 80, 80, 320, 140, NULL, NULL, NULL, NULL);
  CreateWindowW(L"BUTTON", L"About", WS_CHILD | WS_VISIBLE, 12, 12, 90, 28, window, (HMENU)IDOK, NULL, NULL);
  CreateWindowW(L"STATIC", L"", WS_CHILD | WS_VISIBLE, 12, 52, 200, 20, window, (HMENU)IDHELP, NULL, NULL);
  ShowWindow(window, SW_SHOW);
  for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0;) DispatchMessageW(&message);
  return 0;
}

int WINAPI wWinMain(HINSTANCE instance, HINSTANCE previous, wchar_t *line, int state) {
  if (wcsstr(line, L"--quit")) return quit();
  if (!wcsstr(line, L"--service")) return show();
  SERVICE_TABLE_ENTRYW table[] = {{SERVICE, serve}, {NULL, NULL}};
  return !StartServiceCtrlDispatcherW(table);
}
