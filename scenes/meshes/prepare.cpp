#include "scenes/meshes/prepare.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace ffnoise {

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
