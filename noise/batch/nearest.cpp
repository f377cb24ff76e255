// A place is measured against the points of its own cell and of the 26 around, four at a time.
// All others are a whole cell away or more. Where one of them might still be the nearest, or the
// second, the 125 cells around are searched instead. That is at under one place in a hundred.
#include "noise/batch/nearest.hpp"

#include "noise/bases/worley.hpp"
#include "noise/batch/cell_memory.hpp"
#include "noise/batch/random.hpp"

namespace ffnoise {
namespace {

/// The points of a block of cells, `Side` along each axis, in the order of hash_block.
template <int Side>
struct alignas(32) Neighbours {
  static constexpr std::size_t room =
      (Side * Side * Side + lane_count - 1) / lane_count * lane_count;
  using Numbers = std::array<double, room>;

  std::array<Numbers, 3> points;
  std::array<std::uint64_t, room> bits;
};

/// How such a block is filled and searched.
template <int Side>
class Neighbourhood {
 public:
  explicit Neighbourhood(const Realization& which)
      : seed_(which.seed()),
        repeat_(which.repeat),
        depth_(which.noise.dimensions == 3 ? Side : 1),
        count_(static_cast<std::size_t>(Side * Side * depth_)),
        jitter_(which.noise.jitter),
        middle_(worley_middle(which.noise)) {
    // Lanes that are left over lie far away.
    for (auto& along : steps_) along.fill(1e3);
    std::size_t i = 0;
    for_each_cell(Cell(0), {depth_ - 1, Side - 1, Side - 1}, [&](const Cell& turned) {
      set_vector(steps_, i++, Cell(turned.z, turned.y, turned.x) - half());
    });
  }

  [[nodiscard]] bool solid() const { return depth_ > 1; }

  template <class L>
  void fill(const Cell& cell, Neighbours<Side>& all) const {
    std::fill(hash_block<Side>(seed_, cell - half(), depth_, repeat_, all.bits.data()),
              all.bits.data() + all.bits.size(), 0);
    const auto in_space = Triple<L>::all({1, 1, solid() ? 1 : 0});
    for (std::size_t i = 0; i < count_; i += lane_count) {
      const Triple<L> inside =
          Triple<L>::all(glm::dvec3(middle_)) +
          (random_points<L>(&all.bits[i]) - Triple<L>::all(glm::dvec3(0.5))) * jitter_;
      (Triple<L>::all(cell) + Triple<L>::at(steps_, i) + inside * in_space).store(all.points, i);
    }
  }

  /// The squares of F1 and F2.
  template <class L>
  [[nodiscard]] glm::dvec2 least_squares(const Neighbours<Side>& all,
                                         const glm::dvec3& place) const {
    L first = squares<L>(all, place, 0);
    L second = 1e9;
    for (std::size_t i = lane_count; i < count_; i += lane_count) {
      const L square = squares<L>(all, place, i);
      second = min(second, max(first, square));
      first = min(first, square);
    }
    const auto [a, b, c, d] = first.numbers();
    const auto [e, f, g, h] = second.numbers();
    const double of_seconds = std::min(std::min(e, f), std::min(g, h));
    const double of_losers = std::min(std::max(a, b), std::max(c, d));
    const glm::dvec2 winners(std::min(a, b), std::min(c, d));
    return {std::min(winners.x, winners.y),
            std::min(std::max(winners.x, winners.y), std::min(of_losers, of_seconds))};
  }

  /// The numbers of the two points that are at those distances.
  template <class L>
  [[nodiscard]] std::array<std::size_t, 2> numbers_at(const Neighbours<Side>& all,
                                                      const glm::dvec3& place,
                                                      const glm::dvec2& least) const {
    typename Neighbours<Side>::Numbers each;
    for (std::size_t i = 0; i < count_; i += lane_count) squares<L>(all, place, i).store(&each[i]);
    const auto take = [&](double square) {
      // Not by equality: an x87 may have kept more bits of one than of the other.
      const auto found = std::find_if(each.begin(), each.begin() + count_ - 1,
                                      [&](double x) { return x <= square * (1 + 1e-14); });
      *found = 1e9;
      return static_cast<std::size_t>(found - each.begin());
    };
    return {take(least.x), take(least.y)};
  }

 private:
  [[nodiscard]] Cell half() const { return {Side / 2, Side / 2, depth_ / 2}; }

  template <class L>
  static L squares(const Neighbours<Side>& all, const glm::dvec3& place, std::size_t first) {
    const Triple<L> offset = Triple<L>::all(place) - Triple<L>::at(all.points, first);
    return dot(offset, offset);
  }

