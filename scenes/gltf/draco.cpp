#include "scenes/gltf/draco.hpp"

#include <draco/compression/decode.h>

namespace ffnoise::gltf {

DracoMesh::DracoMesh(Asset& asset, const Field& extension) {
  const std::string_view packed = asset.bytes_of(asset.get("bufferViews", extension["bufferView"]));
  draco::DecoderBuffer buffer;
  buffer.Init(packed.data(), packed.size());
  auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!decoded.ok())
    extension.fail("has data that cannot be decoded: " + decoded.status().error_msg_string());
  mesh_ = std::move(decoded).value();
}

Accessor DracoMesh::indices() const {
  return {std::size_t{3} * mesh_->num_faces(), [mesh = mesh_](std::size_t i) {
            return glm::dvec4(
                mesh->face(draco::FaceIndex(static_cast<std::uint32_t>(i / 3)))[i % 3].value());
          }};
}

Accessor DracoMesh::attribute(const Field& id, const Field& accessor) const {
  const int number = mesh_->GetAttributeIdByUniqueId(static_cast<std::uint32_t>(id.whole()));
  if (number < 0) id.fail("names an attribute that the compressed data lacks");
  draco::PointAttribute& values = *mesh_->attribute(number);
  values.set_normalized(accessor["normalized"].truth_or(false));
  if (!values.is_mapping_identity() && values.indices_map_size() < mesh_->num_points())
    id.fail("names an attribute that some vertices lack");
  return {mesh_->num_points(), [mesh = mesh_, &values, id](std::size_t i) {
            const draco::AttributeValueIndex place =
                values.mapped_index(draco::PointIndex(static_cast<std::uint32_t>(i)));
            std::array<double, 4> value{};
            if (place.value() >= values.size() || !values.ConvertValue(place, 4, value.data()))
              id.fail("names an attribute that cannot be decoded");
            return glm::dvec4(value[0], value[1], value[2], value[3]);
          }};
}

}  // namespace ffnoise::gltf
