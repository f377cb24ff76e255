#include "noise/value.hpp"

#include <vector>

#include "noise/hash.hpp"

namespace ffnoise {
namespace {

std::size_t index_of(const glm::ivec3& node) {
  const glm::ivec3 wrapped = node % value_period;
  const int index = (wrapped.z * value_period + wrapped.y) * value_period + wrapped.x;
  return static_cast<std::size_t>(index);
}

glm::dvec3 interpolate(const std::vector<glm::dvec3>& lattice, const glm::dvec3& point) {
  const glm::dvec3 corner = glm::floor(point);
  const glm::dvec3 f = point - corner;
  const glm::ivec3 cell(glm::mod(corner, double{value_period}));
  const auto along_x = [&](int y, int z) {
    return glm::mix(lattice[index_of(cell + glm::ivec3(0, y, z))],
                    lattice[index_of(cell + glm::ivec3(1, y, z))], f.x);
  };
  const auto along_y = [&](int z) { return glm::mix(along_x(0, z), along_x(1, z), f.y); };
  return glm::mix(along_y(0), along_y(1), f.z);
}

}  // namespace

glm::dvec3 value_node(std::uint32_t seed, const glm::ivec3& node) {
  const std::uint64_t bits = hash_cell(seed, node.x, node.y, node.z);
  return glm::dvec3(bits & 255U, (bits >> 8U) & 255U, (bits >> 16U) & 255U) / 255.0;
}

BasisFunction value_noise(const Noise& noise) {
  std::vector<glm::dvec3> lattice;
  for (int z = 0; z < value_period; ++z) {
    for (int y = 0; y < value_period; ++y) {
      for (int x = 0; x < value_period; ++x) lattice.push_back(value_node(noise.seed, {x, y, z}));
    }
  }
  return [lattice](const glm::dvec3& point) { return interpolate(lattice, point); };
}

double value_mean_magnitude(const Noise& noise) { return noise.dimensions == 2 ? 0.319 : 0.256; }

}  // namespace ffnoise
