// A window "Main" that records its input. A second thread answers each line of
// standard input, so an answer tells what the window has handled at that moment.
//
//   log         the events since the last call
//   text        the characters since the last call, as hexadecimal UTF-16 units
//   held        the keys and buttons that are down
//   slow MS     takes that long over each character, click and turn of the wheel
//   eager       repaints at once after each of those
//   unpainted   never paints
//   deaf MS     answers messages, but takes no input for that long
//   busy MS     reads no messages for that long
//   hotkey      registers Ctrl+F9, which then bypasses the queue
//
// It has two edit boxes, a password box, a combo box, a context menu and five
// buttons. F2 to F5 do as the first four buttons do. Closing asks first if the
// first box has text.
#include <stdio.h>
#include <windows.h>
#include <dwmapi.h>

enum { ASK = 1, WORK, EXIT, CLOSE, OFF, PICK };
enum { DEAF = WM_APP, BUSY, HOTKEY };

static HWND main_window, edit;
static WNDPROC edit_procedure;
static volatile int slow, eager, unpainted;
static CRITICAL_SECTION lock;
static struct { char text[1 << 18]; int length; } events, characters;

#define APPEND(to, ...) \
  (EnterCriticalSection(&lock), \
   to.length += to.length < sizeof to.text - 64 ? sprintf(to.text + to.length, __VA_ARGS__) : 0, \
   LeaveCriticalSection(&lock))
#define LOG(...) APPEND(events, __VA_ARGS__)

static void take_time(void) {
  if (eager) InvalidateRect(main_window, 0, FALSE), RedrawWindow(main_window, 0, 0, RDW_UPDATENOW | RDW_ALLCHILDREN);
  if (slow) Sleep(slow);
}

static void log_mouse(const char *what, WPARAM w) {
  POINTS at = MAKEPOINTS((DWORD){GetMessagePos()});
  RECT frame;
  // GetWindowRect counts the invisible borders that Windows puts round a frame.
  typeof(DwmGetWindowAttribute) *get = (void *)GetProcAddress(LoadLibraryW(L"dwmapi.dll"), "DwmGetWindowAttribute");
  if (FAILED(get(main_window, DWMWA_EXTENDED_FRAME_BOUNDS, &frame, sizeof frame))) GetWindowRect(main_window, &frame);
  LOG("%s%s%s@%ld,%ld ", w & MK_CONTROL ? "ctrl+" : "", w & MK_SHIFT ? "shift+" : "", what,
      at.x - frame.left, at.y - frame.top);
}

static void run(int command) {
  if (command == ASK) LOG("answered:%d ", MessageBoxW(main_window, L"Go on?", L"Question", MB_OK));
  if (command == WORK) LOG("working "), Sleep(INFINITE);
  if (command == EXIT) ExitProcess(0);
  if (command == CLOSE) DestroyWindow(main_window);
  if (command == PICK) LOG("picked ");
}

static void show_menu(LPARAM at) {
  HMENU menu = CreatePopupMenu();
  AppendMenuW(menu, MF_STRING, PICK, L"Pick");
  TrackPopupMenu(menu, 0, LOWORD(at), HIWORD(at), 0, main_window, 0);
  DestroyMenu(menu);
}

static void ignore_input(DWORD duration) {
  MSG message;
  for (DWORD start = GetTickCount(); GetTickCount() - start < duration; Sleep(1)) {
    PeekMessageW(&message, 0, 0, 0, PM_NOREMOVE | PM_QS_SENDMESSAGE);
  }
}

static LRESULT CALLBACK slow_edit(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message == WM_CHAR || message == WM_LBUTTONDOWN) take_time();
  return CallWindowProcW(edit_procedure, window, message, w, l);
}

