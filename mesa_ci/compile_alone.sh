#!/usr/bin/env bash
# Checks the syntax of one file by itself: compile_alone.sh FOLDER 'HEADER...' FILE COMPILER [FLAG...]
# FOLDER holds those headers, precompiled. The first that the file includes in any case is taken from
# there, which saves most of the time and hides no missing include.
set -euo pipefail

declare -r folder=$1 headers=$2 file=$3
declare -ra compile=("${@:4}")
declare -r included=" $("${compile[@]}" -nostdinc -MM -MG -MF - "$file" | tr -d '\\\n') "
declare header

for header in $headers; do
  [[ $header != "$file" && ${included// .\// } == *" $header "* ]] || continue
  exec "${compile[@]}" -fsyntax-only -include-pch "$folder/$header.pch" "$file"
done
exec "${compile[@]}" -fsyntax-only "$file"
