"""Procedural solid textures for fixed-function OpenGL. docs/python.md is the manual."""

from ._atlas import Atlas, AtlasPage, atlas_bytes, bake_atlas, read_atlas
from ._c import Cancelled, Error, InputError
from ._c import version as __version__
from ._material import Material, preset_names
from ._mesh import Mesh, Primitive
from ._renderer import BakedMesh, CachedMesh, Renderer

__all__ = [
    "Atlas",
    "AtlasPage",
    "BakedMesh",
    "CachedMesh",
    "Cancelled",
    "Error",
    "InputError",
    "Material",
    "Mesh",
    "Primitive",
    "Renderer",
    "__version__",
    "atlas_bytes",
    "bake_atlas",
    "preset_names",
    "read_atlas",
]
