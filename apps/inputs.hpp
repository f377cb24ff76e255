// The files that a command reads, kept from being written over.
#pragma once

#include <filesystem>

#include "scenes/files/scene_file.hpp"

namespace ffnoise {

class Inputs {
 public:
  explicit Inputs(std::vector<std::string> paths = {}) : paths_(std::move(paths)) {}
  Inputs(const Inputs&) = delete;
  Inputs& operator=(const Inputs&) = delete;

  /// The same request. Its files count as inputs, and so does each other file as it is read.
  SceneRequest noting(SceneRequest request);

  void note(const std::string& path) { paths_.push_back(path); }

  /// Throws InputError if `output` is one of them, under any name.
  void keep_from(const std::filesystem::path& output) const;

 private:
  std::vector<std::string> paths_;
};

}  // namespace ffnoise
