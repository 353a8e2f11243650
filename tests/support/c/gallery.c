// A form with every standard control, which prints the notifications that it gets.
// Also built as 32-bit.
//
//   gallery [super] [rows=N] [buttons=N] [cell=hang|exit|pump] [lend] [editor] [viewer] [icons]
//
// super: every control has a class of its own, as frameworks make them.
// cell: what the virtual list does, once, when it is asked for row 500.
// lend: the virtual list points to one string of its own for every cell, as LVM_GETITEM may.
// editor: a further text box, which is not derived from an edit and takes its text as bytes, as Scintilla does.
// viewer: a further text box of Scintilla's class, which tells that it is read-only only when asked.
// icons: a further list, whose icons lie in one pile until it is painted, a second late.
#include <windows.h>
#include <commctrl.h>
#include <stdarg.h>
#include <stdio.h>
#include <wchar.h>

enum {
  NAME = 101, PASSWORD, NOTES, RICH, DIGITS, SHORT_EDIT, READ_ONLY, CHECK, TRISTATE, STUCK, RED, GREEN, COLOUR, CITY,
  LATE, FRUIT, MANY, FILES, VIRTUAL, TREE, TABS, VOLUME, COPIES, SPIN, PROGRESS, LINK, TOOLS, STATUS, SAVE,
  SLEEPING, ASK, FAR_BUTTON, HIDDEN, COVERED, NAGGING, ICONS, PLANETS,
  MENU_ASK = 211, MENU_TASK, MENU_HANG, MENU_CRASH, MENU_BLOCKS, MENU_WAKE,
};

static HWND form;
static BOOL superclassed, lends, has_editor, has_viewer, has_icons, ready;
static int rows = 1000, buttons;
static const WCHAR *cell = L"";

static void say(const WCHAR *format, ...) {
  static WCHAR line[1024];
  static char bytes[4096];
  va_list arguments;
  if (!ready) return;
  va_start(arguments, format);
  _vsnwprintf(line, 1023, format, arguments);
  va_end(arguments);
  WideCharToMultiByte(CP_UTF8, 0, line, -1, bytes, sizeof bytes, NULL, NULL);
  puts(bytes);
  fflush(stdout);
}

static const WCHAR *class_for(const WCHAR *standard) {
  // Delphi's names where it keeps a telling word, and otherwise names that say nothing.
  static const WCHAR *names[][2] = {
    {TRACKBAR_CLASSW, L"TTrackBar"}, {UPDOWN_CLASSW, L"TUpDown"}, {PROGRESS_CLASSW, L"TProgressBar"},
    {STATUSCLASSNAMEW, L"TStatusBar"}, {TOOLBARCLASSNAMEW, L"TToolBar"},
    {WC_LINK, L"WindowsForms10.SysLink.app.0.141b42a_r6_ad1"}, {L"Button", L"Afx:1"}, {L"Static", L"Afx:2"},
    {L"Edit", L"Afx:3"}, {L"ComboBox", L"Afx:4"}, {L"ListBox", L"Afx:5"}, {WC_LISTVIEWW, L"Afx:6"},
    {WC_TREEVIEWW, L"Afx:7"}, {WC_TABCONTROLW, L"Afx:8"}, {L"RICHEDIT50W", L"Afx:9"},
  };
  for (size_t i = 0; superclassed && i < ARRAYSIZE(names); i++) {
    WNDCLASSW info;
    if (wcscmp(standard, names[i][0]) || !GetClassInfoW(NULL, standard, &info)) continue;
    info.lpszClassName = names[i][1];
    info.hInstance = GetModuleHandleW(NULL);
    info.style &= ~CS_GLOBALCLASS;
    RegisterClassW(&info);
    return names[i][1];
  }
  return standard;
}

static HWND add_to(HWND parent, const WCHAR *class, const WCHAR *text, DWORD style, int id, int x, int y, int w, int h) {
  HWND control = CreateWindowW(class_for(class), text, WS_CHILD | WS_VISIBLE | style, x, y, w, h, parent,
                               (HMENU)(INT_PTR)id, GetModuleHandleW(NULL), NULL);
  SendMessageW(control, WM_SETFONT, (WPARAM)GetStockObject(DEFAULT_GUI_FONT), 0);
  return control;
}

