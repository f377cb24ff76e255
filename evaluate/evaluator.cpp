#include "evaluate/evaluator.hpp"

#include <algorithm>

#include "noise/batch/triple.hpp"

namespace ffnoise {
namespace {

/// Samples that need t at their sides too. They are put off, so that it is found for many at once.
struct Edges {
  struct Middle {
    std::size_t number;
    glm::dvec3 point, noise;
  };

  /// It has the footprint of the last run of `sides`.
  void add(const Middle& middle) {
    middles.push_back(middle);
    for (std::size_t place = 1; place <= 4; ++place)
      sides.add(middle.point + step_around(sides.runs().back().footprint, place));
  }

  /// Calls `take(number, pixel, point, noise around it)` for each.
  template <class Function>
  void finish(const Formula& formula, BatchSum& noise, const Function& take) const {
    if (middles.empty()) return;
    const std::vector<glm::dvec3> t = noise.at(sides);
    for (const Samples::Run& run : sides.runs()) {
      if (run.first == run.end) continue;
      const Formula::Pixel pixel = formula.pixel_of(run.footprint);
      for (std::size_t i = run.first; i < run.end; i += 4) {
        const Middle& middle = middles[i / 4];
        take(middle.number, pixel, middle.point,
             NoiseAround{{middle.noise, t[i], t[i + 1], t[i + 2], t[i + 3]}, true});
      }
    }
  }

  std::vector<Middle> middles;
  Samples sides;
};

}  // namespace

Evaluator::Evaluator(const Material& material, double pixel, Mixing mixing,
                     Instructions instructions)
    : formula_(material, pixel, mixing),
      noise_(material.noise, octaves_of(material.noise, pixel), formula_.channels(), instructions),
      height_(material.noise, noise_.octaves(), {material.bump.strength != 0, false, false},
              instructions),
      relief_(material),
      layers_(laid_layers<Evaluator>(material, pixel, Mixing::premultiplied, instructions)) {
  // The far colour is found now, and not again by each copy.
  static_cast<void>(formula_.pixel_of({{pixel, 0, 0}}));
}

void Evaluator::move_to(const Material& moved) {
  formula_.move_to(moved);
  noise_.move_to(moved.noise);
  height_.move_to(moved.noise);
  for (std::size_t i = 0; i < layers_.size(); ++i) layers_[i].own.move_to(moved.layers[i].material);
}

template <class Result, class Function>
std::vector<Result> Evaluator::by_the_formula(const Samples& samples, const Function& result) {
  // On a grid the noise may have only single precision.
  if (samples.grid() && formula_.cuts())
    return by_the_formula<Result>(samples.one_by_one(), result);
  std::vector<Result> results(samples.size());
  Edges edges;
  RunCursor run(samples);
  Formula::Pixel pixel;
  std::optional<double> change;  // Of t over the pixel, if the formula reads the sides.
  noise_.add_up(samples, BatchSum::Wants::points, [&](const BatchSum::Part& part) {
    NoiseAround noise;
    for (std::size_t i = 0, number = part.first; i < part.count; ++i, ++number) {
      if (const Footprint* footprint = run.starting_at(number)) {
        pixel = formula_.pixel_of(*footprint);
        change.reset();
        if (formula_.reads_sides(*footprint)) {
          change = noise_.most_change(*footprint);
          edges.sides.start_run(*footprint);
        }
      }
      const glm::dvec3 point = vector_at(part.points, i);
      noise.at[0] = vector_at(part.channels, i);
      if (change && formula_.may_hold_an_edge(pixel, point, noise, *change)) {
        edges.add({number, point, noise.at[0]});
      } else {
        results[number] = result(pixel, point, noise);
      }
    }
  });
  edges.finish(formula_, noise_, [&](std::size_t number, const auto&... sample) {
    results[number] = result(sample...);
  });
  return results;
}

std::vector<double> Evaluator::fields(const Samples& samples) {
  return by_the_formula<double>(samples,
                                [&](const auto&... sample) { return formula_.field(sample...); });
}

std::vector<glm::dvec4> Evaluator::colors(const Samples& samples) {
  auto colors = by_the_formula<glm::dvec4>(
      samples, [&](const auto&... sample) { return formula_.color(sample...); });
  for (auto& layer : layers_) {
    const std::vector<glm::dvec4> own = layer.own.colors(samples);
    for (std::size_t i = 0; i < colors.size(); ++i)
      colors[i] = laid_on(colors[i], own[i], layer.blend, layer.opacity);
  }
  return colors;
}

std::vector<glm::dvec3> Evaluator::gradients(const Samples& samples) {
  std::vector<glm::dvec3> gradients(samples.size());
  const Formula::Pixel pixel = formula_.pixel_of({});
  noise_.add_up(samples, BatchSum::Wants::slopes, [&](const BatchSum::Part& part) {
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
    const std::vector<glm::dvec4> own_colors = layer.own.colors(samples);
    for (std::size_t i = 0; i < slopes.size(); ++i)
      slopes[i] = slopes_on(slopes[i], own[i], layer.blend, layer.opacity * own_colors[i].a);
  }
  return slopes;
}

std::vector<double> Evaluator::heights(const Samples& samples) {
  bool displaced = relief_.displacement != 0;
  std::vector<double> heights = displaced ? fields(samples) : std::vector<double>(samples.size());
  for (double& height : heights) height = relief_.height(height);
  for (auto& layer : layers_) {
    displaced = displaced || layer.displaced;
    if (!displaced) continue;
    const std::vector<double> own = layer.own.heights(samples);
    const std::vector<glm::dvec4> own_colors = layer.own.colors(samples);
    for (std::size_t i = 0; i < heights.size(); ++i)
      heights[i] = relief_on(heights[i], own[i], layer.blend, layer.opacity * own_colors[i].a);
  }
  return heights;
}

}  // namespace ffnoise
