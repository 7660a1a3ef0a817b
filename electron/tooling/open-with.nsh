; Lists the app under "Open with" for spreadsheets. electron-builder's own file associations would
; make it the default program for them, in place of Excel.

!define OPEN_WITH_ID "SpectralAnonymizer.Source"

!macro forEachEnding action
  !insertmacro ${action} "xlsx"
  !insertmacro ${action} "xlsm"
  !insertmacro ${action} "xlsb"
  !insertmacro ${action} "xls"
  !insertmacro ${action} "ods"
  !insertmacro ${action} "csv"
  !insertmacro ${action} "tsv"
  !insertmacro ${action} "sav"
  !insertmacro ${action} "zsav"
  !insertmacro ${action} "dta"
  !insertmacro ${action} "sas7bdat"
  !insertmacro ${action} "xpt"
  !insertmacro ${action} "parquet"
!macroend

!macro offerFor ending
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${ending}\OpenWithProgids" "${OPEN_WITH_ID}" ""
!macroend

!macro withdrawFor ending
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${ending}\OpenWithProgids" "${OPEN_WITH_ID}"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\${OPEN_WITH_ID}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro forEachEnding offerFor
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${OPEN_WITH_ID}"
  !insertmacro forEachEnding withdrawFor
!macroend
