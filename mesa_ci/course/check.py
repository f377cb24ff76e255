"""Runs each program of the course, and holds its picture to expected.py's: check.py BUILD

It needs a display. The pictures are left in BUILD/course/.
"""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
from expected import SIDE, picture

# In levels rms. A pass rounds its texel, its filter and its sum, which comes to about half a level,
# and passes add up as the root of their number. A table multiplies that by its slope, which
# is 6.4 in marble's veins, and 9.5 rms across wood's rings with the root's own slope.
LIMITS = {
    "01_octave": 0.5 * 2**0.5,
    "02_octaves": 0.5 * 4**0.5,
    "03_ramp": 0.5 * 5**0.5,
    "04_color_table": 0.5 * 5**0.5 * 6.4,
    "05_wood": 0.5 * 7**0.5 * 9.5,
    "06_light": 0.5 * 5**0.5 * 6.4,
    "07_sprites": 0.5 * 24**0.5,
    "08_mnoise": 0.5 * 8**0.5,
    "09_dot3": 0.5 * 2**0.5 * 2,  # A colour stands for twice its range.
    "10_turbulence": 0.5 * 8**0.5,
    "11_worley": 0.5 * 3**0.5,  # The filter also rounds the tip of each cone.
    # A sixteenth of the pixels are on an edge. The field's 0.7 levels move that by 0.1 pixels, and
    # the samples miss 0.06 more. One sample would miss 0.29.
    "12_step": 255 * (0.1**2 + 0.06**2) ** 0.5 / 16**0.5,
    "13_es_marble": 0.5 * 9**0.5 * 6.4,
}


def passes(program: Path, shim: Path | None = None, size: tuple[int, int] = (SIDE, SIDE)) -> bool:
    """With a shim, the program must say that it has used the imaging subset."""
    name, (width, height) = program.name, size
    saved = program.with_suffix(f".{'shimmed' if shim else width}.ppm")
    command = [str(program), str(saved), "-geometry", f"{width}x{height}"]
    variables = os.environ | ({"LD_PRELOAD": str(shim)} if shim else {})
    run = subprocess.run(command, timeout=120, env=variables, stdout=subprocess.PIPE)
    if run.returncode != 0 or (shim and not run.stdout.startswith(b"by the imaging subset")):
        print(f"{name}: it failed")
        return False
    seen = np.frombuffer(saved.read_bytes()[-3 * width * height :], np.uint8)
    colors, parts = picture(name, width, height)
    # On an outline a pixel may fall to either side.
    inner = np.all(
        [np.roll(parts, (y - 1, x - 1), (0, 1)) == parts for y, x in np.ndindex(3, 3)], 0
    )
    errors = seen.reshape(colors.shape) - 255 * colors
    error = np.sqrt(np.mean(errors[inner & (parts > 0)] ** 2))
    spilt = np.count_nonzero(abs(errors[inner & (parts == 0)]) > 1)
    print(f"{program.name}: {error:.2f} levels rms, against {LIMITS[name]:.2f}; {spilt} spilt")
    return bool(error <= LIMITS[name] and spilt == 0)


def main(build: Path) -> bool:
    results = []
    for source in sorted(Path("apps/course").glob("*.c")):
        results.append(passes(build / "course" / source.stem))
        if len(source.read_text().splitlines()) >= 200:
            print(f"{source}: a program of the course must be under 200 lines")
            results.append(False)
    results.append(passes(build / "course/05_wood", build / "libffnoise-imaging.so"))
    # In a window that is not square, and whose rows are no multiple of 4 bytes.
    for name in ("04_color_table", "05_wood"):
        results.append(passes(build / "course" / name, size=(501, 375)))
    tally = f"{sum(results)} passed, {len(results) - sum(results)} failed\n"
    (build / "course.tally").write_text(tally)
    print(tally, end="")
    return all(results)


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]).resolve()))
