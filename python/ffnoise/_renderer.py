"""Drawing in the current GL context."""

from __future__ import annotations

import ctypes
import weakref
from typing import Callable, Iterable, NoReturn

from . import _c
from ._c import Error, InputError, lib
from ._loader import Loader, current_loader
from ._material import Material
from ._mesh import Mesh, MeshForC, copy_of_capture


def _free_without_gl(renderer: int, baked: set[int]) -> None:
    """The collector may run when the context has gone, or when another is current."""
    lib.ffnoise_context_lost(renderer)
    for handle in baked:
        lib.ffnoise_baked_mesh_free(handle)
    lib.ffnoise_renderer_free(renderer)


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
        self._baked: set[int] = set()
        self._unwanted: list[int] = []  # Baked meshes that wait for the context to be current.
        self._finalizer = weakref.finalize(self, _free_without_gl, self._open_handle, self._baked)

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
        self, material: Material, mesh: Mesh, seconds: float = 0, density: float = 0
    ) -> BakedMesh:
        """`density` is the least texels in a unit; with 0 it suits the mesh's size."""
        triangles = ctypes.byref(MeshForC(mesh))
        options = ctypes.byref(_c.BakeOptions(density))
        handle = lib.ffnoise_bake_mapped(
            self._enter(), material._handle, triangles, seconds, options
        )
        return BakedMesh(self, handle)

    @property
    def warning(self) -> str:
        """How the last draw, capture or bake fell short; or empty."""
        return str(lib.ffnoise_warning(self._handle).decode())

    def obey_host_state(self, obey: bool = True) -> None:
        lib.ffnoise_obey_host_state(self._handle, obey)

    def lend_stencil_bit(self, bit: int) -> None:
        lib.ffnoise_lend_stencil_bit(self._handle, bit)

    def limit_texture_cache(self, most_bytes: int) -> None:
        if most_bytes < 0:
            raise InputError(f"the limit is {most_bytes} bytes; it must be 0 or more")
        lib.ffnoise_limit_texture_cache(self._handle, most_bytes)

    def rule_out(self, feature: str) -> None:
        """From now on, draws and bakes do without it: "texture_3d", for one."""
        self._check(lib.ffnoise_rule_out(self._handle, _c.text(feature)))

    def context_lost(self) -> None:
        lib.ffnoise_context_lost(self._handle)

    def close(self) -> None:
        """Deletes its textures and its baked meshes'. Otherwise they go with the context."""
        if self._finalizer.detach():
            for handle in self._baked:
                lib.ffnoise_baked_mesh_free(handle)
            lib.ffnoise_renderer_free(self._open_handle)

    @property
    def _handle(self) -> int:
        if not self._finalizer.alive:
            raise Error("the renderer has been closed; make another")
        return self._open_handle

    def _enter(self) -> int:
        """Its handle, at the start of a call for which the context is current."""
        handle = self._handle
        while self._unwanted:
            self._baked.remove(unwanted := self._unwanted.pop())
            lib.ffnoise_baked_mesh_free(unwanted)
        return handle

    def _check(self, status: int) -> None:
        _c.check(status, lib.ffnoise_error, self._handle)


class BakedMesh(_InOneContext):
    """Made by `Renderer.bake`. A frame is one textured draw."""

    def __init__(self, renderer: Renderer, handle: int) -> None:
        self._renderer = renderer
        self._handle = handle
        renderer._baked.add(handle)
        weakref.finalize(self, renderer._unwanted.append, handle)
        if lib.ffnoise_baked_error(handle):
            self.draw()  # It only raises that failure.

    def draw(self) -> None:
        self._renderer._enter()
        self._check(lib.ffnoise_baked_draw(self._handle))

    def bend(self, moved: Mesh) -> None:
        """Takes new positions and normals for the same vertices."""
        self._renderer._enter()
        self._check(lib.ffnoise_baked_bend(self._handle, ctypes.byref(MeshForC(moved))))

    def _check(self, status: int) -> None:
        _c.check(status, lib.ffnoise_baked_error, self._handle)


def _shape_of(
    low: Iterable[float], high: Iterable[float], draw: Callable[[], object], relay: _c.Relay
) -> _c.Shape:
    def call(_: int) -> None:
        with relay:
            draw()

    return _c.Shape(
        _c.vec3("low", tuple(low)), _c.vec3("high", tuple(high)), _c.ShapeCallback(call)
    )
