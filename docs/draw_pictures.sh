#!/usr/bin/env bash
# Draws every picture in the manual: draw_pictures.sh BUILD
# The pages are the list: a command that ends with "# pictured" is run.
set -euo pipefail

declare -r docs=$(cd "$(dirname "$0")" && pwd)
PATH=$(cd "$1" && pwd):$PATH

"$docs/draw_gallery.sh" ffnoise "$docs/pictures" 200 > /dev/null
cd "$docs/pictures"
sed -n 's/^ *\(.*\) # pictured$/\1/p' "$docs"/*.md | bash -ef
for basis in value perlin mnoise sparse simplex worley; do
  declare -a octave=(empty.toml --set noise.basis="$basis" --set noise.dimensions=2 --set noise.octaves=1
    --set noise.frequency=8 --set noise.hash=scramble)
  ffnoise bake "${octave[@]}" --size 192 -o "basis-$basis.png"
  ffnoise bake "${octave[@]}" --spectrum -o "spectrum-$basis.png"
done
rm empty.toml
echo "The pictures are in $PWD/"
