#!/usr/bin/env bash
# Baked glTF files under Khronos's validator: check_gltf.sh BUILD
set -uo pipefail
source "$(dirname "$0")/npm_package.sh"

declare -r build=$1 keep=$1/gltf
declare -i passed=0 failed=0
export LIBGL_ALWAYS_SOFTWARE=1
rm -rf "$keep" "$keep.tally"
mkdir -p "$keep"
install_npm_package "$build/validator" gltf-validator 2.0.0-dev.3.10

# Errors and warnings both count.
validate() { NODE_PATH=$build/validator/node_modules node "$(dirname "$0")/validate_gltf.js" "$1"; }

# check NAME ARGUMENTS...
check() {
  if "$build/ffnoise" bake "${@:2}" -o "$keep/$1" > /dev/null && validate "$keep/$1"; then
    passed+=1
  else
    failed+=1
    echo "gltf: $1 failed"
  fi
}

printf 'v 6378137 0 0\nv 6378147 0 0\nv 6378137 9 1\nv 6378142 1e-5 0\nf 1 2 3\nf 1 4 2\n' > "$keep/survey.obj"
check bumped.glb scales --mesh vase --size 256
check bumped.gltf hammered-copper --mesh cube --size 128x64
check alpha.glb marble --mesh knot --size 128 --set 'colormap.0.color=#ffffff40'
check survey.glb scales --mesh "$keep/survey.obj" --size 32
for mesh in ../shared/meshes/*.obj; do
  [[ -f $mesh ]] && check "$(basename "$mesh" .obj).glb" marble --mesh "$mesh" --size 512 --set bump.strength=1
done

# The validator must be able to fail.
sed 's/"VEC2"/"VEC3"/' "$keep/bumped.gltf" > "$keep/broken.gltf"
if validate "$keep/broken.gltf" > /dev/null; then failed+=1; else passed+=1; fi

echo "$passed passed, $failed failed" | tee "$keep.tally"
((failed == 0))
