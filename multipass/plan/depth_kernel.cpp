#include "multipass/plan/depth_kernel.hpp"

namespace ffnoise {
namespace {

/// GL_DOT3_RGB is 4 (a - 1/2) . (b - 1/2), and the first three stages scale that by 4, 8 and 8.
constexpr double dot_gain = 4 * 4 * 8 * 8;
/// Of a grey 1/2 + h / this with itself, it is h^2.
constexpr double twice_root_3 = 3.4641016151377546;

}  // namespace

gl::TextureRecipe depth_code(gl::Enum target, int texels) {
  // z = red + green / 256, and blue is 1 so that a dot product can add a constant.
  return {"depth in two bytes",
          {target, {texels, 1, 1}, gl::RGB8, gl::NEAREST, gl::CLAMP_TO_EDGE},
          {},
          gl::texelwise([texels](const glm::ivec3& at) {
            const double code = std::round((at.x + 0.5) / texels * 255 * 256);
            return glm::dvec4(std::floor(code / 256), std::fmod(code, 256), 255, 255) / 255.0;
          })};
}

std::vector<Texturing> depth_kernel_stages(int texels) {
  const gl::TextureRecipe disc{
      "1 - u^2 - v^2",
      {gl::TEXTURE_2D, {texels, texels, 1}, gl::INTENSITY8, gl::NEAREST, gl::CLAMP_TO_EDGE},
      {},
      gl::texelwise([texels](const glm::ivec3& at) {
        const glm::dvec2 place = (glm::dvec2(at) + 0.5) * 2.0 / double(texels) - 1.0;
        return glm::dvec4(1 - glm::dot(place, place));
      })};
  const gl::Operand so_far{gl::PREVIOUS};
  const gl::Operand texel{gl::TEXTURE};
  const gl::Operand vertex{gl::PRIMARY_COLOR};
  const gl::Combination times_8{gl::ADD, {so_far, so_far}, 4};
  const gl::Combination from_texel{gl::SUBTRACT, {texel, so_far}};
  const std::array<gl::Combiner, 7> combiners{{
      {{gl::DOT3_RGB, {texel, vertex}, 4}},
      {times_8},
      {times_8},                            // 1/2 + h / twice_root_3
      {{gl::DOT3_RGBA, {so_far, so_far}}},  // h^2
      {from_texel, from_texel},             // g = 1 - u^2 - v^2 - h^2
      {{gl::MODULATE, {so_far, so_far}}, {gl::MODULATE, {so_far, vertex}}},  // g^2, and g height
      {{gl::MODULATE, {so_far, {gl::PREVIOUS, gl::SRC_ALPHA}}}},
  }};
  // A unit with no texture would be skipped, so those that need none have the disc too.
  const glm::dmat4 to_disc = translation({0.5, 0.5, 0}) * scaling(glm::dvec3(0.5));
  std::vector<Texturing> stages;
  stages.reserve(combiners.size());
  for (const gl::Combiner& combiner : combiners) stages.push_back({disc, to_disc, false, combiner});
  return stages;
}

glm::vec4 depth_kernel_color(double offset, double slope, double height) {
  const double grey_depth = 0.5 + 0.5 / 256;  // Where red and green are 1/2, and so add nothing.
  const double per_depth = slope / twice_root_3 / dot_gain;
  const double constant = (0.5 + (offset + slope * grey_depth) / twice_root_3) / dot_gain;
  return {0.5 + per_depth, 0.5 + per_depth / 256, 0.5 + 2 * constant, height};
}

}  // namespace ffnoise
