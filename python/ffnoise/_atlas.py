"""Atlases with no context: baked by the CPU, saved, and read back."""

from __future__ import annotations

import ctypes
import weakref
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Callable, Iterable, Literal, get_args

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _c
from ._c import InputError, lib
from ._material import Material
from ._mesh import Mesh, MeshForC

BakedBy = Literal["automatic", "gl", "definition"]  # In the order of ffnoise_baked_by.
Progress = Callable[[float], object]

_VERTEX = np.dtype([("position", "3f4"), ("normal", "3f4"), ("uv", "2f4"), ("tangent", "4f4")])
_SOURCE = np.dtype([("vertices", "3u4"), ("weights", "3f4")])


@dataclass(frozen=True)
class AtlasPage:
    """One texture and the triangles that it covers, as ffnoise::AtlasPage."""

    colors: list[NDArray[np.uint8]]  # Each mipmap, of shape (height, width, 4), from v = 0.
    normals: list[NDArray[np.uint8]]
    vertices: NDArray[np.void]  # With the fields position, normal, uv and tangent.
    sources: NDArray[np.void]  # With the fields vertices and weights.
    indices: NDArray[np.uint32]


class Atlas:
    """Made by `bake_atlas`, `read_atlas` or `BakedMesh.atlas`. It can be pickled."""

    def __init__(self, handle: int) -> None:
        self._handle = handle
        weakref.finalize(self, lib.ffnoise_baked_mesh_free, handle)
        told = _c.Atlas()
        _check(lib.ffnoise_baked_atlas(handle, ctypes.byref(told)), handle)
        self._page_count: int = told.page_count
        self.translucent = bool(told.translucent)
        self.density: float = told.density
        self.coverage: float = told.coverage
        self.charts: int = told.charts
        self.by: BakedBy = get_args(BakedBy)[told.by]
        self.note: str = told.note.decode(errors="replace")

    @cached_property
    def pages(self) -> list[AtlasPage]:
        """Read-only copies."""
        return [self._page(number) for number in range(self._page_count)]

    def _page(self, number: int) -> AtlasPage:
        page = _c.AtlasPage()
        _check(lib.ffnoise_baked_page(self._handle, number, ctypes.byref(page)), self._handle)
        return AtlasPage(
            _mipmaps(page.colors, page.width, page.height),
            _mipmaps(page.normals, page.width, page.height),
            _copied(page.vertices, page.vertex_count, _VERTEX),
            _copied(page.sources, page.vertex_count, _SOURCE),
            _copied(page.indices, page.index_count, np.uint32),
        )

    def __reduce__(self) -> tuple[Callable[[bytes], Atlas], tuple[bytes]]:
        return read_atlas, (atlas_bytes(self),)


def bake_atlas(
    material: Material,
    mesh: Mesh,
    seconds: float = 0,
    density: float = 0,
    *,
    most_bytes: int = 0,
    largest_page: int = 2048,
    light: Iterable[float] = (0, 0, 0),
    sixteen_bits: bool = False,
    progress: Progress | None = None,
) -> Atlas:
    """By the CPU, while other threads run. The options are those of `Renderer.bake`."""
    options = bake_options(density, most_bytes, largest_page, "automatic", light)
    return Atlas(baked_handle(None, material, mesh, seconds, options, sixteen_bits, progress))


def atlas_bytes(atlas: Atlas) -> bytes:
    """For a file, which this release and each later one can read."""
    return bytes_of_handle(atlas._handle)


def read_atlas(data: bytes | bytearray | memoryview) -> Atlas:
    whole = bytes(memoryview(data))
    return Atlas(lib.ffnoise_read_atlas(whole, len(whole)))


def number_of(by: BakedBy) -> int:
    if by not in get_args(BakedBy):
        raise InputError(f"by is {by!r}; use one of {get_args(BakedBy)}")
    return get_args(BakedBy).index(by)


def bake_options(
    density: float, most_bytes: int, largest_page: int, by: BakedBy, light: Iterable[float]
) -> _c.BakeOptions:
    return _c.BakeOptions(
        density,
        _c.size("most_bytes", most_bytes, "bytes"),
        min(_c.size("largest_page", largest_page, "texels"), 2**31 - 1),
        number_of(by),
        _c.vec3("light", tuple(light)),
    )


def baked_handle(
    renderer: int | None,
    material: Material,
    mesh: Mesh,
    seconds: float,
    options: _c.BakeOptions,
    sixteen_bits: bool,
    progress: Progress | None,
) -> int:
    relay = _c.Relay()

    def goes_on(_: int, done: float) -> bool:
        with relay:
            answer = progress(done) if progress else None
            return answer is None or bool(answer)
        return False

    job = _c.BakeJob(options, bool(sixteen_bits), _c.ProgressCallback(goes_on))
    triangles = ctypes.byref(MeshForC(mesh))
    handle: int = lib.ffnoise_bake_with(
        renderer, material._handle, triangles, seconds, ctypes.byref(job)
    )
    try:
        relay.raise_again()
    except BaseException:
        lib.ffnoise_baked_mesh_free(handle)
        raise
    return handle


def bytes_of_handle(handle: int) -> bytes:
    start, size = ctypes.c_void_p(), ctypes.c_size_t()
    _check(lib.ffnoise_atlas_bytes(handle, ctypes.byref(start), ctypes.byref(size)), handle)
    try:
        return _bytes_at(start.value or 0, size.value)
    finally:
        lib.ffnoise_bytes_free(start)


def _check(status: int, handle: int) -> None:
    _c.check(status, lib.ffnoise_baked_error, handle)


def _bytes_at(address: int, size: int) -> bytes:
    """ctypes.string_at stops at 2 GiB."""
    return bytes((ctypes.c_char * size).from_address(address))


def _copied(address: int, count: int, kind: DTypeLike) -> NDArray[Any]:
    return np.frombuffer(_bytes_at(address, count * np.dtype(kind).itemsize), kind)


def _mipmaps(addresses: Iterable[int], width: int, height: int) -> list[NDArray[np.uint8]]:
    mipmaps = []
    for level, address in enumerate(filter(None, addresses)):
        rows, columns = max(height >> level, 1), max(width >> level, 1)
        mipmaps.append(_copied(address, 4 * rows * columns, np.uint8).reshape(rows, columns, 4))
    return mipmaps
