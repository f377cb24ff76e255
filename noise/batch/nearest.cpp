// A place is measured against the points of its own cell and of the 26 around, four at a time.
// All others are a whole cell away or more. Where one of them might still be the nearest, or the
// second, the 125 cells around are searched instead. That is seldom.
#include "noise/batch/nearest.hpp"

#include "noise/bases/worley.hpp"
#include "noise/batch/cell_memory.hpp"
#include "noise/batch/random.hpp"

namespace ffnoise {
namespace {

FFNOISE_START_INLINING

/// The points of a block of cells about one, in the order of start_hashes.
template <std::size_t Side, std::size_t Depth>
class alignas(32) Neighbours {
 public:
  template <class L>
  void fill(const Realization& which, const Cell& cell) {
    std::array<std::uint64_t, room> bits;  // NOLINT(*-member-init)
    std::fill(bits.end() - lane_count, bits.end(), 0);
    start_hashes<Side, Depth>(which.seed(), cell - Cell(Side / 2, Side / 2, Depth / 2),
                              which.repeat, bits.data());
    scramble_all<L>(bits.data(), room);
    const glm::dvec3 in_space(1, 1, Depth > 1 ? 1 : 0);
    const auto middle = Triple<L>::all(worley_middle(which.noise) * in_space);
    const auto jitter = Triple<L>::all(which.noise.jitter * in_space);
    const auto own = Triple<L>::all(cell);
    for (std::size_t i = 0; i < room; i += lane_count)
      (own + Triple<L>::at(steps, i) + (middle + random_offsets(&bits[i], jitter)))
          .store(points_, i);
  }

  /// The squares of F1 and F2.
  template <class L>
  [[nodiscard]] std::array<double, 2> least_squares(const Triple<L>& place) const {
    return least_two<L>([&](std::size_t i) { return squares(place, i); });
  }

  /// The numbers of the nearest point and of the second. A distance is given its point's number in
  /// its lowest bits, so that the least carries that along. Within those bits either point will do.
  template <class L>
  [[nodiscard]] std::array<std::size_t, 2> nearest_two(const Triple<L>& place) const {
    const auto [first, second] =
        least_two<L>([&](std::size_t i) { return squares(place, i).tagged(i); });
    return {L::tag_of(first), L::tag_of(second)};
  }

  [[nodiscard]] glm::dvec3 point(std::size_t number) const { return vector_at(points_, number); }
  static Cell step_to(std::size_t number) { return vector_at(steps, number); }

 private:
  static constexpr std::size_t room = whole_groups(Side * Side * Depth);
  using Vectors = std::array<std::array<double, room>, 3>;

  /// From the middle cell to each. Lanes that are left over lie far away.
  static constexpr Vectors steps = [] {
    Vectors all{};
    const auto from_the_middle = [](std::size_t place, std::size_t side) {
      return static_cast<double>(place) - static_cast<double>(side - 1) / 2;
    };
    for (std::size_t i = 0; i < room; ++i) {
      all[0][i] = i < Side * Side * Depth ? from_the_middle(i / Depth / Side, Side) : 1e3;
      all[1][i] = from_the_middle(i / Depth % Side, Side);
      all[2][i] = from_the_middle(i % Depth, Depth);
    }
    return all;
  }();

  /// Of the lanes that `numbers(first point of four)` gives.
  template <class L, class Function>
  static std::array<double, 2> least_two(const Function& numbers) {
    L firsts = numbers(0);
    L seconds = 1e9;
    for (std::size_t i = lane_count; i < room; i += lane_count) {
      const L next = numbers(i);
      seconds = min(seconds, max(firsts, next));
      firsts = min(firsts, next);
    }
    const auto [a, b, c, d] = firsts.numbers();
    return {firsts.least(),
            std::min(std::min(std::max(std::min(a, b), std::min(c, d)), seconds.least()),
                     std::min(std::max(a, b), std::max(c, d)))};
  }

  template <class L>
  [[nodiscard]] L squares(const Triple<L>& place, std::size_t first) const {
    const Triple<L> offset = place - Triple<L>::at(points_, first);
    return dot(offset, offset);
  }

  Vectors points_;
};

template <bool Solid>
class WorleyBatches {
 public:
  WorleyBatches(const Realization& which, Instructions instructions)
      : which_(which), reach_(worley_scatter(which).reach), instructions_(instructions) {}

  void operator()(Batch& batch) {
    with_lanes(instructions_, [&](auto kind) { evaluate<LanesOf<decltype(kind)>>(batch); });
  }

