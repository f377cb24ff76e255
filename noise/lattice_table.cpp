#include "noise/lattice_table.hpp"

#include <algorithm>
#include <cstring>

#include "core/texels.hpp"

namespace ffnoise {
namespace {

/// 2 MiB, which stays in a processor's cache.
constexpr double most_table_nodes = 1 << 16;

Cell held_period(const Lattice& lattice, bool solid) {
  return {lattice.period.x, lattice.period.y, solid ? lattice.period.z : 1};
}

/// Where the points of a run lie along one axis of the table.
struct Crossing {
  std::array<int, PointRun::longest> cell;
  PointRun::Values place;
  PointRun::Values far;  ///< The weight of the farther node.
};

template <Fade Kind>
void cross_with(const PointRun& points, const glm::dvec4 row, int period, Crossing& crossing) {
  // A cast is much faster than floor, and agrees with it above 0.
  constexpr int bias = 1 << 30;
  for (std::size_t first = 0; first < points.size; first += PointRun::lanes) {
    // Nothing else can point to these, so the compiler is free to fill their lanes all at once.
    std::array<int, PointRun::lanes> cell{};
    std::array<double, PointRun::lanes> within{};
    std::array<double, PointRun::lanes> far{};
    for (std::size_t lane = 0; lane < PointRun::lanes; ++lane) {
      const std::size_t i = first + lane;
      const double place = row.x * points.x[i] + row.y * points.y[i] + row.z * points.z[i] + row.w;
      const int biased = static_cast<int>(place + bias);
      const double along = place - (biased - bias);
      cell[lane] = biased & (period - 1);
      within[lane] = cell[lane] + along;
      far[lane] = spline_weight(Kind, along);
    }
    std::memcpy(&crossing.cell[first], cell.data(), sizeof cell);
    std::memcpy(&crossing.place[first], within.data(), sizeof within);
    std::memcpy(&crossing.far[first], far.data(), sizeof far);
  }
}

void cross(Fade fade, const PointRun& points, const glm::dvec4& row, int period,
           Crossing& crossing) {
  if (fade == Fade::quintic) return cross_with<Fade::quintic>(points, row, period, crossing);
  if (fade == Fade::cubic) return cross_with<Fade::cubic>(points, row, period, crossing);
  cross_with<Fade::linear>(points, row, period, crossing);
}

}  // namespace

// NOLINTNEXTLINE(*-member-init): lanes beyond the last group are never read.
PointRun::PointRun(const double* points, std::size_t count) : size(count) {
  for (std::size_t i = 0; i < count; ++i, points += 3) {
    x[i] = points[0];
    y[i] = points[1];
    z[i] = points[2];
    reach = std::max(reach, std::abs(x[i]) + std::abs(y[i]) + std::abs(z[i]));
  }
  for (std::size_t i = count; i % lanes != 0; ++i) x[i] = y[i] = z[i] = 0;
}

bool LatticeTable::can_hold(const Lattice& lattice, bool solid) {
  const Cell period = held_period(lattice, solid);
  const glm::dvec3 nodes = glm::dvec3(period) + 1.0;
  return nodes.x * nodes.y * nodes.z <= most_table_nodes &&
         period.x == power_of_two_from(period.x) && period.y == power_of_two_from(period.y) &&
         period.z == power_of_two_from(period.z);
}

LatticeTable::LatticeTable(const Lattice& lattice, bool solid, Instructions instructions)
    : instructions_(instructions),
      fade_(lattice.fade),
      period_(held_period(lattice, solid)),
      stride_(1, period_.x + 1, (period_.x + 1) * (period_.y + 1)) {
  for_each_cell(Cell(0), period_, [&](const Cell& cell) {
    const LatticeNode node = lattice.node(cell);
    planes_.emplace_back(glm::dvec3(node), node.w - glm::dot(glm::dvec3(node), glm::dvec3(cell)));
  });
}

/// A plane's coefficients are blended in `Lanes` of two or four at a time.
template <class Lanes>
void LatticeTable::fill(const glm::dmat4& to_lattice, const PointRun& points,
                        PointRun::Values& values) const {
  const glm::dmat4 rows = glm::transpose(to_lattice);
  std::array<Crossing, 3>
      crossings;  // NOLINT(*-member-init): a single point should not pay for it.
  int axis = 0;
  for (Crossing& crossing : crossings) {
    cross(fade_, points, rows[axis], period_[axis], crossing);
    ++axis;
  }
  const auto& [x, y, z] = crossings;
  std::array<std::array<double, 4>, PointRun::longest> planes;  // NOLINT(*-member-init)
  const std::ptrdiff_t row = stride_.y;
  const std::ptrdiff_t slice = stride_.z;
  for (std::size_t i = 0; i < points.size; ++i) {
    const glm::dvec4* corner = planes_.data() + x.cell[i] + y.cell[i] * row + z.cell[i] * slice;
    std::array<double, 4>& plane = planes[i];
    for (std::size_t first = 0; first < plane.size(); first += sizeof(Lanes) / sizeof(double)) {
      Lanes low_near;
      Lanes high_near;
      Lanes low_far;
      Lanes high_far;
      const auto blend_edge = [&, u = x.far[i]](std::ptrdiff_t node, Lanes& edge) {
        Lanes far;
        std::memcpy(&edge, &corner[node].x + first, sizeof edge);
        std::memcpy(&far, &corner[node + 1].x + first, sizeof far);
        edge += (far - edge) * u;
      };
      blend_edge(0, low_near);
      blend_edge(row, high_near);
      blend_edge(slice, low_far);
      blend_edge(slice + row, high_far);
      const Lanes near = low_near + (high_near - low_near) * y.far[i];
      const Lanes far = low_far + (high_far - low_far) * y.far[i];
      const Lanes blended = near + (far - near) * z.far[i];
      std::memcpy(&plane[first], &blended, sizeof blended);
    }
  }
  // In a loop of its own, since a processor overlaps short chains of sums better than long ones.
  for (std::size_t i = 0; i < points.size; ++i) {
    const std::array<double, 4>& plane = planes[i];
    values[i] = plane[0] * x.place[i] + plane[1] * y.place[i] + (plane[2] * z.place[i] + plane[3]);
  }
}

// All that these two call is inlined, and so takes their instruction set.
#ifdef FFNOISE_AVX2
[[gnu::target("avx2"), gnu::flatten]] void LatticeTable::fill_by_avx2(
    const glm::dmat4& to_lattice, const PointRun& points, PointRun::Values& values) const {
  using Four [[gnu::vector_size(32)]] = double;
  fill<Four>(to_lattice, points, values);
}
#endif

[[gnu::flatten]] void LatticeTable::at(const glm::dmat4& to_lattice, const PointRun& points,
                                       PointRun::Values& values) const {
#ifdef FFNOISE_AVX2
  if (instructions_ == Instructions::avx2) return fill_by_avx2(to_lattice, points, values);
#endif
#if defined(__SSE2__) || defined(__aarch64__)
  using Two [[gnu::vector_size(16)]] = double;
  if (instructions_ == Instructions::vector128) return fill<Two>(to_lattice, points, values);
#endif
  fill<glm::dvec2>(to_lattice, points, values);
}

}  // namespace ffnoise
