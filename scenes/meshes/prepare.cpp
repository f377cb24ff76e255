#include "scenes/meshes/prepare.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "materials/text/words.hpp"
#include "scenes/meshes/binary.hpp"

namespace ffnoise {

Prepared prepare_3ds(std::string bytes, const std::string& path, Uvs /*uvs*/) {
  if (!starts_with(bytes, "MM")) mesh_fault(path, "it does not start as a 3DS file does");
  if (bytes.size() < 6 || bytes.size() < read_uint32(bytes, 2))
    mesh_fault(path, "the file is truncated at byte " + std::to_string(bytes.size()));
  return {std::move(bytes)};
}

void append_number(std::string& text, double number) {
  const double largest_float = 1e30;  // With room for Assimp to add a few.
  number = std::clamp(number, -largest_float, largest_float);
  std::array<char, 32> digits{};
  char* end = std::to_chars(digits.begin(), digits.end(), static_cast<float>(number),
                            std::chars_format::scientific)
                  .ptr;
  text.append(" ").append(digits.begin(), end);
}

}  // namespace ffnoise
