// Motions that close after `loop` seconds, or go on for ever if it is 0.
#pragma once

#include "core/space.hpp"
#include "core/text.hpp"

namespace ffnoise {

inline constexpr std::array<Named<LoopPath>, 2> loop_paths{
    {{"circle", LoopPath::circle}, {"straight", LoopPath::straight}}};

/// Of the noise and the warp: as it is given, or the default for its dimensions.
Vec3 velocity_of(const Material& material);

/// Whether the animation can change this one material, apart from its layers.
bool changes_with_time(const Material& one);

/// The way gone forwards and sideways at unit speed: straight on, or round a circle.
glm::dvec2 on_loop(double seconds, double loop);

/// At `rate` cycles a second, or at the nearest rate that puts whole cycles in a loop.
double cycles_at(double rate, double seconds, double loop);

/// The noise, repeating along each axis that it moves on: after the nearest whole cells to `way`,
/// or as it did already.
Noise repeating_along(Noise noise, const glm::dvec3& way);

/// The longest loop of a material and its layers, or 0.
double longest_loop(const Material& material);
/// Those with no loop take this one. A shorter loop is stretched until it fits a whole number of
/// times. A noise on a straight path is made to repeat along it.
void share_loop(Material& material, double loop);

}  // namespace ffnoise
