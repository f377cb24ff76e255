"""Builds the package for pip (PEP 517): `make install-lib`, and a zip round its result.

It needs nothing from the network, so it also works on a machine that has none.
"""

from __future__ import annotations

import base64
import hashlib
import io
import re
import struct
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

VERSION = re.findall(r'version = "(.*)"', Path("include/ffnoise/version.hpp").read_text())[0]
STEM = f"ffnoise-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: ffnoise
Version: {VERSION}
Summary: Procedural solid textures for fixed-function OpenGL
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
""".encode()


def _make(*arguments: str) -> None:
    if subprocess.call(["make", *arguments]) != 0:
        raise SystemExit(
            "ffnoise: make failed. It needs a C++17 compiler, GLM and toml++ "
            "(Debian: g++ libglm-dev libtomlplusplus-dev)."
        )


def _record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(data)}\n"


def _platform() -> str:
    """The interpreter's. A 32-bit one on a 64-bit kernel is told the kernel's name."""
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    narrower = {"linux_x86_64": "linux_i686", "linux_aarch64": "linux_armv7l"}
    return narrower.get(platform, platform) if struct.calcsize("P") == 4 else platform


def _require_loadable(library: bytes) -> None:
    bits = 32 * library[4]  # An ELF file's class.
    if library.startswith(b"\x7fELF") and bits != 8 * struct.calcsize("P"):
        raise SystemExit(
            f"ffnoise: the compiler made a {bits}-bit library, which this Python cannot load. "
            "Set CXX to one that suits it."
        )


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """The wheel suits any Python 3, since ctypes loads the library."""
    tag = "py3-none-" + _platform()
    sources = [*sorted(Path("python/ffnoise").glob("*.py")), Path("python/ffnoise/py.typed")]
    files = {f"ffnoise/{path.name}": path.read_bytes() for path in sources}
    with tempfile.TemporaryDirectory() as stage:
        _make("install-lib", f"DESTDIR={stage}", "LIBDIR=/lib")
        files["ffnoise/libffnoise.so"] = Path(stage, "lib/libffnoise.so").read_bytes()
    _require_loadable(files["ffnoise/libffnoise.so"])
    info = f"{STEM}.dist-info"
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/LICENSE"] = Path("LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: ffnoise\nRoot-Is-Purelib: false\nTag: {tag}\n"
    ).encode()
    record = "".join(_record_line(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel_name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel_name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, data in files.items():
            wheel.writestr(name, data)
    return wheel_name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """It is the project's own tarball, with the metadata added."""
    name = f"{STEM}.tar.gz"
    with tempfile.TemporaryDirectory() as stage:
        _make("dist", f"BUILD={stage}")
        with tarfile.open(Path(stage, name)) as source:
            with tarfile.open(Path(sdist_directory, name), "w:gz") as sdist:
                for member in source:
                    sdist.addfile(member, source.extractfile(member))
                info = tarfile.TarInfo(f"{STEM}/PKG-INFO")
                info.size = len(METADATA)
                sdist.addfile(info, io.BytesIO(METADATA))
    return name
