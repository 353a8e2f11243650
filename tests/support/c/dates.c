// Shows a date picker and a month calendar, and prints the dates that they notify it of.
// Also built as 32-bit.
#include <windows.h>
#include <commctrl.h>
#include <stdio.h>

static void say(const char *what, const SYSTEMTIME *day) {
  printf("%s %04d-%02d-%02d\n", what, day->wYear, day->wMonth, day->wDay);
  fflush(stdout);
}

static LRESULT CALLBACK window_proc(HWND window, UINT message, WPARAM w, LPARAM l) {
  UINT code = message == WM_NOTIFY ? ((NMHDR *)l)->code : 0;
  if (code == DTN_DATETIMECHANGE) say("picker", &((NMDATETIMECHANGE *)l)->st);
  if (code == MCN_SELECT) say("calendar", &((NMSELCHANGE *)l)->stSelStart);
  if (message == WM_DESTROY) PostQuitMessage(0);
  return DefWindowProcW(window, message, w, l);
}

int wmain(void) {
  InitCommonControlsEx(&(INITCOMMONCONTROLSEX){sizeof(INITCOMMONCONTROLSEX), ICC_DATE_CLASSES});
  RegisterClassW(&(WNDCLASSW){.lpfnWndProc = window_proc, .lpszClassName = L"Dates", .hbrBackground = (HBRUSH)COLOR_WINDOW});
  HWND top = CreateWindowW(L"Dates", L"Dates", WS_OVERLAPPEDWINDOW, 50, 50, 400, 320, NULL, NULL, NULL, NULL);
  CreateWindowW(DATETIMEPICK_CLASSW, L"", WS_CHILD | WS_VISIBLE, 10, 10, 200, 24, top, (HMENU)1, NULL, NULL);
  CreateWindowW(MONTHCAL_CLASSW, L"", WS_CHILD | WS_VISIBLE, 10, 50, 260, 200, top, (HMENU)2, NULL, NULL);
  ShowWindow(top, SW_SHOWNORMAL);
  for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0; DispatchMessageW(&message)) TranslateMessage(&message);
  return 0;
}
