/* bench_windows COUNT: shows that many windows, and prints "ready". Each line of input is then a
 * title: a moment later it shows a window with it, and prints the time just before it did. */
#include <stdio.h>
#include <windows.h>

enum { CLASSES = 40 };
static DWORD main_thread;
static char wanted[256];

static HWND create(const char *title, int place) {
  char class[32];
  sprintf(class, "Bench%d", place % CLASSES);
  RegisterClassA(&(WNDCLASSA){.lpfnWndProc = DefWindowProcA, .lpszClassName = class});
  return CreateWindowExA(WS_EX_TOOLWINDOW, class, title, WS_POPUP, place % 100 * 12,
                         place / 100 * 12, 10, 10, NULL, NULL, NULL, NULL);
}

static DWORD WINAPI read_titles(void *unused) {
  while (scanf("%255s", wanted) == 1) PostThreadMessageW(main_thread, WM_APP, 0, 0);
  ExitProcess(0);
}

static void show_timed(void) {
  static HWND last;
  LARGE_INTEGER now, frequency;
  if (last) DestroyWindow(last);
  last = create(wanted, 5000);
  Sleep(500 + rand() % 100);
  QueryPerformanceFrequency(&frequency);
  QueryPerformanceCounter(&now);
  ShowWindow(last, SW_SHOWNOACTIVATE);
  printf("%.2f\n", now.QuadPart * 1e6 / frequency.QuadPart), fflush(stdout);
}

int wmain(int argc, WCHAR **argv) {
  char title[64];
  MSG message;
  for (int i = 0; i < _wtoi(argv[1]); i++) {
    sprintf(title, "Document %d - Bench", i);
    ShowWindow(create(title, i), SW_SHOWNOACTIVATE);
  }
  while (PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) DispatchMessageW(&message);
  main_thread = GetCurrentThreadId();
  CreateThread(NULL, 0, read_titles, NULL, 0, NULL);
  puts("ready"), fflush(stdout);
  while (GetMessageW(&message, NULL, 0, 0) > 0) {
    if (message.message == WM_APP && !message.hwnd) show_timed();
    else DispatchMessageW(&message);
  }
  return 0;
}
