; A silent installer that has a version, and registers itself as most do. Its
; arguments are /NAME=name /D=folder.
!include FileFunc.nsh

!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall"

Name "Registered"
SilentInstall silent
VIProductVersion 9.9.9.9
VIFileVersion 2.1.40000.65535
VIAddVersionKey FileVersion "any text"
VIAddVersionKey FileDescription "Registered"
VIAddVersionKey LegalCopyright "None"

Section
  ${GetOptions} $CMDLINE "/NAME=" $0
  SetOutPath $INSTDIR
  File /oname=program.txt "${__FILE__}"
  CreateShortcut "$INSTDIR\Start.lnk" "$INSTDIR\program.txt" '--open "a b"' "$INSTDIR\icon.ico" 0 SW_SHOWNORMAL "" "Grüße"
  !if ${BITS} == 64
    SetRegView 64
  !endif
  WriteRegStr HKLM "${UNINSTALL}\$0" DisplayName "$0 (${BITS})"
  WriteRegStr HKLM "${UNINSTALL}\$0" DisplayVersion 2.1
  WriteRegStr HKLM "${UNINSTALL}\$0" InstallLocation '"$INSTDIR"'
  WriteRegExpandStr HKLM "${UNINSTALL}\$0" UninstallString "%SystemDrive%\remove.exe /now"
SectionEnd
