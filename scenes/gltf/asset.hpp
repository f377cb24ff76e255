// A glTF file's JSON and buffers. A buffer is read, and a view unpacked, when it is first needed.
#pragma once

#include <map>

#include "scenes/gltf/container.hpp"
#include "scenes/gltf/field.hpp"

namespace ffnoise::gltf {

class Asset {
 public:
  /// The container's bytes must outlive this. Throws InputError, as all that follow do.
  Asset(const Container& container, const std::string& file);

  /// The item that `reference` names in one of the file's lists, such as "nodes".
  [[nodiscard]] Field get(const std::string& list, const Field& reference) const {
    return root[list].named_by(reference);
  }
  /// They last as long as this does.
  std::string_view bytes_of(const Field& view);

  const std::string path;
  const Field root;

 private:
  std::string_view buffer_bytes(const Field& reference);
  /// `range` has a buffer, a byteOffset and a byteLength.
  std::string_view bytes_in(const Field& range);

  std::optional<std::string_view> binary_;
  std::map<const ::Json::Value*, std::string> kept_;  ///< Of buffers and of unpacked views.
};

}  // namespace ffnoise::gltf
