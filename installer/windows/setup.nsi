; Both Windows installers: for one user, or with ALL_USERS defined, for the whole computer.
; package.py defines VERSION, PUBLISHER, APP (the frozen folder), PICTURES and SETUP, and SIGN if
; there is a command that signs a program.
Unicode true
ManifestDPIAware true
AllowSkipFiles off ; Otherwise a silent install skips a file that it can't write, and succeeds.
!ifndef QUICK
  SetCompressor /SOLID lzma
!endif

!include "MUI2.nsh"
!include "FileFunc.nsh"

!define NAME "WLL Desktop"
!define PROGRAM "$INSTDIR\wll-desktop.exe"
!define TYPE "WLLDesktop.Quote"
!define CLASSES "Software\Classes"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\WLLDesktop"
!define FAILED 2 ; the exit code that NSIS itself gives when an install is aborted
!define RETRY_LATER 1618 ; the exit code on which Intune tries again
!define SHARING_VIOLATION 32

; There are two installers because a program's need for an administrator is fixed in its manifest.
!ifdef ALL_USERS
  RequestExecutionLevel admin
  !define CONTEXT all
  !define USUAL_FOLDER "$PROGRAMFILES64\${NAME}"
  !define AUDIENCE "It is installed for everyone who uses this computer."
!else
  RequestExecutionLevel user
  !define CONTEXT current
  !define USUAL_FOLDER "$LOCALAPPDATA\Programs\${NAME}"
  !define AUDIENCE "It is installed for you alone, and needs no administrator."
!endif

Name "${NAME}"
OutFile "${SETUP}"
BrandingText "${NAME} ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey CompanyName "${PUBLISHER}"
VIAddVersionKey FileDescription "${NAME} Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "${PUBLISHER}"
VIAddVersionKey ProductName "${NAME}"
VIAddVersionKey ProductVersion "${VERSION}"
!ifdef SIGN
  !uninstfinalize `${SIGN} "%1"` = 0
  !finalize `${SIGN} "%1"` = 0
!endif

!define MUI_ICON "${PICTURES}\icon.ico"
!define MUI_UNICON "${PICTURES}\icon.ico"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${PICTURES}\panel.bmp"
!define MUI_WELCOMEPAGE_TITLE "${NAME} ${VERSION}"
!define MUI_WELCOMEPAGE_TEXT "The rating worksheet for Warehouse Legal Liability insurance.$\n$\n\
${AUDIENCE} An earlier version that was installed in the same way is replaced. Your quotes, rate \
books and preferences stay."
!define MUI_FINISHPAGE_TITLE "${NAME} is installed"
!define MUI_FINISHPAGE_TEXT "Open it from the Start menu, or double-click a .wll quote."
!ifndef ALL_USERS ; There, the program would run as the administrator.
  !define MUI_FINISHPAGE_RUN "${PROGRAM}"
!endif
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes the program. Your quotes, rate books and preferences stay."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

!macro Fail MESSAGE
  MessageBox MB_OK|MB_ICONSTOP "${MESSAGE}" /SD IDOK
  SetErrorLevel ${FAILED}
  Abort
!macroend

