#include "ffnoise/sampler.hpp"

#include <algorithm>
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

glm::dvec3 unit_normal(const double* normals, std::size_t number) {
  const glm::dvec3 given(normals[3 * number], normals[3 * number + 1], normals[3 * number + 2]);
  return unit_or_zero(given / largest(glm::abs(given)));
}

void require_directions(const double* normals, std::size_t count) {
  if (count > 0 && normals == nullptr)
    throw InputError("the normals are a null pointer; give one for each point");
  for (std::size_t i = 0; i < count; ++i) {
    if (unit_normal(normals, i) == glm::dvec3(0))
      throw InputError("normal " + std::to_string(i) +
                       " is zero, NaN or infinite; give it a direction");
  }
}

/// Those from `first` on. `normals` may be null.
Samples samples_of(const double* points, const double* normals, std::size_t first,
                   std::size_t count) {
  if (normals == nullptr) return {points + 3 * first, count};
  Samples samples;
  for (std::size_t i = first; i < first + count; ++i) {
    samples.start_run({{}, {}, nullptr, unit_normal(normals, i)});
    samples.add({points[3 * i], points[3 * i + 1], points[3 * i + 2]});
  }
  return samples;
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
              std::size_t count, double* results, const double* normals = nullptr) const {
    require_points(points, count, results);
    evaluators.lend([&](Evaluator& evaluator) {
      for (std::size_t first = 0; first < count; first += points_at_a_time) {
        const std::vector<Result> some = (evaluator.*function)(
            samples_of(points, normals, first, std::min(points_at_a_time, count - first)));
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

double Sampler::field_on(const Vec3& point, const Vec3& normal) const {
  double result = 0;
  fields_on(point.data(), normal.data(), 1, &result);
  return result;
}

Color Sampler::color_on(const Vec3& point, const Vec3& normal) const {
  std::array<double, 4> rgba{};
  colors_on(point.data(), normal.data(), 1, rgba.data());
  return {rgba[0], rgba[1], rgba[2], rgba[3]};
}

void Sampler::fields_on(const double* points, const double* normals, std::size_t count,
                        double* fields) const {
  require_directions(normals, count);
  state_->sample(&Evaluator::fields, points, count, fields, normals);
}

void Sampler::colors_on(const double* points, const double* normals, std::size_t count,
                        double* rgba) const {
  require_directions(normals, count);
  state_->sample(&Evaluator::colors, points, count, rgba, normals);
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
