/* bench_input EDIT TEXT: for each line of input, empties that edit box. Unless the line is "clear", it then
 * types the text in one batch of real keys, and prints the microseconds until all of it is in the box. */
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

static INPUT events[8192];
static int count;

static void add(BYTE key, DWORD flags) {
  events[count++] = (INPUT){INPUT_KEYBOARD, .ki = {key, MapVirtualKeyW(key, MAPVK_VK_TO_VSC), flags}};
}

static void type(HWND edit, const WCHAR *text) {
  count = 0;
  for (const WCHAR *character = text; *character; character++) {
    SHORT key = VkKeyScanW(*character);
    if (key & 0x100) add(VK_SHIFT, 0);
    add(key, 0), add(key, KEYEVENTF_KEYUP);
    if (key & 0x100) add(VK_SHIFT, KEYEVENTF_KEYUP);
  }
  SendInput(count, events, sizeof *events);
  while (SendMessageW(edit, WM_GETTEXTLENGTH, 0, 0) < wcslen(text)) Sleep(1);
}

int wmain(int argc, WCHAR **argv) {
  HWND edit = (HWND)wcstoull(argv[1], 0, 10);
  LARGE_INTEGER start, end, frequency;
  char line[16];
  QueryPerformanceFrequency(&frequency);
  while (scanf("%15s", line) == 1) {
    SendMessageW(edit, WM_SETTEXT, 0, (LPARAM)L"");
    QueryPerformanceCounter(&start);
    if (strcmp(line, "clear")) type(edit, argv[2]);
    QueryPerformanceCounter(&end);
    printf("%.2f\n", (end.QuadPart - start.QuadPart) * 1e6 / frequency.QuadPart), fflush(stdout);
  }
  return 0;
}