; A running program can't be opened for writing. Its libraries must not be deleted while it runs.
!macro RequireClosed FILE
  ${While} ${FileExists} "${FILE}"
    StrCpy $0 "${FILE}"
    System::Call "kernel32::CreateFileW(w r0, i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .r0 ?e"
    Pop $1
    ${If} $0 <> -1
      System::Call "kernel32::CloseHandle(p r0)"
      ${Break}
    ${ElseIf} $1 <> ${SHARING_VIOLATION}
      !insertmacro Fail "You don't have permission to change the files in $INSTDIR."
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "${NAME} is open. Save your work and close it, then choose Retry." /SD IDCANCEL IDRETRY`
      SetErrorLevel ${RETRY_LATER}
      Abort
    ${EndIf}
  ${EndWhile}
!macroend

; Deletes only the program's own files, by name, in case someone has saved a quote in its folder.
!macro RemoveProgram
  !insertmacro RequireClosed "${PROGRAM}"
  !insertmacro RequireClosed "$INSTDIR\wll.exe"
  ${If} ${FileExists} "$INSTDIR\_internal\wll_desktop\*.*"
    RMDir /r "$INSTDIR\_internal"
  ${EndIf}
  Delete "${PROGRAM}"
  Delete "$INSTDIR\wll.exe"
  Delete "$INSTDIR\NOTICES.txt"
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

; This makes SHCTX and $SMPROGRAMS mean the computer's or the user's.
!macro ChooseContext
  SetShellVarContext ${CONTEXT}
  SetRegView 64
!macroend

Function .onInit
  !insertmacro ChooseContext
  !ifndef ALL_USERS
    ${If} $PROFILE == "$WINDIR\system32\config\systemprofile"
    ${OrIf} $PROFILE == "$WINDIR\SysWOW64\config\systemprofile"
      !insertmacro Fail "This installer is for one user. As SYSTEM, run the one for all users."
    ${EndIf}
  !endif
  ${If} $INSTDIR == "" ; unless /D= names a folder
    ReadRegStr $INSTDIR SHCTX "${LISTING}" "InstallLocation"
  ${EndIf}
  ${If} $INSTDIR == ""
    StrCpy $INSTDIR "${USUAL_FOLDER}"
  ${EndIf}
FunctionEnd

Function un.onInit
  !insertmacro ChooseContext
FunctionEnd

Section
  !insertmacro RemoveProgram
  ClearErrors
  SetOutPath "$INSTDIR"
  File /r "${APP}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut /NoWorkingDir "$SMPROGRAMS\${NAME}.lnk" "${PROGRAM}"

  WriteRegStr SHCTX "${CLASSES}\.wll" "" "${TYPE}"
  WriteRegStr SHCTX "${CLASSES}\${TYPE}" "" "WLL quote"
  WriteRegStr SHCTX "${CLASSES}\${TYPE}\DefaultIcon" "" "${PROGRAM},0"
  WriteRegStr SHCTX "${CLASSES}\${TYPE}\shell\open\command" "" '"${PROGRAM}" "%1"'
  ${If} ${Errors} ; Checked before the version is recorded, since Intune takes that for success.
    !insertmacro Fail "The uninstaller, Start menu entry or file type could not be written."
  ${EndIf}
  !insertmacro AnnounceFileTypes

  WriteRegStr SHCTX "${LISTING}" "DisplayName" "${NAME}"
  WriteRegStr SHCTX "${LISTING}" "DisplayVersion" "${VERSION}"
  WriteRegStr SHCTX "${LISTING}" "Publisher" "${PUBLISHER}"
  WriteRegStr SHCTX "${LISTING}" "DisplayIcon" "${PROGRAM}"
  WriteRegStr SHCTX "${LISTING}" "InstallLocation" "$INSTDIR"
  WriteRegStr SHCTX "${LISTING}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr SHCTX "${LISTING}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD SHCTX "${LISTING}" "NoModify" 1
  WriteRegDWORD SHCTX "${LISTING}" "NoRepair" 1
  ${If} ${Errors}
    !insertmacro Fail "${NAME} could not be added to Windows' list of installed apps."
  ${EndIf}
  ${GetSize} "$INSTDIR" "/S=0K" $0 $1 $2
  WriteRegDWORD SHCTX "${LISTING}" "EstimatedSize" $0
SectionEnd

Section "Uninstall"
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"

  ; Word uses .wll for its add-ins, so the extension's key may hold more than our value.
  ReadRegStr $0 SHCTX "${CLASSES}\.wll" ""
  ${If} $0 == "${TYPE}"
    DeleteRegValue SHCTX "${CLASSES}\.wll" ""
    DeleteRegKey /ifempty SHCTX "${CLASSES}\.wll"
  ${EndIf}
  DeleteRegKey SHCTX "${CLASSES}\${TYPE}"
  DeleteRegKey SHCTX "${LISTING}"
  !insertmacro AnnounceFileTypes
SectionEnd
