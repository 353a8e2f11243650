#include <sddl.h>
#include <wtsapi32.h>

/* From Microsoft's documentation of wtsapi32.h; older mingw-w64 lacks these. */
#ifndef WTS_SESSIONSTATE_LOCK
#define WTS_SESSIONSTATE_LOCK 0
#define WTSSessionInfoEx 25

typedef struct {
  ULONG SessionId;
  WTS_CONNECTSTATE_CLASS SessionState;
  LONG SessionFlags;
  WCHAR WinStationName[32 + 1];
  WCHAR UserName[20 + 1];
  WCHAR DomainName[17 + 1];
  LARGE_INTEGER LogonTime, ConnectTime, DisconnectTime, LastInputTime, CurrentTime;
  DWORD IncomingBytes, OutgoingBytes, IncomingFrames, OutgoingFrames;
  DWORD IncomingCompressedBytes, OutgoingCompressedBytes;
} WTSINFOEX_LEVEL1_W;

typedef union {
  WTSINFOEX_LEVEL1_W WTSInfoExLevel1;
} WTSINFOEX_LEVEL_W;

typedef struct {
  DWORD Level;
  WTSINFOEX_LEVEL_W Data;
} WTSINFOEXW;
#endif

/* The SDK does not declare this ntdll export. The mutex tests check what it returns. */
typedef enum { MutantBasicInformation } MUTANT_INFORMATION_CLASS;

typedef struct {
  LONG CurrentCount;
  BOOLEAN OwnedByCaller;
  BOOLEAN AbandonedState;
} MUTANT_BASIC_INFORMATION;

LONG NTAPI NtQueryMutant(HANDLE, MUTANT_INFORMATION_CLASS, PVOID, ULONG, PULONG);
