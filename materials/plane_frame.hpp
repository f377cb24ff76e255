// Where a flat picture of a material lies in it.
#pragma once

#include "materials/patterns/projection.hpp"
#include "materials/tiling/repeat.hpp"
#include "noise/batch/samples.hpp"

namespace ffnoise {

enum class PlaneKind { xy, xz, yz, front };

inline constexpr std::array<Named<PlaneKind>, 4> plane_kinds{{{"xy", PlaneKind::xy},
                                                              {"xz", PlaneKind::xz},
                                                              {"yz", PlaneKind::yz},
                                                              {"front", PlaneKind::front}}};

struct PlaneFrame {
  /// `origin` is along the picture's rows, down its columns, and off its plane. `aspect` is its
  /// width over its height. The front is what is seen of a quad that fills the picture.
  PlaneFrame(PlaneKind kind, const glm::dvec3& origin, double aspect);
  // NOLINTNEXTLINE(*-explicit-*): the plane xy is the usual one.
  PlaneFrame(const glm::dvec3& origin = {}) : PlaneFrame(PlaneKind::xy, origin, 1) {}

  /// The picture, and that much off its plane.
  [[nodiscard]] RepeatBox box(double aspect, double depth) const;

  /// Pixel (i, j) is pixel * (i + 0.5, j + 0.5) from the corner. The frame must outlive them.
  [[nodiscard]] Samples samples(const Rect& rect, double pixel) const;

  glm::dvec3 corner;   ///< The top left one.
  glm::dmat3 axes{1};  ///< Unit vectors to the right, down, and off the plane.
  double width = 1;
  glm::dmat4 to_uvs;
};

/// That of the first of its checks, dots, tiles or bricks which go straight along their axis; or
/// xy.
PlaneKind own_plane(const Material& material);

}  // namespace ffnoise
