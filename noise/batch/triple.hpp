// Four vectors side by side: a coordinate of each in each set of lanes.
#pragma once

#include <glm/vec3.hpp>

#include "core/lanes.hpp"

namespace ffnoise {

FFNOISE_START_INLINING

template <class L>
struct Triple {
  /// From three arrays, each from its number `first` on.
  template <class Arrays>
  static Triple at(const Arrays& arrays, std::size_t first = 0) {
    return {L::at(&arrays[0][first]), L::at(&arrays[1][first]), L::at(&arrays[2][first])};
  }
  /// The same vector four times.
  static Triple all(const glm::dvec3& v) { return {v.x, v.y, v.z}; }

  template <class Arrays>
  void store(Arrays& arrays, std::size_t first = 0) const {
    x.store(&arrays[0][first]);
    y.store(&arrays[1][first]);
    z.store(&arrays[2][first]);
  }
  [[nodiscard]] glm::dvec3 total() const { return {x.total(), y.total(), z.total()}; }

  friend Triple operator+(const Triple& a, const Triple& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend Triple operator-(const Triple& a, const Triple& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend Triple operator*(const Triple& a, const Triple& b) {
    return {a.x * b.x, a.y * b.y, a.z * b.z};
  }
  friend Triple operator*(const Triple& a, const L& b) { return a * Triple{b, b, b}; }
  friend L dot(const Triple& a, const Triple& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend Triple floor(const Triple& a) { return {floor(a.x), floor(a.y), floor(a.z)}; }
  friend Triple round(const Triple& a) { return {round(a.x), round(a.y), round(a.z)}; }

  L x, y, z;
};

/// One of the vectors in three arrays.
template <class Arrays>
glm::dvec3 vector_at(const Arrays& arrays, std::size_t i) {
  return {arrays[0][i], arrays[1][i], arrays[2][i]};
}
template <class Arrays>
void set_vector(Arrays& arrays, std::size_t i, const glm::dvec3& v) {
  arrays[0][i] = v.x;
  arrays[1][i] = v.y;
  arrays[2][i] = v.z;
}

FFNOISE_STOP_INLINING

}  // namespace ffnoise
