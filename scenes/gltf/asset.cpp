#include "scenes/gltf/asset.hpp"

#include "materials/text/text_file.hpp"
#include "scenes/gltf/extensions.hpp"
#include "scenes/gltf/meshopt.hpp"
#include "scenes/gltf/uri.hpp"

namespace ffnoise::gltf {

Asset::Asset(const Container& container, const std::string& file)
    : path(file),
      root(Field::parse(clean_text(std::string(container.json), file), file)),
      binary_(container.binary) {
  require_readable(root, path);
}

std::string_view Asset::bytes_of(const Field& view) {
  const Field meshopt = view.extension(meshopt_name);
  if (!meshopt) return bytes_in(view);
  if (kept_.count(view.identity()) == 0)
    kept_.emplace(view.identity(), decode_meshopt(meshopt, bytes_in(meshopt)));
  return kept_.at(view.identity());
}

std::string_view Asset::buffer_bytes(const Field& reference) {
  const Field buffer = get("buffers", reference);
  if (const auto kept = kept_.find(buffer.identity()); kept != kept_.end()) return kept->second;
  // The binary chunk is the first buffer, if that has no address; in glTF 1.0 it goes by a name.
  const std::string name = reference.text();
  const Field uri = buffer["uri"];
  if (binary_ && (name == "binary_glTF" || name == "KHR_binary_glTF" ||
                  (name == "0" && (!uri || uri.text().empty()))))
    return *binary_;
  return kept_.emplace(buffer.identity(), read_uri(uri, folder_of(path))).first->second;
}

std::string_view Asset::bytes_in(const Field& range) {
  const std::string_view buffer = buffer_bytes(range["buffer"]);
  const std::size_t start = range["byteOffset"].whole_or(0);
  const std::uint64_t end =
      std::uint64_t{start} +
      range["byteLength"].whole_or(buffer.size() - std::min(start, buffer.size()));
  if (start > buffer.size() || end > buffer.size() + most_padding) {
    range.fail("ends at byte " + std::to_string(end) + ", and its buffer is truncated at " +
               std::to_string(buffer.size()));
  }
  return buffer.substr(start, end - start);
}

}  // namespace ffnoise::gltf
