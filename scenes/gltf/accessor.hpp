// An accessor is glTF's name for an array of vectors, such as a mesh's positions.
#pragma once

#include <functional>

#include "scenes/gltf/asset.hpp"
#include "scenes/meshes/binary.hpp"

namespace ffnoise::gltf {

/// How an accessor's elements are stored.
struct Layout {
  BinaryType type;
  std::size_t components;
  bool normalized = false;  ///< Its integers stand for numbers up to 1.

  [[nodiscard]] std::size_t columns() const { return components == 16 ? 4 : 1; }
  /// What is stored for 1.
  [[nodiscard]] double one() const;
};

Layout layout_of(const Field& accessor);
/// Its componentType.
int code_of(const BinaryType& type);

/// Vectors are worked out as they are asked for, since many primitives may share one large array.
struct Accessor {
  std::size_t count = 0;
  /// Components that it lacks are zero. A matrix is four vectors, its columns.
  std::function<glm::dvec4(std::size_t)> at;
};

/// Throws InputError unless each element has that many components: from 1 to 4, or 16 for a matrix.
Accessor read_accessor(Asset& asset, const Field& reference, std::size_t components);

/// Fails at `owner` unless the index is below `count`.
std::size_t checked_index(double index, std::size_t count, const Field& owner);

}  // namespace ffnoise::gltf
