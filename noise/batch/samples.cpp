#include "noise/batch/samples.hpp"

#include <cstring>

#include "core/texels.hpp"
#include "noise/batch/triple.hpp"

namespace ffnoise {
namespace {

/// Calls `visit(number, point)` for so many points from `first` on, and numbers them from 0.
template <class Function>
void for_each_point(const PointGrid& grid, std::size_t first, std::size_t count,
                    const Function& visit) {
  const glm::vec<2, std::size_t> size(grid.size);
  const glm::dvec3 step(grid.matrix[0]);
  std::size_t number = 0;
  for (std::size_t row = first / size.x, i = first % size.x; number < count; ++row, i = 0) {
    const glm::dvec3 start = apply(grid.matrix, {0, row % size.y, row / size.y});
    for (; i < size.x && number < count; ++i)
      visit(number++, start + step * double(static_cast<int>(i)));
  }
}

}  // namespace

Samples::Samples(const PointGrid& grid, const Footprint& footprint)
    : runs_{{footprint, 0, texel_count(grid.size)}}, grid_(grid) {}

Samples::Samples(const double* coordinates, std::size_t count)
    : runs_{{{}, 0, count}}, points_(count) {
  std::memcpy(&points_[0].x, coordinates, count * sizeof(glm::dvec3));
}

void Samples::gather(std::size_t first, std::size_t count, BatchVectors& points) const {
  const auto put = [&](std::size_t i, const glm::dvec3& point) { set_vector(points, i, point); };
  if (grid_) {
    for_each_point(*grid_, first, count, put);
  } else {
    for (std::size_t i = 0; i < count; ++i) put(i, points_[first + i]);
  }
  for (std::size_t i = count; i % lane_count != 0; ++i) put(i, glm::dvec3(0));
}

Samples Samples::one_by_one() const {
  Samples other = *this;
  other.grid_.reset();
  other.points_.resize(size());
  if (grid_)
    for_each_point(*grid_, 0, size(),
                   [&](std::size_t i, const glm::dvec3& point) { other.points_[i] = point; });
  return other;
}

Samples Samples::moved(const std::function<glm::dvec3(const Footprint&)>& step) const {
  Samples other = one_by_one();
  for (const Run& run : runs_) {
    const glm::dvec3 by = step(run.footprint);
    for (std::size_t i = run.first; i < run.end; ++i) other.points_[i] += by;
  }
  return other;
}

Samples Samples::pushed(const std::vector<glm::dvec3>& steps) const {
  Samples other = one_by_one();
  for (std::size_t i = 0; i < steps.size(); ++i) other.points_[i] += steps[i];
  return other;
}

}  // namespace ffnoise
