#!/usr/bin/env bash
# Zink on lavapipe against llvmpipe, within 36 dB: check_zink.sh BUILD
# Pictures are left in BUILD/zink/.
set -uo pipefail

declare -r build=$1 keep=$1/zink
declare -i passed=0 failed=0
rm -rf "$keep" "$keep.tally"
mkdir -p "$keep"
export LIBGL_ALWAYS_SOFTWARE=1 XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-$(realpath "$keep")}

count() {
  if "$@"; then
    passed+=1
  else
    failed+=1
    echo "zink: $* failed"
  fi
}

# Otherwise Mesa would have fallen back to llvmpipe, and the pictures would prove nothing.
is_zink() { GALLIUM_DRIVER=zink "$build/ffnoise" info | grep 'renderer  *zink' > /dev/null; }

# draws_alike NAME ARGUMENTS...
draws_alike() {
  declare driver
  for driver in llvmpipe zink; do
    GALLIUM_DRIVER=$driver "$build/ffnoise" render "${@:2}" --size 160 --samples 1 \
      -o "$keep/$1-$driver.png" > /dev/null || return
  done
  # ImageMagick gives the error as a share of white. 36 dB is 0.01585.
  convert "$keep/$1-llvmpipe.png" "$keep/$1-zink.png" -metric RMSE -compare \
    -format '%[distortion]\n' info: | awk '{ near = $1 < 0.01585 } END { exit !near }'
}

count is_zink
count draws_alike still-life still-life
count draws_alike bricks bricks --profile gl12
count draws_alike bands cracked-mud --color-stage bands
count draws_alike baked scales --baked --atlas 128

echo "$passed passed, $failed failed" | tee "$keep.tally"
((failed == 0))
