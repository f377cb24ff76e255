#include "evaluate/plane.hpp"

#include "noise/amortized.hpp"
#include "noise/bases/perlin.hpp"

namespace ffnoise {

PlaneSampler::PlaneSampler(const Material& material, const PlaneFrame& frame, double pixel,
                           Mixing mixing)
    : noise_(material.noise),
      definition_(bare(material), pixel, material.layers.empty() ? mixing : Mixing::premultiplied),
      frame_(frame),
      pixel_(pixel) {
  for (const auto& [own, blend, opacity] : material.layers)
    layers_.push_back({{own, frame, pixel, Mixing::premultiplied}, blend, opacity});
}

void PlaneSampler::move_to(const glm::dvec3& origin) {
  frame_.corner = origin;
  for (Laid& layer : layers_) layer.sampler.move_to(origin);
}

bool PlaneSampler::amortized() const {
  return noise_.basis == Basis::perlin && noise_.rotation == Vec3{} && !definition_.stepped() &&
         frame_.axes == glm::dmat3(1);
}

std::vector<glm::dvec3> PlaneSampler::amortized_noise(const Rect& rect) const {
  const NoiseSum& sum = definition_.noise();
  std::vector<glm::dvec3> noise(rect.area(), glm::dvec3(sum.octaves().rest));
  std::vector<float> values(rect.area());
  Effort one_thread;
  one_thread.threads = 1;
  for (const Octave& octave : sum.octaves().visible) {
    const glm::dmat4& m = octave.to_lattice;
    const Grid grid{apply(m, point(rect.x, rect.y)),
                    pixel_ * glm::dvec3(m[0].x, m[1].y, 0),
                    {rect.width, rect.height, 1}};
    const double faded = sum.faded(octave, footprint());
    for (int channel = 0; channel < 3; ++channel) {
      if (!definition_.channels()[channel]) continue;
      amortize(perlin_lattice(octave.realization(noise_, channel)), grid, values.data(),
               one_thread);
      for (std::size_t i = 0; i < values.size(); ++i) {
        noise[i][channel] += sum.term(octave, glm::clamp(values[i], 0.0F, 1.0F), faded);
      }
    }
  }
  return noise;
}

std::vector<double> PlaneSampler::fields(const Rect& rect) const {
  const std::vector<glm::dvec3> noise =
      amortized() ? amortized_noise(rect) : std::vector<glm::dvec3>();
  std::vector<double> result;
  result.reserve(rect.area());
  for (int y = rect.y; y < rect.y + rect.height; ++y) {
    for (int x = rect.x; x < rect.x + rect.width; ++x) {
      result.push_back(noise.empty() ? definition_.field(point(x, y), footprint())
                                     : definition_.field_with(point(x, y), noise[result.size()]));
    }
  }
  return result;
}

std::vector<glm::dvec4> PlaneSampler::colors(const Rect& rect) const {
  std::vector<glm::dvec4> result = own_colors(rect);
  for (const Laid& layer : layers_) {
    const std::vector<glm::dvec4> own = layer.sampler.colors(rect);
    for (std::size_t i = 0; i < result.size(); ++i)
      result[i] = laid_on(result[i], own[i], layer.blend, layer.opacity);
  }
  return result;
}

std::vector<glm::dvec4> PlaneSampler::own_colors(const Rect& rect) const {
  std::vector<glm::dvec4> result;
  result.reserve(rect.area());
  if (amortized()) {
    for (const double field : fields(rect))
      result.push_back(definition_.color_of(field, footprint()));
    return result;
  }
  for (int y = rect.y; y < rect.y + rect.height; ++y) {
    for (int x = rect.x; x < rect.x + rect.width; ++x)
      result.push_back(definition_.color(point(x, y), footprint()));
  }
  return result;
}

}  // namespace ffnoise
