#include "noise/bases/mnoise.hpp"

#include <utility>

namespace ffnoise {
namespace {

std::int64_t modulus_of(LatticeHash kind) {
  if (kind == LatticeHash::bbs61) return 61;
  return kind == LatticeHash::scramble ? 64 : 256;
}

}  // namespace

MnoiseHash::MnoiseHash(const Realization& which)
    : kind_(which.noise.hash),
      edge_axes_(which.noise.gradients == Gradients::edges ? std::max(which.noise.dimensions, 3)
                                                           : 0),
      seed_(which.seed()),
      modulus_(modulus_of(kind_)),
      period_(which.period(modulus_)) {
  const auto size = static_cast<std::size_t>(modulus_);
  const bool squares = kind_ == LatticeHash::bbs61;
  for (std::size_t i = 0; i < size; ++i) {
    table_[i] = static_cast<std::uint8_t>(squares ? i * i % size : i);
    // A shuffle that leaves 0 in its place.
    if (!squares && i > 1)
      std::swap(table_[i],
                table_[1 + static_cast<std::uint8_t>(scramble(scramble(seed_) + i) % i)]);
  }
  if (squares && seed_ != 0) start_ = Cell(random_point(scramble(seed_)) * 60.0) + Cell(1);
}

std::int64_t MnoiseHash::shift(std::int64_t z, std::int64_t w) const {
  return inner(wrap(z, period_.z) + inner(w));
}

glm::dvec4 MnoiseHash::gradient(std::int64_t x, std::int64_t y) const {
  x = wrap(x, period_.x) + start_.x;
  y = wrap(y, period_.y) + start_.y;
  const std::uint64_t bits = kind_ == LatticeHash::scramble
                                 ? hash_cell(seed_, x, y, 0)
                                 : static_cast<std::uint64_t>(inner(x + inner(y)));
  glm::dvec4 way =
      1.0 - 2.0 * glm::dvec4(bits & 1U, (bits >> 1U) & 1U, (bits >> 2U) & 1U, (bits >> 3U) & 1U);
  if (edge_axes_ == 0) return way;
  const auto count = static_cast<unsigned>(edge_axes_);
  way[static_cast<int>((bits >> count) % count)] = 0;
  if (count == 3) way.w = 0;
  return way;
}

Lattice mnoise_plane(const Realization& which) {
  const MnoiseHash hash(which);
  const auto node = [hash](const Cell& cell) {
    return LatticeNode(glm::dvec2(hash.gradient(cell.x, cell.y)) * mnoise_scale, 0, 0.5);
  };
  return {node, which.noise.fade, hash.period(), mnoise_scale};
}

Lattice mnoise_volume(const Realization& which) {
  const MnoiseHash hash(which);
  const auto node = [hash, w = which.w, fade = which.noise.fade](const Cell& cell) {
    const auto at = [&](std::int64_t whole_w) {
      return mnoise_scale * hash.gradient(cell.x, cell.y + hash.shift(cell.z, whole_w));
    };
    return node_between(at, w, fade);
  };
  return {node, which.noise.fade, hash.period(), mnoise_scale};
}

BasisFunction mnoise(const Realization& which) {
  return [hash = MnoiseHash(which), fade = which.noise.fade, w = which.w](const glm::dvec3& point) {
    const Cell cell = cell_of(point);
    const std::int64_t cell_w = cell_of({w, 0, 0}).x;
    const glm::dvec4 f = glm::fract(glm::dvec4(point, w));
    const glm::dvec4 far(spline_weight(fade, f.x), spline_weight(fade, f.y),
                         spline_weight(fade, f.z), spline_weight(fade, f.w));
    double sum = 0;
    for (unsigned i = 0; i < 16; ++i) {
      const glm::ivec4 corner(i & 1U, (i >> 1U) & 1U, (i >> 2U) & 1U, i >> 3U);
      const glm::dvec4 weights = glm::mix(1.0 - far, far, glm::bvec4(corner));
      const double weight = weights.x * weights.y * weights.z * weights.w;
      if (weight == 0) continue;
      const std::int64_t shift = hash.shift(cell.z + corner.z, cell_w + corner.w);
      sum += weight * glm::dot(hash.gradient(cell.x + corner.x, cell.y + corner.y + shift),
                               f - glm::dvec4(corner));
    }
    return glm::clamp(0.5 + mnoise_scale * sum, 0.0, 1.0);
  };
}

}  // namespace ffnoise
