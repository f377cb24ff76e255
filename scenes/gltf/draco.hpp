// KHR_draco_mesh_compression, which compresses a primitive's triangles and attributes together.
#pragma once

#include "scenes/gltf/accessor.hpp"

namespace draco {
class Mesh;
}  // namespace draco

namespace ffnoise::gltf {

inline constexpr const char* draco_name = "KHR_draco_mesh_compression";

class DracoMesh {
 public:
  DracoMesh(Asset& asset, const Field& extension);

  /// Three for each triangle.
  [[nodiscard]] Accessor indices() const;
  /// `id` is one of the extension's attributes, and `accessor` describes it.
  [[nodiscard]] Accessor attribute(const Field& id, const Field& accessor) const;

 private:
  std::shared_ptr<draco::Mesh> mesh_;
};

}  // namespace ffnoise::gltf
