"""NumPy arrays as the library's triangles."""

from __future__ import annotations

import ctypes
import enum

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _c
from ._c import InputError


class Primitive(enum.IntEnum):
    """The values are GL's, so PyOpenGL's GL_QUADS will do too."""

    TRIANGLES = 4
    TRIANGLE_STRIP = 5
    TRIANGLE_FAN = 6
    QUADS = 7
    QUAD_STRIP = 8


def _vectors(name: str, values: ArrayLike, count: int | None = None) -> NDArray[np.float32]:
    array = np.ascontiguousarray(values, np.float32)
    if array.size % 3 != 0 or (array.ndim > 1 and array.shape[-1] != 3):
        raise InputError(f"the {name} have the shape {array.shape}; give x, y and z for each")
    if count is not None and array.size != 3 * count:
        raise InputError(f"there are {array.size // 3} {name} for {count} positions; give one each")
    return array.reshape(-1, 3)


def _uvs(values: ArrayLike, count: int) -> NDArray[np.float32]:
    array = np.ascontiguousarray(values, np.float32)
    if array.shape not in ((count, 2), (2 * count,)):
        raise InputError(f"the UVs have the shape {array.shape}; give u and v for each position")
    return array.reshape(-1, 2)


def _indices(values: ArrayLike) -> NDArray[np.uint32]:
    array = np.asarray(values)
    if array.size > 0 and (
        array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= 2**32
    ):
        raise InputError("the indices must be integers from 0, and below the count of positions")
    return np.ascontiguousarray(array, np.uint32).reshape(-1)


class Mesh:
    """Arrays of any type and layout. Contiguous float32 and uint32 ones are shared, not copied.

    Without normals nothing is lit. `coordinates` is the rest pose of a mesh that bends.
    `uvs` are for a material whose pattern.projection is "uv".
    """

    def __init__(
        self,
        positions: ArrayLike,
        normals: ArrayLike | None = None,
        indices: ArrayLike | None = None,
        primitive: int = Primitive.TRIANGLES,
        coordinates: ArrayLike | None = None,
        uvs: ArrayLike | None = None,
    ) -> None:
        self.positions = _vectors("positions", positions)
        count = len(self.positions)
        self.normals = None if normals is None else _vectors("normals", normals, count)
        self.indices = None if indices is None else _indices(indices)
        self.primitive = primitive
        self.coordinates = (
            None if coordinates is None else _vectors("coordinates", coordinates, count)
        )
        self.uvs = None if uvs is None else _uvs(uvs, count)


class MeshForC(_c.Triangles):
    """Checks the members again, since they may have been replaced, and keeps them alive.

    With these fields after its base's, it is an ffnoise_mapped_triangles.
    """

    _fields_ = [
        ("primitive", ctypes.c_int),
        ("uvs", ctypes.c_void_p),
        ("uv_stride", ctypes.c_size_t),
    ]

    def __init__(self, given: Mesh) -> None:
        mesh = self._mesh = Mesh(
            given.positions,
            given.normals,
            given.indices,
            given.primitive,
            given.coordinates,
            given.uvs,
        )
        super().__init__(vertex_count=len(mesh.positions), index_size=4, primitive=mesh.primitive)
        for name in ("positions", "normals", "indices", "coordinates", "uvs"):
            array = getattr(mesh, name)
            setattr(self, name, None if array is None else array.ctypes.data)
        self.index_count = 0 if mesh.indices is None else len(mesh.indices)


def copy_of_capture(triangles: _c.Triangles) -> Mesh:
    """A capture's vertex is its position and then its normal."""
    vertices = ctypes.string_at(triangles.positions, triangles.vertex_count * 24)
    indices = ctypes.string_at(triangles.indices, triangles.index_count * 4)
    columns = np.frombuffer(vertices, np.float32).reshape(-1, 6)
    return Mesh(columns[:, :3], columns[:, 3:], np.frombuffer(indices, np.uint32).copy())
