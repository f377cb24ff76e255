#include "noise/surveys.hpp"

#include "noise/pattern.hpp"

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

std::vector<double> far_parameters(const Material& material) {
  const Noise& noise = material.noise;
  const Pattern& pattern = material.pattern;
  const PatternTerms terms(pattern);
  // Along an axis with no frequency the ramp stays at its phase.
  const bool stands = glm::any(glm::equal(to_glm(pattern.frequency), glm::dvec3(0)));
  std::vector<double> all = basis_parameters(noise);
  all.insert(all.end(), {static_cast<double>(noise.octaves), noise.gain, noise.lacunarity,
                         static_cast<double>(pattern.kind), static_cast<double>(terms.axis),
                         static_cast<double>(pattern.ramp), pattern.centered ? 1.0 : 0.0,
                         pattern.threshold.value_or(-1), terms.width, stands ? pattern.phase : 0});
  for (const Vec3& three : {noise.frequency, noise.rotation, pattern.frequency, pattern.rotation})
    all.insert(all.end(), three.begin(), three.end());
  for (int k = 0; k < 9; ++k) all.push_back(terms.displacement.weights[k / 3][k % 3]);
  for (const auto& [at, color] : material.colormap)
    all.insert(all.end(), {at, color.r, color.g, color.b, color.a});
  return all;
}

/// All seeds have the same statistics.
Material of_any_seed(Material material) {
  material.noise.seed = 0;
  return material;
}

}  // namespace

double Surveys::mean_of(const Noise& noise) {
  return remembered(means_, most_findings, basis_parameters(noise),
                    [&] { return octave_mean(noise); });
}

const OctaveTrace& Surveys::trace_of(const Noise& noise) {
  return remembered(traces_, most_traces, basis_parameters(noise),
                    [&] { return OctaveTrace(noise); });
}

std::optional<FarColor> Surveys::far_color_of(const Material& material) {
  if (!has_far_color(material)) return std::nullopt;
  const Material any = of_any_seed(material);
  return remembered(far_colors_, most_findings, far_parameters(any),
                    [&] { return FarColor(any, trace_of(any.noise)); });
}

FieldSurvey Surveys::field_of(const Material& material) {
  Material any = of_any_seed(material);
  any.colormap.clear();
  return remembered(fields_, most_histograms, far_parameters(any), [&] {
    const OctaveTrace& trace = trace_of(any.noise);
    return FieldSurvey{Sketch(any, trace).histogram(), trace.slope()};
  });
}

}  // namespace ffnoise
