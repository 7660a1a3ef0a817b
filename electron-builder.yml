appId: org.spectral-anonymizer.app
productName: Spectral Anonymizer
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
# The app has no updater, and the release workflow attaches the files itself.
publish: null

directories:
  output: release
  buildResources: resources

# The bundles are self-contained.
npmRebuild: false
files:
  - out/{main,preload,renderer}/**
  - '!node_modules/**'
extraResources:
  - { from: resources/sample.xlsx, to: sample.xlsx }
  - { from: resources/sample-visits.xlsx, to: sample-visits.xlsx }
  - { from: resources/icon.png, to: icon.png }
  - { from: LICENSE, to: LICENSE.txt }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Setting fuses breaks the signature without which Apple silicon starts nothing.
  resetAdHocDarwinSignature: true

# On every system the app is offered under "Open with" and leaves the default program alone.
win:
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  include: electron/tooling/open-with.nsh
  artifactName: ${name}-${version}-setup.${ext}
portable:
  # Only `true` gives each start a folder of its own; otherwise the first to quit deletes the other’s.
  unpackDirName: true
  artifactName: ${name}-${version}-portable.${ext}

mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  category: public.app-category.productivity
  fileAssociations:
    - ext: [xlsx, xlsm, xlsb, xls, ods, csv, tsv]
      name: Spreadsheet
      role: Viewer
      rank: Alternate
    - ext: [sav, zsav, dta, sas7bdat, xpt, parquet]
      name: Data file
      role: Viewer
      rank: Alternate

linux:
  target: [deb, tar.gz]
  executableName: spectral-anonymizer
  category: Office
  synopsis: Anonymize a spreadsheet about people, offline
  maintainer: The Spectral Anonymizer contributors
  mimeTypes:
    - application/vnd.openxmlformats-officedocument.spreadsheetml.sheet
    - application/vnd.ms-excel.sheet.macroEnabled.12
    - application/vnd.ms-excel.sheet.binary.macroEnabled.12
    - application/vnd.ms-excel
    - application/vnd.oasis.opendocument.spreadsheet
    - text/csv
    - text/tab-separated-values
    - application/x-spss-sav
  # Not every desktop knows these endings, so the package defines them.
  fileAssociations:
    - { ext: dta, mimeType: application/x-stata-dta, description: Stata dataset }
    - { ext: sas7bdat, mimeType: application/x-sas-data, description: SAS data set }
    - { ext: xpt, mimeType: application/x-sas-xport, description: SAS transport file }
    - { ext: parquet, mimeType: application/vnd.apache.parquet, description: Parquet file }
