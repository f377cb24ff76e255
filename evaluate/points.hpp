// The definition at points that have no width, so that nothing fades. Threads may share it.
#pragma once

#include <memory>

#include "core/parallel.hpp"
#include "evaluate/definition.hpp"
#include "noise/lattice_table.hpp"

namespace ffnoise {

/// A point and a gradient are three doubles, and a colour is four.
class PointSampler {
 public:
  explicit PointSampler(const Material& material);

  void fields(const double* points, std::size_t count, double* fields) const;
  void colors(const double* points, std::size_t count, double* colors) const;
  /// By central differences, of the field as it is before any step.
  void gradients(const double* points, std::size_t count, double* gradients) const;

 private:
  class Loan;
  struct Laid {
    std::unique_ptr<const PointSampler> sampler;
    LayerBlend blend;
    double opacity;
  };

  /// One channel of one octave.
  struct Term {
    Octave octave;
    int channel;
    std::shared_ptr<const LatticeTable> table;
  };

  static std::vector<Term> terms_of(const Noise& noise, const Definition& definition);
  static double reach_of(const std::vector<Term>& terms);
  void own_colors(const double* points, std::size_t count, double* colors) const;
  void add_terms(const NoiseSum& sum, const PointRun& run, glm::dvec3* noise) const;
  void smooth_fields(const Definition& definition, const double* points, std::size_t count,
                     double* fields) const;

  Definition original_;      ///< It is only copied, since a definition keeps caches.
  std::vector<Term> terms_;  ///< None, unless tables hold all of the noise.
  double tables_reach_;      ///< They serve points that are nearer to the origin.
  double difference_;        ///< How far from a point its gradient is measured.
  std::vector<Laid> layers_;
  mutable Guarded<std::vector<std::unique_ptr<Definition>>> idle_;
};

}  // namespace ffnoise
