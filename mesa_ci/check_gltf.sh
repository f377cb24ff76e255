#!/usr/bin/env bash
# Baked and painted glTF files under Khronos's validator, and in three.js under Chromium:
# check_gltf.sh BUILD. The files and the pictures are left in BUILD/gltf/.
set -uo pipefail
source "$(dirname "$0")/npm_package.sh"

declare -r top=$PWD build=$(realpath "$1")
declare -r keep=$build/gltf ffnoise=$build/ffnoise game=$top/tests/models/game.gltf side=256
declare -i passed=0 failed=0
declare -a shots=() scenes=()
export LIBGL_ALWAYS_SOFTWARE=1 NODE_PATH=$build/validator/node_modules:$build/three/node_modules
rm -rf "$keep" "$keep.tally"
mkdir -p "$keep"
install_npm_package "$build/validator" gltf-validator 2.0.0-dev.3.10
install_npm_package "$build/three" three 0.188.0
cd "$keep"

# check WHAT COMMAND...
check() {
  if "${@:2}"; then
    passed+=1
  else
    failed+=1
    echo "gltf: $1 failed"
  fi
}

fails() { ! "$@" > /dev/null 2>&1; }

# Errors and warnings both count.
validate() { node "$top/mesa_ci/gltf/validate.js" "$1"; }

# is_valid FILE ARGUMENTS...
is_valid() { "$ffnoise" "${@:2}" -o "$1" > /dev/null && validate "$1"; }
made() { check "$1" is_valid "$@"; }

# seen NAME MESH ARGUMENTS...: painted, and then to be held against `render`. The camera is page.js's.
seen() {
  printf 'background = "black"\ncamera = { position = [1, 0.9, 2], target = 0 }\nobject = { mesh = "%s" }\n' "$2" > "$1.toml"
  made "$1.glb" paint "$1.toml" "${@:3}"
  declare -a drawing=()
  declare argument
  for argument in "${@:3}"; do [[ $argument == --own-uvs || $argument == --largest-page=* ]] || drawing+=("$argument"); done
  "$ffnoise" render "$1.toml" "${drawing[@]}" --engine cpu --unlit --samples 1 --size $side -o "$1-render.png"
  shots+=("$1-unlit.png:$1.glb:unlit:0")
  scenes+=("$1")
}

alike() { "$ffnoise" compare "$1" "$2" --psnr "$3"; }
# holds PICTURE CONDITION, over the middle of the picture.
holds() { convert "$1" -gravity center -crop 50%x50%+0+0 +repage -format "%[fx:$2]\n" info: | grep -qx 1; }

printf 'v 6378137 0 0\nv 6378147 0 0\nv 6378137 9 1\nv 6378142 1e-5 0\nf 1 2 3\nf 1 4 2\n' > survey.obj
made bumped.glb bake scales --mesh vase --size 256
made bumped.gltf bake hammered-copper --mesh cube --size 128x64
made alpha.glb bake marble --mesh knot --size 128 --set 'colormap.0.color=#ffffff40'
made survey.glb bake scales --mesh survey.obj --size 32
for mesh in "$top"/../shared/meshes/*.obj; do
  [[ -f $mesh ]] && made "$(basename "$mesh" .obj).glb" bake marble --mesh "$mesh" --size 512 --set bump.strength=1
done
made some.gltf paint "$game" --part Arm=scales --part 'White pawn 2=rusty-steel' --size 256
made scene.glb paint still-life --size 256
made copper.glb paint hammered-copper --mesh sphere --size 512
made plastic.glb paint hammered-copper --mesh sphere --size 512 --set lighting.exported_metal=0

# Embers glow where they cover, so that this needs maps of emission, metal and roughness.
cat > embers.toml << 'END'
from = "oak"
[[layer]]
own_lighting = true
lighting = { emission = 0.7, metal = 0.5, shininess = 90 }
noise = { basis = "perlin", octaves = 1 }
colormap = [{ at = 0.4, color = "#ff600000" }, { at = 0.7, color = "#ff6000" }]
END
seen game "$game" --part 'White*=marble' --part 'Black*=verde' --part Board=oak --part Steel=embers.toml --largest-page=256
seen own-uvs vase --part '*=rose-marble' --own-uvs
cp "$game" unpainted.gltf
check 'the browser' node "$top/mesa_ci/gltf/show.js" . $side "${shots[@]}" \
  copper.png:copper.glb:lit:0 plastic.png:plastic.glb:lit:0 \
  still.png:game.glb:outline:0 bowed.png:game.glb:outline:0.8 bowed-unpainted.png:unpainted.gltf:outline:0.8
for scene in "${scenes[@]}"; do check "$scene, unlit" alike "$scene-render.png" "$scene-unlit.png" 30; done
# A pixel on an outline may go either way. A hundred of them are 28 dB.
check 'the animation, as it was' alike bowed-unpainted.png bowed.png 28
check 'the animation, moving' fails alike still.png bowed.png 20
check "copper's colour" holds copper.png 'mean.r > 1.3 * mean.b && mean.r > 0.4'
check "copper's metal" fails alike copper.png plastic.png 25

# The validator must be able to fail.
sed 's/"VEC2"/"VEC3"/' bumped.gltf > broken.gltf
check 'a broken file' fails validate broken.gltf

echo "$passed passed, $failed failed" | tee "$keep.tally"
((failed == 0))