#define add(...) add_to(form, __VA_ARGS__)

static HWND field(const WCHAR *label, const WCHAR *class, DWORD style, int id, int x, int y, int h) {
  add(L"Static", label, 0, -1, x, y + 2, 65, 16);
  return add(class, L"", WS_BORDER | WS_TABSTOP | style, id, x + 70, y, 150, h);
}

static void add_fields(void) {
  field(L"&Name:", L"Edit", ES_AUTOHSCROLL, NAME, 10, 40, 20);
  SetWindowTextW(field(L"Password:", L"Edit", ES_PASSWORD | ES_AUTOHSCROLL, PASSWORD, 10, 65, 20), L"hunter2");
  SendMessageW(field(L"Notes", L"Edit", ES_MULTILINE | WS_VSCROLL | WS_HSCROLL, NOTES, 10, 90, 45), EM_LIMITTEXT, 0, 0);
  LoadLibraryW(L"msftedit.dll");
  HWND rich = field(L"Letter", L"RICHEDIT50W", ES_MULTILINE | WS_VSCROLL, RICH, 10, 140, 45);
  SendMessageW(rich, WM_USER + 53 /* EM_EXLIMITTEXT */, 0, 1 << 24);
  field(L"Digits", L"Edit", ES_NUMBER, DIGITS, 10, 190, 20);
  SendMessageW(field(L"Short", L"Edit", 0, SHORT_EDIT, 10, 215, 20), EM_LIMITTEXT, 3, 0);
  SetWindowTextW(field(L"Fixed", L"Edit", ES_READONLY, READ_ONLY, 10, 240, 20), L"Version 1");
  field(L"Nagging", L"Edit", 0, NAGGING, 10, 265, 20);
  HWND copies = field(L"Copies:", L"Edit", 0, COPIES, 10, 290, 20);
  HWND spin = add(UPDOWN_CLASSW, L"", UDS_SETBUDDYINT | UDS_ARROWKEYS | UDS_ALIGNRIGHT | UDS_NOTHOUSANDS, SPIN, 0, 0, 0, 0);
  SendMessageW(spin, UDM_SETBUDDY, (WPARAM)copies, 0);
  SendMessageW(spin, UDM_SETRANGE32, -5, 100000);
  SendMessageW(spin, UDM_SETPOS32, 0, 1);
  SendMessageW(field(L"Volume", TRACKBAR_CLASSW, 0, VOLUME, 10, 315, 25), TBM_SETRANGEMAX, TRUE, 1000);
  SendMessageW(field(L"Done", PROGRESS_CLASSW, 0, PROGRESS, 10, 345, 15), PBM_SETPOS, 40, 0);
}

static void add_buttons(void) {
  add(L"Button", L"&Bold", BS_AUTOCHECKBOX, CHECK, 10, 370, 70, 20);
  add(L"Button", L"Three", BS_AUTO3STATE, TRISTATE, 85, 370, 70, 20);
  add(L"Button", L"Stuck", BS_CHECKBOX, STUCK, 160, 370, 70, 20);
  add(L"Button", L"Ink", BS_GROUPBOX, -1, 10, 395, 220, 45);
  add(L"Button", L"Red", BS_AUTORADIOBUTTON | WS_GROUP, RED, 20, 412, 70, 20);
  add(L"Button", L"Green", BS_AUTORADIOBUTTON, GREEN, 100, 412, 70, 20);
  add(L"Button", L"&Save && Close...", WS_GROUP, SAVE, 10, 450, 110, 24);
  add(L"Button", L"Sleeping", WS_DISABLED, SLEEPING, 125, 450, 105, 24);
  add(L"Button", L"Ask", 0, ASK, 10, 480, 60, 24);
  add(L"Panel", L"", 0, -1, 75, 480, 70, 24);
  add(L"Button", L"Covered", WS_CLIPSIBLINGS, COVERED, 75, 480, 70, 24);
  ShowWindow(add(L"Button", L"Hidden", 0, HIDDEN, 150, 480, 60, 24), SW_HIDE);
  add(WC_LINK, L"Read the <a href=\"a\">terms</a> or the <a id=\"b\">privacy notice</a>.", 0, LINK, 10, 515, 160, 36);
  HWND panel = add(L"Panel", L"", WS_VSCROLL | WS_BORDER, -1, 240, 450, 220, 60);
  add_to(panel, L"Button", L"Far", 0, FAR_BUTTON, 10, 400, 80, 24);
  for (int i = 0; i < buttons; i++) {
    WCHAR text[32];
    _snwprintf(text, 32, L"Extra %d", i);
    add_to(panel, L"Button", text, 0, 1000 + i, 100, i * 25, 80, 24);
  }
}

