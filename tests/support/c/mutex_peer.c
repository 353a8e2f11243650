/* mutex_peer NAME: the other side of a lock. It answers each line of input with one line. */
#include <windows.h>
#include <sddl.h>
#include <stdio.h>
#include <string.h>

static HANDLE mutex;

static void answer(const char *text) {
  puts(text);
  fflush(stdout);
}

static void answer_error(void) {
  printf("error %lu\n", GetLastError());
  fflush(stdout);
}

static void create(const wchar_t *name, const char *sddl) {
  SECURITY_ATTRIBUTES attributes = {sizeof attributes};
  if (sddl && !ConvertStringSecurityDescriptorToSecurityDescriptorA(
                  sddl, SDDL_REVISION_1, &attributes.lpSecurityDescriptor, NULL)) {
    answer_error();
    return;
  }
  mutex = CreateMutexW(&attributes, FALSE, name);
  if (!mutex) answer_error();
  else answer(GetLastError() == ERROR_ALREADY_EXISTS ? "joined" : "created");
}

static void show_acl(void) {
  char descriptor[1024], *sddl;
  DWORD size;
  if (GetKernelObjectSecurity(mutex, DACL_SECURITY_INFORMATION, descriptor, sizeof descriptor, &size) &&
      ConvertSecurityDescriptorToStringSecurityDescriptorA(descriptor, SDDL_REVISION_1,
                                                           DACL_SECURITY_INFORMATION, &sddl, NULL))
    answer(sddl);
  else answer_error();
}

static void lock(DWORD timeout) {
  switch (WaitForSingleObject(mutex, timeout)) {
    case WAIT_OBJECT_0: answer("locked"); break;
    case WAIT_ABANDONED: answer("abandoned"); break;
    case WAIT_TIMEOUT: answer("timeout"); break;
    default: answer_error();
  }
}

/* Adds one to the number in a file, `times` times, each under the lock. */
static void increment(int times, const char *path) {
  while (times-- > 0) {
    int count = 0;
    WaitForSingleObject(mutex, INFINITE);
    FILE *file = fopen(path, "r+");
    fscanf(file, "%d", &count);
    Sleep(0);
    rewind(file);
    fprintf(file, "%d", count + 1);
    fclose(file);
    ReleaseMutex(mutex);
  }
  answer("done");
}

/* Takes the lock back as soon as it has let go, until it is killed. */
static void hog(void) {
  WaitForSingleObject(mutex, INFINITE);
  answer("hogging");
  for (;;) {
    Sleep(5);
    ReleaseMutex(mutex);
    WaitForSingleObject(mutex, INFINITE);
  }
}

int wmain(int count, wchar_t **arguments) {
  if (count != 2) return 2;
  const wchar_t *name = arguments[1];
  char line[1024], text[1024];
  int number;
  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\r\n")] = 0;
    if (!strcmp(line, "create")) create(name, NULL);
    else if (sscanf(line, "create %1023s", text) == 1) create(name, text);
    else if (sscanf(line, "lock %d", &number) == 1) lock(number);
    else if (sscanf(line, "increment %d %1023[^\n]", &number, text) == 2) increment(number, text);
    else if (!strcmp(line, "release")) answer(ReleaseMutex(mutex) ? "released" : "not the owner");
    else if (!strcmp(line, "event")) answer(CreateEventW(NULL, TRUE, FALSE, name) ? "created" : "failed");
    else if (!strcmp(line, "acl")) show_acl();
    else if (!strcmp(line, "hog")) hog();
    else if (!strcmp(line, "exists")) {
      /* As Inno Setup looks for its AppMutex. */
      HANDLE found = OpenMutexW(SYNCHRONIZE, FALSE, name);
      if (found) CloseHandle(found);
      answer(found ? "true" : "false");
    } else return 2;
  }
  return 0;
}
