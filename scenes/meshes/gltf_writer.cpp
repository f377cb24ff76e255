#include "scenes/meshes/gltf_writer.hpp"

#include "ffnoise/version.hpp"
#include "legacy_gl/api.hpp"
#include "scenes/files/data_uri.hpp"
#include "scenes/files/json.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/meshes/binary.hpp"
#include "scenes/meshes/prepare.hpp"

namespace ffnoise {
namespace {

/// glTF takes its numbers for kinds of things from GL.
Json code_of(gl::Enum name) { return Json::number(static_cast<double>(name)); }
Json count_of(std::size_t count) { return Json::number(static_cast<double>(count)); }
Json triple(const glm::dvec3& v) {
  return Json::array({Json::exact(v.x), Json::exact(v.y), Json::exact(v.z)});
}

std::string padded(std::string bytes, char filler) {
  return std::move(bytes.append((4 - bytes.size() % 4) % 4, filler));
}

/// The file's one buffer, and the lists that tell what is in it. Each `add` returns a place in one.
struct Contents {
  std::string buffer;
  std::vector<Json> views, accessors, images, textures;

  Json add_view(const std::string& bytes, std::optional<gl::Enum> target) {
    Json::Members view{{"buffer", Json::number(0)},
                       {"byteOffset", count_of(buffer.size())},
                       {"byteLength", count_of(bytes.size())}};
    if (target) view.emplace_back("target", code_of(*target));
    views.push_back(Json::object(view));
    buffer += padded(bytes, '\0');
    return count_of(views.size() - 1);
  }

  /// `part(vertex)` gives an array of floats.
  template <class Function>
  Json add_attribute(const AtlasPage& page, const Function& part, Json::Members accessor = {}) {
    std::string bytes;
    for (const BakedVertex& vertex : page.vertices) {
      for (const float number : part(vertex)) append_float(bytes, number);
    }
    accessor.insert(
        accessor.begin(),
        {{"bufferView", add_view(bytes, gl::ARRAY_BUFFER)},
         {"componentType", code_of(gl::FLOAT)},
         {"count", count_of(page.vertices.size())},
         {"type", Json::string("VEC" + std::to_string(part(page.vertices[0]).size()))}});
    accessors.push_back(Json::object(accessor));
    return count_of(accessors.size() - 1);
  }

  Json add_indices(const AtlasPage& page) {
    std::string bytes;
    for (const std::uint32_t index : page.indices) append_uint32(bytes, index);
    accessors.push_back(Json::object({{"bufferView", add_view(bytes, gl::ELEMENT_ARRAY_BUFFER)},
                                      {"componentType", code_of(gl::UNSIGNED_INT)},
                                      {"count", count_of(page.indices.size())},
                                      {"type", Json::string("SCALAR")}}));
    return count_of(accessors.size() - 1);
  }

