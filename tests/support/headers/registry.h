/* The SDK does not declare this ntdll export. It is ZwDeleteKey of the driver kit's wdm.h. */
LONG NTAPI NtDeleteKey(HANDLE);
