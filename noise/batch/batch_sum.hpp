// NoiseSum for many points at once: the octaves, faded, folded and weighted.
#pragma once

#include "noise/batch/samples.hpp"

namespace ffnoise {

/// For one thread. A copy is cheap, and shares the tables.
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
  enum class Slopes { unwanted, wanted };

  /// Channels that are not `wanted` are not worked out.
  BatchSum(const Noise& noise, Octaves octaves, const glm::bvec3& wanted,
           Instructions instructions = fastest_instructions());

  [[nodiscard]] const Octaves& octaves() const { return octaves_; }
  /// Calls `take` for each batch in turn.
  void add_up(const Samples& samples, Slopes slopes, const std::function<void(const Part&)>& take);
  /// t at each.
  std::vector<glm::dvec3> at(const Samples& samples);

  /// Whether an octave's values on a grid come from the amortized baker, in single precision. They
  /// do if the grid runs along a lattice's axes, and has enough points in a cell to gain by it.
  [[nodiscard]] bool amortizes(const Octave& octave, const PointGrid& grid) const;

 private:
  /// One channel of one octave.
  struct Term {
    Octave octave;
    std::size_t channel;
    BatchFunction function;
    BatchFunction far_function{};    ///< Beyond batch_reach. It is made when first needed.
    std::vector<float> amortized{};  ///< Of the samples in hand, if any.
  };
  struct Work;

  [[nodiscard]] double level_of(const Footprint& footprint) const;
  void amortize_terms(const Samples& samples);
  template <class L>
  void add_terms(Work& work);
  template <class L>
  void add_term(const Octave& octave, std::size_t channel, Work& work) const;

  Noise noise_;
  Octaves octaves_;
  Instructions instructions_;
  std::vector<Term> terms_;
};

}  // namespace ffnoise
