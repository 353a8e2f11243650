#define _WIN32_WINNT 0x0A00
#define CINTERFACE
#define UNICODE

// Catches each interface's id in a form that a static assertion can read.
#include <_mingw.h>
#include <guiddef.h>
template <class Interface> inline constexpr GUID iid_of{};
#undef __CRT_UUID_DECL
#define __CRT_UUID_DECL(type, l, w1, w2, ...) \
  extern "C++" template <> inline constexpr GUID iid_of<type>{l, w1, w2, {__VA_ARGS__}};

#include <windows.h>
#include <dwmapi.h>
#include <ocidl.h>
#include <sddl.h>
#include <tlhelp32.h>
#include <winternl.h>

// From Microsoft's list of system error codes; older mingw-w64 headers lack it.
#ifndef ERROR_ELEVATION_REQUIRED
#define ERROR_ELEVATION_REQUIRED 740
#endif
