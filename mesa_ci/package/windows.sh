# Part of check_package.sh: the DLLs. The 32-bit programs are run only where Wine has its 32-bit half.

# builds_for PROCESSOR
builds_for() {
  declare -r target=$1-w64-mingw32 to=$work/$1
  declare -ra flags=(-Wall -Wextra -Werror -I"$to/include" -L"$to/lib" -lffnoise)
  # At -O0 there are so many sections that GNU's ar and ld take a minute each.
  make -C unpacked install-lib BUILD="build/$1" PREFIX="$to" werror=1 CXXFLAGS=-Og \
    CXX="$target-g++-win32" AR="$target-ar"
  "$target-gcc-win32" -std=c99 "$top/apps/examples/wgl/ball.c" "${flags[@]}" \
    -lglu32 -lopengl32 -lgdi32 -o "$to/bin/ball.exe"
  "$target-g++-win32" -std=c++17 "$top/mesa_ci/package/portable.cpp" "${flags[@]}" -o "$to/bin/portable.exe"
  "$target-objdump" -p "$to/bin/ball.exe" | grep -E 'DLL Name: libffnoise-[0-9]+\.dll'
  "$target-objdump" -p "$to"/bin/libffnoise-*.dll | sed -n '/Name Pointer\] Table/,/^$/s/.*[0-9]\] //p' |
    c++filt -n | has_only_the_api
}

# runs_under_wine PROCESSOR: the example's picture against the CPU's, of the same scene.
runs_under_wine() {
  export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
  in_a_window bash -c "wine $1/bin/ball.exe ball-$1.ppm && wine $1/bin/portable.exe > portable-$1.txt
                       wineserver -k; wineserver -w"
  mv "ball-$1.ppm" "$keep"
  cat > ball.toml << 'END'
from = "marble"
background = "black"
ambient = [0.2, 0.2, 0.2]
camera = { position = [0, 0, 3], target = [0, 0, 0], fov = 22 }
light = [{ direction = [-1, 1, 2] }]
END
  "$prefix/bin/ffnoise" render ball.toml --engine cpu --size 320 --samples 1 -o "$keep/ball.png"
  close_to "$keep/ball.png" "$keep/ball-$1.ppm" 33
  diff --strip-trailing-cr "portable-$1.txt" portable.txt
}

check builds_for x86_64
check builds_for i686
check runs_under_wine x86_64
if [[ -e /usr/lib/wine/wine ]]; then check runs_under_wine i686; fi
