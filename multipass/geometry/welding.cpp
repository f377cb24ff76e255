#include "multipass/geometry/welding.hpp"

#include <cstring>

#include "core/hash.hpp"

namespace ffnoise {

Welder::Welder(std::size_t most_corners) : slots_(2 * most_corners + 1) {
  shape_.indices.reserve(most_corners);
}

void Welder::add(const glm::vec3& position, const glm::vec3& normal) {
  const std::array<float, 6> vertex{position.x, position.y, position.z,
                                    normal.x,   normal.y,   normal.z};
  std::array<std::int64_t, 3> bits{};
  std::memcpy(bits.data(), vertex.data(), sizeof vertex);
  auto slot = static_cast<std::size_t>(hash_cell(0, bits[0], bits[1], bits[2]) % slots_.size());
  while (slots_[slot] != 0 && shape_.vertices[slots_[slot] - 1] != vertex)
    slot = (slot + 1) % slots_.size();
  if (slots_[slot] == 0) {
    shape_.vertices.push_back(vertex);
    slots_[slot] = static_cast<std::uint32_t>(shape_.vertices.size());
  }
  shape_.indices.push_back(slots_[slot] - 1);
}

}  // namespace ffnoise
