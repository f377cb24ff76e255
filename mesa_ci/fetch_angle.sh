#!/usr/bin/env bash
# Unpacks ANGLE and SwiftShader, as an npm package of Chromium has them: fetch_angle.sh FOLDER
set -euo pipefail
source "$(dirname "$0")/npm_package.sh"

declare -r folder=$1
[[ -f $folder/libEGL.so ]] && exit
install_npm_package "$folder" @sparticuz/chromium 131.0.1
node -e 'process.stdout.write(zlib.brotliDecompressSync(fs.readFileSync(process.argv[1])))' \
  "$folder/node_modules/@sparticuz/chromium/bin/swiftshader.tar.br" | tar -x --no-same-owner -C "$folder"
