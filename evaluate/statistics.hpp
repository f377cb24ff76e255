// What has been found out about materials by sampling them. That takes milliseconds, so it is kept
// from draw to draw. Nothing in it depends on the keys that an animation moves.
#pragma once

#include <map>

#include "evaluate/far_color.hpp"

namespace ffnoise {

/// Which values a material's field takes, and how fast its basis changes.
struct FieldStatistics {
  Histogram histogram;
  double slope;  ///< See OctaveTrace.
};

/// All phases have the same statistics, unless a ramp stands at its phase, as it does along an axis
/// with no frequency.
bool statistics_depend_on_phase(const Pattern& pattern);

class Statistics {
 public:
  double mean_of(const Material& material);
  /// Nothing, unless has_far_color.
  std::optional<FarColor> far_color_of(const Material& material);

  FieldStatistics field_of(const Material& material);

 private:
  const OctaveTrace& trace_of(const Material& material);

  using Values = std::vector<double>;

  std::map<Values, double> means_;
  std::map<Values, OctaveTrace> traces_;
  std::map<Values, FarColor> far_colors_;
  std::map<Values, FieldStatistics> fields_;
};

}  // namespace ffnoise
