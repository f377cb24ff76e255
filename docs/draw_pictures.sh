#!/usr/bin/env bash
# Draws every picture in the manual: draw_pictures.sh BUILD
# The pages are the list. A command is run if its page shows its output, and so is an `echo` that
# writes a file for it.
set -euo pipefail

declare -r docs=$(cd "$(dirname "$0")" && pwd)
PATH=$(cd "$1" && pwd):$PATH

commands_of() {
  declare line
  while read -r line; do
    [[ $line =~ -o\ ([a-z0-9-]+)\.(png|obj)$ ]] && ! grep -q "(pictures/${BASH_REMATCH[1]}.png)" "$1" || echo "$line"
  done < <(grep -E '^    (ffnoise (render|bake) .* -o [a-z0-9-]+\.(png|obj)|echo .*\.toml)$' "$1")
}

"$docs/draw_gallery.sh" ffnoise "$docs/pictures" 200 > /dev/null
cd "$docs/pictures"
trap 'rm -f -- *.toml *.obj *.mtl' EXIT
touch empty.toml
for page in "$docs"/*.md; do commands_of "$page"; done | bash -ef
"$docs/plot_samples.sh" > paper-samples.svg
for basis in value perlin mnoise sparse simplex worley; do
  declare -a octave=(empty.toml --set noise.basis="$basis" --set noise.dimensions=2 --set noise.octaves=1
    --set noise.frequency=8 --set noise.hash=scramble)
  ffnoise bake "${octave[@]}" --size 192 -o "basis-$basis.png"
  ffnoise bake "${octave[@]}" --spectrum -o "spectrum-$basis.png"
done
echo "The pictures are in $PWD/"
