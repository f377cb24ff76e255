#!/usr/bin/env bash
# Installs from a tarball and from a clone, uses the installed copies from outside the checkout, and
# runs the noise tests on a 32-bit big-endian processor: check_package.sh BUILD
# Pictures and logs are left in BUILD/package/.
set -uo pipefail

declare -r top=$PWD keep=$PWD/$1/package work=$(mktemp -d)
declare -r prefix=$work/prefix
declare -i passed=0 failed=0
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MAKELEVEL
export LIBGL_ALWAYS_SOFTWARE=1 PKG_CONFIG_PATH=$prefix/lib/pkgconfig
rm -rf "$keep" "$keep.tally"
mkdir -p "$keep"

# These builds test the packaging, not the optimiser.
declare -ra quickly=(CXXFLAGS=-O0)

check() {
  (set -e; cd "$work"; "$1") > "$keep/$1.log" 2>&1
  if (($? == 0)); then
    passed+=1
  else
    failed+=1
    echo "package: $1 failed"
    tail -n 20 "$keep/$1.log"
  fi
}

# A picture of marble and wood: light and grey on the left, brown on the right, and neither plain.
shows_marble_and_wood() {
  convert "$1" -crop 50%x100% +repage -fuzz 2% -trim -format \
    '%[fx:mean.r > 0.15 && standard_deviation.r > 0.1] %[fx:mean.r > 1.5 * mean.b] ' info: |
    grep -x '1 0 1 1 '
}

# The floor is brown. The reflection makes it greyer and stops at its edge; the shadow darkens it.
shows_a_mirror_and_a_shadow() {
  declare -r floor='p{110,260}' reflection='p{240,280}' beyond='p{240,310}' shadow='p{330,220}'
  declare -r greyer="$reflection.b / $reflection.r > 1.2 * $floor.b / $floor.r"
  convert "$1" -format \
    "%[fx:$floor.r > 0.7] %[fx:$greyer] %[fx:$beyond.r == 0] %[fx:$shadow.r < 0.6 * $floor.r]" info: |
    grep -x '1 1 1 1'
}

the_tarball_installs() {
  make -C "$top" dist BUILD="$work"
  tar xf ffnoise-*.tar.gz
  make -C ffnoise-*/ install PREFIX="$prefix" "${quickly[@]}"
  mv ffnoise-*/ unpacked
  "$prefix/bin/ffnoise" render wood --mesh torus --size 64 -o "$keep/tarball.png"
  man -M "$prefix/share/man" ffnoise | grep 'no shaders'
}

a_clone_installs_and_uninstalls_under_destdir() {
  git clone --quiet "file://$top" clone
  # The tarball's objects serve. make still fails on any source or header that the clone lacks.
  cp -r unpacked/build clone/
  find clone/build -exec touch -d "@$(($(date +%s) + 1))" {} +
  make -C clone install DESTDIR="$work/a stage" PREFIX=/opt/ff "${quickly[@]}"
  "a stage/opt/ff/bin/ffnoise" render marble --size 64 -o "$keep/clone.png"
  grep -x libdir=/opt/ff/lib "a stage/opt/ff/lib/pkgconfig/ffnoise.pc"
  make -C clone uninstall DESTDIR="$work/a stage" PREFIX=/opt/ff
  [[ -z $(find "a stage" ! -type d) ]]
}

only_the_api_is_exported() {
  nm -DC --defined-only "$prefix/lib/libffnoise.so" | cut -c20- > symbols
  cat symbols  # For the log.
  grep -x ffnoise_draw symbols
  [[ -z $(grep -Ev '^(ffnoise_|((typeinfo|typeinfo name|vtable) for )?ffnoise::(Renderer|BakedMesh|Image|Error|InputError|at_time|bake_atlas)\b)' symbols) ]]
  [[ -z $(objdump -p "$prefix/lib/libffnoise.so" | grep NEEDED | grep -Ev 'lib(stdc\+\+|m|gcc_s|c)\.so|ld-linux') ]]
}

the_command_links_no_gl_and_no_x() {
  ldd "$prefix/bin/ffnoise" | tee libraries
  grep libpng libraries
  ! grep -E 'lib(X11|xcb|GL|EGL|OpenGL|glut)' libraries
}

c_takes_each_loader_with_no_cast() {
  cat > loaders.c << 'END'
#include <ffnoise/ffnoise.h>
void* sdl(const char* name);
void (*glx(const unsigned char* name))(void);
void (*glfw(const char* name))(void);
int count(void) {
  ffnoise_renderer* (*address)(ffnoise_loader, const char*) = ffnoise_renderer_new;
  return !ffnoise_renderer_new(sdl, NULL) + !ffnoise_renderer_new(glx, NULL) +
         !ffnoise_renderer_new(glfw, NULL) + !ffnoise_renderer_new(NULL, NULL) + !address;
}
END
  declare language
  for language in 'c -std=c99' 'c -std=c11' 'c++ -std=c++11'; do
    cc -x $language -pedantic -Wall -Wextra -Werror -fsyntax-only $(pkg-config --cflags ffnoise) loaders.c
  done
}

the_es_example_draws_shared_and_static() {
  declare -ra compile=(cc -std=c99 -Wall -Wextra -Werror "$top/apps/examples/es11/marble.c")
  "${compile[@]}" $(pkg-config --cflags --libs ffnoise egl glesv1_cm) -o es-shared
  "${compile[@]}" $(pkg-config --cflags --libs egl glesv1_cm) \
    $(pkg-config --cflags --libs --static ffnoise | sed 's/-lffnoise/-l:libffnoise.a/') -o es-static
  LD_LIBRARY_PATH=$prefix/lib ./es-shared > "$keep/es11.ppm"
  ./es-static | cmp - "$keep/es11.ppm"
  shows_marble_and_wood "$keep/es11.ppm"
}

the_glut_example_draws() {
  cmake -S "$top/apps/examples/glut" -B glut -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS='-Wall -Wextra -Werror'
  cmake --build glut
  xvfb-run -a -s '-screen 0 800x600x24' glut/marble "$keep/glut.ppm"
  shows_marble_and_wood "$keep/glut.ppm"
  xvfb-run -a -s '-screen 0 800x600x24' glut/mirror "$keep/mirror.ppm"
  shows_a_mirror_and_a_shadow "$keep/mirror.ppm"
}

mips_gets_the_same_noise() {
  make -C unpacked lib build/mips/noise-tests BUILD=build/mips "${quickly[@]}" \
    CXX=mips-linux-gnu-g++ AR=mips-linux-gnu-ar
  qemu-mips unpacked/build/mips/noise-tests \
    --run_test='value_noise_and_octaves/a_seed*:all_bases/a_seed*,the_generator*:gradient_noise' |
    grep -E '^[1-9][0-9]* passed, 0 failed'
}

check the_tarball_installs
if [[ -e .git ]]; then
  check a_clone_installs_and_uninstalls_under_destdir
else
  echo "package: this is no git checkout, so the check of a clone is skipped"
fi
check only_the_api_is_exported
check the_command_links_no_gl_and_no_x
check c_takes_each_loader_with_no_cast
check the_es_example_draws_shared_and_static
check the_glut_example_draws
check mips_gets_the_same_noise

echo "$passed passed, $failed failed" | tee "$keep.tally"
((failed == 0))
