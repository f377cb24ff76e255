// What a plan is made for, apart from the material and the driver.
#pragma once

#include "core/space.hpp"
#include "core/text.hpp"
#include "evaluate/far_color.hpp"
#include "legacy_gl/lights.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// On a curved surface pixels widen without end towards the outline. Past this slope they are a
/// sliver of the picture.
inline constexpr double steepest_slope = 8;

/// What the planner needs to know of the object and its place on the screen.
struct Subject {
  Box bounds;        ///< In the material.
  double pixel = 0;  ///< See finest_pixel; but in the material's units, as is the widest.
  bool lit = false;
  bool fogged = false;
  double widest_pixel = std::numeric_limits<double>::infinity();  ///< Where it recedes most.
  glm::dvec3 to_light{0};
  const Surface* surface = nullptr;  ///< Without it, sources are not counted.
  /// Set if each pixel shows the nearest of these faces, so that they hide what is behind them.
  std::optional<Faces> hiding{};
  /// It has its rectangle to itself and covers no pixel twice, so it needs no depth and no stencil.
  bool alone = false;
  /// Its pixels are an atlas's texels, and its triangles do not share their edges.
  bool unwrapped = false;
  gl::Lights lights{};  ///< Only for a material that tilts its normals.

  [[nodiscard]] bool flat() const { return surface != nullptr && surface->flat; }
};

enum class RampTextures { one_3d, three_1d };

/// What becomes of the colour map's alpha.
enum class Alpha {
  blend,  ///< What is behind shows through. Colours in the framebuffer are premultiplied.
  store,  ///< It is written as it is, beside the plain colour.
};

constexpr Mixing mixing_of(Alpha alpha) {
  return alpha == Alpha::blend ? Mixing::premultiplied : Mixing::straight;
}

/// Where a choice is left empty the planner makes it.
struct PlanOptions {
  std::optional<TransferPath> color_stage;
  std::optional<RampTextures> ramps;
  Alpha alpha = Alpha::blend;
  int tiles = 1;    ///< How many plans like this the picture takes.
  int samples = 1;  ///< So many pixels along each side will be averaged into one of the picture.
  /// Whether noise may be drawn a coarser way where that is faster: from a scrolling volume, or
  /// without its faintest octaves.
  bool approximates = true;
  std::vector<gl::HostsTerm> hosts_terms{};
  bool priced = false;  ///< Whether the plan is to tell its cost, which takes time to work out.
};

inline constexpr std::array<Named<TransferPath>, 4> transfer_paths{{
    {"native", TransferPath::native},
    {"pixel-maps", TransferPath::pixel_maps},
    {"bands", TransferPath::bands},
    {"read-back", TransferPath::read_back},
}};

inline constexpr std::array<Named<RampTextures>, 2> ramp_textures{{
    {"3d", RampTextures::one_3d},
    {"1d", RampTextures::three_1d},
}};

}  // namespace ffnoise
