// What comes before Assimp, for each format. Assimp reads a damaged file as far as it goes, or
// crashes, and names no line; and it reads only plainly saved text. So each of these takes a file's
// bytes, throws InputError with the place of any fault, and returns bytes that Assimp reads right.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

/// UVs are read only for the one use that they have, so a fault in them stops no other.
enum class Uvs { ignored, wanted };

struct Prepared {
  std::string bytes;
  OwnUnits units{};  ///< If they hold the mesh at unit size.
};

Prepared prepare_obj(std::string bytes, const std::string& path, Uvs uvs);
Prepared prepare_ply(std::string bytes, const std::string& path, Uvs uvs);
Prepared prepare_stl(std::string bytes, const std::string& path, Uvs uvs);
Prepared prepare_3ds(std::string bytes, const std::string& path, Uvs uvs);

inline constexpr std::size_t largest_mesh_file = std::size_t{1} << 30U;

/// Throws InputError past that.
std::string read_mesh_bytes(const std::string& path);

[[noreturn]] void mesh_fault(const std::string& place, std::string problem);

/// Steps through the lines of a text that have words, and splits them.
class WordLines {
 public:
  WordLines(std::string_view text, const std::string& path) : rest_(text), path_(path) {}

  /// False at the end. Comments run from # to the end of the line, and \ joins two lines.
  bool next();

  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  /// Fails unless the line has that word, and it is a finite number.
  [[nodiscard]] double number(std::size_t word) const;
  [[noreturn]] void fail(const std::string& problem) const;

 private:
  std::string_view rest_;
  const std::string& path_;
  std::size_t line_ = 0;
  std::vector<std::string_view> words_;
};

/// Appends a space and the shortest text that reads back as the same float.
void append_number(std::string& text, double number);

}  // namespace ffnoise
