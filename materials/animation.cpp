// Motion is a change of keys, so every basis, pattern and engine has it.
// Gustavson, "Procedural Textures in GLSL", section 1.6.
#include "materials/animation.hpp"

#include <cmath>

#include "materials/layers.hpp"
#include "materials/tiling/repeat.hpp"
#include "materials/units.hpp"
#include "materials/validate.hpp"
#include "materials/warp.hpp"

namespace ffnoise {
namespace {

/// The nearest whole number to one part of a way. Its longest part does not become 0.
double whole_steps(const glm::dvec3& way, int axis) {
  const bool longest = axis == largest_axis(glm::abs(way));
  return glm::sign(way[axis]) * std::max(std::round(std::abs(way[axis])), longest ? 1.0 : 0.0);
}

}  // namespace

Vec3 velocity_of(const Material& material) {
  if (material.animation.velocity) return *material.animation.velocity;
  const int dimensions = material.noise.dimensions;
  if (dimensions == 4) return {};
  return dimensions == 3 ? Vec3{0, 0, 0.1} : Vec3{0.1, 0, 0};
}

bool changes_with_time(const Material& one) {
  bool noise_moves = false;
  for_each_noise(one, [&](std::string_view /*table*/, const Noise& noise) {
    if (velocity_of(one) != Vec3{} || (noise.dimensions == 4 && one.animation.rate != 0))
      noise_moves = noise_moves || is_read(one, noise);
  });
  return noise_moves || (one.animation.waves != 0 && has_periods(one.pattern));
}

glm::dvec2 on_loop(double seconds, double loop) {
  if (loop == 0) return {seconds, 0};
  const double angle = 2 * pi * glm::fract(seconds / loop);
  return glm::dvec2(std::sin(angle), 1 - std::cos(angle)) * (loop / (2 * pi));
}

double cycles_at(double rate, double seconds, double loop) {
  if (loop == 0 || rate == 0) return rate * seconds;
  const double cycles = std::copysign(glm::max(std::round(std::abs(rate) * loop), 1.0), rate);
  return cycles * glm::fract(seconds / loop);
}

Noise repeating_along(Noise noise, const glm::dvec3& way) {
  for (int axis = 0; axis < std::min(noise.dimensions, 3); ++axis) {
    const double rate = to_glm(noise.frequency)[axis] / cells_in_a_repeat(noise);
    double& repeat = noise.repeat[static_cast<std::size_t>(axis)];
    const double most = std::floor(most_distance * std::min(rate, 1e-3));
    const double count = std::min(std::abs(whole_steps(way * rate, axis)), most);
    if (repeat == 0 && count > 0) repeat = count / rate;
  }
  return noise;
}

double longest_loop(const Material& material) {
  double longest = 0;
  for_each_material(material,
                    [&](const Material& one) { longest = std::max(longest, one.animation.loop); });
  return longest;
}

void share_loop(Material& material, double loop) {
  for_each_material(material, [&](Material& one) {
    double& own = one.animation.loop;
    own = own == 0 ? loop : loop / std::round(loop / own);
    if (own == 0 || one.animation.path != LoopPath::straight) return;
    for_each_noise(one, [&](std::string_view /*table*/, Noise& noise) {
      if (is_read(one, noise)) noise = repeating_along(noise, to_glm(velocity_of(one)) * own);
    });
  });
}

namespace {

void move_noise(Noise& noise, const Animation& animation, const glm::dvec3& v, double seconds) {
  const glm::dvec2 way = on_loop(seconds, animation.loop);
  const bool along_z = v.x == 0 && v.y == 0;
  const glm::dvec3 sideways =
      along_z ? glm::dvec3(v.z, 0, 0) : glm::normalize(glm::dvec3(-v.y, v.x, 0)) * glm::length(v);
  glm::dvec3 offset = to_glm(noise.offset);
  if (animation.path == LoopPath::circle || animation.loop == 0) {
    offset = offset - v * way.x - sideways * way.y;
  } else {
    for (int axis = 0; axis < 3; ++axis) {
      const double repeat = to_glm(noise.repeat)[axis];
      if (repeat == 0) continue;
      offset[axis] -= repeat * whole_steps(v * animation.loop / repeat, axis) *
                      glm::fract(seconds / animation.loop);
    }
  }
  if (noise.dimensions == 4) {
    noise.w += animation.rate * way.x;
    offset.z += animation.rate * way.y * cell_width(noise.frequency[2]);
  }
  noise.offset = to_vec3(offset);
}

void move_on(Material& material, double seconds) {
  const Animation& animation = material.animation;
  for_each_noise(material, [&](std::string_view /*table*/, Noise& noise) {
    move_noise(noise, animation, to_glm(velocity_of(material)), seconds);
  });
  material.pattern.phase -= glm::fract(cycles_at(animation.waves, seconds, animation.loop));
}

void validate_animations(const Material& material) {
  validate_animation(material);
  std::size_t number = 0;
  for (const Layer& layer : material.layers)
    in_layer(number++, [&] { validate_animations(layer.material); });
}

}  // namespace

Material at_time(Material material, double seconds) {
  require_range("time", seconds, -most_distance, most_distance);
  // Or its faults would be laid on the keys that it moves.
  validate_animations(material);
  share_loop(material, longest_loop(material));
  for_each_material(material, [&](Material& one) { move_on(one, seconds); });
  return material;
}

}  // namespace ffnoise
