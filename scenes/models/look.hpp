// The material that a model's file gives to a piece, as far as ffnoise needs it for the parts that
// it does not paint.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/space.hpp"

namespace ffnoise::model {

/// A line of an OBJ file's material library.
struct LibraryLine {
  std::string keyword;
  std::string words;  ///< Less the name of the file.
  std::string file;   ///< The path of the picture that it names, if that has been found.

  [[nodiscard]] bool names_a_picture() const;
};

struct Look {
  std::string name;                    ///< Empty if the piece has no material.
  glm::dvec4 color{0.8, 0.8, 0.8, 1};  ///< As it is shown, and not linear in light.
  bool opaque = true;
  bool textured = false;
  bool known = true;  ///< False if the file only names it.
  std::vector<LibraryLine> lines{};
};

/// The materials of an OBJ file. A library that cannot be read stops nothing: its looks are
/// unknown.
class Library {
 public:
  /// `names` are the `mtllib` lines of the file at `path`.
  Library(const std::vector<std::string>& names, const std::string& path);

  [[nodiscard]] Look look_of(const std::string& name) const;
  /// The libraries, and the pictures that they name.
  [[nodiscard]] const std::vector<std::string>& files() const { return files_; }

 private:
  void read(const std::string& path);

  std::map<std::string, Look> looks_;
  std::vector<std::string> files_;
};

}  // namespace ffnoise::model
