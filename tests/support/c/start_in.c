/* start_in PLACE NAME COMMAND_LINE: runs a command somewhere unusual, and waits for it.
   PLACE is service, station, desktop, own-console, shared-console or no-console. */
#include <windows.h>
#include <stdio.h>

static wchar_t **arguments;

static int fail(const char *call) {
  fprintf(stderr, "%s: error %lu\n", call, GetLastError());
  return 1;
}

static int run(wchar_t *desktop, DWORD flags) {
  STARTUPINFOW startup = {sizeof startup, .lpDesktop = desktop};
  PROCESS_INFORMATION process;
  DWORD code;
  if (!CreateProcessW(NULL, arguments[3], NULL, NULL, FALSE, flags, NULL, NULL, &startup, &process))
    return fail("CreateProcessW");
  WaitForSingleObject(process.hProcess, INFINITE);
  GetExitCodeProcess(process.hProcess, &code);
  return code;
}

static void WINAPI ignore_control(DWORD control) { (void)control; }

static void WINAPI service_main(DWORD count, wchar_t **given) {
  (void)count, (void)given;
  SERVICE_STATUS_HANDLE handle = RegisterServiceCtrlHandlerW(arguments[2], ignore_control);
  SERVICE_STATUS status = {SERVICE_WIN32_OWN_PROCESS, SERVICE_RUNNING};
  SetServiceStatus(handle, &status);
  status.dwWin32ExitCode = run(NULL, 0);
  status.dwCurrentState = SERVICE_STOPPED;
  SetServiceStatus(handle, &status);
}

/* Installs this program as a service, and removes it once it has run. */
static int run_as_service(void) {
  static wchar_t self[MAX_PATH], command[8192];
  GetModuleFileNameW(NULL, self, MAX_PATH);
  const wchar_t *rest = wcsstr(GetCommandLineW(), arguments[2]);
  _snwprintf(command, 8191, L"\"%ls\" dispatch %ls", self, rest);

  SC_HANDLE manager = OpenSCManagerW(NULL, NULL, SC_MANAGER_CREATE_SERVICE);
  if (!manager) return fail("OpenSCManagerW");
  SC_HANDLE service = CreateServiceW(manager, arguments[2], NULL, SERVICE_ALL_ACCESS, SERVICE_WIN32_OWN_PROCESS,
                                     SERVICE_DEMAND_START, SERVICE_ERROR_NORMAL, command, NULL, NULL, NULL, NULL, NULL);
  if (!service) return fail("CreateServiceW");
  int code = StartServiceW(service, 0, NULL) ? 0 : fail("StartServiceW");
  /* It goes when it has stopped, even if this process is killed. */
  DeleteService(service);
  SERVICE_STATUS status = {0};
  while (!code && QueryServiceStatus(service, &status) && status.dwCurrentState != SERVICE_STOPPED) Sleep(20);
  return code ? code : (int)status.dwWin32ExitCode;
}

static int run_on_new_desktop(BOOL new_station) {
  wchar_t station[256], path[512];
  if (new_station && !SetProcessWindowStation(CreateWindowStationW(NULL, 0, WINSTA_ALL_ACCESS, NULL)))
    return fail("CreateWindowStationW");
  GetUserObjectInformationW(GetProcessWindowStation(), UOI_NAME, station, sizeof station, NULL);
  if (!CreateDesktopW(arguments[2], NULL, NULL, 0, GENERIC_ALL, NULL)) return fail("CreateDesktopW");
  _snwprintf(path, 511, L"%ls\\%ls", station, arguments[2]);
  return run(path, 0);
}

int wmain(int count, wchar_t **given) {
  if (count != 4) return 2;
  arguments = given;
  const wchar_t *place = arguments[1];
  if (!wcscmp(place, L"service")) return run_as_service();
  if (!wcscmp(place, L"station")) return run_on_new_desktop(TRUE);
  if (!wcscmp(place, L"desktop")) return run_on_new_desktop(FALSE);
  if (!wcscmp(place, L"own-console")) return run(NULL, CREATE_NO_WINDOW);
  if (!wcscmp(place, L"no-console")) return run(NULL, DETACHED_PROCESS);
  if (!wcscmp(place, L"shared-console")) {
    /* A second copy gets a console with no window, and shares it with the command. */
    static wchar_t self[MAX_PATH], command[8192];
    GetModuleFileNameW(NULL, self, MAX_PATH);
    _snwprintf(command, 8191, L"\"%ls\" here %ls", self, wcsstr(GetCommandLineW(), arguments[2]));
    arguments[3] = command;
    return run(NULL, CREATE_NO_WINDOW);
  }
  if (!wcscmp(place, L"here")) return run(NULL, 0);
  SERVICE_TABLE_ENTRYW table[] = {{arguments[2], service_main}, {0}};
  return !wcscmp(place, L"dispatch") && StartServiceCtrlDispatcherW(table) ? 0 : 2;
}