 private:
  using Near = Neighbours<3, Solid ? 3 : 1>;
  using Wide = Neighbours<5, Solid ? 5 : 1>;
  /// The squares of F1 and F2 at each point.
  using Squares = std::array<BatchNumbers, 2>;

  template <class L>
  void evaluate(Batch& batch) {
    const CellFeature feature = which_.noise.feature;
    BatchVectors cells;
    for (std::size_t i = 0; i < batch.count; i += lane_count)
      floor(Triple<L>::at(batch.points, i)).store(cells, i);
    typename CellMemory<Near>::Found found;
    memory_.look_up(cells, batch.count, found,
                    [&](const Cell* fresh, std::size_t count, Near* entries) {
                      for (std::size_t i = 0; i < count; ++i)
                        entries[i].template fill<L>(which_, fresh[i]);
                    });
    Squares squares{};
    measure<L>(found.data(), batch, 0, batch.count, squares);
    // F1 stops at one cell, so it never needs the others.
    const BatchNumbers& farthest = squares[feature == CellFeature::cell ? 0 : 1];
    for (std::size_t i = 0; feature != CellFeature::f1 && i < batch.count; ++i) {
      if (farthest[i] <= 1) continue;
      const glm::dvec3 off_middle =
          glm::abs(vector_at(batch.points, i) - vector_at(cells, i) - 0.5);
      const double to_the_others = 1.5 - largest(off_middle * glm::dvec3(1, 1, Solid ? 1 : 0));
      if (farthest[i] <= to_the_others * to_the_others) continue;
      Wide wide;
      wide.template fill<L>(which_, vector_at(cells, i));
      const Wide* only = &wide;
      measure<L>(&only, batch, i, 1, squares);
    }
    for (std::size_t i = 0; feature != CellFeature::cell && i < batch.count; i += lane_count)
      worley_values(feature, reach_, L::at(&squares[0][i]), L::at(&squares[1][i]))
          .store(&batch.values[i]);
  }

  /// For so many points from `first` on, each with its block of cells.
  template <class L, class Block>
  void measure(const Block* const* blocks, Batch& batch, std::size_t first, std::size_t count,
               Squares& squares) const {
    const CellFeature feature = which_.noise.feature;
    const auto place = [&](std::size_t k) {
      return Triple<L>::all(vector_at(batch.points, first + k));
    };
    // Each loop has only what its feature needs, once the compiler has dropped the rest.
    if (feature != CellFeature::cell && !batch.wants_slopes) {
      for (std::size_t k = 0; feature == CellFeature::f1 && k < count; ++k)
        squares[0][first + k] = blocks[k]->least_squares(place(k))[0];
      for (std::size_t k = 0; feature != CellFeature::f1 && k < count; ++k) {
        const auto [f1, f2] = blocks[k]->least_squares(place(k));
        squares[0][first + k] = f1;
        squares[1][first + k] = f2;
      }
      return;
    }
    for (std::size_t k = 0, i = first; k < count; ++k, ++i) {
      const glm::dvec3 point = vector_at(batch.points, i);
      const std::array<std::size_t, 2> numbers = blocks[k]->nearest_two(place(k));
      const auto slope = [&](std::size_t rank) {
        const glm::dvec3 offset = point - blocks[k]->point(numbers[rank]);
        const double square = squares[rank][i] = glm::dot(offset, offset);
        return offset *
               (square > 0 && square < reach_ * reach_ ? 1 / (std::sqrt(square) * reach_) : 0);
      };
      const glm::dvec3 of_f1 = slope(0);
      if (feature == CellFeature::cell) {
        batch.values[i] = worley_level(hash_cell(
            which_.seed(), wrap(cell_of(point) + Block::step_to(numbers[0]), which_.repeat)));
        set_vector(batch.slopes, i, glm::dvec3(0));
      } else {
        set_vector(batch.slopes, i,
                   feature == CellFeature::f1 ? of_f1 : worley_feature(feature, of_f1, slope(1)));
      }
    }
  }

  Realization which_;
  double reach_;
  Instructions instructions_;
  CellMemory<Near> memory_;
};

FFNOISE_STOP_INLINING

}  // namespace

BatchFunction worley_batches(const Realization& which, Instructions instructions) {
  if (which.noise.dimensions == 3) return WorleyBatches<true>(which, instructions);
  return WorleyBatches<false>(which, instructions);
}

}  // namespace ffnoise
