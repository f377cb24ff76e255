"""ffnoise.h, for ctypes."""

from __future__ import annotations

import ctypes
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from types import TracebackType
from typing import Callable


class Error(RuntimeError):
    """The work cannot be done here: the driver lacks something, say."""


class InputError(Error, ValueError):
    """The material, the mesh or an argument is at fault."""


class Cancelled(Error):
    """A bake's `progress` returned False."""


Loader = CFUNCTYPE(c_void_p, c_char_p)
ShapeCallback = CFUNCTYPE(None, c_void_p)
TextCallback = CFUNCTYPE(c_void_p, c_void_p, c_char_p, POINTER(c_size_t))
PictureCallback = CFUNCTYPE(c_void_p, c_void_p, c_char_p, POINTER(c_int), POINTER(c_int))
ProgressCallback = CFUNCTYPE(c_int, c_void_p, c_double)
Vec3 = c_double * 3


class Files(ctypes.Structure):
    _fields_ = [("text", TextCallback), ("picture", PictureCallback), ("user", c_void_p)]


class TexelGrid(ctypes.Structure):
    _fields_ = [
        ("width", c_int),
        ("height", c_int),
        ("depth", c_int),
        ("origin", Vec3),
        ("step", c_double),
        ("tile", c_int),
    ]


class Triangles(ctypes.Structure):
    _fields_ = [
        ("positions", c_void_p),
        ("normals", c_void_p),
        ("vertex_count", c_size_t),
        ("indices", c_void_p),
        ("index_count", c_size_t),
        ("index_size", c_size_t),
        ("coordinates", c_void_p),
        ("position_stride", c_size_t),
        ("normal_stride", c_size_t),
        ("coordinate_stride", c_size_t),
    ]


class Shape(ctypes.Structure):
    _fields_ = [("low", Vec3), ("high", Vec3), ("draw", ShapeCallback), ("user", c_void_p)]


class BakeOptions(ctypes.Structure):
    _fields_ = [
        ("density", c_double),
        ("most_bytes", c_size_t),
        ("largest_page", c_int),
        ("by", c_int),
        ("light", Vec3),
    ]


class BakeJob(ctypes.Structure):
    _fields_ = [
        ("options", BakeOptions),
        ("sixteen_bits", c_int),
        ("progress", ProgressCallback),
        ("user", c_void_p),
    ]


class Atlas(ctypes.Structure):
    _fields_ = [
        ("page_count", c_size_t),
        ("lighting", c_double * 4),
        ("translucent", c_int),
        ("has_normals", c_int),
        ("density", c_double),
        ("coverage", c_double),
        ("charts", c_int),
        ("by", c_int),
        ("note", c_char_p),
    ]


class AtlasPage(ctypes.Structure):
    _fields_ = [
        ("width", c_int),
        ("height", c_int),
        ("colors", c_void_p * 16),
        ("normals", c_void_p * 16),
        ("vertex_count", c_size_t),
        ("vertices", c_void_p),
        ("sources", c_void_p),
        ("index_count", c_size_t),
        ("indices", c_void_p),
    ]


class CacheOptions(ctypes.Structure):
    _fields_ = [("sixteen_bits", c_int), ("by", c_int), ("light", Vec3)]


lib = ctypes.CDLL(str(Path(__file__).with_name("libffnoise.so")))


def _declare(names: str, result: type | None, *parameters: type) -> None:
    for name in names.split():
        function = getattr(lib, f"ffnoise_{name}")
        function.restype = result
        function.argtypes = parameters


_P = c_void_p
_declare("version", c_char_p)
_declare("preset_name", c_char_p, c_size_t)
_declare("material_preset", _P, c_char_p)
_declare("material_parse_with material_load_with", _P, c_char_p, _P)
_declare("material_copy", _P, _P)
_declare("material_fit", _P, _P, _P)
_declare("material_picture", _P, _P, c_size_t, _P, _P)
_declare("material_at_time", _P, _P, c_double)
_declare("material_text material_error error warning baked_error cached_error", c_char_p, _P)
_declare("material_free renderer_free capture_free context_lost", None, _P)
_declare("baked_mesh_free cached_mesh_free bytes_free", None, _P)
_declare("set", c_int, _P, c_char_p, c_double)
_declare("set3", c_int, _P, c_char_p, c_double, c_double, c_double)
_declare("set_name", c_int, _P, c_char_p, c_char_p)
_declare("sample_fields sample_colors sample_gradients", c_int, _P, _P, c_size_t, _P)
_declare("sample_fields_on sample_colors_on", c_int, _P, _P, _P, c_size_t, _P)
_declare("bake_fields bake_colors", c_int, _P, _P, _P)
_declare("renderer_new", _P, Loader, c_char_p)
_declare("obey_host_state lend_stencil_bit", None, _P, c_int)
_declare("limit_texture_cache limit_surface_cache", None, _P, c_size_t)
_declare("rule_out", c_int, _P, c_char_p)
_declare("add_layer", c_int, _P, _P, c_char_p, c_double)
_declare("draw_mapped", c_int, _P, _P, _P, c_double)
_declare("draw_shape", c_int, _P, _P, _P, c_double)
_declare("capture", c_int, _P, _P, _P)
_declare("bake_with", _P, _P, _P, _P, c_double, _P)
_declare("read_atlas", _P, c_char_p, c_size_t)
_declare("upload", _P, _P, _P)
_declare("atlas_bytes", c_int, _P, _P, _P)
_declare("baked_page", c_int, _P, c_size_t, _P)
_declare("baked_draw baked_release_texels", c_int, _P)
_declare("baked_atlas baked_bend cached_bend", c_int, _P, _P)
_declare("baked_keep_later_units", c_int, _P, c_int)
_declare("cache", _P, _P, _P, _P, _P)
_declare("cached_draw", c_int, _P, c_double)
_declare("refresh", c_int, _P, c_size_t, _P)

version: str = lib.ffnoise_version().decode()

BAD_INPUT = 2
CANCELLED = 3
_ERRORS: dict[int, type[Error]] = {BAD_INPUT: InputError, CANCELLED: Cancelled}


def check(status: int, message_of: Callable[[int], bytes], handle: int) -> None:
    if status != 0:
        raise _ERRORS.get(status, Error)(message_of(handle).decode(errors="replace"))


def text(value: str) -> bytes:
    """C would stop at a NUL, and take the rest for missing."""
    if "\0" in value:
        raise InputError("the text has a NUL character; remove it")
    return value.encode(errors="surrogateescape")


def vec3(name: str, values: tuple[float, ...]) -> ctypes.Array[c_double]:
    if len(values) != 3:
        raise InputError(f"{name} has {len(values)} numbers; give x, y and z")
    return Vec3(*values)


def size(name: str, value: int, unit: str) -> int:
    """ctypes would wrap what a size_t cannot hold. Its largest value is as good as any larger."""
    if value < 0:
        raise InputError(f"{name} is {value} {unit}; it must be 0 or more")
    return min(value, c_size_t(-1).value)


class Relay:
    """Carries an exception from a callback across C, where ctypes would only print it.

    `with relay:` in the callback keeps it, and `relay.raise_again()` follows the C call.
    """

    def __init__(self) -> None:
        self._raised: BaseException | None = None

    def __enter__(self) -> None:
        pass

    def __exit__(
        self,
        kind: type[BaseException] | None,
        raised: BaseException | None,
        trace: TracebackType | None,
    ) -> bool:
        self._raised = self._raised or raised
        return True

    def raise_again(self) -> None:
        if self._raised is not None:
            raise self._raised
