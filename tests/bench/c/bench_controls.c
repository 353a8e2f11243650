/* bench_controls: shows a form of 13 controls, which counts its notifications.
 * bench_controls busy: the same, with 60 items in its combo box, and a table of 1,000 rows and a tree beside it.
 * bench_controls PID: for each line "WORK COUNT -", does that work on the windows of PID, and prints the
 * microseconds that one took. As a locator does, it finds the one visible control by its name each time. */
#include <windows.h>
#include <commctrl.h>
#include <stdio.h>
#include <wchar.h>

static int notifications;

static LRESULT CALLBACK procedure(HWND window, UINT message, WPARAM wParam, LPARAM lParam) {
  if (message == WM_COMMAND) notifications++;
  if (message == WM_APP) return notifications;
  if (message == WM_DESTROY) PostQuitMessage(0);
  return DefWindowProcW(window, message, wParam, lParam);
}

static void add_lists(HWND form) {
  InitCommonControls();
  HWND table = CreateWindowW(WC_LISTVIEWW, L"", WS_CHILD | WS_VISIBLE | LVS_REPORT, 230, 5, 250, 170, form, 0, 0, 0);
  HWND tree = CreateWindowW(WC_TREEVIEWW, L"", WS_CHILD | WS_VISIBLE, 230, 185, 250, 170, form, 0, 0, 0);
  SendMessageW(table, LVM_INSERTCOLUMNW, 0, (LPARAM)&(LVCOLUMNW){LVCF_WIDTH, 0, 200});
  for (int n = 0; n < 1000; n++) {
    WCHAR text[32];
    _snwprintf(text, 32, L"Item %d", n);
    SendMessageW(table, LVM_INSERTITEMW, 0, (LPARAM)&(LVITEMW){LVIF_TEXT, n, .pszText = text});
    if (n < 100) SendMessageW(tree, TVM_INSERTITEMW, 0, (LPARAM)&(TVINSERTSTRUCTW){0, TVI_LAST, .item = {TVIF_TEXT, .pszText = text}});
    /* Between Green and Blue, so that each choice scrolls the list. */
    if (n < 57) SendDlgItemMessageW(form, 4, CB_INSERTSTRING, 2, (LPARAM)text);
  }
}

static int show_form(BOOL is_busy) {
  static const struct { const WCHAR *class, *text; DWORD style; } all[] = {
    {L"Static", L"Name"}, {L"Edit", L"", WS_BORDER}, {L"Static", L"Colour"}, {L"ComboBox", L"", CBS_DROPDOWNLIST | WS_VSCROLL},
    {L"Static", L"Town"}, {L"Edit", L"Oslo", WS_BORDER}, {L"Button", L"Bold", BS_AUTOCHECKBOX},
    {L"Button", L"Italic", BS_AUTOCHECKBOX}, {L"Button", L"Left", BS_AUTORADIOBUTTON},
    {L"Button", L"Right", BS_AUTORADIOBUTTON}, {L"Button", L"Apply"}, {L"Button", L"Cancel"}, {L"Button", L"Help"},
  };
  RegisterClassW(&(WNDCLASSW){.lpfnWndProc = procedure, .lpszClassName = L"Form", .hbrBackground = (HBRUSH)COLOR_WINDOW});
  HWND form = CreateWindowW(L"Form", L"Form", WS_OVERLAPPEDWINDOW, 50, 50, is_busy ? 500 : 300, 420, 0, 0, 0, 0);
  for (int i = 0; i < 13; i++) {
    HWND control = CreateWindowW(all[i].class, all[i].text, WS_CHILD | WS_VISIBLE | all[i].style, 10, 5 + i * 28, 200,
                                 i == 3 ? 100 : 24, form, (HMENU)(INT_PTR)(i + 1), 0, 0);
    for (int n = 0; i == 3 && n < 3; n++) {
      SendMessageW(control, CB_ADDSTRING, 0, (LPARAM)(const WCHAR *[]){L"Red", L"Green", L"Blue"}[n]);
    }
  }
  if (is_busy) add_lists(form);
  ShowWindow(form, SW_SHOWNORMAL);
  for (MSG message; GetMessageW(&message, 0, 0, 0) > 0; DispatchMessageW(&message)) TranslateMessage(&message);
  return 0;
}

static DWORD pid;
static HWND top, controls[4096];
static WCHAR classes[4096][32];
static int count;

static void require(BOOL holds, const char *what) {
  if (!holds) printf("failed: %s\n", what), exit(1);
}

