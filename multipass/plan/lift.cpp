#include "multipass/plan/lift.hpp"

namespace ffnoise {
namespace {

/// The least power of two that is `wanted` or more, but no more than `most`.
float factor_for(double wanted, float most) {
  float factor = 1;
  while (factor < wanted && factor < most) factor *= 2;
  return factor;
}

}  // namespace

std::array<gl::Combiner, 2> ramp_combiners(double from, double to) {
  // GL_DOT3_RGBA is 4 (texel - 1/2) . (constant - 1/2). That weights red by up to 2, and green and
  // blue add a bias. The first unit scales this by up to 4, and the second by up to 8.
  const double gain = 1 / (to - from);
  const float second = factor_for(gain / 8, 8);
  const float first = factor_for(gain / second / 2, 4);
  const double weight = gain / second / first;
  const double bias = weight * (0.5 - from);
  const gl::Combination dot{gl::DOT3_RGBA, {{gl::TEXTURE}, {gl::CONSTANT}}, first};
  const gl::Operand so_far{gl::PREVIOUS};
  const gl::Combination scaled = second > 4 ? gl::Combination{gl::ADD, {so_far, so_far}, 4}
                                            : gl::Combination{gl::REPLACE, {so_far}, second};
  return {{{dot, {gl::REPLACE, {so_far}, first}, 0.5 + glm::dvec4(weight, bias, bias, 0) / 4.0},
           {{gl::REPLACE, {{gl::PRIMARY_COLOR}}}, scaled}}};
}

}  // namespace ffnoise
