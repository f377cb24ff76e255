#include "tests/support/painted_file.hpp"

#include "evaluate/definition.hpp"
#include "scenes/gltf/accessor.hpp"
#include "scenes/gltf_output/painted_file.hpp"
#include "scenes/meshes/mesh_file.hpp"

namespace ffnoise::testing {

SceneRequest with_parts(const std::string& name, const std::vector<std::string>& parts) {
  SceneRequest request{name, {}, {}};
  request.parts = parts;
  return request;
}

model::PaintOptions one_page_of(int side) {
  model::PaintOptions options;
  options.wishes.one_page = options.picture_size = glm::ivec2(side);
  return options;
}

PaintedGltf::PaintedGltf(const SceneRequest& request, const model::PaintOptions& options) {
  const model::CoatedModel coated = load_coated_model(request, 0, model::Density::by_object);
  const model::PaintedModel painted = paint_model(coated, options);
  written = gltf::painted_file(coated, painted, gltf::Kind::binary);
  warnings = painted.warnings;
  file = read_model(folder_.write("painted.glb", written.main));
}

const model::Part& PaintedGltf::part(const std::string& name) const {
  const auto found = std::find_if(file.parts.begin(), file.parts.end(),
                                  [&](const model::Part& one) { return one.name == name; });
  BOOST_REQUIRE_MESSAGE(found != file.parts.end(), "no part is called " << name);
  return *found;
}

const ::Json::Value& PaintedGltf::primitive(const model::Part& part) const {
  const model::Piece& piece = file.pieces[part.piece];
  return root()["meshes"][int(piece.mesh)]["primitives"][int(piece.number)];
}

const ::Json::Value& PaintedGltf::primitive(const std::string& name) const {
  return primitive(part(name));
}

const ::Json::Value& PaintedGltf::material(const std::string& name) const {
  return root()["materials"][primitive(name)["material"].asInt()];
}

std::vector<glm::dvec4> PaintedGltf::values(const ::Json::Value& accessor) const {
  BOOST_REQUIRE(accessor.isInt());
  gltf::Asset& asset = file.gltf->asset;
  const gltf::Field reference = gltf::Field::parse("[" + accessor.asString() + "]", "").item(0);
  const gltf::Accessor read = gltf::read_accessor(
      asset, reference, layout_of(asset.get("accessors", reference)).components);
  std::vector<glm::dvec4> all;
  for (std::size_t i = 0; i < read.count; ++i) all.push_back(read.at(i));
  return all;
}

Pixels PaintedGltf::picture(const ::Json::Value& texture) const {
  BOOST_REQUIRE(texture.isObject());
  const ::Json::Value& image =
      root()["images"][root()["textures"][texture["index"].asInt()]["source"].asInt()];
  gltf::Asset& asset = file.gltf->asset;
  return load_png(folder_.write(
      "picture.png",
      std::string(asset.bytes_of(asset.root["bufferViews"].item(image["bufferView"].asUInt())))));
}

void PaintedGltf::for_each_face(
    const std::string& name,
    const std::function<void(const glm::dvec3&, const glm::dvec4&)>& visit) const {
  for (const model::Part& one : file.parts) {
    if (one.name != part(name).name) continue;
    const model::Piece& piece = file.pieces[one.piece];
    const Pixels colors = picture(root()["materials"][primitive(one)["material"].asInt()]
                                        ["pbrMetallicRoughness"]["baseColorTexture"]);
    for (std::size_t i = 0; i < piece.corners.size(); i += 3) {
      glm::dvec3 point(0);
      glm::dvec2 uv(0);
      for (std::size_t k = i; k < i + 3; ++k) {
        point += one.instances[0].rest.positions[piece.corners[k]] / 3.0;
        uv += glm::dvec2(piece.uvs.at(piece.corners[k])) / 3.0;
      }
      const glm::ivec2 texel = glm::fract(glm::dvec2(uv.x, -uv.y)) * glm::dvec2(colors.size);
      visit(point, glm::dvec4(colors.at(texel.x, texel.y)));
    }
  }
}

double PaintedGltf::error_of(const std::string& name, const Material& material) const {
  const Definition definition(material);
  double worst = 0;
  for_each_face(name, [&](const glm::dvec3& point, const glm::dvec4& color) {
    worst = std::max(worst, largest(glm::abs(glm::dvec3(color - 255.0 * definition.color(point)))));
  });
  return worst;
}

}  // namespace ffnoise::testing
