// What the readers of all mesh formats share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

/// UVs are read only for projection uv and for baking into them, so a fault in them stops nothing
/// else.
enum class Uvs { ignored, wanted };

inline constexpr std::size_t largest_mesh_file = std::size_t{1} << 30U;

/// Throws InputError past that, or if it is empty.
std::string read_mesh_bytes(const std::string& path);

[[noreturn]] void mesh_fault(const std::string& place, std::string problem);

/// Steps through the lines of a text that have words, and splits them.
class WordLines {
 public:
  WordLines(std::string_view text, const std::string& path) : rest_(text), path_(path) {}

  /// False at the end. Comments run from # to the end of the line, and \ joins two lines.
  bool next();

  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  /// With one space between each two.
  [[nodiscard]] std::string words_from(std::size_t first) const;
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

}  // namespace ffnoise
