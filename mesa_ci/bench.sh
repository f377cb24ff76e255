#!/usr/bin/env bash
# Runs the benchmark, and prints its tables: bench.sh BUILD [RECORD] [PART...]
# The parts are live, costs, peers, baking, cache and library.
# With RECORD the manual's tables, which sum these up, and its chart are rewritten too.
set -euo pipefail
source "$(dirname "$0")/docs_table.sh"
source "$(dirname "$0")/npm_package.sh"

declare -r build=$1 record=${2:-} asked=" ${*:3} "
declare -r parts=${asked/ races / peers } # Its other name.
declare -r meshes=../shared/meshes
declare -r noise=$build/peers/node_modules/glsl-noise
declare name
export LIBGL_ALWAYS_SOFTWARE=1

wanted() { [[ $parts == "  " || $parts == *" $1 "* ]]; }

# bench DRIVER WORK SIDE
bench() {
  echo "running: $2 on $1" >&2
  GALLIUM_DRIVER=$1 "$build/ffnoise-bench" "$2" "$3" "$noise" "$meshes"
}
run() { bench "$@" | sed "s/^/$1\t/"; }

# What the manual keeps of the table of this name.
summary_of() {
  case $1 in
    meshes) columns Mesh '`auto`' Target Error ;;
    softpipe) spread '`auto`' Target ;;
    live-presets) spread Live Target 'First, ms' Worst Baked ;;
    layers) spread Ratio Target ;;
    crowd) columns Ratio ;;
    host-state) columns '`marble`' '`cracked-mud`' ;;
    sweep) spread 'Slowest view' 'Slowest close view' 'Slowest first, ms' ;;
    cards) spread Triangles Draws 'MiB held' 'Own time, ms' ;;
    benchmark) cat "$build/bench-targets.md" ;;
    cell-sizes) columns 'Points along a cell' 'stb_perlin over that' ;;
    baked-teapot) spread 'Bake, s' dB 'Seams, near' 'Seams, far' ;;
    baked-bunny) spread 'Bake, s' dB 'Seams, near' 'Seams, far' Ratio ;;
    baked-rgb565) spread 'Teapot, dB' 'Bunny, dB' ;;
    shipping) columns Bits MiB Ratio dB ;;
    cache-views) spread Frames Draws 'Cached, dB' 'Live, dB' 'Baked, dB' ;;
    cache-long) spread 'Textures, MiB, most' "The process's heap, MiB, median" ;;
    cache-works) spread Cached Target Live Worst 'Cached, dB' 'Live, dB' ;;
    cache-presets) spread Still Target Moving Live 'Still, dB' 'Moving, dB' 'Live, dB' ;;
    tiles) spread 'Worst, ms' Target 'Usual, ms' ;;
    warps) spread 'Noises more' Target ;;
    callbacks) columns Ratio ;;
    first-draw) spread 'A first live draw adds' ;;
    *) cat ;;
  esac
}

# publish NAME FILE
publish() {
  cat "$2"
  echo
  [[ -n $record ]] || return 0
  declare summary
  summary=$(summary_of "$1" < "$2")
  replace_table docs/benchmark.md "$1" <<< "$summary"
}

# table WORK [DRIVER]: one that the program lays out itself.
table() {
  bench "${2:-llvmpipe}" "$1" 512 > "$build/bench-$1.md"
  publish "$1" "$build/bench-$1.md"
}

[[ -d $meshes ]] || echo "There is no $meshes, so the work on real meshes is skipped." >&2

if wanted live || wanted peers || wanted cache; then
  install_npm_package "$build/peers" glsl-noise 0.0.0
fi

if wanted live && [[ -d $meshes ]]; then
  for name in meshes live-presets layers crowd host-state; do table $name; done
  table softpipe softpipe
fi

if wanted costs && [[ -d $meshes ]]; then
  for name in sweep cards; do table $name; done
fi

if wanted peers; then
  {
    run llvmpipe marble 1024
    run softpipe marble 512
    for name in wood flat-sparse; do run llvmpipe $name 1024; done
    run llvmpipe flat-sparse 512
    run llvmpipe mnoise 1024
    if [[ -d $meshes ]]; then
      for name in solid-sparse growth-pixels growth-triangles; do run llvmpipe $name 512; done
    fi
    run llvmpipe table 1024
    for name in planks endless; do run llvmpipe $name 512; done
    for name in plane volume; do run cpu $name 0; done
    for name in objects sources window; do run llvmpipe growth-$name 512; done
  } > "$build/bench.tsv"
  awk -f "$(dirname "$0")/bench/report.awk" -v stem="$build/bench" "$build/bench.tsv"
  publish benchmark "$build/bench.md"
  [[ -z $record ]] || cp "$build/bench.svg" docs/pictures/benchmark.svg
  table cell-sizes
fi

if wanted baking && [[ -d $meshes ]]; then
  for name in baking baked-teapot baked-bunny baked-rgb565 shipping painting; do table $name; done
fi

if wanted cache; then
  for name in walk views area long; do table cache-$name; done
  [[ ! -d $meshes ]] || for name in works presets; do table cache-$name; done
fi

if wanted library; then
  for name in points tiles warps; do table $name; done
  strip -o "$build/stripped.so" "$(ls -v "$build"/libffnoise.so.* | tail -n 1)"
  echo "The shared library, stripped, takes $(du -k --apparent-size "$build/stripped.so" | cut -f1) KiB." > "$build/bench-size.md"
  publish size "$build/bench-size.md"
fi

if wanted library && [[ -d $meshes ]]; then
  table callbacks
  {
    echo '| Preset | A plain draw, MiB | A first live draw adds |'
    echo '|---|--:|--:|'
    for name in oak marble cracked-mud clouds; do bench llvmpipe first-$name 512; done
  } > "$build/bench-first-draw.md"
  publish first-draw "$build/bench-first-draw.md"
fi

if [[ -n $record ]]; then
  awk -f "$(dirname "$0")/bench/headlines.awk" docs/benchmark.md > "$build/bench-headlines.md"
  replace_table README.md headlines < "$build/bench-headlines.md"
fi
