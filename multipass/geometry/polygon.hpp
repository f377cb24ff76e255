// Convex pieces of a surface, and cutting them.
#pragma once

#include <array>
#include <cstddef>

#include "core/space.hpp"

namespace ffnoise {

struct Corner {
  glm::dvec3 position;
  /// Where it lies in material space. Other coordinates that a cut is to interpolate go here too,
  /// such as a lattice's or the window's.
  glm::dvec3 in_material;
};

class Polygon {
 public:
  Polygon() = default;  // NOLINT(*-member-init): corners beyond the size are never read.
  Polygon(std::initializer_list<Corner> corners) {  // NOLINT(*-member-init)
    for (const Corner& corner : corners) add(corner);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ < 3; }
  [[nodiscard]] const Corner& operator[](std::size_t i) const { return corners_[i]; }
  [[nodiscard]] const Corner* begin() const { return corners_.data(); }
  [[nodiscard]] const Corner* end() const { return corners_.data() + size_; }

  /// Each cut adds at most one corner, and no piece is cut this often.
  void add(const Corner& corner) {
    if (size_ < corners_.size()) corners_[size_++] = corner;
  }

  /// The part where `inside(corner)`, an affine function, is not negative.
  template <class Function>
  [[nodiscard]] Polygon where(const Function& inside) const {
    Polygon kept;
    if (empty()) return kept;
    const Corner* from = &corners_[size_ - 1];
    double before = inside(*from);
    for (const Corner& to : *this) {
      const double now = inside(to);
      if ((before < 0) != (now < 0)) {
        const double t = before / (before - now);
        kept.add({glm::mix(from->position, to.position, t),
                  glm::mix(from->in_material, to.in_material, t)});
      }
      if (now >= 0) kept.add(to);
      from = &to;
      before = now;
    }
    return kept;
  }

  /// The part where dot(axis, in_material) is from `low` to `high`.
  [[nodiscard]] Polygon between(const glm::dvec3& axis, double low, double high) const {
    return where([&](const Corner& c) { return glm::dot(axis, c.in_material) - low; })
        .where([&](const Corner& c) { return high - glm::dot(axis, c.in_material); });
  }

  [[nodiscard]] Polygon carried(const glm::dmat4& to_lattice) const;
  /// About its middle.
  [[nodiscard]] Polygon enlarged(double factor) const;
  [[nodiscard]] Box box(glm::dvec3 Corner::*space) const;
  /// Along its normal, and as long as its area.
  [[nodiscard]] glm::dvec3 area(glm::dvec3 Corner::*space) const;

 private:
  std::array<Corner, 24> corners_;
  std::size_t size_ = 0;
};

}  // namespace ffnoise
