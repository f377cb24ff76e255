#!/usr/bin/env bash
# Draws every picture in the manual: draw_pictures.sh BUILD
# The pages are the list: a line that starts with "ffnoise" and ends with "# pictured" is run.
set -euo pipefail

declare -r docs=$(cd "$(dirname "$0")" && pwd)
PATH=$(cd "$1" && pwd):$PATH

"$docs/draw_gallery.sh" ffnoise "$docs/pictures" 200 > /dev/null
cd "$docs/pictures"
sed -n 's/^ *\(ffnoise .*\) # pictured$/\1/p' "$docs"/*.md | bash -e
echo "The pictures are in $PWD/"
