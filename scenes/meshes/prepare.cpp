// What the formats share, and the formats that need little.
#include "scenes/meshes/prepare.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "ffnoise/error.hpp"
#include "materials/text_file.hpp"
#include "materials/words.hpp"
#include "scenes/meshes/binary.hpp"

namespace ffnoise {

Prepared prepare_3ds(std::string bytes, const std::string& path, Uvs /*uvs*/) {
  if (!starts_with(bytes, "MM")) mesh_fault(path, "it does not start as a 3DS file does");
  if (bytes.size() < 6 || bytes.size() < read_uint32(bytes, 2))
    mesh_fault(path, "the file is truncated at byte " + std::to_string(bytes.size()));
  return {std::move(bytes)};
}

std::string read_mesh_bytes(const std::string& path) {
  return read_file(path, largest_mesh_file, "1 GiB for a mesh file");
}

void mesh_fault(const std::string& place, std::string problem) {
  problem.erase(problem.find_last_not_of(". \n") + 1);
  throw InputError(place + ": " + problem + "; repair the mesh or export it again");
}

bool WordLines::next() {
  words_.clear();
  bool continued = false;
  while (!rest_.empty() && (words_.empty() || continued)) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
    const std::string_view line = rest_.substr(0, std::min(end, rest_.substr(0, end).find('#')));
    rest_.remove_prefix(end);
    ++line_;
    for (std::size_t start = 0, stop = 0; stop < line.size(); start = ++stop) {
      while (stop < line.size() && static_cast<unsigned char>(line[stop]) > ' ') ++stop;
      if (stop > start) words_.push_back(line.substr(start, stop - start));
    }
    continued = !words_.empty() && words_.back() == "\\";
    if (continued) words_.pop_back();
  }
  return !words_.empty();
}

double WordLines::number(std::size_t word) const {
  if (word >= words_.size()) fail("the line is truncated: it has too few numbers");
  const std::optional<double> value = parse_number(words_[word]);
  if (!value) fail(quote(words_[word]) + " is not a number");
  if (!std::isfinite(*value)) fail(quote(words_[word]) + " is NaN or infinite");
  return *value;
}

void WordLines::fail(const std::string& problem) const {
  mesh_fault(path_ + ":" + std::to_string(line_), problem);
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
