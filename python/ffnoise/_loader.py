"""Finds GL's functions for whichever kind of context is current."""

from __future__ import annotations

import ctypes
import os
from typing import Callable, Optional

from ._c import Error

Loader = Callable[[bytes], Optional[int]]

_SYSTEMS = (
    ("libGL.so.1", "glXGetCurrentContext", "glXGetProcAddressARB"),
    ("libGLX.so.0", "glXGetCurrentContext", "glXGetProcAddressARB"),
    ("libEGL.so.1", "eglGetCurrentContext", "eglGetProcAddress"),
    ("libOSMesa.so.8", "OSMesaGetCurrentContext", "OSMesaGetProcAddress"),
)


def current_loader() -> Loader:
    for library_name, current_name, loader_name in _SYSTEMS:
        try:
            library = ctypes.CDLL(library_name, os.RTLD_NOLOAD)
        except OSError:
            continue  # The program has not loaded it.
        if ctypes.CFUNCTYPE(ctypes.c_void_p)((current_name, library))():
            return ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_char_p)((loader_name, library))
    raise Error("no GLX, EGL or OSMesa context is current; open a window first, or pass a loader")
