// glTF's factors are linear in light. Its colour textures, like ffnoise's colours, are as a screen
// shows them: sRGB, by IEC 61966-2-1.
#pragma once

#include <cmath>

namespace ffnoise::gltf {

inline double to_linear(double shown) {
  return shown <= 0.04045 ? shown / 12.92 : std::pow((shown + 0.055) / 1.055, 2.4);
}

inline double to_srgb(double light) {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

}  // namespace ffnoise::gltf
