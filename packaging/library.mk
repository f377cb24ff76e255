# What the library is made of. The Makefile includes this and CMakeLists.txt reads it, so it holds
# nothing but NAME := WORDS.

# It goes up when the layout of a C++ type changes. The C API's never do.
ABI := 4

# The groups of sources, with the slowest to compile first.
LIBRARY := passes atlas cache gl noise text api

noise_FILES  := core/*.cpp noise/*.cpp noise/*/*.cpp materials/*.cpp materials/patterns/*.cpp materials/tiling/*.cpp evaluate/*.cpp
text_FILES   := materials/text/*.cpp
gl_FILES     := legacy_gl/*.cpp stencil/*.cpp colormatrix/*.cpp
passes_FILES := multipass/*/*.cpp multipass/*/*/*.cpp
atlas_FILES  := atlas/*.cpp atlas/*/*.cpp
cache_FILES  := surface_cache/*.cpp surface_cache/*/*.cpp
api_FILES    := api/*.cpp

PRESET_FILES := materials/presets/*.toml