  Json add_texture(const std::string& png) {
    images.push_back(
        Json::object({{"bufferView", add_view(png, {})}, {"mimeType", Json::string("image/png")}}));
    textures.push_back(
        Json::object({{"sampler", Json::number(0)}, {"source", count_of(images.size() - 1)}}));
    return Json::object({{"index", count_of(textures.size() - 1)}});
  }
};

Json primitive_of(const AtlasPage& page, Contents& contents) {
  Box bounds;
  for (const BakedVertex& vertex : page.vertices) bounds.include(to_glm(vertex.position));
  Json::Members attributes{
      {"POSITION",
       contents.add_attribute(page, [](const BakedVertex& v) { return v.position; },
                              {{"min", triple(bounds.low)}, {"max", triple(bounds.high)}})},
      {"NORMAL", contents.add_attribute(page, [](const BakedVertex& v) { return v.normal; })},
      // glTF's v runs down the picture, though its normal maps have green up.
      {"TEXCOORD_0", contents.add_attribute(page, [](const BakedVertex& v) {
         return std::array{v.uv[0], 1 - v.uv[1]};
       })}};
  if (!page.normals.empty())
    attributes.emplace_back(
        "TANGENT", contents.add_attribute(page, [](const BakedVertex& v) { return v.tangent; }));
  return Json::object({{"attributes", Json::object(attributes)},
                       {"indices", contents.add_indices(page)},
                       {"material", Json::number(0)}});
}

/// Walter and others, "Microfacet Models for Refraction through Rough Surfaces", match an exponent
/// s to a width of sqrt(2 / (s + 2)). glTF's roughness is the root of that width.
double roughness_of(const Lighting& lighting) {
  return lighting.specular > 0 ? std::pow(2 / (lighting.shininess + 2), 0.25) : 1;
}

Json material_of(const Atlas& atlas, Contents& contents) {
  const AtlasPage& page = atlas.pages[0];
  const glm::ivec2 size(page.width, page.height);
  const Json colors =
      contents.add_texture(png_bytes(page.colors[0].data(), {size, atlas.translucent}));
  const Json lit = Json::number(1 - atlas.lighting.emission);
  Json::Members material{
      {"pbrMetallicRoughness",
       Json::object({{"baseColorTexture", colors},
                     {"baseColorFactor", Json::array({lit, lit, lit, Json::number(1)})},
                     {"metallicFactor", Json::number(atlas.lighting.metal)},
                     {"roughnessFactor", Json::number(roughness_of(atlas.lighting))}})},
      {"alphaMode", Json::string(atlas.translucent ? "BLEND" : "OPAQUE")},
      {"doubleSided", Json::boolean(true)}};
  if (atlas.lighting.emission > 0) {
    const Json share = Json::number(atlas.lighting.emission);
    material.emplace_back("emissiveTexture", colors);
    material.emplace_back("emissiveFactor", Json::array({share, share, share}));
  }
  if (!page.normals.empty())
    material.emplace_back("normalTexture",
                          contents.add_texture(png_bytes(page.normals[0].data(), {size})));
  return Json::object(material);
}

std::string glb_of(const std::string& json, const std::string& buffer) {
  const std::size_t length = 12 + 8 + json.size() + 8 + buffer.size();
  if (length > std::numeric_limits<std::uint32_t>::max())
    throw Error("a .glb file cannot hold over 4 GiB; lower --size, or write .obj");
  std::string bytes = "glTF";
  for (const std::size_t number : {std::size_t{2}, length, json.size()})
    append_uint32(bytes, static_cast<std::uint32_t>(number));
  bytes.append("JSON").append(json);
  append_uint32(bytes, static_cast<std::uint32_t>(buffer.size()));
  return std::move(bytes.append("BIN\0", 4).append(buffer));
}

}  // namespace

std::string gltf_of(const Atlas& atlas, const glm::dvec3& origin, GltfKind kind) {
  Contents contents;
  const Json primitive = primitive_of(atlas.pages.at(0), contents);
  const Json material = material_of(atlas, contents);
  Json::Members node{{"mesh", Json::number(0)}};
  if (origin != glm::dvec3(0)) node.emplace_back("translation", triple(origin));
  Json::Members buffer{{"byteLength", count_of(contents.buffer.size())}};
  if (kind == GltfKind::text)
    buffer.emplace_back("uri", Json::string(data_uri("application/octet-stream", contents.buffer)));
  const auto one = [](const Json::Members& members) {
    return Json::array({Json::object(members)});
  };
  const Json root = Json::object(
      {{"asset", Json::object({{"version", Json::string("2.0")},
                               {"generator", Json::string(std::string("ffnoise ") + version)}})},
       {"scene", Json::number(0)},
       {"scenes", one({{"nodes", Json::array({Json::number(0)})}})},
       {"nodes", one(node)},
       {"meshes", one({{"primitives", Json::array({primitive})}})},
       {"materials", Json::array({material})},
       {"textures", Json::array(contents.textures)},
       {"samplers", one({{"magFilter", code_of(gl::LINEAR)},
                         {"minFilter", code_of(gl::LINEAR_MIPMAP_LINEAR)}})},
       {"images", Json::array(contents.images)},
       {"accessors", Json::array(contents.accessors)},
       {"bufferViews", Json::array(contents.views)},
       {"buffers", one(buffer)}});
  return kind == GltfKind::text ? root.text() + "\n"
                                : glb_of(padded(root.text(), ' '), contents.buffer);
}

}  // namespace ffnoise
