// A Win32 program that obeys one UTF-8 command a line, and answers each with a line.
//
//   create OWNER TITLE     a blue window, not yet shown; OWNER is 0 for none
//   show ID | hide ID | destroy ID | disable ID | title ID TEXT
//   reveal ID              shows it without activating it
//   controls ID            adds two edit boxes, a button and a hidden label
//   lengthen ID COUNT      gives it a text of that many characters: digits, in lines of 50
//   document ID COUNT      adds a control that answers WM_GETTEXT with such a text of its own
//   understate             such controls leave WM_GETTEXTLENGTH to Windows, which says 0
//   onclose ID MODE        1 ignores a close request, 2 hides instead
//   onmove ID MODE         1 grows by half on crossing x = 400, as if to a higher DPI; 2 rounds to even pixels
//   flash ID BACK          takes the foreground, gives it to BACK, destroys ID
//   trap ID THIEF          THIEF takes the foreground when ID gets a "!"
//   many COUNT             shows that many windows
//   churn                  makes and destroys windows without end
//   hang                   stops reading messages
//   front | rect ID        what Windows says
//   input                  the keys and clicks received since the last call
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

static char input[1 << 16];
static int input_length;
static HWND thief;
static int on_move;

#define LOG(...) (input_length += sprintf(input + input_length, __VA_ARGS__))

static void log_input(UINT message, WPARAM w, LPARAM l) {
  const char *extended = l & 1 << 24 ? "e" : "";
  if (input_length > sizeof input - 64) return;
  switch (message) {
  case WM_KEYDOWN: case WM_SYSKEYDOWN: LOG("+%02X%s ", (int)w, extended); break;
  case WM_KEYUP: case WM_SYSKEYUP: LOG("-%02X%s ", (int)w, extended); break;
  case WM_LBUTTONDOWN: LOG("left "); break;
  case WM_LBUTTONDBLCLK: LOG("double "); break;
  case WM_RBUTTONDOWN: LOG("right "); break;
  case WM_MBUTTONDOWN: LOG("middle "); break;
  case WM_LBUTTONUP: case WM_RBUTTONUP: case WM_MBUTTONUP:
    LOG("up@%d,%d ", (short)LOWORD(GetMessagePos()), (short)HIWORD(GetMessagePos()));
    break;
  case WM_COMMAND: if (HIWORD(w) == BN_CLICKED) LOG("pushed "); break;
  }
}

static void adjust(HWND window, UINT message, WINDOWPOS *to) {
  static BOOL was_beyond;
  if (on_move == 2 && message == WM_WINDOWPOSCHANGING) to->x &= ~1, to->y &= ~1, to->cx &= ~1, to->cy &= ~1;
  if (on_move == 1 && message == WM_WINDOWPOSCHANGED && to->x >= 400 && !was_beyond) {
    was_beyond = TRUE;
    Sleep(50);
    SetWindowPos(window, 0, to->x + 9, to->y + 9, to->cx * 3 / 2, to->cy * 3 / 2, SWP_NOZORDER);
  }
}

static LRESULT CALLBACK procedure(HWND window, UINT message, WPARAM w, LPARAM l) {
  log_input(message, w, l);
  adjust(window, message, (WINDOWPOS *)l);
  LONG_PTR on_close = message == WM_CLOSE ? GetWindowLongPtrW(window, GWLP_USERDATA) : 0;
  if (on_close == 2) ShowWindow(window, SW_HIDE);
  if (message == WM_CHAR && w == '!' && thief) SetForegroundWindow(thief);
  if (message == WM_GETMINMAXINFO) ((MINMAXINFO *)l)->ptMinTrackSize = (POINT){150, 100};
  // The menu would start a loop of its own, and swallow the next keys.
  if (on_close || (message == WM_SYSCOMMAND && (w & 0xfff0) == SC_KEYMENU)) return 0;
  return DefWindowProcW(window, message, w, l);
}

static HWND create(HWND owner, const wchar_t *title) {
  return CreateWindowW(L"Client", title, WS_OVERLAPPEDWINDOW, 40, 40, 300, 200, owner, 0, 0, 0);
}

static void add_controls(HWND window) {
  DWORD shown = WS_CHILD | WS_VISIBLE, lines = ES_MULTILINE | ES_AUTOVSCROLL | ES_AUTOHSCROLL;
  HWND first = CreateWindowW(L"Edit", L"", shown | lines, 10, 10, 200, 40, window, 0, 0, 0);
  CreateWindowW(L"Edit", L"", shown, 10, 60, 200, 20, window, 0, 0, 0);
  CreateWindowW(L"Button", L"Push", shown, 10, 90, 80, 30, window, 0, 0, 0);
  CreateWindowW(L"Static", L"Secret", WS_CHILD, 100, 90, 80, 30, window, 0, 0, 0);
  SetFocus(first);
}

