#include "colormatrix/transfer.hpp"

namespace ffnoise {
namespace {

glm::dvec4 look_up(const ColorTable& table, const glm::dvec4& color) {
  if (table.empty()) return color;
  const glm::dvec4 index =
      glm::clamp(color, 0.0, 1.0) * static_cast<double>(table.size() - 1) + 0.5;
  const auto entry = [&](int channel) {
    return table[static_cast<std::size_t>(index[channel])][channel];
  };
  return from_levels({entry(0), entry(1), entry(2), entry(3)});
}

}  // namespace

glm::dvec4 Transfer::of(const glm::dvec4& color) const {
  const glm::dvec4 mixed = matrix * look_up(table, color * scale + bias);
  return glm::clamp(look_up(post_table, mixed * post_scale + post_bias), 0.0, 1.0);
}

bool Transfer::mixes_channels() const {
  for (int from = 0; from < 4; ++from) {
    for (int to = 0; to < 4; ++to) {
      if (from != to && matrix[from][to] != 0) return true;
    }
  }
  return false;
}

}  // namespace ffnoise
