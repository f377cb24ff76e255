// The places at which a material is wanted, and how wide each is.
#pragma once

#include <optional>
#include <vector>

#include "noise/batch/batch.hpp"
#include "noise/octaves.hpp"

namespace ffnoise {

class Samples {
 public:
  /// Points that follow each other and have one footprint.
  struct Run {
    Footprint footprint;
    std::size_t first, end;
  };

  Samples() = default;
  /// Those of a grid, which are worked out only when they are asked for.
  Samples(const PointGrid& grid, const Footprint& footprint);
  /// Points with no width, from three doubles for each.
  Samples(const double* coordinates, std::size_t count);

  /// The points that are added from now on have this footprint.
  void start_run(const Footprint& footprint) { runs_.push_back({footprint, size(), size()}); }
  void add(const glm::dvec3& point) {
    points_.push_back(point);
    ++runs_.back().end;
  }

  [[nodiscard]] std::size_t size() const { return runs_.empty() ? 0 : runs_.back().end; }
  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  [[nodiscard]] const std::optional<PointGrid>& grid() const { return grid_; }
  /// Copies those from `first` on. The lanes that are left over are set to 0.
  void gather(std::size_t first, std::size_t count, BatchVectors& points) const;

  /// Each run in turn is moved by `step(its footprint)`.
  [[nodiscard]] Samples moved(const std::function<glm::dvec3(const Footprint&)>& step) const;
  /// Each point is moved by a step of its own.
  [[nodiscard]] Samples pushed(const std::vector<glm::dvec3>& steps) const;
  /// The same points, as if they lay on no grid.
  [[nodiscard]] Samples one_by_one() const;

 private:
  std::vector<Run> runs_;
  std::optional<PointGrid> grid_;
  std::vector<glm::dvec3> points_;  ///< None for a grid.
};

/// Follows the runs of some samples, for a loop that takes those in order.
class RunCursor {
 public:
  /// The samples must outlive it.
  explicit RunCursor(const Samples& samples) : next_(samples.runs().data()) {}

  /// The footprint of the run that starts with this sample, or null if none does. The loop must not
  /// leave out the first sample of a run.
  const Footprint* starting_at(std::size_t number) {
    if (number != end_) return nullptr;
    while (next_->end == number) ++next_;  // A run may be empty.
    end_ = next_->end;
    return &(next_++)->footprint;
  }
  /// Of the run that started last.
  [[nodiscard]] std::size_t end() const { return end_; }

 private:
  const Samples::Run* next_;
  std::size_t end_ = 0;
};

}  // namespace ffnoise
