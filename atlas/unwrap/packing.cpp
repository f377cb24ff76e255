#include "atlas/unwrap/packing.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "atlas/unwrap/silhouette.hpp"
#include "core/parallel.hpp"
#include "core/texels.hpp"

namespace ffnoise {
namespace {

constexpr int most_cells_a_side = 1024;
/// Charts past this many start where the last of about their size went, and not from the first
/// cell, so that the time grows only as their number does.
constexpr std::size_t charts_tried_fully = 100;
/// The search for the density ends when it is known to within a factor, which is wider where each
/// try takes long; or, if nothing has fitted, when the charts have shrunk to this share of the
/// densest that could be.
double close_enough(std::size_t charts) { return charts < 100'000 ? 1.015 : 1.15; }
constexpr double least_share = 0.01;

/// The pages, one above another.
class Board {
 public:
  Board(const glm::ivec2& page, int pages)
      : page_(page), runs_(texel_count({page, pages})), rows_(page.y * pages) {
    for (std::size_t i = 0; i < runs_.size(); ++i)
      runs_[i] = static_cast<std::int16_t>(page.x - static_cast<int>(i % std::size_t(page.x)));
  }

  /// The first free place from `at` on, row by row, and below row `end`.
  [[nodiscard]] std::optional<glm::ivec2> find(const Silhouette& shape, glm::ivec2 at,
                                               int end) const {
    const Span* blocked = shape.spans.data();
    for (; at.y < std::min(end, rows_); at = {0, at.y + 1}) {
      if (at.y % page_.y + shape.size.y > page_.y) continue;
      while (at.x + shape.size.x <= page_.x) {
        // The span that was last in the way most likely still is.
        int skip = hindrance(*blocked, at);
        for (auto span = shape.spans.begin(); skip == 0 && span != shape.spans.end(); ++span) {
          skip = hindrance(*span, at);
          if (skip != 0) blocked = &*span;
        }
        if (skip == 0) return at;
        at.x += skip;
      }
    }
    return std::nullopt;
  }

  void take(const Silhouette& shape, const glm::ivec2& at) {
    for (const Span& span : shape.spans) {
      std::int16_t* row = &runs_[index_of({0, at.y + span.y}, page_.x)];
      const int start = at.x + span.x;
      const int end = start + span.length;
      for (int x = start; x < end; ++x) row[x] = static_cast<std::int16_t>(x - end);
      for (int x = start - 1; x >= 0 && row[x] > 0; --x)
        row[x] = static_cast<std::int16_t>(start - x);
    }
  }

 private:
  /// How far the shape must at least move to the right; 0 if it fits.
  [[nodiscard]] int hindrance(const Span& span, const glm::ivec2& at) const {
    const int run = runs_[index_of(at + glm::ivec2(span.x, span.y), page_.x)];
    return run < span.length ? std::abs(run) : 0;
  }

  glm::ivec2 page_;
  /// For each cell, how many are free from it on; or if negative, how many are taken.
  std::vector<std::int16_t> runs_;
  int rows_;
};

/// The first few decide how well the page fills.
int rotations_for(std::size_t rank) {
  if (rank < 20) return 32;
  return rank < charts_tried_fully ? 8 : 2;
}

int mean_row(const Silhouette& shape) {
  glm::dvec2 sums(0);
  for (const Span& span : shape.spans) sums += glm::dvec2(span.y, 1) * double(span.length);
  return static_cast<int>(sums.x / sums.y);
}

struct Packer {
  const Charts& charts;
  const Pages& pages;
  int gutter;
  int cell;  ///< In texels.
  Indices order;

  /// No packing takes fewer. A gutter adds a strip along a chart's length, and a square; and a
  /// silhouette is a cell wider and higher than that square.
  [[nodiscard]] double least_texels(double density) const {
    const double side = 2.0 * gutter;
    const double smallest = side * (side + 2 * cell);
    double sum = 0;
    for (const Chart& chart : charts.all)
      sum += std::max(side * (side + chart.size.x * density), smallest);
    return sum;
  }

  [[nodiscard]] std::optional<Packed> at(double density) const {
    if (least_texels(density) > pages.texels()) return std::nullopt;
    const glm::ivec2 page = pages.size / cell;
    Board board(page, pages.count);
    Packed packed{density, std::vector<Placement>(order.size())};
    std::map<std::pair<int, int>, glm::ivec2> last_places;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
      const Chart& chart = charts.all[order[rank]];
      const glm::ivec2 kind(2.0 *
                            glm::log2((chart.size * density + 2.0 * gutter) / double(cell) + 1.0));
      glm::ivec2& last = last_places.try_emplace({kind.x, kind.y}, 0).first->second;
      const int rotations = rotations_for(rank);
      std::optional<std::pair<Silhouette, glm::ivec2>> best;
      Silhouette shape;
      int lowest = std::numeric_limits<int>::max();
      for (int i = 0; i < rotations; ++i) {
        // Every other rotation is 180 degrees on from the one before.
        const glm::dvec2 rotation =
            rotation_by((i - i % 2) / 2.0 / rotations) * (i % 2 == 0 ? density : -density);
        shape = i % 2 == 0
                    ? silhouette_of(charts, chart, rotation / double(cell), double(gutter) / cell)
                    : upside_down(std::move(shape));
        const int middle = mean_row(shape);
        const std::optional<glm::ivec2> place = board.find(shape, last, lowest - middle);
        if (!place) continue;
        lowest = place->y + middle;
        const glm::dvec2 corner(place->x, place->y % page.y);
        packed.placements[order[rank]] = {place->y / page.y, rotation,
                                          (corner + shape.origin) * double(cell)};
        best.emplace(shape, *place);
      }
      if (!best) return std::nullopt;
      board.take(best->first, best->second);
      if (rank >= charts_tried_fully) last = best->second;
    }
    return packed;
  }
};

}  // namespace

std::optional<Packed> pack(const Charts& charts, const Pages& pages, int gutter) {
  const int longest = std::max(pages.size.x, pages.size.y);
  const int cell =
      std::min({std::max({power_of_two_from(gutter + 1) / 2, longest / most_cells_a_side, 1}),
                pages.size.x, pages.size.y});
  const Packer packer{
      charts, pages, gutter, cell, sorted_by(charts.all.size(), [&](std::uint32_t i) {
        return -charts.all[i].size.x * (charts.all[i].size.x + 3 * charts.all[i].size.y);
      })};
  double low = 0;
  double high = std::sqrt(pages.texels() / charts.skin.area);
  for (const Chart& chart : charts.all) high = std::min(high, 1.5 * longest / chart.size.x);
  std::optional<Packed> best;
  // Two densities at a time. The first two give a coverage on either side of the usual.
  glm::dvec2 shares(0.73, 0.81);
  for (const double least = least_share * high;
       high > std::max(least, low * close_enough(charts.all.size()));
       shares = glm::dvec2(1, 2) / 3.0) {
    const glm::dvec2 densities = low + (high - low) * shares;
    std::array<std::optional<Packed>, 2> tries;
    in_turns(tries.size(), [&](const auto& next) {
      while (const std::optional<std::size_t> i = next())
        tries[*i] = packer.at(densities[static_cast<int>(*i)]);
    });
    if (!tries[1]) high = densities[tries[0] ? 1 : 0];
    if (tries[0] || tries[1]) best = std::move(tries[tries[1] ? 1 : 0]);
    if (best) low = best->density;
  }
  return best;
}

}  // namespace ffnoise
