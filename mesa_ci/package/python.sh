# Part of check_package.sh: the Python package, with Debian's NumPy and PyOpenGL.

declare -r python=$work/venv/bin/python
export PYTHONDONTWRITEBYTECODE=1

pip() { CXXFLAGS=-O0 "$python" -m pip --disable-pip-version-check "$1" --no-index "${@:2}"; }

# With the package taken out again, so that the next way in has to work too.
samples_oak() {
  "$python" -c 'import ffnoise; r, g, b, a = ffnoise.Material.preset("oak").color([0, 0, 0]); assert r > g > b'
  "$python" -m pip uninstall --yes ffnoise
}

pip_installs_from_a_checkout() {
  /usr/bin/python3 -m venv --system-site-packages venv
  pip install ./unpacked
  samples_oak
}

pip_installs_from_a_git_url() {
  CXX=clang++-14 pip install "git+file://$top"
  samples_oak
}

a_wheel_passes_its_tests_and_draws_the_example() {
  pip wheel --no-deps ./unpacked
  pip install ffnoise-*.whl
  PATH=$prefix/bin:$PATH in_a_window "$python" -m unittest discover -v -s "$top/python/tests"
  in_a_window "$python" "$top/python/examples/island.py" "$keep/island.ppm"
  # The teapot is light and grey, and the island is on the whole green.
  convert "$keep/island.ppm" -format '%[fx:p{300,175}.b > 0.4] %[fx:p{9,9}.g == 0]' info: | grep -x '1 1'
  convert "$keep/island.ppm" -crop 300x90+170+230 +repage \
    -format '%[fx:mean.g > 1.3 * mean.b] %[fx:standard_deviation.b > 0.1]' info: | grep -x '1 1'
}

a_wheel_is_tagged_by_the_interpreter_and_not_by_the_kernel() {
  cd unpacked
  "$python" - "$prefix/lib/libffnoise.so" << 'END'
import pathlib, sys, unittest, unittest.mock
sys.path.insert(0, "python")
import backend
test = unittest.TestCase()
with unittest.mock.patch("sysconfig.get_platform", return_value="linux-x86_64"):
    test.assertEqual(backend._platform(), "linux_x86_64")
    with unittest.mock.patch("struct.calcsize", return_value=4):
        test.assertEqual(backend._platform(), "linux_i686")
        with test.assertRaisesRegex(SystemExit, "64-bit library"):
            backend._require_loadable(pathlib.Path(sys.argv[1]).read_bytes())
END
}

check pip_installs_from_a_checkout
check a_wheel_is_tagged_by_the_interpreter_and_not_by_the_kernel
if [[ -e .git ]]; then check pip_installs_from_a_git_url; fi
check a_wheel_passes_its_tests_and_draws_the_example
