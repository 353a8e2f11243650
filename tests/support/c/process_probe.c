// Reports how it was started, or behaves as its first argument says.
#include <windows.h>
#include <sddl.h>
#include <stdio.h>
#include <wchar.h>

// One write for each line, since a whole tree shares the pipe.
#define say(...) (printf(__VA_ARGS__), fflush(stdout))

// Starts this program again on the arguments after `mode`, and prints the pid.
static BOOL start_rest(const wchar_t *mode, DWORD flags) {
  static wchar_t self[MAX_PATH], line[4096];
  GetModuleFileNameW(NULL, self, MAX_PATH);
  swprintf(line, 4096, L"probe%ls", wcsstr(GetCommandLineW(), mode) + wcslen(mode));
  STARTUPINFOW startup = {sizeof startup};
  PROCESS_INFORMATION child;
  if (!CreateProcessW(self, line, NULL, NULL, TRUE, flags, NULL, NULL, &startup, &child)) return FALSE;
  say("child %lu\n", child.dwProcessId);
  return TRUE;
}

static void deny_everyone(void) {
  PSECURITY_DESCRIPTOR descriptor;
  ConvertStringSecurityDescriptorToSecurityDescriptorW(L"D:(D;;0x1fffff;;;WD)", SDDL_REVISION_1, &descriptor, NULL);
  SetKernelObjectSecurity(GetCurrentProcess(), DACL_SECURITY_INFORMATION, descriptor);
}

int wmain(int argc, wchar_t **argv) {
#define MODE(name) (wcscmp(argv[1], name) == 0)
  if (MODE(L"--args")) {
    // One JSON array, with every code unit escaped.
    static char json[300000];
    char *end = json;
    for (int index = 2; index < argc; index++) {
      end += sprintf(end, index == 2 ? "\"" : ",\"");
      for (wchar_t *unit = argv[index]; *unit; unit++) end += sprintf(end, "\\u%04x", *unit);
      end += sprintf(end, "\"");
    }
    printf("[%s]\n", json);
    return 0;
  }
  if (MODE(L"--line")) {
    static char line[4096];
    WideCharToMultiByte(CP_UTF8, 0, GetCommandLineW(), -1, line, sizeof line, NULL, NULL);
    return fputs(line, stdout), 0;
  }
  if (MODE(L"--exit")) return wcstoul(argv[2], NULL, 0);
  if (MODE(L"--signal")) return SetEvent((HANDLE)wcstoull(argv[2], NULL, 10)), 0;
  if (MODE(L"--escape")) return start_rest(argv[1], CREATE_BREAKAWAY_FROM_JOB) ? 0 : GetLastError();
  if (MODE(L"--parent") || MODE(L"--private")) start_rest(argv[1], 0);
  if (MODE(L"--private")) deny_everyone();
  say("%ls %lu\n", argv[1] + 2, GetCurrentProcessId());
  return SleepEx(INFINITE, FALSE);
}
