#include "evaluate/statistics.hpp"

#include "materials/keys.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {
namespace {

/// A program that changes its materials at every frame must not grow without end.
constexpr std::size_t most_traces = 64;
constexpr std::size_t most_findings = 4096;
constexpr std::size_t most_histograms = 512;

template <class Value, class Function>
const Value& remembered(std::map<std::vector<double>, Value>& known, std::size_t most,
                        const std::vector<double>& key, const Function& find_out) {
  if (const auto found = known.find(key); found != known.end()) return found->second;
  if (known.size() >= most) known.clear();
  return known.emplace(key, find_out()).first->second;
}

std::vector<double> values_and_phase(Affects last, const Material& material) {
  std::vector<double> values = values_up_to(last, material);
  values.push_back(material.pattern.phase);
  return values;
}

/// All seeds have the same statistics, and mostly all phases too. A ramp that rises once takes the
/// values that a sawtooth does.
Material typical_of(Material material) {
  if (Pattern& pattern = material.pattern; extent_of(pattern) != Extent::periodic) {
    pattern.axis = pattern.axis.value_or(row_of(patterns, pattern.kind).default_axis);
    pattern.kind = PatternKind::marble;
    pattern.ramp = Ramp::sawtooth;
    pattern.frequency = {1, 1, 1};
  }
  material.noise.seed = 0;
  material.lighting = {};
  if (!statistics_depend_on_phase(material.pattern)) material.pattern.phase = 0;
  return material;
}

}  // namespace

bool statistics_depend_on_phase(const Pattern& pattern) {
  return !glm::all(glm::bvec3(to_glm(pattern.frequency)));
}

double Statistics::mean_of(const Material& material) {
  return remembered(means_, most_findings, values_up_to(Affects::octave, material),
                    [&] { return octave_mean(material.noise); });
}

const OctaveTrace& Statistics::trace_of(const Material& material) {
  return remembered(traces_, most_traces, values_up_to(Affects::octave, material),
                    [&] { return OctaveTrace(material.noise); });
}

std::optional<FarColor> Statistics::far_color_of(const Material& material) {
  if (!has_far_color(material)) return std::nullopt;
  const Material any = typical_of(material);
  return remembered(far_colors_, most_findings, values_and_phase(Affects::picture, any),
                    [&] { return FarColor(any, trace_of(any)); });
}

FieldStatistics Statistics::field_of(const Material& material) {
  Material any = typical_of(material);
  any.colormap.clear();
  return remembered(fields_, most_histograms, values_and_phase(Affects::field, any), [&] {
    const OctaveTrace& trace = trace_of(any);
    return FieldStatistics{Sketch(any, trace).histogram(), trace.slope()};
  });
}

}  // namespace ffnoise
