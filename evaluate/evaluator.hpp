// The definition's values at many samples at once, some ten times as fast. All that the library
// works out on the CPU for a user comes from here: points, planes, atlases and displaced vertices.
#pragma once

#include "evaluate/formula.hpp"
#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "noise/batch/batch_sum.hpp"

namespace ffnoise {

/// For one thread. A copy is cheap.
/// Its functions are Definition's, with a result for each sample. Some thousands at a time are
/// best.
class Evaluator {
 public:
  explicit Evaluator(const Material& material, double pixel = 0, Mixing mixing = Mixing::straight,
                     Instructions instructions = fastest_instructions());

  /// `moved` is the material that it was made from, at another time: see at_time. It then gives
  /// just what a new evaluator of that would. The call takes microseconds, unless the far colour
  /// depends on a phase that has changed. After a change of w the tables are made again when
  /// needed.
  void move_to(const Material& moved);

  std::vector<double> fields(const Samples& samples);
  std::vector<glm::dvec4> colors(const Samples& samples);
  /// Of the field before any step, for samples with no width.
  std::vector<glm::dvec3> gradients(const Samples& samples);
  /// `slopes` are those beneath the layers, if there is no bump there; or none, for 0.
  std::vector<glm::dvec3> slopes(const Samples& samples, const glm::dmat3& ways,
                                 std::vector<glm::dvec3> slopes = {});
  std::vector<double> heights(const Samples& samples);

  /// For a caller that takes slopes in a way of its own: the heights of the bump beneath the
  /// layers, and each layer's evaluator.
  std::vector<double> bump_heights(const Samples& samples);
  Evaluator& layer(std::size_t number) { return layers_[number].own; }

 private:
  /// By the warp; or none, if there is no warp.
  std::vector<glm::dvec3> pushes_at(const Samples& samples);
  std::vector<glm::dvec3> unwarped_gradients(const Samples& samples);
  /// Gives `result(pixel, point, noise around it)` for each sample.
  template <class Result, class Function>
  std::vector<Result> by_the_formula(const Samples& given, const Function& result);

  Formula formula_;
  BatchSum noise_;
  BatchSum height_;
  std::optional<BatchSum> warp_;
  double warp_amount_;
  ReliefTerms relief_;
  std::vector<Laid<Evaluator>> layers_;
};

}  // namespace ffnoise
