; An ordinary wizard, which refuses to start while its program runs.
!include LogicLib.nsh
!include MUI2.nsh

!define SYNCHRONIZE 0x00100000

Name "Winrig Sample"
InstallDir "$TEMP\Winrig Sample"
RequestExecutionLevel user

!define MUI_LICENSEPAGE_CHECKBOX
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_LICENSE "..\..\LICENSE"
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_LANGUAGE English

Function .onInit
  System::Call 'kernel32::OpenMutex(i ${SYNCHRONIZE}, i 0, t "WinrigSample") p .r0'
  ${If} $0 P<> 0
    MessageBox MB_ICONSTOP "Winrig Sample is running. Close it first."
    Abort
  ${EndIf}
FunctionEnd

Section "Program"
  SectionIn RO
  SetOutPath $INSTDIR
  File /oname=program.txt "..\..\LICENSE"
  WriteRegStr HKCU "Software\WinrigSample" "InstallDir" $INSTDIR
SectionEnd

Section "Samples"
  File /oname=samples.txt "..\..\LICENSE"
SectionEnd

Section /o "Manual"
  File /oname=manual.txt "..\..\LICENSE"
SectionEnd
