#!/usr/bin/env bash
# Draws each preset of gallery.txt on its shape, and the scenes: draw_gallery.sh FFNOISE FOLDER [SIZE]
set -euo pipefail

declare -r ffnoise=$1 folder=$2
declare -ri size=${3:-512}
declare preset shape

mkdir -p "$folder"
while read -r preset shape; do
  "$ffnoise" render "$preset" --mesh "$shape" --size "$size" -o "$folder/$preset.png"
done < "$(dirname "$0")/gallery.txt"
for preset in still-life spheres fireballs; do
  "$ffnoise" render "$preset" --size 880x495 -o "$folder/$preset.png"
done
echo "The gallery is in $(cd "$folder" && pwd)/"
