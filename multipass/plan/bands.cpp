#include "multipass/plan/bands.hpp"

#include "core/space.hpp"
#include "multipass/plan/lift.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t top_level = 255;
constexpr auto narrowest_ramp_levels = static_cast<std::size_t>(narrowest_ramp * 256);

class BandFitter {
 public:
  BandFitter(const ColorTable& table, double tolerance) : table_(table), tolerance_(tolerance) {}

  /// Each takes as many levels as it can, from the first that is not yet right.
  std::vector<Band> fit(BandShapes shapes) {
    while (done_ < top_level) {
      if (entry(done_ + 1) == held_) {
        ++done_;
      } else if (shapes == BandShapes::steps || !add_ramp()) {
        add_step();
      }
    }
    return bands_;
  }

 private:
  [[nodiscard]] glm::dvec3 entry(std::size_t level) const { return table_[level]; }
  [[nodiscard]] static double field_at(std::size_t level) {
    return static_cast<double>(level) / top_level;
  }

  /// Whether the levels after `done_` are near the line from `start` to `end` at `last`.
  [[nodiscard]] bool fits(const glm::dvec3& start, const glm::dvec3& end, std::size_t last) const {
    for (std::size_t level = done_ + 1; level <= last; ++level) {
      const double share = field_at(level - done_) / field_at(last - done_);
      if (largest(glm::abs(glm::mix(start, end, share) - entry(level))) > tolerance_) return false;
    }
    return true;
  }

  bool add_ramp() {
    std::size_t last = done_ + narrowest_ramp_levels;
    if (last > top_level || !fits(held_, entry(last), last)) return false;
    while (last < top_level && fits(held_, entry(last + 1), last + 1)) ++last;
    add(field_at(done_), field_at(last), entry(last), last);
    return true;
  }

  void add_step() {
    const auto middle = [&](std::size_t last) { return entry((done_ + 1 + last) / 2); };
    std::size_t last = done_ + 1;
    while (last < top_level && fits(middle(last + 1), middle(last + 1), last + 1)) ++last;
    const double edge = field_at(done_) + field_at(1) / 2;
    add(edge, edge, middle(last), last);
  }

  void add(double from, double to, const glm::dvec3& color, std::size_t last) {
    bands_.push_back({from, to, color / 255.0});
    held_ = color;
    done_ = last;
  }

  const ColorTable& table_;
  double tolerance_;
  std::size_t done_ = 0;        ///< The levels up to this one have their colours.
  glm::dvec3 held_ = entry(0);  ///< The colour that the bands so far give to those above it.
  std::vector<Band> bands_;
};

}  // namespace

std::vector<Band> bands_of(const ColorTable& table, BandShapes shapes, double tolerance) {
  return BandFitter(table, tolerance).fit(shapes);
}

}  // namespace ffnoise
