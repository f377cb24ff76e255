#include "evaluate/statistics.hpp"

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

std::vector<double> far_parameters(const Material& material) {
  const Noise& noise = material.noise;
  const Pattern& pattern = material.pattern;
  const PatternTerms terms(pattern);
  std::vector<double> all = basis_parameters(noise);
  all.insert(all.end(), {static_cast<double>(noise.octaves), noise.gain, noise.lacunarity,
                         static_cast<double>(pattern.kind), static_cast<double>(terms.axis),
                         static_cast<double>(pattern.ramp), pattern.centered ? 1.0 : 0.0,
                         pattern.threshold.value_or(-1), terms.width, pattern.phase});
  for (const Vec3& three : {noise.frequency, noise.rotation, pattern.frequency, pattern.rotation})
    all.insert(all.end(), three.begin(), three.end());
  for (int k = 0; k < 9; ++k) all.push_back(terms.displacement.weights[k / 3][k % 3]);
  for (const auto& [at, color] : material.colormap)
    all.insert(all.end(), {at, color.r, color.g, color.b, color.a});
  return all;
}

/// All seeds have the same statistics. So have all phases, unless a ramp stands at its phase, as it
/// does along an axis with no frequency.
Material typical_of(Material material) {
  material.noise.seed = 0;
  if (glm::all(glm::bvec3(to_glm(material.pattern.frequency)))) material.pattern.phase = 0;
  return material;
}

}  // namespace

double Statistics::mean_of(const Noise& noise) {
  return remembered(means_, most_findings, basis_parameters(noise),
                    [&] { return octave_mean(noise); });
}

const OctaveTrace& Statistics::trace_of(const Noise& noise) {
  return remembered(traces_, most_traces, basis_parameters(noise),
                    [&] { return OctaveTrace(noise); });
}

std::optional<FarColor> Statistics::far_color_of(const Material& material) {
  if (!has_far_color(material)) return std::nullopt;
  const Material any = typical_of(material);
  return remembered(far_colors_, most_findings, far_parameters(any),
                    [&] { return FarColor(any, trace_of(any.noise)); });
}

FieldStatistics Statistics::field_of(const Material& material) {
  Material any = typical_of(material);
  any.colormap.clear();
  return remembered(fields_, most_histograms, far_parameters(any), [&] {
    const OctaveTrace& trace = trace_of(any.noise);
    return FieldStatistics{Sketch(any, trace).histogram(), trace.slope()};
  });
}

}  // namespace ffnoise
