// Uses the clipboard as its first argument says, prints a line, and stays until
// its input ends.
#include <windows.h>
#include <stdio.h>
#include <wchar.h>

#define say(...) (printf(__VA_ARGS__), fflush(stdout))

static HANDLE input_ended;
static BOOL hangs;

static void put(UINT format, const void *data, size_t size) {
  HGLOBAL memory = GlobalAlloc(GMEM_MOVEABLE, size);
  memcpy(GlobalLock(memory), data, size);
  GlobalUnlock(memory);
  SetClipboardData(format, memory);
}

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message != WM_RENDERFORMAT) return DefWindowProcW(window, message, w, l);
  if (hangs) WaitForSingleObject(input_ended, INFINITE);
  put(CF_UNICODETEXT, L"rendered", sizeof L"rendered");
  return 0;
}

static DWORD WINAPI read_input(void *unused) {
  while (getchar() != EOF) continue;
  return 0;
}

static void fill(UINT custom) {
  put(custom, "own\0data", 9);
  put(CF_UNICODETEXT, L"earlier", sizeof L"earlier");
  HDC screen = GetDC(NULL), recorder = CreateEnhMetaFileW(NULL, NULL, NULL, L"drawing\0\0");
  Rectangle(recorder, 0, 0, 9, 9);
  SetClipboardData(CF_ENHMETAFILE, CloseEnhMetaFile(recorder));
  SetClipboardData(CF_BITMAP, CreateCompatibleBitmap(screen, 7, 5));
  put(CF_PRIVATEFIRST, "private", 8);
}

static void list(UINT custom) {
  HANDLE text = GetClipboardData(CF_UNICODETEXT), own = GetClipboardData(custom);
  HANDLE drawing = GetClipboardData(CF_ENHMETAFILE), picture = GetClipboardData(CF_BITMAP);
  wchar_t name[32];
  BITMAP bitmap;
  if (own) printf("[%s] ", (char *)GlobalLock(own) + 4);
  if (text) printf("[%ls] ", (wchar_t *)GlobalLock(text));
  if (drawing && GetEnhMetaFileDescriptionW(drawing, 32, name)) printf("[%ls] ", name);
  if (picture && GetObjectW(picture, sizeof bitmap, &bitmap)) printf("[%ldx%ld] ", bitmap.bmWidth, bitmap.bmHeight);
  if (IsClipboardFormatAvailable(CF_PRIVATEFIRST)) printf("[private] ");
}

int wmain(int argc, wchar_t **argv) {
#define MODE(name) (wcscmp(argv[1], name) == 0)
  WNDCLASSW class = {.lpfnWndProc = on_message, .lpszClassName = L"clipboard_peer"};
  RegisterClassW(&class);
  HWND window = CreateWindowW(class.lpszClassName, NULL, 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
  UINT custom = RegisterClipboardFormatW(L"clipboard_peer");
  input_ended = CreateThread(NULL, 0, read_input, NULL, 0, NULL);
  hangs = MODE(L"hang");

  while (!OpenClipboard(MODE(L"hold-unnamed") ? NULL : window)) Sleep(10);
  if (MODE(L"list")) list(custom);
  if (MODE(L"empty") || MODE(L"fill") || MODE(L"promise") || hangs) EmptyClipboard();
  if (MODE(L"fill")) fill(custom);
  if (MODE(L"promise") || hangs) SetClipboardData(CF_UNICODETEXT, NULL);
  if (!MODE(L"hold") && !MODE(L"hold-unnamed")) CloseClipboard();
  say("done\n");

  MSG message;
  while (MsgWaitForMultipleObjects(1, &input_ended, FALSE, INFINITE, QS_ALLINPUT) != WAIT_OBJECT_0) {
    while (PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) DispatchMessageW(&message);
  }
  return 0;
}
