#include "ffnoise/sampler.hpp"

#include <cstring>

#include "core/parallel.hpp"
#include "evaluate/grid_bake.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

/// Their copies and their results stay in the cache.
constexpr std::size_t points_at_a_time = 1024;
constexpr std::size_t bytes_a_number = sizeof(double);

void require_points(const double* points, std::size_t count, const double* results) {
  if (count > 0 && (points == nullptr || results == nullptr))
    throw InputError("the points or the results are a null pointer; give both arrays");
  const double* end = points + 3 * count;
  const double* bad =
      std::find_if_not(points, end, [](double x) { return std::abs(x) <= most_distance; });
  if (bad == end) return;
  const auto i = static_cast<std::size_t>(bad - points);
  require_range(std::string(1, "xyz"[i % 3]) + " of point " + std::to_string(i / 3), *bad,
                -most_distance, most_distance);
}

void require_texels(const void* texels) {
  if (texels == nullptr) throw InputError("the texels are a null pointer; give room for them all");
}

}  // namespace

struct Sampler::State {
  explicit State(const Material& given)
      : material(given), evaluators(Evaluator(made_ready(given))) {}

  /// A result is one or more doubles.
  template <class Result>
  void sample(std::vector<Result> (Evaluator::*function)(const Samples&), const double* points,
              std::size_t count, double* results) const {
    require_points(points, count, results);
    evaluators.lend([&](Evaluator& evaluator) {
      for (std::size_t first = 0; first < count; first += points_at_a_time) {
        const std::vector<Result> some =
            (evaluator.*function)({points + 3 * first, std::min(points_at_a_time, count - first)});
        std::memcpy(results + first * sizeof(Result) / bytes_a_number, some.data(),
                    some.size() * sizeof(Result));
      }
    });
  }

  Material material;
  Pool<Evaluator> evaluators;
};

Sampler::Sampler(const Material& material) : state_(std::make_shared<const State>(material)) {}

double Sampler::field(const Vec3& point) const {
  double result = 0;
  fields(point.data(), 1, &result);
  return result;
}

Color Sampler::color(const Vec3& point) const {
  std::array<double, 4> rgba{};
  colors(point.data(), 1, rgba.data());
  return {rgba[0], rgba[1], rgba[2], rgba[3]};
}

Vec3 Sampler::gradient(const Vec3& point) const {
  Vec3 result{};
  gradients(point.data(), 1, result.data());
  return result;
}

void Sampler::fields(const double* points, std::size_t count, double* fields) const {
  state_->sample(&Evaluator::fields, points, count, fields);
}

void Sampler::colors(const double* points, std::size_t count, double* rgba) const {
  state_->sample(&Evaluator::colors, points, count, rgba);
}

void Sampler::gradients(const double* points, std::size_t count, double* gradients) const {
  state_->sample(&Evaluator::gradients, points, count, gradients);
}

void Sampler::bake_fields(const TexelGrid& grid, float* fields) const {
  require_texels(fields);
  bake_grid(state_->material, grid,
            [&](Evaluator& evaluator, const Samples& rows, std::size_t texel) {
              for (const double field : evaluator.fields(rows))
                fields[texel++] = static_cast<float>(field);
            });
}

void Sampler::bake_colors(const TexelGrid& grid, std::uint8_t* rgba) const {
  require_texels(rgba);
  bake_grid(state_->material, grid,
            [&](Evaluator& evaluator, const Samples& rows, std::size_t texel) {
              for (const glm::dvec4& color : evaluator.colors(rows)) {
                const Rgba8 levels = to_levels(color);
                std::copy_n(&levels.r, 4, rgba + 4 * texel++);
              }
            });
}

}  // namespace ffnoise
