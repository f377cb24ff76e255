// A plan in the making, with all that a technique may ask about the material and the driver.
#pragma once

#include "multipass/planner.hpp"
#include "noise/colormap.hpp"
#include "noise/octaves.hpp"
#include "noise/pattern.hpp"

namespace ffnoise {

struct Draft {
  Draft(const Material& drawn, const gl::Capabilities& capabilities, const Subject& object,
        const PlanOptions& wishes);

  /// Starts a sum: sets the object's pixels to one opaque colour. The first also lays the depth.
  void fill(const glm::dvec3& color);
  void add(std::string purpose, Pass::Work work, Blend blend, Channels mask = channels::rgb);
  /// A copy in place, by the path chosen for the colour stage.
  void copy(std::string purpose, const Transfer& transfer, Channels mask = channels::rgb);
  void note(const std::string& text);

  /// Whether the colour stage has a colour matrix, native or emulated.
  [[nodiscard]] bool has_matrix() const { return color_stage != TransferPath::pixel_maps; }
  /// Whether what is behind the object shows through it.
  [[nodiscard]] bool see_through() const {
    return colormap.translucent() && options.alpha == Alpha::blend;
  }

  const Material& material;
  const gl::Capabilities& can;
  const Subject& subject;
  const PlanOptions& options;
  PatternTerms terms;
  Octaves octaves;
  Colormap colormap;
  TransferPath color_stage = TransferPath::pixel_maps;
  Plan plan;
};

/// Drops whole periods from the matrix of a repeating texture. GL works in single precision, and
/// would lose the detail of an object far from the texture's origin.
glm::dmat4 nearest_period(glm::dmat4 matrix, const Box& bounds);

}  // namespace ffnoise
