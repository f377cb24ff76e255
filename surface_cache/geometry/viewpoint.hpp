// What an eye sees of a mesh, and how finely. All is in the mesh's own space.
#pragma once

#include <bitset>

#include "multipass/geometry/hidden.hpp"
#include "surface_cache/geometry/node.hpp"

namespace ffnoise::cache {

/// A leaf as it is seen.
struct Glimpse {
  /// The level whose texels would be as wide as the pixels on its nearest part. It need not be
  /// whole. A pixel counts by its longer side, as it does when GL chooses a mipmap.
  double level;
  double pixels;  ///< About how many it covers.
};

class Viewpoint {
 public:
  /// It sees `widening` times as far to each side as the view does.
  explicit Viewpoint(const View& view, double widening = 1);

  /// The side from which a triangle runs that way round on the screen.
  [[nodiscard]] Side side_of(Faces faces) const;
  /// Whether each line of sight starts outside the box.
  [[nodiscard]] bool looks_from_outside(const Box& box) const;

  [[nodiscard]] bool misses(const Box& box) const { return !sides_that_cut(box, Sides().set()); }

  /// Calls `visit(leaf, glimpse)` for each that has that side of a triangle in view, and then goes
  /// on to any children that this has given it.
  template <class AnyNode, class Function>
  void for_each_leaf(AnyNode& root, Side side, const Function& visit) const {
    for_each_leaf(root, side, visit, Sides().set());
  }

 private:
  /// Some of the view's four. What lies within a box can be cut only by those that cut the box.
  using Sides = std::bitset<4>;

  template <class AnyNode, class Function>
  void for_each_leaf(AnyNode& node, Side side, const Function& visit, Sides around) const {
    const std::optional<Sides> cutting = sides_that_cut(node.box, around);
    if (!cutting) return;
    if (node.children.empty()) {
      if (const std::optional<Glimpse> seen = glimpse(node, side, *cutting)) visit(node, *seen);
    }
    for (auto& child : node.children) for_each_leaf(child, side, visit, *cutting);
  }

  /// Nothing, if one of them has all of the box outside it.
  [[nodiscard]] std::optional<Sides> sides_that_cut(const Box& box, Sides among) const;
  [[nodiscard]] bool misses(const Patch& patch, Sides among) const;
  [[nodiscard]] std::optional<Glimpse> glimpse(const Node& leaf, Side side, Sides cutting) const;
  [[nodiscard]] std::optional<double> height_of_eye(const Patch& patch, Side side) const;
  [[nodiscard]] double nearest_w(const Patch& patch) const;

  glm::dvec4 to_w_;
  std::array<glm::dvec4, 4> sides_{};  ///< Planes that are positive within the view.
  /// With w = 1 its place. With no perspective, w is 0 and it is the unit vector towards the eye.
  glm::dvec4 eye_{0};
  bool mirrored_ = false;  ///< Whether a triangle's front runs clockwise on the screen.
  Box near_corners_;
  double near_w_ = 0;
  double least_w_a_distance_ = 0;  ///< At a corner of the view.
  double pixels_a_unit_;           ///< Where w is 1.
  double most_pixels_;
};

}  // namespace ffnoise::cache
