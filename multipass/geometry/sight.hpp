// What of a surface is in view.
#pragma once

#include <optional>
#include <vector>

#include "multipass/geometry/hidden.hpp"

namespace ffnoise {

/// One triangle, which stands for `count` like it.
struct TriangleSample {
  Polygon whole;
  Polygon visible;
  double pixels;  ///< Of its visible part.
  double count;
};

/// One pixel, which stands for a share of the surface's.
struct PixelSample {
  glm::dmat2x3 steps;     ///< In the material, to the next pixels across and up.
  glm::dmat2x3 uv_steps;  ///< The same in the mesh's UVs.
  double share;           ///< Of the viewport.
};

/// Each part is worked out when it is first asked for, since that visits every triangle.
class Sight {
 public:
  /// `hiding` is as a Subject's. The surface must outlive this.
  Sight(const Surface& surface, std::optional<Faces> hiding) : surface_(surface), hiding_(hiding) {}

  /// In the material. It holds every point that can show.
  [[nodiscard]] const Box& box() const;

  [[nodiscard]] bool culls() const { return hiding_.value_or(Faces::all) != Faces::all; }

  struct Census {
    /// Of the triangles in view. The larger one is, the likelier it is to be among them.
    std::vector<TriangleSample> samples;
    double fragments = 0;  ///< The pixels of all of them, back faces too.
    double covered = 0;    ///< The pixels that the object covers.
  };
  [[nodiscard]] const Census& census() const;
  /// One on each of some dozens of the triangles in view. It does not know which are hidden.
  [[nodiscard]] const std::vector<PixelSample>& pixels() const;

 private:
  const Surface& surface_;
  std::optional<Faces> hiding_;
  mutable std::optional<Box> box_;
  mutable std::optional<Census> census_;
  mutable std::optional<std::vector<PixelSample>> pixels_;
};

}  // namespace ffnoise
