#include "evaluate/evaluator.hpp"

#include <algorithm>

#include "noise/batch/triple.hpp"

namespace ffnoise {

Evaluator::Evaluator(const Material& material, double pixel, Mixing mixing,
                     Instructions instructions)
    : formula_(material, pixel, mixing),
      noise_(material.noise, octaves_of(material.noise, pixel), formula_.channels(), instructions),
      height_(material.noise, noise_.octaves(), {material.bump.strength != 0, false, false},
              instructions),
      relief_(material) {
  // The far colour is found now, and not again by each copy.
  static_cast<void>(formula_.pixel_of({{pixel, 0, 0}}));
  for (const Layer& layer : material.layers)
    layers_.push_back({Evaluator(layer.material, pixel, Mixing::premultiplied, instructions),
                       layer.blend, layer.opacity, has_bump(layer.material)});
}

template <class Result, class Function>
std::vector<Result> Evaluator::by_the_formula(const Samples& samples, const Function& result) {
  std::size_t places = 1;
  for (const Samples::Run& run : samples.runs())
    places = std::max(places, formula_.places_read(run.footprint));
  std::vector<std::vector<glm::dvec3>> sides;
  for (std::size_t place = 1; place < places; ++place)
    sides.push_back(noise_.at(
        samples.moved([&](const Footprint& footprint) { return step_around(footprint, place); })));

  std::vector<Result> results(samples.size());
  auto run = samples.runs().begin();
  std::size_t end_of_run = 0;
  Formula::Pixel pixel;
  noise_.add_up(samples, BatchSum::Slopes::unwanted, [&](const BatchSum::Part& part) {
    NoiseAround noise{};
    for (std::size_t i = 0, number = part.first; i < part.count; ++i, ++number) {
      for (; number == end_of_run; end_of_run = (run++)->end)
        pixel = formula_.pixel_of(run->footprint);
      noise[0] = vector_at(part.channels, i);
      for (std::size_t place = 1; place < places; ++place) noise[place] = sides[place - 1][number];
      results[number] = result(pixel, vector_at(part.points, i), noise);
    }
  });
  return results;
}

template <class Function>
void Evaluator::under(Laid<Evaluator>& layer, const Samples& samples, const Function& lay) {
  const std::vector<glm::dvec4> colors = layer.own.colors(samples);
  for (std::size_t i = 0; i < colors.size(); ++i) lay(i, colors[i]);
}

std::vector<double> Evaluator::fields(const Samples& samples) {
  return by_the_formula<double>(samples,
                                [&](const auto&... sample) { return formula_.field(sample...); });
}

std::vector<glm::dvec4> Evaluator::colors(const Samples& samples) {
  auto colors = by_the_formula<glm::dvec4>(
      samples, [&](const auto&... sample) { return formula_.color(sample...); });
  for (auto& layer : layers_) {
    under(layer, samples, [&](std::size_t i, const glm::dvec4& color) {
      colors[i] = laid_on(colors[i], color, layer.blend, layer.opacity);
    });
  }
  return colors;
}

std::vector<glm::dvec3> Evaluator::gradients(const Samples& samples) {
  std::vector<glm::dvec3> gradients(samples.size());
  const Formula::Pixel pixel = formula_.pixel_of({});
  noise_.add_up(samples, BatchSum::Slopes::wanted, [&](const BatchSum::Part& part) {
    for (std::size_t i = 0; i < part.count; ++i) {
      gradients[part.first + i] =
          formula_.gradient(pixel, vector_at(part.points, i), vector_at(part.channels, i),
                            {vector_at(part.slopes[0], i), vector_at(part.slopes[1], i),
                             vector_at(part.slopes[2], i)});
    }
  });
  return gradients;
}

std::vector<glm::dvec3> Evaluator::slopes(const Samples& samples, const glm::dmat3& ways,
                                          std::vector<glm::dvec3> slopes) {
  bool bumped = !slopes.empty() || relief_.gain != 0;
  slopes.resize(samples.size(), glm::dvec3(0));
  for (int k = 0; k < 3 && relief_.gain != 0; ++k) {
    if (ways[k] == glm::dvec3(0)) continue;
    const auto heights_at = [&](double reach) {
      return height_.at(
          samples.moved([&](const Footprint& /*footprint*/) { return ways[k] * reach; }));
    };
    const std::vector<glm::dvec3> behind = heights_at(-relief_.reach);
    const std::vector<glm::dvec3> ahead = heights_at(relief_.reach);
    for (std::size_t i = 0; i < slopes.size(); ++i)
      slopes[i][k] = relief_.slope(behind[i].x, ahead[i].x);
  }
  for (auto& layer : layers_) {
    bumped = bumped || layer.bumped;
    if (!bumped) continue;
    const std::vector<glm::dvec3> own = layer.own.slopes(samples, ways);
    under(layer, samples, [&](std::size_t i, const glm::dvec4& color) {
      slopes[i] = slopes_on(slopes[i], own[i], layer.blend, layer.opacity * color.a);
    });
  }
  return slopes;
}

std::vector<double> Evaluator::heights(const Samples& samples) {
  std::vector<double> heights =
      relief_.displacement != 0 ? fields(samples) : std::vector<double>(samples.size());
  for (double& height : heights) height = relief_.height(height);
  for (auto& layer : layers_) {
    const std::vector<double> own = layer.own.heights(samples);
    under(layer, samples, [&](std::size_t i, const glm::dvec4& color) {
      heights[i] = relief_on(heights[i], own[i], layer.blend, layer.opacity * color.a);
    });
  }
  return heights;
}

}  // namespace ffnoise
