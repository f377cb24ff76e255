#include "multipass/plan/lift.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

#include "core/texels.hpp"

namespace ffnoise {
namespace {

double nearest_level(double value) { return to_level(value) / 255.0; }

}  // namespace

std::array<gl::Combiner, 2> ramp_combiners(double from, double to) {
  // GL_DOT3_RGBA is 4 (texel - 1/2) . (constant - 1/2). That weights red by up to 2, and green and
  // blue add a bias. The first unit scales this by up to 4, and the second by up to 8.
  const double gain = 1 / (to - from);
  const auto second = static_cast<float>(std::min(power_of_two_from(gain / 8), 8.0));
  const auto first = static_cast<float>(std::min(power_of_two_from(gain / second / 2), 4.0));
  const double weight = gain / second / first;
  // A card keeps a constant in 8 bits. Green makes up for red's rounding at the middle of the ramp,
  // and blue, whose texel is near 1/2, makes up for green's in steps a tenth as large.
  glm::dvec3 constant(0.5);
  constant.r = nearest_level(0.5 + weight / 4);
  const glm::dvec3 texel((from + to) / 2, dot3_lift_green, dot3_lift_blue);
  for (const int channel : {1, 2}) {
    const double missing = 0.5 / first / second - 4 * glm::dot(texel - 0.5, constant - 0.5);
    constant[channel] = nearest_level(0.5 + missing / 4 / (texel[channel] - 0.5));
  }
  const gl::Combination dot{gl::DOT3_RGBA, {{gl::TEXTURE}, {gl::CONSTANT}}, first};
  const gl::Operand so_far{gl::PREVIOUS};
  const gl::Combination scaled = second > 4 ? gl::Combination{gl::ADD, {so_far, so_far}, 4}
                                            : gl::Combination{gl::REPLACE, {so_far}, second};
  return {{{dot, {gl::REPLACE, {so_far}, first}, glm::dvec4(constant, 1)},
           {{gl::REPLACE, {{gl::PRIMARY_COLOR}}}, scaled}}};
}

}  // namespace ffnoise
