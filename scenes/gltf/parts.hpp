// A glTF 2 file as a model. The file is kept beside the model, to be written again.
#pragma once

#include "scenes/gltf/asset.hpp"
#include "scenes/models/model.hpp"

namespace ffnoise::gltf {

struct Source {
  /// Throws InputError.
  Source(std::string file, const std::string& path)
      : bytes(std::move(file)), asset(open_container(bytes, path), path) {}
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  /// Version 1 has objects with keys where version 2 has lists.
  [[nodiscard]] bool is_of_version_1() const;

  const std::string bytes;
  Asset asset;
};

/// It has the parts of all of the file's scenes. `up` stands it up in its material.
model::Model model_of(std::shared_ptr<Source> source, const glm::dmat3& up);

}  // namespace ffnoise::gltf
