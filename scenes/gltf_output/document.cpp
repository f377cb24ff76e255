#include "scenes/gltf_output/document.hpp"

#include <json/writer.h>
#include <utility>

#include "ffnoise/version.hpp"
#include "legacy_gl/api.hpp"
#include "materials/text/text_file.hpp"
#include "scenes/files/data_uri.hpp"
#include "scenes/gltf/meshopt.hpp"
#include "scenes/gltf/uri.hpp"

namespace ffnoise::gltf {
namespace {

struct PictureFormat {
  std::size_t at;
  std::string_view mark;
  const char* media_type;
};

/// The first two need no extension.
constexpr std::array<PictureFormat, 6> picture_formats{{{0, "\x89PNG", "image/png"},
                                                        {0, "\xff\xd8\xff", "image/jpeg"},
                                                        {8, "WEBP", "image/webp"},
                                                        {1, "KTX 20", "image/ktx2"},
                                                        {4, "ftypavif", "image/avif"},
                                                        {0, "DDS ", "image/vnd-ms.dds"}}};

/// Among so many of those; or null.
const char* media_type_of(std::string_view bytes, std::size_t formats = picture_formats.size()) {
  for (std::size_t i = 0; i < formats; ++i) {
    const PictureFormat& format = picture_formats[i];
    if (bytes.size() > format.at && starts_with(bytes.substr(format.at), format.mark))
      return format.media_type;
  }
  return nullptr;
}

/// glTF takes its numbers for kinds of things from GL.
Value code_of(gl::Enum name) { return static_cast<int>(name); }

void pad(std::string& bytes, char filler) { bytes.append((4 - bytes.size() % 4) % 4, filler); }

std::string text_of(const Value& root, Kind kind) {
  ::Json::StreamWriterBuilder rules;
  rules["indentation"] = kind == Kind::text ? "  " : "";
  rules["commentStyle"] = "None";
  rules["enableYAMLCompatibility"] = kind == Kind::text;  // No space comes before a colon.
  rules["emitUTF8"] = true;
  return ::Json::writeString(rules, root);
}

std::string glb_of(std::string json, const std::string& buffer) {
  pad(json, ' ');
  const std::size_t length = 12 + 8 + json.size() + 8 + buffer.size();
  if (length > std::numeric_limits<std::uint32_t>::max())
    throw Error("a .glb file cannot hold over 4 GiB; ask for fewer texels, or write .obj");
  std::string bytes = "glTF";
  for (const std::size_t number : {std::size_t{2}, length, json.size()})
    append_uint32(bytes, static_cast<std::uint32_t>(number));
  bytes.append("JSON").append(json);
  append_uint32(bytes, static_cast<std::uint32_t>(buffer.size()));
  return std::move(bytes.append("BIN\0", 4).append(buffer));
}

void sign(Value& root) {
  root["asset"]["version"] = "2.0";
  root["asset"]["generator"] = std::string("ffnoise ") + version;
}

}  // namespace

Value list_of(const std::vector<Value>& items) {
  Value list(::Json::arrayValue);
  for (const Value& item : items) list.append(item);
  return list;
}

Document::Document() { sign(root); }

Document::Document(Asset& source, std::vector<std::string>& warnings)
    : root(*source.root.identity()) {
  sign(root);
  root.removeMember("bufferViews");
  for (const Field& field : source.root["bufferViews"].items()) {
    Value view = *field.identity();
    view["buffer"] = number_of(contents_.size());
    contents_.push_back(source.bytes_of(field));
    if (field.extension(meshopt_name)) view["extensions"].removeMember(meshopt_name);
    if (view["extensions"].empty()) view.removeMember("extensions");
    add("bufferViews", view);
  }
  if (drop_extension(meshopt_name))
    warnings.push_back(source.path + " is written without its " + meshopt_name);
  bring_in_pictures(source, warnings);
}

void Document::bring_in_pictures(const Asset& source, std::vector<std::string>& warnings) {
  const std::vector<Field> images = source.root["images"].items();
  for (unsigned i = 0; i < images.size(); ++i) {
    const Field uri = images[i]["uri"];
    if (!uri) continue;
    std::string bytes;
    try {
      bytes = read_uri(uri, folder_of(source.path));
    } catch (const InputError&) {  // It is told of below.
    }
    const char* type = media_type_of(bytes);
    if (type == nullptr) {
      warnings.push_back(source.path + " names the picture " + quote(uri.text()) +
                         ", which is missing or is no picture; the output only names it too");
      continue;
    }
    const std::size_t view = add_view(std::move(bytes));
    Value& image = root["images"][i];
    image.removeMember("uri");
    image["bufferView"] = number_of(view);
    image["mimeType"] = type;
  }
}

std::size_t Document::add(const char* list, Value item) {
  root[list].append(std::move(item));
  return root[list].size() - 1;
}

std::size_t Document::add_view(std::string contents, Value view) {
  view["buffer"] = number_of(contents_.size());
  contents_.emplace_back(made_.emplace_back(std::move(contents)));
  return add("bufferViews", std::move(view));
}

std::size_t Document::add_accessor(const Accessor& values, const Layout& layout, Use use) {
  const double largest_float = std::numeric_limits<float>::max();
  std::string bytes;
  Box bounds;
  for (std::size_t i = 0; i < values.count; ++i) {
    const glm::dvec4 stored =
        glm::clamp(values.at(i) * layout.one(), -largest_float, largest_float);
    for (std::size_t k = 0; k < layout.components; ++k)
      append_binary(bytes, stored[static_cast<int>(k)], layout.type);
    if (use != Use::indices) pad(bytes, '\0');
    if (use == Use::positions) bounds.include(glm::vec3(stored));
  }
  Value view;
  view["target"] = code_of(use == Use::indices ? gl::ELEMENT_ARRAY_BUFFER : gl::ARRAY_BUFFER);
  if (const std::size_t stride = bytes.size() / std::max<std::size_t>(values.count, 1);
      stride != layout.components * layout.type.size)
    view["byteStride"] = number_of(stride);
  Value accessor;
  accessor["bufferView"] = number_of(add_view(std::move(bytes), view));
  accessor["componentType"] = code_of(layout.type);
  accessor["count"] = number_of(values.count);
  accessor["type"] = layout.components == 1 ? "SCALAR" : "VEC" + std::to_string(layout.components);
  if (layout.one() != 1) accessor["normalized"] = true;
  if (use == Use::positions) {
    accessor["min"] = list_of({bounds.low.x, bounds.low.y, bounds.low.z});
    accessor["max"] = list_of({bounds.high.x, bounds.high.y, bounds.high.z});
  }
  return add("accessors", accessor);
}

std::optional<std::size_t> Document::add_texture(std::string picture) {
  const char* type = media_type_of(picture, 2);
  if (type == nullptr) return std::nullopt;
  if (!sampler_) {
    Value sampler;
    sampler["magFilter"] = code_of(gl::LINEAR);
    sampler["minFilter"] = code_of(gl::LINEAR_MIPMAP_LINEAR);
    sampler_ = add("samplers", sampler);
  }
  Value image;
  image["bufferView"] = number_of(add_view(std::move(picture)));
  image["mimeType"] = type;
  Value texture;
  texture["sampler"] = number_of(*sampler_);
  texture["source"] = number_of(add("images", image));
  return add("textures", texture);
}

void Document::use_extension(const std::string& name) {
  Value& used = root["extensionsUsed"];
  if (std::find(used.begin(), used.end(), name) == used.end()) used.append(name);
}

bool Document::drop_extension(const std::string& name) {
  bool was_listed = false;
  for (const char* list : {"extensionsUsed", "extensionsRequired"}) {
    Value kept;
    for (const Value& extension : root[list]) {
      if (extension != name) kept.append(extension);
    }
    was_listed = was_listed || kept.size() < root[list].size();
    root[list] = kept;
    if (kept.empty()) root.removeMember(list);
  }
  return was_listed;
}

std::string Document::bytes(Kind kind) const {
  Value written = root;
  std::string buffer;
  for (Value& view : written["bufferViews"]) {
    const std::string_view contents = contents_.at(view["buffer"].asUInt());
    view["buffer"] = 0;
    view["byteOffset"] = number_of(buffer.size());
    view["byteLength"] = number_of(contents.size());
    pad(buffer.append(contents), '\0');
  }
  Value whole;
  whole["byteLength"] = number_of(buffer.size());
  if (kind == Kind::text) whole["uri"] = data_uri("application/octet-stream", buffer);
  written["buffers"] = list_of({whole});
  return kind == Kind::text ? text_of(written, kind) + "\n"
                            : glb_of(text_of(written, kind), buffer);
}

}  // namespace ffnoise::gltf
