#include "multipass/geometry/billboards.hpp"

#include <algorithm>
#include <cmath>
#include <glm/integer.hpp>
#include <tuple>
#include <utility>

namespace ffnoise {
namespace {

/// A billboard takes its rays to be parallel. That may move q this far at its edge, which errs by
/// under half a level rms; a wider one is drawn in pieces.
constexpr double most_billboard_skew = 1.0 / 30;

/// The same steps in a frame whose z is along the ray, and whose x is where the pixel's x leads.
glm::dmat3 facing_the_ray(const glm::dmat3& steps) {
  const glm::dvec3 along = glm::normalize(steps[2]);
  const glm::dvec3 up = glm::normalize(glm::cross(along, steps[0]));
  return glm::transpose(glm::dmat3(glm::cross(up, along), up, along)) * steps;
}

/// How far the ball |q| < 1 reaches in depth from its middle.
double depth_extent(const glm::dmat3& to_q) {
  return glm::length(glm::transpose(glm::inverse(to_q))[2]);
}

/// In order, and each once.
std::vector<Cell> cells_near(const Scatter& scatter, const DepthTiles& tiles, const Rays& rays) {
  std::vector<Cell> cells;
  std::vector<Cell> recent(4096, Cell(std::numeric_limits<std::int64_t>::min()));
  const auto add = [&](const Cell& cell) {
    Cell& known = recent[slot_of(cell, recent.size())];
    if (known != cell) cells.push_back(known = cell);
  };
  for (glm::ivec2 tile(0); tile.y < tiles.count.y; ++tile.y) {
    for (tile.x = 0; tile.x < tiles.count.x; ++tile.x) {
      const DepthTiles::Span& span = tiles.at(tile);
      if (span.low > span.high) continue;
      const glm::dvec2 pixel = glm::dvec2(tile * DepthTiles::side) + DepthTiles::to_middle;
      const glm::dmat3 steps = rays.steps(pixel, span.high);
      const glm::dvec3 margin = (glm::abs(steps[0]) + glm::abs(steps[1])) * DepthTiles::to_middle;
      // A long span runs aslant through the cells, so it is followed a cell at a time.
      const glm::dvec3 way = steps[2] * double(span.high - span.low);
      const int parts = 1 + static_cast<int>(largest(glm::abs(way)));
      const glm::dvec3 stride = way / double(parts);
      glm::dvec3 from = rays.in_lattice(pixel, span.low);
      for (int part = 0; part < parts; ++part, from += stride) {
        const auto [low, high] = scatter.cells_near(
            {glm::min(from, from + stride) - margin, glm::max(from, from + stride) + margin});
        for_each_cell(low, high, add);
      }
    }
  }
  std::sort(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) {
    return std::tie(a.z, a.y, a.x) < std::tie(b.z, b.y, b.x);
  });
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

/// A bit for each of a run of tiles that comes within `radius`. `q` is that of the first one's
/// middle at depth 0. It has no branch, so that the compiler can take several tiles at once.
unsigned reached_in_run(const DepthTiles::Span* spans, const glm::vec3& q, const glm::mat3& to_q,
                        float radius) {
  static constexpr std::array<unsigned, DepthTiles::run> bits{1, 2, 4, 8, 16, 32, 64, 128};
  const glm::vec3 margin = (glm::abs(to_q[0]) + glm::abs(to_q[1])) * float(DepthTiles::to_middle);
  const auto beyond = [](float distance, float slack) {
    const float gap = (distance - slack + std::abs(distance - slack)) / 2;
    return gap * gap;
  };
  const float room = radius * radius - beyond(std::abs(q.y), margin.y);
  unsigned reached = 0;
  for (int i = 0; i < DepthTiles::run; ++i) {
    const auto pixels = static_cast<float>(i * DepthTiles::side);
    const float along = q.z + to_q[0].z * pixels;
    const float squared = beyond(std::abs(q.x + to_q[0].x * pixels), margin.x) +
                          beyond(along + to_q[2].z * spans[i].low, margin.z) +
                          beyond(-along - to_q[2].z * spans[i].high, margin.z);
    reached |= bits[static_cast<std::size_t>(i)] & -static_cast<unsigned>(squared < room);
  }
  return reached;
}

/// The pixels at which the surface may come within `radius` of a source at `place`.
/// `to_q` is facing_the_ray, so its q.x and q.y do not depend on the depth, nor q.y on x.
Rect pixels_reached(const DepthTiles& tiles, const glm::vec3& place, const glm::mat3& to_q,
                    float radius) {
  const glm::vec2 reach = radius / std::abs(to_q[1].y) *
                          glm::vec2(glm::length(glm::vec2(to_q[1])) / std::abs(to_q[0].x), 1);
  const auto [first, last] =
      pixels_between(glm::vec2(place) - reach, glm::vec2(place) + reach, 0, tiles.pixels());
  if (first.x > last.x || first.y > last.y) return {};
  const glm::ivec2 start = first / DepthTiles::side;
  const glm::ivec2 end = last / DepthTiles::side;
  glm::ivec2 low = end + 1;
  glm::ivec2 high = start - 1;
  for (glm::ivec2 tile = start; tile.x <= end.x; tile.x += DepthTiles::run) {
    unsigned columns = 0;
    for (tile.y = start.y; tile.y <= end.y; ++tile.y) {
      const glm::vec2 middle = glm::vec2(tile * DepthTiles::side) + float(DepthTiles::to_middle);
      const unsigned row =
          reached_in_run(&tiles.at(tile), to_q * (glm::vec3(middle, 0) - place), to_q, radius);
      low.y = std::min(low.y, row != 0 ? tile.y : low.y);
      high.y = std::max(high.y, row != 0 ? tile.y : high.y);
      columns |= row;
    }
    if (columns == 0) continue;
    low.x = std::min(low.x, tile.x + glm::findLSB(columns));
    high.x = tile.x + glm::findMSB(columns);
  }
  low = glm::max(low * DepthTiles::side, first);
  high = glm::min((high + 1) * DepthTiles::side - 1, last);
  return {low.x, low.y, high.x - low.x + 1, high.y - low.y + 1};
}

/// `to_q` is of the ray through the middle of `rect`.
Billboard billboard_on(const Rect& rect, const glm::dvec3& place, const glm::dmat3& to_q,
                       double height) {
  const auto corner = [&](int x, int y) {
    const glm::dvec2 pixel = glm::dvec2(rect.x + x, rect.y + y) - 0.5;
    return BillboardCorner{pixel, to_q * (glm::dvec3(pixel, 0) - place)};
  };
  return {{corner(0, 0), corner(rect.width, 0), corner(rect.width, rect.height),
           corner(0, rect.height)},
          to_q[2].z,
          height};
}

}  // namespace

void BillboardFinder::for_each(const Billboards& billboards,
                               const std::function<void(const Billboard&)>& visit) {
  const Rays rays(tiles_.view, billboards.to_lattice);
  if (std::exchange(to_lattice_, billboards.to_lattice) != billboards.to_lattice)
    cells_ = cells_near(billboards.scatter, tiles_, rays);
  const double depth_reach = billboards.scatter.reach * rays.depth_per_cell();
  std::vector<Source> sources;
  for (const Cell& cell : cells_) {
    sources.clear();
    billboards.scatter.append(cell, sources);
    for (const Source& source : sources) {
      const glm::dvec3 place = rays.in_window(source.position);
      if (std::abs(place.z - 0.5) >= 0.5 + depth_reach) continue;
      const Ball ball = billboards.ball(source);
      if (!(ball.radius > 0)) continue;
      const auto to_q_at = [&](const glm::dvec2& pixel) {
        return facing_the_ray(ball.to_kernel * rays.steps(pixel, place.z));
      };
      const glm::dmat3 to_q = to_q_at(place);
      const double spreading = rays.view.w_range / rays.view.w(place.z);
      // The near side of a ball looks larger than its middle.
      const double radius = ball.radius / (1 - depth_reach * spreading);
      const Rect rect = pixels_reached(tiles_, place, to_q, static_cast<float>(radius));
      if (rect.empty()) continue;
      const glm::dvec2 skew =
          glm::dvec2(glm::length(to_q[0]), glm::length(to_q[1])) * spreading * depth_extent(to_q);
      const glm::ivec2 side(glm::clamp(2 * most_billboard_skew / skew, 1.0, 1e5));
      for (int y = 0; y < rect.height; y += side.y) {
        for (int x = 0; x < rect.width; x += side.x) {
          const Rect piece = intersection(rect, {rect.x + x, rect.y + y, side.x, side.y});
          const glm::dvec2 middle = glm::dvec2(piece.x, piece.y) + piece.half_size() - 0.5;
          visit(billboard_on(piece, place, to_q_at(middle), ball.height));
        }
      }
    }
  }
}

}  // namespace ffnoise
