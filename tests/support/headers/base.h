#define _WIN32_WINNT 0x0A00
#define NTDDI_VERSION 0x0A000005
#define CINTERFACE
#define UNICODE

// Defines each interface's id in a form that a static assertion can read.
#define INITGUID
#define DECLSPEC_SELECTANY constexpr

#include <windows.h>
#include <commctrl.h>
#include <dwmapi.h>
#include <ocidl.h>
#include <oleacc.h>
#include <psapi.h>
#include <richedit.h>
#include <sddl.h>
#include <shellscalingapi.h>
#include <shlobj.h>
#include <tlhelp32.h>
#include <winternl.h>

// From Microsoft's list of system error codes; older mingw-w64 headers lack it.
#ifndef ERROR_ELEVATION_REQUIRED
#define ERROR_ELEVATION_REQUIRED 740
#endif
