#!/usr/bin/env bash
# Draws each preset of gallery.txt on its shape, and the scenes: draw_gallery.sh FFNOISE FOLDER [SIZE]
set -euo pipefail

declare -r ffnoise=$1 folder=$2
declare -ri size=${3:-512}
declare preset shape

mkdir -p "$folder"
# A driver compiles its shaders on one core, so each core gets a picture of its own.
{
  for preset in still-life spheres fireballs; do echo "$preset --size 880x495"; done
  echo "courtyard --cached --size 880x495"
  while read -r preset shape; do echo "$preset --mesh $shape --size $size"; done < "$(dirname "$0")/gallery.txt"
} | FFNOISE=$ffnoise FOLDER=$folder xargs -L 1 -P "$(nproc)" sh -c '"$FFNOISE" render "$@" -o "$FOLDER/$1.png"' sh
echo "The gallery is in $(cd "$folder" && pwd)/"
