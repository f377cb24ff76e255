#!/usr/bin/env bash
# Seeds a corpus and runs the fuzzer: fuzz.sh BUILD SECONDS. A finding is left in BUILD as crash-*.
set -euo pipefail

declare -r build=$1 corpus=$1/corpus
declare file
mkdir -p "$corpus"
for file in materials/presets/*.toml; do
  { echo m; tr -d / < "$file"; printf -- '--noise.%s\n' offset=1e9,0,-3 octaves=2; } > "$corpus/${file##*/}"
done
printf 'ov 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 .5\nvn 0 0 1\nf 1//1 2//1 3//1 -1//1\n' > "$corpus/obj"
printf '%s\n' 'o# tetrahedron' 'v '{'0 0 0','1 0 0','0 1 0','0 0 1'} 'f '{'1 3 2','1 2 4','2 3 4','3 1 4'} > "$corpus/solid"
printf '%s\n' pply 'format ascii 1.0' 'element vertex 3' 'property float '{x,y,z} 'element face 1' \
  'property list uchar int vertex_indices' end_header '0 0 0' '1 0 0' '0 1 1' '3 0 1 2' > "$corpus/ply"
printf '%s\n' 'ssolid a' 'facet normal 0 0 1' 'outer loop' 'vertex '{'0 0 0','1 0 0','0 1 0'} \
  endloop endfacet endsolid > "$corpus/stl"
{
  grep -ohE '"[a-z_0-9-]+"' materials/keys.hpp noise/basis.cpp noise/pattern.cpp noise/bases/*.hpp
  printf '"%s"\n' 1e-300 1e6 1e9 nan inf binary_little_endian
} > "$build/words"
"$build/ffnoise-fuzz" -max_total_time="$2" -timeout=20 -max_len=1500 -dict="$build/words" \
  -artifact_prefix="$build/" "$corpus"
