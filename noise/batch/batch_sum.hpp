// NoiseSum for many points at once: the octaves, faded, folded and weighted.
#pragma once

#include "noise/batch/samples.hpp"

namespace ffnoise {

/// For one thread. Tables are made when they are first needed.
class BatchSum {
 public:
  /// A batch of the samples, from `first` on.
  struct Part {
    std::size_t first = 0;
    std::size_t count = 0;
    BatchVectors points{};
    BatchVectors channels{};
    std::array<BatchVectors, 3> slopes{};  ///< Of each channel, if they are asked for.
  };
  /// What a Part is to hold. Each includes those before it.
  enum class Wants { channels, points, slopes };

  /// Channels that are not `wanted` are not worked out.
  BatchSum(const Noise& noise, Octaves octaves, const glm::bvec3& wanted,
           Instructions instructions = fastest_instructions());

  /// `moved` is its noise with another offset and w. It keeps the same octaves, with their weights
  /// and their mean; and their tables too, unless w has changed.
  void move_to(const Noise& moved);

  [[nodiscard]] const Octaves& octaves() const { return octaves_; }
  /// Calls `take` for each batch in turn.
  void add_up(const Samples& samples, Wants wants, const std::function<void(const Part&)>& take);
  /// A channel changes by less than this over either step of a footprint. It may be infinite.
  [[nodiscard]] double most_change(const Footprint& footprint) const;
  /// t at each.
  std::vector<glm::dvec3> at(const Samples& samples);

 private:
  /// One channel of one octave.
  struct Term {
    Octave octave;
    Realization which;
    double level;  ///< Of its scale: the logarithm to base 2.
    BatchFunction function{};
    BatchFunction far_function{};      ///< Beyond batch_reach.
    std::vector<float> on_the_grid{};  ///< Of the samples in hand, if any.
  };
  /// What the terms of one batch share.
  struct Work {
    /// Of the features that the noise's first octave has in each footprint: the logarithm to
    /// base 2.
    BatchNumbers levels{};
    double least_level = 0, most_level = 0;
    bool has_points = true;
    Batch batch;
    Part part;
  };

  [[nodiscard]] double level_of(const Footprint& footprint) const;
  void share_work_on(const std::optional<PointGrid>& grid);
  BatchFunction& function_for(Term& term, double farthest);
  template <class L>
  void add_terms(Work& work);
  template <class L>
  void add_term(const Term& term, Work& work) const;

  Noise noise_;
  Octaves octaves_;
  glm::bvec3 wanted_;
  Instructions instructions_;
  std::vector<Term> terms_;
  /// Just one. It is too large for a small stack, or to be cleared for each single point.
  std::vector<Work> work_ = std::vector<Work>(1);
};

}  // namespace ffnoise
