#!/usr/bin/env bash
# Installs from a tarball and from a clone, uses the installed copies from outside the checkout, and
# builds for CMake, pip, Windows, Arm and a 32-bit big-endian processor: check_package.sh BUILD
# Pictures and logs are left in BUILD/package/.
set -uo pipefail

declare -r top=$PWD build=$PWD/$1 keep=$PWD/$1/package work=$(mktemp -d)
declare -r prefix=$work/prefix
declare -i passed=0 failed=0
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MAKELEVEL werror
export LIBGL_ALWAYS_SOFTWARE=1 PKG_CONFIG_PATH=$prefix/lib/pkgconfig
rm -rf "$keep" "$keep.tally"
mkdir -p "$keep"

# These builds test the packaging, not the optimiser.
declare -ra quickly=(CXXFLAGS=-O0)

# check FUNCTION [ARGUMENT]
check() {
  declare -r name=$1${2:+-$2}
  (set -e; cd "$work"; "$@"; echo "done after $SECONDS s") > "$keep/$name.log" 2>&1
  if (($? == 0)); then
    passed+=1
  else
    failed+=1
    echo "package: $name failed"
    tail -n 20 "$keep/$name.log"
  fi
}

# close_to EXPECTED ACTUAL DECIBELS
close_to() {
  declare -r psnr=$(compare -metric PSNR "$1" "$2" null: 2>&1)
  echo "$2 is $psnr dB from $1"
  [[ $psnr == inf ]] || awk -v seen="$psnr" -v least="$3" 'BEGIN { exit !(seen + 0 >= least) }'
}

in_a_window() { xvfb-run -a -s '-screen 0 800x600x24' "$@"; }

the_tarball_installs() {
  make -C "$top" dist BUILD="$work"
  tar xf ffnoise-*.tar.gz
  make -C ffnoise-*/ install PREFIX="$prefix" "${quickly[@]}"
  mv ffnoise-*/ unpacked
  "$prefix/bin/ffnoise" render wood --mesh torus --size 64 -o "$keep/tarball.png"
  LD_PRELOAD=$prefix/lib/libffnoise-imaging.so "$prefix/bin/ffnoise" list | grep marble
  man -M "$prefix/share/man" ffnoise | grep 'no shaders'
}

