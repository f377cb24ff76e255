#include "noise/lattice.hpp"

#include <optional>
#include <utility>
#include <vector>

namespace ffnoise {

double Lattice::at(const glm::dvec3& point) const {
  const Cell cell = cell_of(point);
  const glm::dvec3 f = glm::fract(point);
  const glm::dvec3 far(spline_weight(fade, f.x), spline_weight(fade, f.y),
                       spline_weight(fade, f.z));
  double sum = 0;
  for_each_cell(Cell(0), {1, 1, f.z > 0 ? 1 : 0}, [&](const Cell& corner) {
    const glm::dvec3 weight = glm::mix(1.0 - far, far, glm::bvec3(corner));
    sum += weight.x * weight.y * weight.z *
           glm::dot(node(cell + corner), glm::dvec4(f - glm::dvec3(corner), 1));
  });
  return sum;
}

Lattice with_memory(Lattice lattice) {
  using Entry = std::optional<std::pair<Cell, LatticeNode>>;
  // A cell's eight corners have eight different places.
  lattice.node = [node = std::move(lattice.node),
                  memory = std::array<Entry, 8>()](const Cell& cell) mutable {
    const glm::vec<3, std::size_t> odd = glm::vec<3, std::size_t>(cell) & std::size_t{1};
    Entry& entry = memory[odd.x + 2 * odd.y + 4 * odd.z];
    if (!entry || entry->first != cell) entry.emplace(cell, node(cell));
    return entry->second;
  };
  return lattice;
}

}  // namespace ffnoise
