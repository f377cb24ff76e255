#include "evaluate/evaluator.hpp"

#include <algorithm>

#include "materials/warp.hpp"
#include "noise/batch/triple.hpp"

namespace ffnoise {
namespace {

/// Samples that need t at their sides too. They are put off, so that it is found for many at once.
struct Edges {
  struct Middle {
    std::size_t number;
    glm::dvec3 point, noise;
  };

  /// It has the footprint of the last run of `sides`. Its noise was found at `in_the_noise`.
  void add(const Middle& middle, const glm::dvec3& in_the_noise) {
    middles.push_back(middle);
    for (std::size_t place = 1; place <= 4; ++place)
      sides.add(in_the_noise + step_around(sides.runs().back().footprint, place));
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

/// A column for each channel.
glm::dmat3 slopes_at(const BatchSum::Part& part, std::size_t i) {
  return {vector_at(part.slopes[0], i), vector_at(part.slopes[1], i), vector_at(part.slopes[2], i)};
}

}  // namespace

Evaluator::Evaluator(const Material& material, double pixel, Mixing mixing,
                     Instructions instructions)
    : formula_(material, pixel, mixing),
      noise_(material.noise, octaves_of(material.noise, pixel), formula_.channels(), instructions),
      height_(material.noise, noise_.octaves(),
              {has_bump_of(BumpOf::noise, material), false, false}, instructions),
      warp_amount_(material.warp.amount),
      relief_(material),
      layers_(laid_layers<Evaluator>(material, pixel, Mixing::premultiplied, instructions)) {
  if (warps(material))
    warp_.emplace(material.warp, octaves_of(material.warp, pixel), glm::bvec3(true), instructions);
  // The far colour is found now, and not again by each copy.
  static_cast<void>(formula_.pixel_of({{pixel, 0, 0}}));
}

void Evaluator::move_to(const Material& moved) {
  formula_.move_to(moved);
  noise_.move_to(moved.noise);
  height_.move_to(moved.noise);
  if (warp_) warp_->move_to(moved.warp);
  for (std::size_t i = 0; i < layers_.size(); ++i) layers_[i].own.move_to(moved.layers[i].material);
}

std::vector<glm::dvec3> Evaluator::pushes_at(const Samples& samples) {
  if (!warp_) return {};
  std::vector<glm::dvec3> pushes = warp_->at(samples);
  for (glm::dvec3& push : pushes) push = push_of(warp_amount_, push);
  return pushes;
}

template <class Result, class Function>
std::vector<Result> Evaluator::by_the_formula(const Samples& given, const Function& result) {
  // On a grid the noise may have only single precision.
  if (given.grid() && formula_.cuts()) return by_the_formula<Result>(given.one_by_one(), result);
  const std::vector<glm::dvec3> pushes = pushes_at(given);
  const Samples pushed = warp_ ? given.pushed(pushes) : Samples();
  const Samples& samples = warp_ ? pushed : given;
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
      const glm::dvec3 in_the_noise = vector_at(part.points, i);
      const glm::dvec3 point =
          warp_ ? formula_.point_for(pixel, in_the_noise, pushes[number]) : in_the_noise;
      noise.at[0] = vector_at(part.channels, i);
      if (change && formula_.may_hold_an_edge(pixel, point, noise, *change)) {
        edges.add({number, point, noise.at[0]}, in_the_noise);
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

/// By the chain rule.
std::vector<glm::dvec3> Evaluator::gradients(const Samples& samples) {
  if (!warp_) return unwarped_gradients(samples);
  std::vector<glm::dvec3> pushes;
  std::vector<glm::dmat3> slopes_of_w;
  warp_->add_up(samples, BatchSum::Wants::slopes, [&](const BatchSum::Part& part) {
    for (std::size_t i = 0; i < part.count; ++i) {
      pushes.push_back(push_of(warp_amount_, vector_at(part.channels, i)));
      slopes_of_w.push_back(slopes_at(part, i));
    }
  });
  std::vector<glm::dvec3> gradients = unwarped_gradients(samples.pushed(pushes));
  for (std::size_t i = 0; i < gradients.size(); ++i)
    gradients[i] += 2 * warp_amount_ * (slopes_of_w[i] * gradients[i]);
  return gradients;
}

std::vector<glm::dvec3> Evaluator::unwarped_gradients(const Samples& samples) {
  std::vector<glm::dvec3> gradients(samples.size());
  const Formula::Pixel pixel = formula_.pixel_of({});
  noise_.add_up(samples, BatchSum::Wants::slopes, [&](const BatchSum::Part& part) {
    for (std::size_t i = 0; i < part.count; ++i) {
      gradients[part.first + i] = formula_.gradient(
          pixel, vector_at(part.points, i), vector_at(part.channels, i), slopes_at(part, i));
    }
  });
  return gradients;
}

std::vector<double> Evaluator::bump_heights(const Samples& samples) {
  if (relief_.of == BumpOf::field) return fields(samples);
  std::vector<double> heights(samples.size());
  const auto keep = [&](const BatchSum::Part& part) {
    std::copy_n(part.channels[0].begin(), part.count, &heights[part.first]);
  };
  const BatchSum::Wants wants = BatchSum::Wants::channels;
  warp_ ? height_.add_up(samples.pushed(pushes_at(samples)), wants, keep)
        : height_.add_up(samples, wants, keep);
  return heights;
}

std::vector<glm::dvec3> Evaluator::slopes(const Samples& samples, const glm::dmat3& ways,
                                          std::vector<glm::dvec3> slopes) {
  bool bumped = !slopes.empty() || relief_.gain != 0;
  slopes.resize(samples.size(), glm::dvec3(0));
  for (int k = 0; k < 3 && relief_.gain != 0; ++k) {
    if (ways[k] == glm::dvec3(0)) continue;
    const auto heights_at = [&](double reach) {
      return bump_heights(
          samples.moved([&](const Footprint& /*footprint*/) { return ways[k] * reach; }));
    };
    const std::vector<double> behind = heights_at(-relief_.reach);
    const std::vector<double> ahead = heights_at(relief_.reach);
    for (std::size_t i = 0; i < slopes.size(); ++i)
      slopes[i][k] = relief_.slope(behind[i], ahead[i]);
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