static void fill_list(HWND list, UINT message, const WCHAR *format, int count) {
  for (int i = 0; i < count; i++) {
    WCHAR text[32];
    _snwprintf(text, 32, format, i);
    SendMessageW(list, message, 0, (LPARAM)text);
  }
}

static void add_lists(void) {
  HWND colour = field(L"Colour:", L"ComboBox", CBS_DROPDOWNLIST | WS_VSCROLL, COLOUR, 240, 40, 120);
  fill_list(colour, CB_ADDSTRING, L"Shade %d", 100);
  SendMessageW(colour, CB_SETCURSEL, 0, 0);
  fill_list(field(L"City:", L"ComboBox", CBS_DROPDOWN | CBS_AUTOHSCROLL, CITY, 240, 65, 120), CB_ADDSTRING, L"市 %d", 3);
  field(L"Port:", L"ComboBox", CBS_DROPDOWNLIST, LATE, 240, 90, 120);
  HWND icons = field(L"Drive:", WC_COMBOBOXEXW, CBS_DROPDOWNLIST, ICONS, 240, 115, 120);
  for (int i = 0; i < 2; i++) {
    COMBOBOXEXITEMW item = {.mask = CBEIF_TEXT, .iItem = i, .pszText = i ? L"D:" : L"C:"};
    SendMessageW(icons, CBEM_INSERTITEMW, 0, (LPARAM)&item);
  }
  fill_list(field(L"Fruit", L"ListBox", LBS_NOTIFY | WS_VSCROLL, FRUIT, 240, 145, 60), LB_ADDSTRING, L"Fruit %d", 50);
  fill_list(field(L"Many", L"ListBox", LBS_NOTIFY | LBS_MULTIPLESEL, MANY, 240, 210, 60), LB_ADDSTRING, L"Pick %d", 3);
  HWND tabs = add(WC_TABCONTROLW, L"", 0, TABS, 240, 415, 220, 26);
  const WCHAR *names[] = {L"&General", L"Locked", L"Network", L"Printing", L"Security", L"Updates", L"Advanced"};
  for (size_t i = 0; i < ARRAYSIZE(names); i++) {
    TCITEMW tab = {.mask = TCIF_TEXT, .pszText = (WCHAR *)names[i]};
    SendMessageW(tabs, TCM_INSERTITEMW, i, (LPARAM)&tab);
  }
}

static HWND add_table(const WCHAR *label, DWORD style, int id, int y) {
  add(L"Static", label, 0, -1, 480, y, 100, 16);
  HWND table = add(WC_LISTVIEWW, L"", LVS_REPORT | WS_BORDER | style, id, 480, y + 18, 260, 150);
  const WCHAR *names[] = {L"Name", L"Size", L"Kind", L"Note"};
  for (int i = 0; i < 4; i++) {
    LVCOLUMNW column = {.mask = LVCF_TEXT | LVCF_WIDTH, .cx = 110, .pszText = (WCHAR *)names[i]};
    SendMessageW(table, LVM_INSERTCOLUMNW, i, (LPARAM)&column);
  }
  return table;
}

