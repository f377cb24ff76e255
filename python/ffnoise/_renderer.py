"""Drawing in the current GL context."""

from __future__ import annotations

import ctypes
import weakref
from typing import Callable, Iterable, NoReturn

from . import _c
from ._atlas import Atlas, BakedBy, Progress, bake_options, baked_handle, bytes_of_handle
from ._atlas import number_of, read_atlas
from ._c import Error, lib
from ._loader import Loader, current_loader
from ._material import Material
from ._mesh import Mesh, MeshForC, copy_of_capture

_Free = Callable[[int], None]


def _free(renderer: int, meshes: dict[int, _Free]) -> None:
    for handle, free in meshes.items():
        free(handle)
    lib.ffnoise_renderer_free(renderer)


def _free_without_gl(renderer: int, meshes: dict[int, _Free]) -> None:
    """The collector may run when the context has gone, or when another is current."""
    lib.ffnoise_context_lost(renderer)
    _free(renderer, meshes)


class _InOneContext:
    """A copy would hold the same handle, and outlive it."""

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"a {type(self).__name__} belongs to one GL context, so it cannot be copied or "
            "pickled; make another"
        )


class Renderer(_InOneContext):
    """Belongs to the context that is current when it is made, which must be so at every call."""

    def __init__(self, profile: str = "auto", loader: Loader | None = None) -> None:
        self._loader = _c.Loader(loader or current_loader())
        self._open_handle: int = lib.ffnoise_renderer_new(self._loader, _c.text(profile))
        self._meshes: dict[int, _Free] = {}
        self._unwanted: list[int] = []  # Meshes that wait for the context to be current.
        self._finalizer = weakref.finalize(self, _free_without_gl, self._open_handle, self._meshes)

    def draw(self, material: Material, mesh: Mesh, seconds: float = 0) -> None:
        triangles = ctypes.byref(MeshForC(mesh))
        self._check(lib.ffnoise_draw_mapped(self._enter(), material._handle, triangles, seconds))

    def draw_shape(
        self,
        material: Material,
        low: Iterable[float],
        high: Iterable[float],
        shape: Callable[[], object],
        seconds: float = 0,
    ) -> None:
        """On the polygons that `shape` draws within that box. It is called twice or more."""
        relay = _c.Relay()
        given = ctypes.byref(_shape_of(low, high, shape, relay))
        status = lib.ffnoise_draw_shape(self._enter(), material._handle, given, seconds)
        relay.raise_again()
        self._check(status)

    def capture(
        self, low: Iterable[float], high: Iterable[float], shape: Callable[[], object]
    ) -> Mesh:
        """The same polygons, to be drawn or baked with no further call of `shape`."""
        relay = _c.Relay()
        given = ctypes.byref(_shape_of(low, high, shape, relay))
        captured = ctypes.POINTER(_c.Triangles)()
        status = lib.ffnoise_capture(self._enter(), given, ctypes.byref(captured))
        try:
            relay.raise_again()
            self._check(status)
            return copy_of_capture(captured.contents)
        finally:
            lib.ffnoise_capture_free(captured)

    def bake(
        self,
        material: Material,
        mesh: Mesh,
        seconds: float = 0,
        density: float = 0,
        *,
        most_bytes: int = 0,
        largest_page: int = 2048,
        by: BakedBy = "automatic",
        light: Iterable[float] = (0, 0, 0),
        sixteen_bits: bool = False,
        progress: Progress | None = None,
    ) -> BakedMesh:
        """`density` is the least texels in a unit; with 0 it suits the mesh's size.

        `progress` is told the share that is done. It cancels the bake by returning False, and must
        make no GL call. docs/baking.md has the other options.
        """
        options = bake_options(density, most_bytes, largest_page, by, light)
        handle = baked_handle(
            self._enter(), material, mesh, seconds, options, sixteen_bits, progress
        )
        return BakedMesh(self, handle)

    def upload(self, atlas: Atlas) -> BakedMesh:
        """Makes the textures of an atlas that was baked elsewhere."""
        return BakedMesh(self, lib.ffnoise_upload(self._enter(), atlas._handle))

    def cache(
        self,
        material: Material,
        mesh: Mesh,
        *,
        sixteen_bits: bool = False,
        by: BakedBy = "automatic",
        light: Iterable[float] = (0, 0, 0),
    ) -> CachedMesh:
        """Copies both, to be drawn from the tiles that `refresh` makes.

        `light` is the way to the light, for a bump that cannot follow one; zero is GL's first.
        """
        options = _c.CacheOptions(bool(sixteen_bits), number_of(by), _c.vec3("light", tuple(light)))
        triangles = ctypes.byref(MeshForC(mesh))
        handle = lib.ffnoise_cache(
            self._enter(), material._handle, triangles, ctypes.byref(options)
        )
        return CachedMesh(self, handle)

    def refresh(self, texels: int) -> bool:
        """Once a frame, before the clear. True if none is left to make after so many texels."""
        budget = _c.size("the budget", texels, "texels")
        sharp = ctypes.c_int()
        self._check(lib.ffnoise_refresh(self._enter(), budget, ctypes.byref(sharp)))
        return bool(sharp.value)

    @property
    def warning(self) -> str:
        """How the last draw, capture, bake, cache or refresh fell short; or empty."""
        return str(lib.ffnoise_warning(self._handle).decode())

    def obey_host_state(self, obey: bool = True) -> None:
        lib.ffnoise_obey_host_state(self._handle, obey)

    def lend_stencil_bit(self, bit: int) -> None:
        lib.ffnoise_lend_stencil_bit(self._handle, bit)

    def limit_texture_cache(self, most_bytes: int) -> None:
        lib.ffnoise_limit_texture_cache(self._handle, _c.size("the limit", most_bytes, "bytes"))

    def limit_surface_cache(self, most_bytes: int) -> None:
        """For all of its cached meshes. With too few, the picture gets softer."""
        lib.ffnoise_limit_surface_cache(self._handle, _c.size("the limit", most_bytes, "bytes"))

    def rule_out(self, feature: str) -> None:
        """From now on, draws and bakes do without it: "texture_3d", for one."""
        self._check(lib.ffnoise_rule_out(self._handle, _c.text(feature)))

    def context_lost(self) -> None:
        lib.ffnoise_context_lost(self._handle)

    def close(self) -> None:
        """Deletes its textures and its meshes'. Otherwise they go with the context."""
        if self._finalizer.detach():
            _free(self._open_handle, self._meshes)

    @property
    def _handle(self) -> int:
        if not self._finalizer.alive:
            raise Error("the renderer has been closed; make another")
        return self._open_handle

    def _enter(self) -> int:
        """Its handle, at the start of a call for which the context is current."""
        handle = self._handle
        while self._unwanted:
            unwanted = self._unwanted.pop()
            self._meshes.pop(unwanted)(unwanted)
        return handle

    def _check(self, status: int) -> None:
        _c.check(status, lib.ffnoise_error, self._handle)