static wchar_t *digits(int count) {
  wchar_t *text = calloc(count + 1, sizeof *text);
  while (count--) text[count] = count % 50 == 49 ? '\n' : '0' + count % 10;
  return text;
}

static wchar_t *document;
static BOOL understates;

static LRESULT CALLBACK document_procedure(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message == WM_GETTEXTLENGTH && !understates) return wcslen(document);
  if (message == WM_GETTEXT) return wcslen(lstrcpynW((wchar_t *)l, document, w));
  return DefWindowProcW(window, message, w, l);
}

static HWND add_document(HWND window, int length) {
  document = digits(length);
  RegisterClassW(&(WNDCLASSW){.lpfnWndProc = document_procedure, .lpszClassName = L"Document"});
  return CreateWindowW(L"Document", L"", WS_CHILD | WS_VISIBLE, 0, 0, 10, 10, window, 0, 0, 0);
}

static DWORD WINAPI churn(void *unused) {
  for (;;) {
    HWND windows[8];
    for (int i = 0; i < 8; i++) windows[i] = create(0, L"churn");
    for (int i = 0; i < 8; i++) DestroyWindow(windows[i]);
  }
  return 0;
}

static void obey(wchar_t *line) {
  wchar_t *rest = line + wcscspn(line, L" ");
  if (*rest) *rest++ = 0;
  ULONG_PTR number = wcstoull(rest, &rest, 10);
  if (*rest) rest++;
  HWND id = (HWND)number, other = (HWND)wcstoull(rest, 0, 10);
  RECT r;
#define IS(name) !wcscmp(line, L##name)
  if (IS("create")) id = create(id, rest);
  else if (IS("show")) ShowWindow(id, SW_SHOW);
  else if (IS("reveal")) ShowWindow(id, SW_SHOWNA);
  else if (IS("hide")) ShowWindow(id, SW_HIDE);
  else if (IS("destroy")) DestroyWindow(id);
  else if (IS("disable")) EnableWindow(id, FALSE);
  else if (IS("title")) SetWindowTextW(id, rest);
  else if (IS("controls")) add_controls(id);
  else if (IS("lengthen")) SetWindowTextW(id, digits((INT_PTR)other));
  else if (IS("document")) id = add_document(id, (INT_PTR)other);
  else if (IS("understate")) understates = TRUE;
  else if (IS("onclose")) SetWindowLongPtrW(id, GWLP_USERDATA, (LONG_PTR)other);
  else if (IS("onmove")) on_move = (INT_PTR)other;
  else if (IS("flash")) SetForegroundWindow(id), SetForegroundWindow(other), DestroyWindow(id);
  else if (IS("trap")) thief = other;
  else if (IS("many")) while (number--) ShowWindow(create(0, L"one of many"), SW_SHOWNA);
  else if (IS("churn")) CreateThread(0, 0, churn, 0, 0, 0);
  else if (IS("front")) id = GetForegroundWindow();
  else if (IS("rect")) GetWindowRect(id, &r);
  else if (!IS("hang") && !IS("input")) exit(2);

  if (IS("rect")) printf("%ld %ld %ld %ld\n", r.left, r.top, r.right, r.bottom);
  else if (IS("input")) printf("%.*s\n", input_length, input), input_length = 0;
  else printf("%lu\n", HandleToULong(id));
  fflush(stdout);
  if (IS("hang")) Sleep(INFINITE);
}

static DWORD WINAPI read_commands(void *main_thread) {
  static char line[1 << 18];
  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\r\n")] = 0;
    int size = strlen(line) + 1;
    wchar_t *wide = malloc(size * sizeof *wide);
    MultiByteToWideChar(CP_UTF8, 0, line, -1, wide, size);
    PostThreadMessageW((DWORD_PTR)main_thread, WM_APP, 0, (LPARAM)wide);
  }
  ExitProcess(0);
}

int wmain(void) {
  SetProcessDPIAware();
  RegisterClassW(&(WNDCLASSW){.style = CS_DBLCLKS, .lpfnWndProc = procedure, .lpszClassName = L"Client",
                              .hbrBackground = CreateSolidBrush(RGB(0x33, 0x66, 0xcc))});
  MSG message;
  PeekMessageW(&message, 0, 0, 0, PM_NOREMOVE);
  CreateThread(0, 0, read_commands, (void *)(DWORD_PTR)GetCurrentThreadId(), 0, 0);
  while (GetMessageW(&message, 0, 0, 0) > 0) {
    if (message.message == WM_APP) {
      obey((wchar_t *)message.lParam);
      free((void *)message.lParam);
    }
    TranslateMessage(&message);
    DispatchMessageW(&message);
  }
  return 0;
}