// Wine always copies a program's string to the caller, and Windows need not.
static LRESULT CALLBACK lend_text(HWND table, UINT message, WPARAM wParam, LPARAM lParam, UINT_PTR id, DWORD_PTR data) {
  static WCHAR lent[32];
  if (message == LVM_GETITEMTEXTW) return 0;
  if (message != LVM_GETITEMW) return DefSubclassProc(table, message, wParam, lParam);
  LVITEMW *asked = (void *)lParam, own = *asked;
  own.pszText = lent;
  own.cchTextMax = ARRAYSIZE(lent);
  LRESULT result = DefSubclassProc(table, message, wParam, (LPARAM)&own);
  asked->pszText = lent;
  return result;
}

static void add_tables(void) {
  static WCHAR long_text[5001];
  wmemset(long_text, L'語', 5000);
  HWND files = add_table(L"Files", 0, FILES, 40);
  SendMessageW(files, LVM_SETEXTENDEDLISTVIEWSTYLE, 0, LVS_EX_CHECKBOXES);
  WCHAR *cells[][4] = {{L"a.txt", L"1", L"Text", L""}, {L"R&D:", L"22", L"Folder 😀", long_text}};
  for (int row = 0; row < 2; row++) {
    LVITEMW item = {.iItem = row};
    SendMessageW(files, LVM_INSERTITEMW, 0, (LPARAM)&item);
    for (item.iSubItem = 0; item.iSubItem < 4; item.iSubItem++) {
      item.pszText = cells[row][item.iSubItem];
      SendMessageW(files, LVM_SETITEMTEXTW, row, (LPARAM)&item);
    }
  }
  SendMessageW(files, LVM_SETCOLUMNORDERARRAY, 4, (LPARAM)(int[]){0, 2, 1, 3});
  HWND virtual = add_table(L"Virtual", LVS_OWNERDATA, VIRTUAL, 220);
  SendMessageW(virtual, LVM_SETITEMCOUNT, rows, 0);
  if (lends) SetWindowSubclass(virtual, lend_text, 0, 0);
}

static LRESULT CALLBACK arrange_when_painted(HWND list, UINT message, WPARAM wParam, LPARAM lParam, UINT_PTR id, DWORD_PTR data) {
  if (message == WM_PAINT) {
    RemoveWindowSubclass(list, arrange_when_painted, id);
    SendMessageW(list, LVM_ARRANGE, LVA_ALIGNTOP, 0);
  }
  return DefSubclassProc(list, message, wParam, lParam);
}

static void add_icons(void) {
  HWND icons = field(L"Planets", WC_LISTVIEWW, LVS_ICON, PLANETS, 480, 450, 100);
  SendMessageW(icons, LVM_SETIMAGELIST, LVSIL_NORMAL, (LPARAM)ImageList_Create(32, 32, ILC_COLOR32, 1, 1));
  WCHAR *names[] = {L"Mercury", L"Venus", L"Earth", L"Mars", L"Jupiter", L"Saturn"};
  for (size_t i = 0; i < ARRAYSIZE(names); i++) {
    SendMessageW(icons, LVM_INSERTITEMW, 0, (LPARAM)&(LVITEMW){.mask = LVIF_TEXT, .iItem = i, .pszText = names[i]});
    SendMessageW(icons, LVM_SETITEMPOSITION, i, 0);
  }
  SetWindowSubclass(icons, arrange_when_painted, 0, 0);
}

static HTREEITEM add_node(HTREEITEM parent, const WCHAR *text, int children) {
  TVINSERTSTRUCTW node = {parent, TVI_LAST, .item = {TVIF_TEXT | TVIF_CHILDREN, .pszText = (WCHAR *)text, .cChildren = children}};
  return (HTREEITEM)SendDlgItemMessageW(form, TREE, TVM_INSERTITEMW, 0, (LPARAM)&node);
}