  std::uint64_t seed_;
  Cell repeat_;
  int depth_;
  std::size_t count_;
  double jitter_;
  double middle_;
  std::array<typename Neighbours<Side>::Numbers, 3> steps_{};  ///< From the middle cell to each.
};

class WorleyBatches {
 public:
  WorleyBatches(const Realization& which, Instructions instructions)
      : feature_(which.noise.feature),
        reach_(worley_scatter(which).reach),
        instructions_(instructions),
        near_(which),
        wide_(which) {}

  void operator()(Batch& batch) {
    with_lanes(instructions_, [&](auto kind) { evaluate<LanesOf<decltype(kind)>>(batch); });
  }

 private:
  /// The squares of F1 and F2 at each point.
  using Squares = std::array<BatchNumbers, 2>;

  template <class L>
  void evaluate(Batch& batch) {
    BatchVectors cells;
    for (std::size_t i = 0; i < batch.count; i += lane_count)
      floor(Triple<L>::at(batch.points, i)).store(cells, i);
    CellMemory<Neighbours<3>>::Found found;
    memory_.look_up(cells, 0, batch.count, found,
                    [&](const Cell* fresh, std::size_t count, Neighbours<3>* entries) {
                      for (std::size_t i = 0; i < count; ++i) near_.fill<L>(fresh[i], entries[i]);
                    });
    Squares squares{};
    for (std::size_t i = 0; i < batch.count; ++i) measure<L>(near_, *found[i], batch, i, squares);
    // F1 stops at one cell, so it never needs the others.
    const BatchNumbers& farthest = squares[feature_ == CellFeature::cell ? 0 : 1];
    for (std::size_t i = 0; feature_ != CellFeature::f1 && i < batch.count; ++i) {
      if (farthest[i] <= 1) continue;
      const glm::dvec3 off_middle =
          glm::abs(vector_at(batch.points, i) - vector_at(cells, i) - 0.5);
      const double to_the_others =
          1.5 - largest(off_middle * glm::dvec3(1, 1, wide_.solid() ? 1 : 0));
      if (farthest[i] <= to_the_others * to_the_others ||
          (feature_ != CellFeature::cell && to_the_others >= reach_))
        continue;
      Neighbours<5> all;  // NOLINT(*-member-init)
      wide_.fill<L>(vector_at(cells, i), all);
      measure<L>(wide_, all, batch, i, squares);
    }
    for (std::size_t i = 0; feature_ != CellFeature::cell && i < batch.count; i += lane_count) {
      const auto distance = [&](std::size_t rank) {
        return min(sqrt(L::at(&squares[rank][i])) * (1 / reach_), 1);
      };
      L s = distance(feature_ == CellFeature::f1 ? 0 : 1);
      if (feature_ == CellFeature::f2_minus_f1) s = s - distance(0);
      s.store(&batch.values[i]);
    }
  }

  /// Also sets what depends on which the nearest points are: a cell's level, or the slope.
  template <class L, int Side>
  void measure(const Neighbourhood<Side>& block, const Neighbours<Side>& all, Batch& batch,
               std::size_t i, Squares& squares) const {
    const glm::dvec3 place = vector_at(batch.points, i);
    const glm::dvec2 least = block.template least_squares<L>(all, place);
    squares[0][i] = least.x;
    squares[1][i] = least.y;
    if (feature_ != CellFeature::cell && !batch.wants_slopes) return;
    const auto [first, second] = block.template numbers_at<L>(all, place, least);
    const auto away_from = [&](std::size_t number, double square) {
      const bool rises = square > 0 && square < reach_ * reach_;
      return (place - vector_at(all.points, number)) *
             (rises ? 1 / (std::sqrt(square) * reach_) : 0);
    };
    glm::dvec3 slope(0);
    switch (feature_) {
      case CellFeature::f1: slope = away_from(first, least.x); break;
      case CellFeature::f2: slope = away_from(second, least.y); break;
      case CellFeature::f2_minus_f1:
        slope = away_from(second, least.y) - away_from(first, least.x);
        break;
      case CellFeature::cell: batch.values[i] = worley_level(all.bits[first]); break;
    }
    set_vector(batch.slopes, i, slope);
  }

  CellFeature feature_;
  double reach_;
  Instructions instructions_;
  Neighbourhood<3> near_;
  Neighbourhood<5> wide_;
  CellMemory<Neighbours<3>> memory_;
};

}  // namespace

BatchFunction worley_batches(const Realization& which, Instructions instructions) {
  return WorleyBatches(which, instructions);
}

}  // namespace ffnoise
