#!/usr/bin/env bash
# Runs every race, and writes BUILD/bench.md and BUILD/bench.json: bench.sh BUILD [RECORD]
# With RECORD the manual's table and chart are rewritten too.
set -euo pipefail
source "$(dirname "$0")/docs_table.sh"

declare -r build=$1 record=${2:-} bunny=../shared/meshes/stanford-bunny.obj
declare -r noise=$build/peers/node_modules/glsl-noise/classic/3d.glsl
declare name
export LIBGL_ALWAYS_SOFTWARE=1

if [[ ! -f $noise ]]; then
  command -v npm > /dev/null || "$(dirname "$0")/install_packages.sh" npm
  echo "Installing the npm package glsl-noise in $build/peers"
  npm install --silent --no-save --no-package-lock --ignore-scripts --prefix "$build/peers" glsl-noise@0.0.0
fi

# run DRIVER RACE SIDE
run() {
  echo "racing: $2 on $1" >&2
  GALLIUM_DRIVER=$1 "$build/ffnoise-bench" "$2" "$3" "$noise" "$bunny" | sed "s/^/$1\t/"
}

{
  run llvmpipe marble 1024
  run softpipe marble 512
  for name in wood flat-sparse; do run llvmpipe $name 1024; done
  run llvmpipe flat-sparse 512
  run llvmpipe mnoise 1024
  if [[ -f $bunny ]]; then
    for name in solid-sparse bunny; do run llvmpipe $name 512; done
  else
    echo "There is no $bunny, so the races on it are skipped." >&2
  fi
  run llvmpipe minimal 512
  run llvmpipe table 1024
  for name in plane volume; do run cpu $name 0; done
  for name in pixels triangles objects sources window; do run llvmpipe $name 512; done
} > "$build/bench.tsv"

awk -f "$(dirname "$0")/bench/report.awk" -v stem="$build/bench" "$build/bench.tsv"
cat "$build/bench.md"
if [[ -n $record ]]; then
  replace_table docs/benchmark.md benchmark < "$build/bench.md"
  cp "$build/bench.svg" docs/pictures/benchmark.svg
fi