static void add_tree(void) {
  HWND tree = field(L"Parts", WC_TREEVIEWW, TVS_HASBUTTONS | TVS_HASLINES | TVS_LINESATROOT, TREE, 240, 280, 125);
  SetWindowLongW(tree, GWL_STYLE, GetWindowLongW(tree, GWL_STYLE) | TVS_CHECKBOXES);
  add_node(add_node(NULL, L"Core", 1), L"Engine", 0);
  add_node(NULL, L"Lazy", 1);
  for (int i = 0; i < 30; i++) {
    WCHAR text[32];
    _snwprintf(text, 32, L"Leaf %d", i);
    add_node(NULL, text, 0);
  }
}

static void add_bars(void) {
  HWND tools = add(TOOLBARCLASSNAMEW, L"", TBSTYLE_TOOLTIPS | TBSTYLE_LIST | TBSTYLE_FLAT, TOOLS, 0, 0, 0, 0);
  TBBUTTON all[] = {
    {I_IMAGENONE, 301, TBSTATE_ENABLED, BTNS_AUTOSIZE, .iString = (INT_PTR)L"Cut"},
    {0, 0, 0, BTNS_SEP},
    {I_IMAGENONE, 302, TBSTATE_ENABLED, BTNS_AUTOSIZE | BTNS_CHECK, .iString = (INT_PTR)L"Italic"},
    {I_IMAGENONE, 303, 0, BTNS_AUTOSIZE, .iString = (INT_PTR)L"Paste"},
    {0, 304, TBSTATE_ENABLED, 0, .iString = -1},
  };
  SendMessageW(tools, TB_BUTTONSTRUCTSIZE, sizeof *all, 0);
  SendMessageW(tools, TB_ADDBUTTONSW, ARRAYSIZE(all), (LPARAM)all);
  HWND status = add(STATUSCLASSNAMEW, L"", 0, STATUS, 0, 0, 0, 0);
  SendMessageW(status, SB_SETPARTS, 2, (LPARAM)(int[]){200, -1});
  SendMessageW(status, SB_SETTEXTW, 0, (LPARAM)L"Ready");
  SendMessageW(status, SB_SETTEXTW, 1, (LPARAM)L"Ln 1");
}

// Memory that another process has allocated here shows as a further block.
static int count_blocks(void) {
  MEMORY_BASIC_INFORMATION block;
  int count = 0;
  for (char *at = NULL; VirtualQuery(at, &block, sizeof block); at += block.RegionSize) {
    count += block.Type == MEM_PRIVATE && block.AllocationBase == at;
  }
  return count;
}

static void pump_for(DWORD time) {
  MSG message;
  for (DWORD start = GetTickCount(); GetTickCount() - start < time; Sleep(1)) {
    PeekMessageW(&message, NULL, 0, 0, PM_NOREMOVE | PM_QS_SENDMESSAGE);
  }
}

static void supply_cell(LVITEMW *item) {
  if (!(item->mask & LVIF_TEXT)) return;
  if (item->iItem == 500) {
    const WCHAR *habit = cell;
    cell = L"";
    if (!*habit) say(L"asked for row 500");
    if (!wcscmp(habit, L"exit")) ExitProcess(9);
    if (!wcscmp(habit, L"hang")) Sleep(3000);
    if (!wcscmp(habit, L"pump")) pump_for(2000);
    if (*habit) say(L"supplied late");
  }
  _snwprintf(item->pszText, item->cchTextMax, L"r%dc%d", item->iItem, item->iSubItem);
}

