"""Materials, and their values with no GL."""

from __future__ import annotations

import ctypes
import itertools
import os
import weakref
from typing import Callable, Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _c
from ._c import InputError, lib

Pictures = Callable[[str], ArrayLike]
_LONGEST_SIDE = 16384


def preset_names() -> list[str]:
    names = (lib.ffnoise_preset_name(number) for number in itertools.count())
    return [name.decode() for name in itertools.takewhile(bool, names)]


def _rgba_of(path: str, picture: ArrayLike) -> NDArray[np.uint8]:
    given = np.atleast_3d(np.asarray(picture))
    if given.dtype != np.uint8 or given.ndim != 3 or given.shape[2] not in (1, 3, 4):
        raise InputError(
            f"{path} is {given.dtype} of shape {given.shape}; give rows of grey, RGB or RGBA uint8"
        )
    rgba = np.full((*given.shape[:2], 4), 255, np.uint8)
    rgba[..., : max(given.shape[2], 3)] = given
    return rgba


class Material:
    """Made by `preset`, `parse` or `load`. Threads may sample one at once, while none sets it."""

    def __init__(self, handle: int, relay: _c.Relay | None = None) -> None:
        self._handle = handle
        weakref.finalize(self, lib.ffnoise_material_free, handle)
        if relay is not None:
            relay.raise_again()
        self._check(_c.BAD_INPUT if lib.ffnoise_material_error(handle) else 0)

    @classmethod
    def preset(cls, name: str) -> Material:
        return cls(lib.ffnoise_material_preset(_c.text(name)))

    @classmethod
    def parse(cls, toml: str = "", pictures: Pictures | None = None) -> Material:
        """`pictures(path)` gives a picture that the text names, as uint8 in rows from the top."""
        return cls._read(lib.ffnoise_material_parse_with, toml, pictures)

    @classmethod
    def load(cls, path: str | os.PathLike[str], pictures: Pictures | None = None) -> Material:
        return cls._read(lib.ffnoise_material_load_with, os.fspath(path), pictures)

    @classmethod
    def _read(cls, read: Callable[..., int], source: str, pictures: Pictures | None) -> Material:
        relay = _c.Relay()
        kept: list[NDArray[np.uint8]] = []

        def supply(_: int, path: bytes, width: list[int], height: list[int]) -> int | None:
            with relay:
                assert pictures is not None
                kept.append(_rgba_of(os.fsdecode(path), pictures(os.fsdecode(path))))
                height[0], width[0] = kept[-1].shape[:2]
                return int(kept[-1].ctypes.data)
            return None

        files = _c.Files(picture=_c.PictureCallback(supply)) if pictures else _c.Files()
        return cls(read(_c.text(source), ctypes.byref(files)), relay)

    @property
    def text(self) -> str:
        """TOML that reads back as this material."""
        toml: bytes | None = lib.ffnoise_material_text(self._handle)
        self._check(_c.BAD_INPUT if toml is None else 0)
        return (toml or b"").decode(errors="surrogateescape")

    def __copy__(self) -> Material:
        return type(self)(lib.ffnoise_material_copy(self._handle))

    def __deepcopy__(self, memo: object) -> Material:
        return self.__copy__()

    def __reduce__(self) -> tuple[object, ...]:
        return self._unpickle, (self.text, list(self._pictures()))

    @classmethod
    def _unpickle(cls, toml: str, pictures: list[NDArray[np.uint8]]) -> Material:
        # By their order, since two pictures may have one name.
        waiting = iter(pictures)
        return cls.parse(toml, lambda path: next(waiting))

    def _pictures(self) -> Iterator[NDArray[np.uint8]]:
        width, height = ctypes.c_int(), ctypes.c_int()
        for number in itertools.count():
            rgba = lib.ffnoise_material_picture(
                self._handle, number, ctypes.byref(width), ctypes.byref(height)
            )
            if rgba is None:
                return
            pixels = ctypes.string_at(rgba, 4 * width.value * height.value)
            yield np.frombuffer(pixels, np.uint8).reshape(height.value, width.value, 4)

    def at_time(self, seconds: float) -> Material:
        return Material(lib.ffnoise_material_at_time(self._handle, seconds))

    def set(self, key: str, value: ArrayLike) -> None:
        """A key of a material file, such as "scale", "noise.basis" or "colormap.0.color"."""
        # In C a failure sticks to its material, so it is tried on a copy first.
        self.__copy__()._set(key, value).at_time(0)
        self._set(key, value)

    def add_layer(self, layer: Material, blend: str = "over", opacity: float = 1) -> None:
        """Lays a copy of another material on this one: "over", "multiply" or "add"."""
        for material in (self.__copy__(), self):  # As in `set`, a copy comes first.
            material._check(
                lib.ffnoise_add_layer(material._handle, layer._handle, _c.text(blend), opacity)
            )

    def _set(self, key: str, value: ArrayLike) -> Material:
        if isinstance(value, str):
            status = lib.ffnoise_set_name(self._handle, _c.text(key), _c.text(value))
        elif np.ndim(numbers := np.asarray(value, float)) == 0:
            status = lib.ffnoise_set(self._handle, _c.text(key), float(numbers))
        elif numbers.shape == (4,) and key.lower().endswith(".color"):
            return self._set(key, str(numbers.tolist()))
        else:
            status = lib.ffnoise_set3(self._handle, _c.text(key), *_c.vec3(key, tuple(numbers)))
        self._check(status)
        return self

    def field(self, points: ArrayLike, normals: ArrayLike | None = None) -> NDArray[np.float64]:
        """From 0 to 1, for points of any shape (..., 3). A slope reads their normals, or one."""
        if normals is None:
            return self._sample(lib.ffnoise_sample_fields, points, ())
        return self._sample(lib.ffnoise_sample_fields_on, points, (), normals)

    def color(self, points: ArrayLike, normals: ArrayLike | None = None) -> NDArray[np.float64]:
        """RGBA from 0 to 1, of shape (..., 4)."""
        if normals is None:
            return self._sample(lib.ffnoise_sample_colors, points, (4,))
        return self._sample(lib.ffnoise_sample_colors_on, points, (4,), normals)

    def gradient(self, points: ArrayLike) -> NDArray[np.float64]:
        """Of the field, of shape (..., 3)."""
        return self._sample(lib.ffnoise_sample_gradients, points, (3,))

    def fit(
        self, size: Sequence[int], origin: Iterable[float] = (0, 0, 0), step: float = 0
    ) -> Material:
        """The nearest material that tiles that grid; see `bake_fields`."""
        grid = _grid_of(size, origin, step, True)
        return Material(lib.ffnoise_material_fit(self._handle, ctypes.byref(grid)))

    def bake_fields(
        self,
        size: Sequence[int],
        origin: Iterable[float] = (0, 0, 0),
        step: float = 0,
        tile: bool = False,
    ) -> NDArray[np.float32]:
        """`size` is (width, height) or (width, height, depth). The array's axes are the reverse."""
        grid = _grid_of(size, origin, step, tile)
        texels = np.empty(size[::-1], np.float32)
        self._check(lib.ffnoise_bake_fields(self._handle, ctypes.byref(grid), texels.ctypes.data))
        return texels

    def bake_colors(
        self,
        size: Sequence[int],
        origin: Iterable[float] = (0, 0, 0),
        step: float = 0,
        tile: bool = False,
    ) -> NDArray[np.uint8]:
        """The same, with a last axis of RGBA: what glTexImage2D or glTexImage3D takes."""
        grid = _grid_of(size, origin, step, tile)
        texels = np.empty((*size[::-1], 4), np.uint8)
        self._check(lib.ffnoise_bake_colors(self._handle, ctypes.byref(grid), texels.ctypes.data))
        return texels

    def _sample(
        self,
        sample: Callable[..., int],
        points: ArrayLike,
        each: tuple[int, ...],
        normals: ArrayLike | None = None,
    ) -> NDArray[np.float64]:
        given = np.ascontiguousarray(points, np.float64)
        if given.shape[-1] != 3:
            raise InputError(f"the points have the shape {given.shape}; the last must be 3")
        values = np.empty(given.shape[:-1] + each, np.float64)
        arrays = [given] if normals is None else [given, _normals_of(given.shape, normals)]
        addresses = (array.ctypes.data for array in arrays)
        self._check(sample(self._handle, *addresses, given.size // 3, values.ctypes.data))
        return values

    def _check(self, status: int) -> None:
        _c.check(status, lib.ffnoise_material_error, self._handle)


def _normals_of(shape: tuple[int, ...], normals: ArrayLike) -> NDArray[np.float64]:
    given = np.asarray(normals, np.float64)
    if given.shape not in (shape, (3,)):
        raise InputError(f"the normals have the shape {given.shape}; give {shape} or (3,)")
    return np.ascontiguousarray(np.broadcast_to(given, shape))


def _grid_of(size: Sequence[int], origin: Iterable[float], step: float, tile: bool) -> _c.TexelGrid:
    if len(size) not in (2, 3) or not all(1 <= side <= _LONGEST_SIDE for side in size):
        raise InputError(f"the size is {size}; give two or three sides from 1 to {_LONGEST_SIDE}")
    width, height, depth, *_ = *size, 1
    return _c.TexelGrid(width, height, depth, _c.vec3("the origin", tuple(origin)), step, tile)
