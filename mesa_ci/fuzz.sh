#!/usr/bin/env bash
# Seeds a corpus and runs the fuzzer: fuzz.sh BUILD SECONDS TESTS. A finding is left in BUILD as crash-*.
set -euo pipefail

declare -r build=$1 corpus=$1/corpus tests=$3
declare file reader
mkdir -p "$corpus"
for file in materials/presets/*.toml; do
  { echo m; tr -d / < "$file"; printf -- '--noise.%s\n' offset=1e9,0,-3 octaves=2; } > "$corpus/${file##*/}"
done
# The readers' tests leave their files here. A seed is one of them, after its reader's letter.
mkdir -p "$build/seeds"
FFNOISE_SEEDS=$build/seeds "$tests" --run_test='meshes,gltf_*,png_files' > /dev/null
for reader in o:obj O:obj p:ply s:stl 3:3ds g:glb G:glb i:png; do
  for file in "$build"/seeds/*."${reader#*:}"; do
    { printf %s "${reader%:*}"; cat "$file"; } > "$corpus/${reader%:*}-${file##*/}"
  done
done
for reader in a A; do { printf $reader; cat tests/api/version-1.atlas; } > "$corpus/$reader.atlas"; done
{
  grep -ohE '"[a-z_0-9-]+"' materials/keys.hpp noise/basis.cpp materials/patterns/pattern.cpp noise/bases/*.hpp
  grep -ohE '"[A-Za-z_0-9]+"' scenes/gltf*/*.cpp
  printf '"%s"\n' 1e-300 1e6 1e9 nan inf binary_little_endian
} > "$build/words"
"$build/ffnoise-fuzz" -max_total_time="$2" -timeout=20 -max_len=12000 -dict="$build/words" \
  -artifact_prefix="$build/" "$corpus"
