#!/usr/bin/env bash
# A folder may include only itself and the folders before it.
# The library may include nothing but the standard library, GLM and toml++, and plans are made with no GL call.
set -euo pipefail
cd "${1:-.}"

declare -ra order=(include core noise materials materials/text evaluate legacy_gl stencil colormatrix
  multipass/geometry multipass/plan multipass/techniques multipass/run atlas surface_cache api scenes apps mesa_ci tests)
declare -ra without_gl=(core noise materials evaluate multipass/geometry multipass/plan multipass/techniques
  surface_cache/geometry)
declare -A rank=([ffnoise]=0)
declare -i faults=0 i
declare file line header

for i in "${!order[@]}"; do rank[${order[i]}]=$i; done

fault() {
  echo "$file:$line: $1" >&2
  faults+=1
}

# Sets `place` to the rank of a path's folder, or to 99 if it is in none of them.
declare -i place
find_rank() {
  declare -r top=${1%%/*} below=${1#*/}
  place=${rank[$top/${below%%/*}]:-${rank[$top]:-99}}
}

while IFS=: read -r file line header; do
  [[ $header =~ [\"\<][^\"\>]+[\"\>] ]]
  header=${BASH_REMATCH[0]}
  declare path=${header:1:-1}
  find_rank "$file"
  declare -i own=$place
  if ((own == 99)); then
    fault "is in no folder of the layout"
  elif [[ $header == \"*/* ]]; then
    find_rank "$path"
    ((place <= own)) || fault "includes $header, which comes after its folder"
  elif [[ $file == materials/text/* && ($path == toml++/* || $header == \"*.inc\") ]]; then
    continue # toml++ is headers alone, and is compiled in.
  elif [[ $file == legacy_gl/loader.cpp && $path == dlfcn.h ]]; then
    continue # It is the C library's, and is left out where there is none.
  elif ((own <= rank[api])); then
    [[ $header =~ ^\<([a-z_]+|std(def|int).h)\>$ || ($path == glm/* && $file != include/*) ]] ||
      fault "includes $header, which the library may not depend on"
  elif [[ $path =~ ^(GL|GLES|EGL)/ && $file == scenes/* && $file != scenes/contexts/* ]]; then
    fault "includes $header, but legacy_gl/ is the door to GL"
  fi
done < <(grep -rnE '^\s*#\s*include' --include='*.[ch]pp' --include='*.[ch]' --exclude-dir=build . | cut -c3-)

while IFS=: read -r file line _; do
  fault "names gl::Api, but its folder makes no GL call"
done < <(grep -rnw 'Api' "${without_gl[@]}")

((faults == 0))