class _RenderersMesh(_InOneContext):
    """Its renderer frees it, at a time when the context is current."""

    def __init__(
        self, renderer: Renderer, handle: int, free: _Free, error: Callable[[int], bytes]
    ) -> None:
        self._renderer = renderer
        self._handle = handle
        self._error = error
        renderer._meshes[handle] = free
        weakref.finalize(self, renderer._unwanted.append, handle)

    def _call(self, function: Callable[..., int], *arguments: object) -> None:
        self._renderer._enter()
        _c.check(function(self._handle, *arguments), self._error, self._handle)


class BakedMesh(_RenderersMesh):
    """Made by `Renderer.bake` or `upload`. A frame is one textured draw."""

    def __init__(self, renderer: Renderer, handle: int) -> None:
        super().__init__(renderer, handle, lib.ffnoise_baked_mesh_free, lib.ffnoise_baked_error)
        if self._error(handle):
            self.draw()  # It only raises that failure.

    def draw(self) -> None:
        self._call(lib.ffnoise_baked_draw)

    def bend(self, moved: Mesh) -> None:
        """Takes new positions and normals for the same vertices."""
        self._call(lib.ffnoise_baked_bend, ctypes.byref(MeshForC(moved)))

    def keep_later_units(self, keep: bool = True) -> None:
        """Lets the textures on units after the first act on the mesh, as a lightmap does."""
        self._call(lib.ffnoise_baked_keep_later_units, bool(keep))

    def atlas(self) -> Atlas:
        """A copy, as it is now."""
        self._renderer._enter()
        return read_atlas(bytes_of_handle(self._handle))

    def release_texels(self) -> None:
        """Frees the texels in ordinary memory. It then has no `atlas`, and needs its context."""
        self._call(lib.ffnoise_baked_release_texels)


class CachedMesh(_RenderersMesh):
    """Made by `Renderer.cache`. It is coarse until `Renderer.refresh` has made its tiles."""

    def __init__(self, renderer: Renderer, handle: int) -> None:
        super().__init__(renderer, handle, lib.ffnoise_cached_mesh_free, lib.ffnoise_cached_error)
        if self._error(handle):
            self.draw()  # It only raises that failure.

    def draw(self, seconds: float = 0) -> None:
        """The material as it is that many seconds on, from the best tiles that there are."""
        self._call(lib.ffnoise_cached_draw, seconds)

    def bend(self, moved: Mesh) -> None:
        """Takes new positions and normals for the same vertices, and keeps the tiles."""
        self._call(lib.ffnoise_cached_bend, ctypes.byref(MeshForC(moved)))


def _shape_of(
    low: Iterable[float], high: Iterable[float], draw: Callable[[], object], relay: _c.Relay
) -> _c.Shape:
    def call(_: int) -> None:
        with relay:
            draw()

    return _c.Shape(
        _c.vec3("low", tuple(low)), _c.vec3("high", tuple(high)), _c.ShapeCallback(call)
    )
