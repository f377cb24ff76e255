#include "scenes/meshes/mesh_input.hpp"

#include <algorithm>
#include <cmath>

#include "ffnoise/error.hpp"
#include "materials/text/text_file.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {

std::string read_mesh_bytes(const std::string& path) {
  std::string bytes = read_file(path, largest_mesh_file, "1 GiB for a mesh file");
  if (bytes.empty()) mesh_fault(path, "the file is empty");
  return bytes;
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

std::string WordLines::words_from(std::size_t first) const {
  std::string text;
  for (std::size_t i = first; i < words_.size(); ++i)
    text.append(i > first ? " " : "").append(words_[i]);
  return text;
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

}  // namespace ffnoise
