// Crashes in the way that its first argument says.
// Also built as 32-bit.
#include <windows.h>
#include <stdio.h>
#include <wchar.h>

#define MODE(name) (wcscmp(mode, name) == 0)

static const wchar_t *mode;

static void fault(void) {
  fputs("about to fault\n", stderr);
  fflush(stderr);
  *(volatile int *)0 = 1;
}

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message == WM_COMMAND) PostMessageW(window, WM_APP, 0, 0);
  if (message == WM_DESTROY) PostQuitMessage(0);
  return DefWindowProcW(window, message, w, l);
}

// A red window, whose button makes it crash.
static int show(void) {
  WNDCLASSW class = {.lpfnWndProc = on_message, .lpszClassName = L"crasher", .hbrBackground = CreateSolidBrush(RGB(255, 0, 0))};
  RegisterClassW(&class);
  HWND window = CreateWindowW(L"crasher", mode, WS_OVERLAPPEDWINDOW, 40, 40, 300, 200, NULL, NULL, NULL, NULL);
  CreateWindowW(L"BUTTON", L"Save", WS_CHILD | WS_VISIBLE, 10, 10, 80, 30, window, (HMENU)1, NULL, NULL);
  ShowWindow(window, SW_SHOW);
  UpdateWindow(window);
  for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0; DispatchMessageW(&message)) {
    if (message.message == WM_APP) fault();
  }
  // Its clean-up takes a moment.
  if (MODE(L"on-close")) Sleep(200), fault();
  return 0;
}

// Runs a copy that crashes at once, and keeps no handle to it.
static void outlive_helper(void) {
  wchar_t self[MAX_PATH], line[] = L"helper now";
  GetModuleFileNameW(NULL, self, MAX_PATH);
  STARTUPINFOW startup = {sizeof startup};
  PROCESS_INFORMATION helper;
  CreateProcessW(self, line, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &helper);
  WaitForSingleObject(helper.hProcess, INFINITE);
  CloseHandle(helper.hThread);
  CloseHandle(helper.hProcess);
}

int wmain(int argc, wchar_t **argv) {
  mode = argv[1];
  if (MODE(L"now")) fault();
  if (!MODE(L"helper")) return show();
  outlive_helper();
  if (argc > 2) CloseHandle(CreateFileW(argv[2], GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL));
  return 0;
}
