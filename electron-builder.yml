# Run through `npm run package`, which builds the app and writes the notices first.
appId: app.flopwise.desktop
productName: Flopwise
copyright: Copyright © The Flopwise authors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: assets/icons/icon.png
# No updater, and so no update feed.
publish: null
npmRebuild: false

# A deb must name a home page, and the project has none but its own folder.
extraMetadata:
  homepage: file:///opt/Flopwise/

directories:
  output: release
  buildResources: assets/icons

files:
  - dist/**
  - assets/examples/**
  - assets/icons/icon.png
  - LICENSE
# Yosys is loaded by `import`, which cannot see into the archive.
asarUnpack:
  - node_modules/@yowasp/**
extraResources:
  - from: build/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt

# The packed program cannot be turned into a plain Node, and runs no code but its own archive.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: flopwise
    name: Flopwise project
    description: Flopwise project
    mimeType: application/x-flopwise-project
    role: Editor

linux:
  target: [AppImage, deb, tar.gz]
  # `flopwise` is the command line's name.
  executableName: flopwise-app
  category: Development;Electronics
  synopsis: Path-delay test analysis
  maintainer: The Flopwise authors

win:
  target: nsis
nsis:
  oneClick: false
  # Windows registers file associations only for an install of this kind.
  perMachine: true
  allowToChangeInstallationDirectory: true
  differentialPackage: false

mac:
  target: dmg
  category: public.app-category.developer-tools
  darkModeSupport: true
dmg:
  writeUpdateInfo: false
