#!/usr/bin/env bash
# Checks the syntax of one file by itself: compile_alone.sh FOLDER 'HEADER...' FILE COMPILER [FLAG...]
# FOLDER holds those headers, precompiled. The first that the file includes in any case is taken from
# there, which saves most of the time and hides no missing include.
set -euo pipefail

declare -r folder=$1 headers=$2 file=$3
declare -ra compile=("${@:4}")

# The first of the precompiled headers that a file includes, or nothing.
precompiled_for() {
  declare -r included=" $("${compile[@]}" -nostdinc -MM -MG -MF - "$1" | tr -d '\\\n') "
  declare header
  for header in $headers; do
    [[ $header == "$1" || ${included// .\// } != *" $header "* ]] || { echo "$header"; return; }
  done
}

declare -r chosen=$(precompiled_for "$file") source=${file%.hpp}.cpp

# The check of a source that starts with this header, after the same precompiled one, does all that
# this would.
if [[ $file == *.hpp && -f $source && $(grep -m1 '^#include' "$source") == "#include \"$file\"" ]]; then
  [[ $(precompiled_for "$source") != "$chosen" ]] || exit 0
fi
exec "${compile[@]}" -fsyntax-only ${chosen:+-include-pch "$folder/$chosen.pch"} "$file"
