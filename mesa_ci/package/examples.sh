# Part of check_package.sh: the examples in C and C++, against the installed copy.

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

# The body is brown and has a grain, the spout is there, and the corner is empty.
shows_an_oak_teapot() {
  convert "$1" -format '%[fx:p{545,195}.r > 0.1] %[fx:p{9,9}.r == 0]' info: | grep -x '1 1'
  convert "$1" -crop 60x60+290+180 +repage \
    -format '%[fx:mean.r > 1.6 * mean.b] %[fx:standard_deviation.r > 0.04]' info: | grep -x '1 1'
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

# holds PICTURE... REGION CONDITION, where u and v are the first and the second picture there.
holds() {
  convert "${@:1:$#-2}" -crop "${@: -2:1}" +repage -format "%[fx:${!#}]\n" info: | sed -n 1p | grep -x 1
}

the_es_courtyard_is_sharp_with_fog_and_lightmaps() {
  cc -std=c99 -O2 -Wall -Wextra -Werror "$top"/apps/examples/es11/courtyard*.c \
    $(pkg-config --cflags --libs ffnoise egl glesv1_cm) -lm -o courtyard
  # The checkout's own library, since the installed one is not optimised and would take minutes.
  export LD_LIBRARY_PATH=$build
  declare -r whole=$keep/courtyard.ppm
  ./courtyard > "$whole" 2> warnings || { cat warnings; false; }
  diff /dev/null warnings
  ./courtyard --no-fog > clear.ppm
  ./courtyard --no-lightmap > unlit.ppm
  declare -r sky=60x20+130+30 hills=60x30+560+130 lava=100x20+240+268 near=300x50+170+345
  declare -r shaded_wall=50x20+10+205 sunlit_wall=80x20+540+205 inner_beam=100x6+250+154
  holds "$whole" $sky 'mean.b > 1.3 * mean.r'
  holds "$whole" $lava 'mean.r > 4 * mean.b && standard_deviation.r > 0.15'
  # Fog pales the hills, and leaves what is near.
  holds "$whole" clear.ppm $hills 'u.mean.b > v.mean.b + 0.1'
  holds "$whole" clear.ppm $near 'abs(u.mean.b - v.mean.b) < 0.02'
  # The lightmaps bring shade, sunlight and the lava's glow.
  holds "$whole" unlit.ppm $shaded_wall 'u.mean.r < 0.7 * v.mean.r'
  holds "$whole" unlit.ppm $sunlit_wall 'u.mean.r > 1.1 * v.mean.r'
  holds "$whole" unlit.ppm $inner_beam 'u.mean.r / u.mean.b > 1.4 * v.mean.r / v.mean.b'
  # A blur takes 4.9 levels from the floor; from tiles that are 2.4 times softer, 3.3.
  convert "$whole" -colorspace gray \( +clone -blur 0x1.5 \) -compose difference -composite detail.ppm
  holds detail.ppm $near '255 * mean > 4.5'
}

the_glut_examples_draw() {
  cmake -S "$top/apps/examples/glut" -B glut -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS='-Wall -Wextra -Werror'
  cmake --build glut
  in_a_window glut/marble "$keep/glut.ppm"
  shows_marble_and_wood "$keep/glut.ppm"
  in_a_window glut/mirror "$keep/mirror.ppm"
  shows_a_mirror_and_a_shadow "$keep/mirror.ppm"
  in_a_window glut/teapot "$keep/teapot.ppm"
  shows_an_oak_teapot "$keep/teapot.ppm"
}

# first_release/ has its two examples and its C header, unchanged. The pictures beside them are
# those of libffnoise.so.0.
the_first_releases_examples_draw_the_same() {
  declare -r first=$top/mesa_ci/package/first_release
  declare -ra flags=(-Wall -Wextra -Werror $(pkg-config --cflags --libs ffnoise))
  export LD_LIBRARY_PATH=$prefix/lib
  cc -std=c99 "$first/marble.c" "${flags[@]}" -lEGL -lGLESv1_CM -o first-c
  cc -std=c99 -I"$first" "$first/marble.c" "${flags[@]}" -lEGL -lGLESv1_CM -o first-abi
  c++ -std=c++17 "$first/marble.cpp" "${flags[@]}" -lGLEW -lglut -lGL -o first-cpp
  ./first-c > "$keep/first-c.ppm"
  ./first-abi | cmp - "$keep/first-c.ppm"
  in_a_window ./first-cpp "$keep/first-cpp.ppm"
  # A level rms, for another version of Mesa.
  close_to "$first/c.png" "$keep/first-c.ppm" 48
  close_to "$first/cpp.png" "$keep/first-cpp.ppm" 48
}

# FetchContent calls add_subdirectory on what it has fetched.
cmake_fetches_the_library() {
  mkdir host
  cat > host/CMakeLists.txt << END
cmake_minimum_required(VERSION 3.18)
project(host C CXX)
include(FetchContent)
FetchContent_Declare(ffnoise URL "$(echo "$work"/ffnoise-*.tar.gz)")
FetchContent_MakeAvailable(ffnoise)
add_executable(portable "$top/mesa_ci/package/portable.cpp")
target_link_libraries(portable ffnoise::ffnoise)
add_executable(es "$top/apps/examples/es11/marble.c")
target_link_libraries(es ffnoise::ffnoise EGL GLESv1_CM)
END
  cmake -S host -B host/build -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_COMPILER=clang++-14
  cmake --build host/build --parallel "$(nproc)"
  host/build/es | cmp - "$keep/es11.ppm"
  host/build/portable | diff - portable.txt
}

check the_es_example_draws_shared_and_static
check the_es_courtyard_is_sharp_with_fog_and_lightmaps
check the_glut_examples_draw
check the_first_releases_examples_draw_the_same
check cmake_fetches_the_library
