// The characteristic functions f. With q = T1 (x - x0) and d = T2 t:
//
//   v      = (1 - A) ramp(q) + d          for each axis; A is the most that d reaches
//   marble = v along the axis
//   wood   = sqrt((v1^2 + v2^2) / 2)      1 and 2 are the axes across the trunk
//   rings  = ramp(sqrt(q1^2 + q2^2) + d1)
//
// Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.3. Rings are ours.
#pragma once

#include "materials/colormap.hpp"
#include "materials/patterns/projection.hpp"
#include "materials/patterns/ramp.hpp"
#include "materials/patterns/regular.hpp"

namespace ffnoise {

/// Weights of the three noise channels, a column for each. A negative weight w counts as
/// |w| (1 - t), which is w t and a constant, so that no sum goes below zero.
struct Mix {
  glm::dmat3 weights{0};

  /// One channel of the noise, as grey.
  static Mix channel(int k) { return Mix{glm::dmat3(1)}.spread(k); }

  [[nodiscard]] bool grey() const { return weights == spread(0).weights; }

  [[nodiscard]] glm::dvec3 of(const glm::dvec3& noise) const { return weights * noise + bias(); }
  /// One result alone, and its weights.
  [[nodiscard]] double of(const glm::dvec3& noise, int row) const {
    return glm::dot(weights_of(row), noise) + bias(row);
  }
  [[nodiscard]] glm::dvec3 weights_of(int row) const {
    return {weights[0][row], weights[1][row], weights[2][row]};
  }
  /// Those of the noise that have a weight.
  [[nodiscard]] std::vector<int> channels() const;
  /// The constant that the negative weights bring.
  [[nodiscard]] double bias(int row) const { return total(glm::max(0.0 - weights_of(row), 0.0)); }
  [[nodiscard]] glm::dvec3 bias() const { return {bias(0), bias(1), bias(2)}; }
  /// The most that each result can be.
  [[nodiscard]] glm::dvec3 reach() const;
  /// One result, repeated in all three.
  [[nodiscard]] Mix spread(int row) const;
};

/// As it is given, or the default of its kind.
glm::dvec3 amplitude_of(const Pattern& pattern);

/// A pattern's keys, turned into the terms of the equation.
struct PatternTerms {
  explicit PatternTerms(const Pattern& pattern);

  int axis;
  std::array<int, 2> across;  ///< The other two axes, in order.
  const RampRow* ramp;
  bool centered;
  double phase;
  glm::dmat4 to_pattern;  ///< x to q.
  glm::dmat4 to_ramps;    ///< The same, moved along the ramps by their phase and centering.
  Mix displacement;       ///< T2.
  double ramp_weight;     ///< 1 - A.

  glm::bvec3 channels{false};  ///< Of the noise: those that the pattern reads.

  int row;             ///< The component of the displacement that a scalar pattern reads.
  const Motif* motif;  ///< Of a regular pattern.
  double width = 0;
  std::optional<double> threshold;
  bool antialias;
  Projection projection = Projection::plane;
  /// What the field is stretched from. A step has that worked into its threshold.
  double low = 0, high = 1;

  [[nodiscard]] bool stretches() const { return low != 0 || high != 1; }
  [[nodiscard]] double stretched(double field) const {
    return stretches() ? glm::clamp((field - low) / (high - low), 0.0, 1.0) : field;
  }
  /// Whether it is a motif that no noise perturbs, cut at its edges and antialiased.
  [[nodiscard]] bool plain_motif() const {
    return motif != nullptr && ramp_weight == 1 && threshold == 0.5 && antialias;
  }
  /// To the two coordinates of q in which a motif or a picture lies.
  [[nodiscard]] glm::dmat4 to_plane() const;
  /// What wood makes of one component of v: from 0 to 1, and 0 at the trunk.
  [[nodiscard]] double square(double v) const;
};

/// The components of the displacement that a pattern reads.
enum class Reads { first_channel, along, across, first_across };

/// How a pattern's ramp goes on through space.
enum class Extent {
  periodic,
  clamped,    ///< It rises once.
  by_normal,  ///< It reads the surface's normal, and not the point.
};

/// The derivatives of a field.
struct Partials {
  glm::dvec3 by_point{0};
  glm::dvec3 by_noise{0};
};

struct PatternRow {
  std::string_view name;
  PatternKind value;
  Axis default_axis;
  Reads reads;
  double most_reach;  ///< Of the displacement.
  double (*field)(const PatternTerms&, const glm::dvec3& point, const glm::dvec3& noise);
  Partials (*partials)(const PatternTerms&, const glm::dvec3& point, const glm::dvec3& noise);
  const Motif* motif = nullptr;
  bool prints = false;  ///< It takes its colours from a picture, and has steps of its own.
  Extent extent = Extent::periodic;
};

extern const std::array<PatternRow, 14> patterns;

inline Extent extent_of(const Pattern& pattern) { return row_of(patterns, pattern.kind).extent; }

inline bool prints(const Pattern& pattern) { return row_of(patterns, pattern.kind).prints; }

/// Whether it takes its colours from `image`, and not from the colour map.
inline bool has_image(const Pattern& pattern) {
  return prints(pattern) || pattern.kind == PatternKind::picture;
}

/// The key is for regular patterns and pictures alone.
inline Projection projection_of(const Pattern& pattern) {
  const bool flat =
      row_of(patterns, pattern.kind).motif != nullptr || pattern.kind == PatternKind::picture;
  return flat ? pattern.projection : Projection::plane;
}

/// Whether each brick, tile or the like has a level of its own.
inline bool varies(const Pattern& pattern) {
  return pattern.variation > 0 && row_of(patterns, pattern.kind).motif != nullptr;
}

/// C, of the field before it is stretched. After a step the field is a share of the pixel, so it
/// mixes the colours of 0 and 1, and the stops between them never show, unless the pattern varies.
Colormap colormap_of(const Material& material);

inline constexpr std::array<Named<Axis>, 3> axes{{{"x", Axis::x}, {"y", Axis::y}, {"z", Axis::z}}};

}  // namespace ffnoise