static LRESULT on_notify(NMHDR *header) {
  NMTREEVIEWW *tree = (void *)header;
  NMLISTVIEW *list = (void *)header;
  NMUPDOWN *spin = (void *)header;
  int id = header->idFrom;
  switch (header->code) {
    case LVN_GETDISPINFOW: supply_cell(&((NMLVDISPINFOW *)header)->item); break;
    case LVN_ITEMCHANGED:
      if (list->uNewState & LVIS_SELECTED) say(L"%d selected row %d", id, list->iItem);
      if (list->uNewState & LVIS_STATEIMAGEMASK) say(L"%d image %d of row %d", id, list->uNewState >> 12, list->iItem);
      break;
    case NM_DBLCLK: say(L"%d double click on %d,%d", id, list->iItem, list->iSubItem); break;
    case TVN_ITEMEXPANDINGW:
      if (!TreeView_GetChild(header->hwndFrom, tree->itemNew.hItem)) add_node(tree->itemNew.hItem, L"Loaded", 0);
      break;
    case TVN_ITEMEXPANDEDW: say(L"tree %ls", tree->action == TVE_EXPAND ? L"expanded" : L"collapsed"); break;
    case TVN_SELCHANGEDW: if (tree->action == TVC_BYMOUSE) say(L"tree selected by mouse"); break;
    case TCN_SELCHANGING: return TabCtrl_GetCurSel(header->hwndFrom) == 1;
    case TCN_SELCHANGE: say(L"tab %d", TabCtrl_GetCurSel(header->hwndFrom)); break;
    case UDN_DELTAPOS:
      say(L"spin to %d", spin->iPos + spin->iDelta);
      return spin->iPos + spin->iDelta == 13;
    case TTN_GETDISPINFOW: ((NMTTDISPINFOW *)header)->lpszText = L"Zoom in"; break;
    case NM_CLICK: if (id == LINK) say(L"link %d", ((NMLINK *)header)->item.iLink); break;
  }
  return 0;
}

static void on_command(int id, int code, HWND control) {
  int answer = 0;
  BOOL is_edit = (id >= NAME && id <= READ_ONLY) || id == COPIES;
  if (is_edit && code == EN_CHANGE) say(L"%d changed", id);
  else if (id == NAGGING && code == EN_CHANGE && ready) MessageBoxW(form, L"Noted.", L"Nag", MB_OK);
  else if (id == LATE && code == CBN_DROPDOWN) {
    SendMessageW(control, CB_RESETCONTENT, 0, 0);
    fill_list(control, CB_ADDSTRING, L"COM%d", 3);
  } else if ((id >= COLOUR && id <= MANY) || id == ICONS) {
    if (code == CBN_SELCHANGE) say(L"%d selection changed", id);
    if (code == CBN_EDITCHANGE && id == CITY) say(L"%d edited", id);
  } else if (code != BN_CLICKED || is_edit) return;
  else if (id == ASK || id == MENU_ASK) say(L"answer %d", MessageBoxW(form, L"Are you sure?", L"Question", MB_YESNO));
  else if (id == MENU_TASK) {
    TaskDialog(form, NULL, L"Task", L"Replace it?", L"It exists.", TDCBF_YES_BUTTON | TDCBF_NO_BUTTON, NULL, &answer);
    say(L"answer %d", answer);
  } else if (id == MENU_HANG) say(L"hanging"), Sleep(INFINITE);
  else if (id == MENU_CRASH) ExitProcess(7);
  else if (id == MENU_BLOCKS) say(L"blocks %d", count_blocks());
  else if (id == MENU_WAKE) SetTimer(form, 1, 300, NULL);
  else say(L"%d clicked", id);
}

static LRESULT CALLBACK panel_procedure(HWND window, UINT message, WPARAM wParam, LPARAM lParam) {
  if (message == WM_COMMAND) return SendMessageW(form, message, wParam, lParam);
  if (message == WM_VSCROLL) ScrollWindow(window, 0, LOWORD(wParam) == SB_LINEUP ? 20 : -20, NULL, NULL);
  return DefWindowProcW(window, message, wParam, lParam);
}

static LRESULT CALLBACK editor_procedure(HWND window, UINT message, WPARAM wParam, LPARAM lParam) {
  static WCHAR text[256];
  static size_t length;
  switch (message) {
    case EM_GETLINECOUNT: return 1;
    case EM_REPLACESEL: length = _snwprintf(text, 255, L"%hs", (char *)lParam); break;
    case WM_LBUTTONDOWN: SetFocus(window); return 0;
    case WM_CHAR:
      if (wParam == 1 /* Ctrl+A */) length = 0;
      else if (length < 255) text[length++] = wParam == '\r' ? '\n' : wParam;
      break;
    default: return DefWindowProcW(window, message, wParam, lParam);
  }
  text[length] = 0;
  return SetWindowTextW(window, text);
}

