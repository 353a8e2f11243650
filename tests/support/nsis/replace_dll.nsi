; An ordinary installer: it refuses to run while its program does, and replaces
; a system DLL. Its arguments are /S /MUTEX=name /D=folder.
!include FileFunc.nsh
!include LogicLib.nsh
!include x64.nsh

!define SYNCHRONIZE 0x00100000
!define STILL_RUNNING 7

Name "Replace DLL"
RequestExecutionLevel admin

Function .onInit
  ${GetOptions} $CMDLINE "/MUTEX=" $0
  System::Call 'kernel32::OpenMutex(i ${SYNCHRONIZE}, i 0, t r0) p .r1'
  ${If} $1 P<> 0
    MessageBox MB_ICONSTOP "Close the program first." /SD IDOK
    SetErrorLevel ${STILL_RUNNING}
    Quit
  ${EndIf}
FunctionEnd

Section
  SetOutPath $INSTDIR
  System::Call '*(p, &l. r0) p .r1'
  System::Free $1
  FileOpen $1 "$INSTDIR\pointer_size.txt" w
  FileWrite $1 $0
  FileClose $1

  ; A 32-bit program's system32 is syswow64. This script stands in for the DLL.
  SetOutPath $SYSDIR
  File /oname=msvcp140.dll "${__FILE__}"
  WriteRegStr HKCU "Software\Replace DLL" "Folder" $INSTDIR
SectionEnd