# Not even a file that is removed again: two such makes at once would remove each other's.
a_make_with_nothing_to_do_writes_nothing() {
  touch before
  make -C unpacked "${quickly[@]}"
  find unpacked/build -newer before | diff /dev/null -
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

# Of the names on its input.
has_only_the_api() {
  declare -r classes='Renderer|BakedMesh|CachedMesh|Image|Sampler|Error|InputError|Cancelled'
  declare -r functions='at_time|(bake|read)_atlas|atlas_bytes|fit|(preset|parse|load)_material|preset_names|material_text'
  tee symbols
  grep -x ffnoise_draw symbols
  [[ -z $(grep -Ev "^(ffnoise_[a-z_0-9]*$|((typeinfo|typeinfo name|vtable) for )?ffnoise::($classes|$functions)\b)" symbols) ]]
}

only_the_api_is_exported() {
  nm -DC --defined-only "$prefix/lib/libffnoise.so" | cut -c20- | has_only_the_api
  [[ -z $(objdump -p "$prefix/lib/libffnoise.so" | grep NEEDED | grep -Ev 'lib(stdc\+\+|m|gcc_s|c)\.so|ld-linux') ]]
}

# Other builds are held to what it prints.
the_shared_library_has_presets_and_throws() {
  c++ -std=c++17 "$top/mesa_ci/package/portable.cpp" $(pkg-config --cflags --libs ffnoise) -o portable
  LD_LIBRARY_PATH=$prefix/lib ./portable > portable.txt
  grep -x 'scale = 0.30000000000000004' portable.txt
  grep 'the nearest preset is "oak"' portable.txt
  grep -x '0.7 130' portable.txt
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

# install_package_files FOLDER VARIABLE=VALUE...
install_package_files() { make -C unpacked --old-file=lib install-package-files PREFIX="$work/$1" "${@:2}"; }

cmake_passes_over_a_copy_with_other_pointers() {
  install_package_files narrow CXX=mips-linux-gnu-g++
  mkdir pointers
  printf 'cmake_minimum_required(VERSION 3.18)\nproject(host C)\nfind_package(ffnoise REQUIRED)\n' > pointers/CMakeLists.txt
  cmake -S pointers -B pointers/build "-DCMAKE_PREFIX_PATH=$work/narrow;$prefix"
  grep -x "ffnoise_DIR:PATH=$prefix/lib/cmake/ffnoise" pointers/build/CMakeCache.txt
}

the_package_names_the_cxx_library_that_it_was_built_with() {
  pkg-config --static --libs ffnoise | grep -e -lstdc++
  install_package_files llvm CXX=clang++-14 CXXFLAGS=-stdlib=libc++
  grep -e ' -lc++ ' llvm/lib/pkgconfig/ffnoise.pc
  grep '"c++ m' llvm/lib/cmake/ffnoise/ffnoiseConfig.cmake
}

# Clang has Microsoft's rules for a DLL, though not its C++ library.
a_dll_by_microsofts_rules_exports_the_api() {
  printf '#include <ffnoise/ffnoise.h>\nconst char* ffnoise_version(void) { return ""; }\n' > export.c
  declare -ra compile=(clang-14 --target=x86_64-pc-windows-msvc -ffreestanding -I"$prefix/include" -S -o - export.c)
  "${compile[@]}" -Dffnoise_EXPORTS | grep /EXPORT:ffnoise_version
  [[ -z $("${compile[@]}" | grep EXPORT) ]]
}

mips_with_no_threads_gets_the_same_noise() {
  make -C unpacked lib build/mips/noise-tests BUILD=build/mips threads=no "${quickly[@]}" \
    CXX=mips-linux-gnu-g++ AR=mips-linux-gnu-ar
  mips-linux-gnu-nm -CDu unpacked/build/mips/libffnoise.so.* > wanted
  grep ' memcpy' wanted
  [[ -z $(grep -Ei 'pthread|::thread|future|tls_get' wanted) ]]
  mips-linux-gnu-g++ -std=c++17 -static -Iunpacked/include "$top/mesa_ci/package/portable.cpp" \
    unpacked/build/mips/libffnoise.a -o portable-mips
  qemu-mips portable-mips | diff - portable.txt
  qemu-mips unpacked/build/mips/noise-tests \
    --run_test='value_noise_and_octaves/a_seed*:all_bases/a_seed*,the_generator*:gradient_noise' |
    grep -E '^[1-9][0-9]* passed, 0 failed'
}

# Optimised, since that is where a compiler might fuse or reorder. Set 1 is NEON there.
neon_gives_the_same_bits() {
  declare -ra compile=(-std=c++17 -ffp-contract=off -fno-math-errno -I"$top" -I"$top/include")
  c++ "${compile[@]}" "$top/mesa_ci/package/same_bits.cpp" "$prefix/lib/libffnoise.a" -o same-bits
  printf '#include "%s"\n' "$top"/{core/*,noise/*,noise/*/*,mesa_ci/package/same_bits}.cpp |
    aarch64-linux-gnu-g++ "${compile[@]}" -O2 -static -Wno-subobject-linkage -xc++ - -o same-bits-arm
  ./same-bits | tee here.txt
  qemu-aarch64 same-bits-arm | tee arm.txt
  grep '^set 1:' arm.txt
  (($(cut -d: -f2 here.txt arm.txt | sort -u | wc -l) == 1))
}

check the_tarball_installs
check a_make_with_nothing_to_do_writes_nothing
if [[ -e .git ]]; then
  check a_clone_installs_and_uninstalls_under_destdir
else
  echo "package: this is no git checkout, so the checks of a clone and of a git URL are skipped"
fi
check only_the_api_is_exported
check the_command_links_no_gl_and_no_x
check c_takes_each_loader_with_no_cast
check cmake_passes_over_a_copy_with_other_pointers
check the_package_names_the_cxx_library_that_it_was_built_with
check a_dll_by_microsofts_rules_exports_the_api
check the_shared_library_has_presets_and_throws
check mips_with_no_threads_gets_the_same_noise
check neon_gives_the_same_bits
for part in examples python windows; do source "mesa_ci/package/$part.sh"; done

echo "$passed passed, $failed failed" | tee "$keep.tally"
((failed == 0))
