; Takes VERSION, PROGRAM (the built orders.exe), and FORGETFUL for an uninstaller that misses a file.
!include LogicLib.nsh

!define NAME "Winrig Orders"
!define SERVICE "WinrigOrdersSync"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${NAME}"

Name "${NAME}"
InstallDir "$PROGRAMFILES64\${NAME}"
RequestExecutionLevel admin

Section
  SetRegView 64
  SetShellVarContext all
  ${If} ${FileExists} "$INSTDIR\orders.exe"
    ExecWait '"$INSTDIR\orders.exe" --quit'
  ${EndIf}

  SetOutPath $INSTDIR
  File /oname=orders.exe "${PROGRAM}"
  File /oname=licence.txt "..\..\LICENSE"
  WriteUninstaller uninstall.exe
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "$INSTDIR\orders.exe"
  WriteRegStr HKLM "Software\${NAME}" "Program" "$INSTDIR\orders.exe"
  WriteRegStr HKLM "${UNINSTALL_KEY}" "DisplayName" "${NAME}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'

  nsExec::Exec 'sc create ${SERVICE} binPath= "\"$INSTDIR\orders.exe\" --service"'
  nsExec::Exec 'sc start ${SERVICE}'
SectionEnd

Section Uninstall
  SetRegView 64
  SetShellVarContext all
  ExecWait '"$INSTDIR\orders.exe" --quit'
  nsExec::Exec 'sc delete ${SERVICE}'

  DeleteRegKey HKLM "${UNINSTALL_KEY}"
  DeleteRegKey HKLM "Software\${NAME}"
  Delete "$SMPROGRAMS\${NAME}.lnk"
  Delete "$INSTDIR\orders.exe"
  Delete "$INSTDIR\uninstall.exe"
  !ifndef FORGETFUL
    Delete "$INSTDIR\licence.txt"
  !endif
  RMDir $INSTDIR
SectionEnd
