// Draws materials in the caller's OpenGL context. Includes no GL header; see docs/library.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "ffnoise/error.hpp"
#include "ffnoise/material.hpp"

namespace ffnoise {

/// A ceiling on the GL that may be used.
enum class Profile {
  automatic,  ///< Whatever this driver gets right.
  imaging,    ///< OpenGL 1.2 with a native ARB_imaging.
  gl12,       ///< Core OpenGL 1.2.
};

/// Finds a GL function by name, those of GL 1.1 too: eglGetProcAddress, for one.
using GlFunction = void (*)();
using GlLoader = std::function<GlFunction(const char*)>;

/// The caller's indexed triangles. They are read during `draw` only.
struct Triangles {
  const float* positions = nullptr;  ///< x, y, z for each vertex; the material is carved in these.
  const float* normals = nullptr;    ///< x, y, z for each vertex. Without them nothing is lit.
  std::size_t vertex_count = 0;
  const std::uint32_t* indices = nullptr;  ///< Three for each triangle.
  std::size_t index_count = 0;
};

/// Belongs to one context, which must be current for every call and for the destructor.
class Renderer {
 public:
  /// Tests the driver in a corner of the draw buffer, and puts those pixels back.
  /// Throws Error if the driver cannot serve the profile.
  explicit Renderer(const GlLoader& loader, Profile profile = Profile::automatic);
  Renderer(Renderer&& other) noexcept;
  Renderer& operator=(Renderer&& other) noexcept;
  ~Renderer();

  /// Draws under the current matrices, viewport, scissor box and depth buffer, and under the
  /// current lights if GL_LIGHTING is on. The lowest stencil bit must be clear, and is left clear.
  /// Throws InputError for a bad material or mesh, and Error for one that the driver cannot draw.
  void draw(const Material& material, const Triangles& triangles);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace ffnoise
