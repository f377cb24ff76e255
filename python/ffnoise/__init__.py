"""Procedural solid textures for fixed-function OpenGL. docs/python.md is the manual."""

from ._c import Error, InputError
from ._c import version as __version__
from ._material import Material, preset_names
from ._mesh import Mesh, Primitive
from ._renderer import BakedMesh, CachedMesh, Renderer

__all__ = [
    "BakedMesh",
    "CachedMesh",
    "Error",
    "InputError",
    "Material",
    "Mesh",
    "Primitive",
    "Renderer",
    "__version__",
    "preset_names",
]
