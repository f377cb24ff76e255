#!/usr/bin/env bash
# A folder may include only itself and the folders before it.
# The library may include nothing but the standard library and GLM.
set -euo pipefail
cd "${1:-.}"

declare -ra order=(include noise legacy_gl stencil colormatrix multipass scenes apps mesa_ci tests)
declare -r library='^(include|noise|legacy_gl|stencil|colormatrix|multipass)/'
declare -A rank=([ffnoise]=0)
declare -i faults=0 i
declare file line header

for i in "${!order[@]}"; do rank[${order[i]}]=$i; done

fault() {
  echo "$file:$line: includes $header, $1" >&2
  faults+=1
}

while IFS=: read -r file line header; do
  header=$(grep -oE '["<][^">]+[">]' <<< "$header")
  declare path=${header:1:-1} in_library=false
  if [[ $file =~ $library && $file != scenes/contexts/* ]]; then in_library=true; fi
  if [[ $header == \"*/* ]]; then
    ((${rank[${path%%/*}]:-99} <= rank[${file%%/*}])) || fault "which comes after its folder"
    if $in_library && [[ $path == scenes/contexts/* ]]; then fault "which is not in the library"; fi
  elif $in_library; then
    [[ $header =~ ^\<([a-z_]+|stddef.h)\>$ || ($path == glm/* && $file != include/*) ]] ||
      fault "which the library may not depend on"
  elif [[ $path =~ ^(GL|GLES|EGL)/ && $file == scenes/* ]]; then
    fault "but legacy_gl/ is the door to GL"
  fi
done < <(grep -rnE '^\s*#\s*include' --include='*.[ch]pp' --include='*.[ch]' "${order[@]}")

((faults == 0))