static LRESULT CALLBACK procedure(HWND window, UINT message, WPARAM w, LPARAM l) {
  const char *extended = l & 1 << 24 ? "e" : "";
  switch (message) {
  case WM_KEYDOWN: case WM_SYSKEYDOWN:
    LOG("+%02X%s ", (int)w, extended);
    if (w >= VK_F2 && w <= VK_F5) run(ASK + w - VK_F2);
    return 0;
  case WM_KEYUP: case WM_SYSKEYUP: LOG("-%02X%s ", (int)w, extended); return 0;
  case WM_CHAR: take_time(), APPEND(characters, "%04X ", (int)w); return 0;
  case WM_LBUTTONDOWN: SetFocus(window), SetCapture(window), take_time(), log_mouse("down", w); break;
  case WM_LBUTTONDBLCLK: take_time(), log_mouse("double", w); break;
  case WM_LBUTTONUP: ReleaseCapture(), log_mouse("up", w); break;
  case WM_MOUSEMOVE: log_mouse(w & MK_LBUTTON ? "drag" : "move", w); break;
  case WM_MOUSEWHEEL: case WM_MOUSEHWHEEL:
    take_time();
    LOG("%s%s:%d ", w & MK_CONTROL ? "ctrl+" : "", message == WM_MOUSEWHEEL ? "wheel" : "hwheel", (short)HIWORD(w));
    return 0;
  case WM_HOTKEY: LOG("hotkey "); break;
  case WM_CONTEXTMENU: show_menu(l); return 0;
  case WM_COMMAND:
    if (HIWORD(w) == BN_CLICKED) run(LOWORD(w));
    if (HIWORD(w) == CBN_SELCHANGE) LOG("selected:%d ", (int)SendMessageW((HWND)l, CB_GETCURSEL, 0, 0));
    break;
  case WM_CLOSE:
    if (GetWindowTextLengthW(edit) && MessageBoxW(window, L"Discard?", L"Question", MB_OKCANCEL) != IDOK) return 0;
    ExitProcess(0);
  case WM_PAINT: if (unpainted) return Sleep(1), 0; break;
  case HOTKEY: return RegisterHotKey(window, 1, MOD_CONTROL, VK_F9);
  case DEAF: ReplyMessage(0), ignore_input(w); break;
  case BUSY: ReplyMessage(0), Sleep(w); break;
  }
  return DefWindowProcW(window, message, w, l);
}

static DWORD WINAPI answer(void *unused) {
  char line[64], command[64];
  while (fgets(line, sizeof line, stdin)) {
    int number = 0;
    sscanf(line, "%63s %d", command, &number);
#define IS(name) !strcmp(command, name)
    if (IS("log") || IS("text")) {
      typeof(events) *buffer = IS("log") ? &events : &characters;
      EnterCriticalSection(&lock);
      printf("%.*s", buffer->length, buffer->text), buffer->length = 0;
      LeaveCriticalSection(&lock);
    } else if (IS("held")) {
      for (int key = 1; key < 255; key++) if (GetAsyncKeyState(key) < 0) printf("%02X ", key);
    } else if (IS("slow")) slow = number;
    else if (IS("eager")) eager = 1;
    else if (IS("unpainted")) unpainted = 1;
    else if (IS("deaf")) SendMessageW(main_window, DEAF, number, 0);
    else if (IS("busy")) SendMessageW(main_window, BUSY, number, 0);
    else if (IS("hotkey")) SendMessageW(main_window, HOTKEY, 0, 0);
    else exit(2);
    puts(""), fflush(stdout);
  }
  return 0;
}

static HWND add(const wchar_t *class, const wchar_t *title, DWORD style, int x, int y, int width, int height, INT_PTR id) {
  return CreateWindowW(class, title, WS_CHILD | WS_VISIBLE | style, x, y, width, height, main_window, (HMENU)id, 0, 0);
}

// The argument, if any, is a first value for "slow".
int wmain(int count, wchar_t **arguments) {
  static const wchar_t *buttons[] = {L"Ask", L"Work", L"Exit", L"Close", L"Off"};
  if (count > 1) slow = _wtoi(arguments[1]);
  SetProcessDPIAware();
  InitializeCriticalSection(&lock);
  RegisterClassW(&(WNDCLASSW){.style = CS_DBLCLKS, .lpfnWndProc = procedure, .lpszClassName = L"InputPeer",
                              .hbrBackground = (HBRUSH)(COLOR_WINDOW + 1)});
  main_window = CreateWindowW(L"InputPeer", L"Main", WS_OVERLAPPEDWINDOW, 100, 100, 500, 400, 0, 0, 0, 0);
  edit = add(L"Edit", L"", WS_BORDER | ES_MULTILINE | ES_AUTOVSCROLL, 0, 0, 300, 50, 100);
  edit_procedure = (WNDPROC)SetWindowLongPtrW(edit, GWLP_WNDPROC, (LONG_PTR)slow_edit);
  SetWindowLongPtrW(add(L"Edit", L"", WS_BORDER, 320, 60, 150, 25, 102), GWLP_WNDPROC, (LONG_PTR)slow_edit);
  add(L"Edit", L"", WS_BORDER | ES_PASSWORD, 320, 90, 150, 25, 103);
  HWND combo = add(L"ComboBox", L"", CBS_DROPDOWNLIST, 320, 0, 150, 200, 101);
  for (int i = 0; i < 3; i++) SendMessageW(combo, CB_ADDSTRING, 0, (LPARAM)buttons[i]);
  for (int i = 0; i < 5; i++) add(L"Button", buttons[i], ASK + i == OFF ? WS_DISABLED : 0, i * 60, 60, 55, 25, ASK + i);
  ShowWindow(main_window, SW_SHOW);
  CreateThread(0, 0, answer, 0, 0, 0);
  MSG message;
  while (GetMessageW(&message, 0, 0, 0) > 0) TranslateMessage(&message), DispatchMessageW(&message);
  return 0;
}
