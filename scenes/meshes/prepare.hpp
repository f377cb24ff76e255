// What comes before Assimp, for each format. Assimp reads a damaged file as far as it goes, or
// crashes, and names no line; and it reads only plainly saved text. So prepare_obj and its kin each
// take a file's bytes, throw InputError with the place of any fault, and return bytes that Assimp
// reads right.
#pragma once

#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise {

struct Prepared {
  std::string bytes;
  OwnUnits units{};  ///< If they hold the mesh at unit size.
  /// If they name each material by its number in this list, and the file by these.
  std::vector<FaceNames> parts{};
  std::vector<std::string> unread{}, libraries{};  ///< As in Soup.
};

/// Appends a space and the shortest text that reads back as the same float.
void append_number(std::string& text, double number);

}  // namespace ffnoise