static LRESULT CALLBACK viewer_procedure(HWND window, UINT message, WPARAM wParam, LPARAM lParam) {
  enum { SCI_GETREADONLY = 2140 };
  if (message == EM_GETLINECOUNT || message == SCI_GETREADONLY) return 1;
  return DefWindowProcW(window, message, wParam, lParam);
}

static LRESULT CALLBACK form_procedure(HWND window, UINT message, WPARAM wParam, LPARAM lParam) {
  switch (message) {
    case WM_COMMAND: on_command(LOWORD(wParam), HIWORD(wParam), (HWND)lParam); return 0;
    case WM_NOTIFY: return on_notify((NMHDR *)lParam);
    case WM_HSCROLL: say(L"scroll %d at %d", LOWORD(wParam), (int)SendMessageW((HWND)lParam, TBM_GETPOS, 0, 0)); return 0;
    case WM_TIMER: EnableWindow(GetDlgItem(form, SLEEPING), TRUE); return 0;
    case WM_CONTEXTMENU:
      TrackPopupMenu(GetSubMenu(LoadMenuW(GetModuleHandleW(NULL), MAKEINTRESOURCEW(1)), 0), 0, LOWORD(lParam),
                     HIWORD(lParam), 0, window, NULL);
      return 0;
    case WM_DESTROY: PostQuitMessage(0); return 0;
  }
  return DefWindowProcW(window, message, wParam, lParam);
}

int wmain(int count, WCHAR **words) {
  for (int i = 1; i < count; i++) {
    superclassed |= !wcscmp(words[i], L"super");
    lends |= !wcscmp(words[i], L"lend");
    has_editor |= !wcscmp(words[i], L"editor");
    has_viewer |= !wcscmp(words[i], L"viewer");
    has_icons |= !wcscmp(words[i], L"icons");
    swscanf(words[i], L"rows=%d", &rows);
    swscanf(words[i], L"buttons=%d", &buttons);
    if (!wcsncmp(words[i], L"cell=", 5)) cell = words[i] + 5;
  }
  InitCommonControlsEx(&(INITCOMMONCONTROLSEX){sizeof(INITCOMMONCONTROLSEX), 0xffff});
  WNDCLASSW class = {.lpfnWndProc = panel_procedure, .lpszClassName = L"Panel", .hInstance = GetModuleHandleW(NULL),
                     .hbrBackground = (HBRUSH)(COLOR_BTNFACE + 1), .hCursor = LoadCursorW(NULL, (WCHAR *)IDC_ARROW)};
  RegisterClassW(&class);
  class.lpfnWndProc = editor_procedure;
  class.lpszClassName = L"Editor";
  RegisterClassW(&class);
  class.lpfnWndProc = viewer_procedure;
  class.lpszClassName = L"Scintilla";
  RegisterClassW(&class);
  class.lpfnWndProc = form_procedure;
  class.lpszClassName = L"Gallery";
  class.lpszMenuName = MAKEINTRESOURCEW(1);
  RegisterClassW(&class);
  form = CreateWindowW(L"Gallery", L"Gallery", WS_OVERLAPPEDWINDOW, 20, 20, 770, 640, NULL, NULL, class.hInstance, NULL);
  add_bars();
  add_fields();
  add_buttons();
  add_lists();
  add_tables();
  add_tree();
  if (has_editor) field(L"Source", L"Editor", 0, -1, 480, 400, 40);
  if (has_viewer) SetWindowTextW(field(L"Log", L"Scintilla", 0, -1, 480, 400, 40), L"Build failed");
  if (has_icons) add_icons();
  ready = TRUE;
  ShowWindow(form, SW_SHOWNORMAL);
  if (has_icons) pump_for(1000);
  for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0;) {
    TranslateMessage(&message);
    DispatchMessageW(&message);
  }
  return 0;
}