#define AWAIT(condition) \
  for (DWORD start = GetTickCount(); !(condition);) require(GetTickCount() - start < 5000, #condition)

static BOOL CALLBACK add_control(HWND window, LPARAM unused) {
  if (!IsWindowVisible(window)) return TRUE;
  GetClassNameW(window, classes[count], 32);
  controls[count++] = window;
  return TRUE;
}

static BOOL CALLBACK add_window(HWND window, LPARAM unused) {
  DWORD owner;
  if (!IsWindowVisible(window) || !GetWindowThreadProcessId(window, &owner) || owner != pid) return TRUE;
  EnumChildWindows(top = window, add_control, 0);
  return TRUE;
}

static BOOL has_text(HWND window, const WCHAR *expected) {
  WCHAR text[256];
  SendMessageW(window, WM_GETTEXT, 256, (LPARAM)text);
  return !wcscmp(text, expected);
}

static void list_controls(void) {
  count = 0;
  EnumWindows(add_window, 0);
}

/* A button has its own name, and any other control that of the label before it. */
static HWND find(const WCHAR *class, const WCHAR *name) {
  HWND found = 0;
  list_controls();
  for (int i = 0; i < count; i++) {
    if (_wcsicmp(classes[i], class) || !has_text(controls[i - !!wcscmp(class, L"Button")], name)) continue;
    require(!found, "one match");
    found = controls[i];
  }
  require(found != 0, "a match");
  return found;
}

static HWND usable(HWND control) {
  require(IsWindowEnabled(control) && IsWindowEnabled(top) && GetForegroundWindow() == top, "usable");
  return control;
}

static void await_repaint(void) {
  RedrawWindow(top, &(RECT){0, 0, 1, 1}, 0, RDW_INVALIDATE);
  while (GetUpdateRect(top, 0, FALSE)) SendMessageW(top, WM_NULL, 0, 0);
}

/* Clicks, and waits until the form has been notified and has nothing left to paint. */
static void click_at(HWND window, RECT area) {
  static DWORD time;
  POINT point = {(area.left + area.right) / 2, (area.top + area.bottom) / 2};
  MapWindowPoints(window, 0, &point, 1);
  require(WindowFromPoint(point) == window, "not covered");
  /* Dated apart, or two clicks would be a double click. */
  time = max(GetTickCount(), time + GetDoubleClickTime() + 1);
  MOUSEINPUT at = {(point.x * 65536 + 32768) / GetSystemMetrics(SM_CXSCREEN),
                   (point.y * 65536 + 32768) / GetSystemMetrics(SM_CYSCREEN), 0, MOUSEEVENTF_MOVE | MOUSEEVENTF_ABSOLUTE};
  INPUT events[] = {{INPUT_MOUSE, .mi = at}, {INPUT_MOUSE, .mi = at}};
  /* Wine loses a click that comes together with a move. A move shows in no key state, so, as for
   * winrig, it takes ten repaints to count as arrived. */
  POINT pointer;
  GetCursorPos(&pointer);
  if (pointer.x != point.x || pointer.y != point.y) {
    SendInput(1, events, sizeof *events);
    for (int i = 0; i < 10; i++) await_repaint();
  }
  events[0].mi.dwFlags |= MOUSEEVENTF_LEFTDOWN, events[0].mi.time = time;
  events[1].mi.dwFlags |= MOUSEEVENTF_LEFTUP;
  LRESULT before = SendMessageW(top, WM_APP, 0, 0);
  SendInput(2, events, sizeof *events);
  AWAIT(SendMessageW(top, WM_APP, 0, 0) != before);
  await_repaint();
}

static void click(HWND control) {
  RECT area;
  GetClientRect(control, &area);
  click_at(control, area);
}

static void fill(const WCHAR *text) {
  HWND edit = usable(find(L"Edit", L"Name"));
  GUITHREADINFO thread = {sizeof thread};
  GetGUIThreadInfo(0, &thread);
  if (thread.hwndFocus != edit) click(edit);
  SendMessageW(edit, EM_SETSEL, 0, -1);
  SendMessageW(edit, EM_REPLACESEL, TRUE, (LPARAM)text);
  require(has_text(edit, text), "filled");
}

static void check(void) {
  HWND box = usable(find(L"Button", L"Bold"));
  LRESULT before = SendMessageW(box, BM_GETCHECK, 0, 0);
  click(box);
  AWAIT(SendMessageW(box, BM_GETCHECK, 0, 0) != before);
}

static void choose(const WCHAR *name) {
  HWND combo = usable(find(L"ComboBox", L"Colour"));
  COMBOBOXINFO parts = {sizeof parts};
  RECT area;
  click(combo);
  AWAIT(SendMessageW(combo, CB_GETDROPPEDSTATE, 0, 0));
  SendMessageW(combo, CB_GETCOMBOBOXINFO, 0, (LPARAM)&parts);
  LRESULT index = SendMessageW(combo, CB_FINDSTRINGEXACT, -1, (LPARAM)name);
  if (SendMessageW(combo, CB_GETCOUNT, 0, 0) > 3) SendMessageW(parts.hwndList, LB_SETTOPINDEX, index, 0);
  SendMessageW(parts.hwndList, LB_GETITEMRECT, index, (LPARAM)&area);
  click_at(parts.hwndList, area);
  AWAIT(has_text(combo, name) && !SendMessageW(combo, CB_GETDROPPEDSTATE, 0, 0));
}

static void snapshot(void) {
  WCHAR text[256];
  RECT area;
  list_controls();
  for (int i = 0; i < count; i++) {
    HWND control = controls[i];
    LONG type = GetWindowLongW(control, GWL_STYLE) & BS_TYPEMASK;
    GetWindowRect(control, &area);
    GetDlgCtrlID(control);
    SendMessageW(control, WM_GETTEXT, 256, (LPARAM)text);
    if (!wcscmp(classes[i], L"Button") && type > BS_DEFPUSHBUTTON) SendMessageW(control, BM_GETCHECK, 0, 0);
    if (!wcscmp(classes[i], L"Edit")) SendMessageW(control, EM_GETPASSWORDCHAR, 0, 0);
    if (wcscmp(classes[i], L"ComboBox")) continue;
    SendMessageW(control, CB_GETDROPPEDSTATE, 0, 0);
    SendMessageW(control, CB_GETCURSEL, 0, 0);
    for (int n = SendMessageW(control, CB_GETCOUNT, 0, 0); n--;) SendMessageW(control, CB_GETLBTEXT, n, (LPARAM)text);
  }
  require(count == 13, "13 controls");
}

/* The gallery's virtual list, cell by cell. */
static void read_rows(void) {
  HWND table = find(WC_LISTVIEWW, L"Virtual");
  HANDLE process = OpenProcess(PROCESS_ALL_ACCESS, FALSE, pid);
  LVITEMW *remote = VirtualAllocEx(process, 0, 4096, MEM_COMMIT, PAGE_READWRITE);
  WCHAR text[128], expected[32];
  for (int rows = SendMessageW(table, LVM_GETITEMCOUNT, 0, 0), cell = 0; cell < rows * 4; cell++) {
    LVITEMW item = {.iSubItem = cell % 4, .pszText = (WCHAR *)(remote + 1), .cchTextMax = 128};
    WriteProcessMemory(process, remote, &item, sizeof item, 0);
    int length = SendMessageW(table, LVM_GETITEMTEXTW, cell / 4, (LPARAM)remote);
    ReadProcessMemory(process, remote + 1, text, length * 2 + 2, 0);
    _snwprintf(expected, 32, L"r%dc%d", cell / 4, cell % 4);
    require(!wcscmp(text, expected), "the cell's text");
  }
  VirtualFreeEx(process, remote, 0, MEM_RELEASE);
  CloseHandle(process);
}

int wmain(int argc, WCHAR **argv) {
  if (argc < 2 || !wcscmp(argv[1], L"busy")) return show_form(argc == 2);
  pid = wcstoul(argv[1], 0, 10);
  LARGE_INTEGER start, end, frequency;
  char work[16];
  QueryPerformanceFrequency(&frequency);
  for (int times; scanf("%15s %d -", work, &times) == 2;) {
    QueryPerformanceCounter(&start);
    for (int i = 0; i < times; i++) {
      if (!strcmp(work, "click")) click(usable(find(L"Button", L"Apply")));
      if (!strcmp(work, "fill")) fill(i % 2 ? L"Ada" : L"Grace");
      if (!strcmp(work, "check")) check();
      if (!strcmp(work, "select")) choose(i % 2 ? L"Red" : L"Blue");
      if (!strcmp(work, "snapshot")) snapshot();
      if (!strcmp(work, "rows")) read_rows();
    }
    QueryPerformanceCounter(&end);
    printf("%.2f\n", (end.QuadPart - start.QuadPart) * 1e6 / frequency.QuadPart / times), fflush(stdout);
  }
  return 0;
}
