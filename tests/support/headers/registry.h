/* The SDK does not declare these ntdll exports. The driver kit's wdm.h has them as ZwDeleteKey and ZwQueryKey. */
typedef enum { KeyBasicInformation } KEY_INFORMATION_CLASS;

typedef struct {
  LARGE_INTEGER LastWriteTime;
  ULONG TitleIndex;
  ULONG NameLength;
  WCHAR Name[1];
} KEY_BASIC_INFORMATION;

LONG NTAPI NtDeleteKey(HANDLE);
LONG NTAPI NtQueryKey(HANDLE, KEY_INFORMATION_CLASS, PVOID, ULONG, PULONG);
