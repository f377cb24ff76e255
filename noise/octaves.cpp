#include "noise/octaves.hpp"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

#include "noise/octave_trace.hpp"

namespace ffnoise {
namespace {

/// From one octave's lattice to the next. The rotation hides the lattice's axes and period, and the
/// shift keeps nodes from meeting at the origin. The rotations are rational, so no sine is
/// involved; the solid one keeps the axes of any six octaves in a row over 23 degrees apart.
glm::dmat4 octave_step(const Noise& noise) {
  const Stepping stepping = row_of(bases, noise.basis).stepping;
  const glm::dmat3 flat_rotation = glm::dmat3(4, 3, 0, -3, 4, 0, 0, 0, 0) / 5.0;
  const glm::dmat3 solid_rotation = glm::dmat3(23, 24, 24, 24, 9, -32, -24, 32, -9) / 41.0;
  const bool flat = noise.dimensions == 2;
  glm::dmat3 axes(1);
  if (stepping == Stepping::rotated && noise.repeat == Vec3{})
    axes = flat ? flat_rotation : solid_rotation;
  const glm::dvec3 shift(5.37, 9.71, flat ? 0 : 3.19);
  return translation(stepping == Stepping::plain ? glm::dvec3(0) : shift) *
         glm::dmat4(axes * noise.lacunarity);
}

/// The axes beyond the noise's dimensions have none.
glm::dvec3 frequencies(const Noise& noise) {
  return to_glm(noise.frequency) *
         glm::dvec3(1, noise.dimensions > 1 ? 1 : 0, noise.dimensions > 2 ? 1 : 0);
}

/// T3 (x - x1). Two-dimensional noise drops z last, so the rotation chooses its plane.
glm::dmat4 first_lattice(const Noise& noise) {
  return scaling(frequencies(noise)) * glm::transpose(rotation(noise.rotation)) *
         translation(to_glm(noise.offset));
}

}  // namespace

Realization Octave::realization(const Noise& noise, int channel) const {
  const glm::dvec3 cells = to_glm(noise.repeat) * frequencies(noise) * scale;
  return {noise, channel, cell_of(cells + 0.5), noise.dimensions == 4 ? noise.w * scale : 0};
}

double features_always_met(const Noise& noise) {
  const glm::dvec3 f = frequencies(noise);
  const double middle = glm::clamp(f.z, glm::min(f.x, f.y), glm::max(f.x, f.y));
  return middle * detail_of(noise);
}

double faded_all_over(const Noise& noise, double pixel) {
  return fade(2 * features_always_met(noise) * pixel);
}

Octaves Octaves::only(const std::function<bool(const Octave&)>& keeps) const {
  Octaves kept{{}, mean, rest, resting};
  for (const Octave& octave : visible) {
    if (keeps(octave)) {
      kept.visible.push_back(octave);
    } else {
      kept.rest += octave.weight * mean;
    }
  }
  return kept;
}

std::string name_of(const std::vector<Octave>& octaves) {
  if (octaves.size() == 1) return octaves[0].name();
  return "octaves " + std::to_string(octaves[0].number) + " to " +
         std::to_string(octaves.back().number);
}

Octaves octaves_of(const Noise& noise, double pixel) {
  return octaves_of(noise, pixel, octave_mean(noise));
}

Octaves octaves_of(const Noise& noise, double pixel, double mean) {
  double weight_sum = 0;
  for (int i = 0; i < noise.octaves; ++i) weight_sum = weight_sum * noise.gain + 1;

  Octaves octaves;
  octaves.mean = mean;
  octaves.resting = row_of(sums, noise.sum).unfolded(mean);
  const glm::dmat4 step = octave_step(noise);
  Octave octave{1, first_lattice(noise), 1 / weight_sum};
  for (; octave.number <= noise.octaves; ++octave.number) {
    const double faded = faded_all_over(noise, octave.scale * pixel);
    if (faded < 1) {
      octaves.visible.push_back(
          {octave.number, octave.to_lattice, octave.weight * (1 - faded), octave.scale});
    }
    octaves.rest += octave.weight * faded * octaves.mean;
    octave.to_lattice = step * octave.to_lattice;
    octave.weight *= noise.gain;
    octave.scale *= noise.lacunarity;
  }
  return octaves;
}

NoiseSum::NoiseSum(const Noise& noise, double pixel, const glm::bvec3& wanted)
    : octaves_(octaves_of(noise, pixel)),
      sum_(&row_of(sums, noise.sum)),
      detail_(detail_of(noise)) {
  for (const Octave& octave : octaves_.visible) {
    int channel = 0;
    for (BasisFunction& function : functions_.emplace_back()) {
      if (wanted[channel]) {
        function = row_of(bases, noise.basis).function(octave.realization(noise, channel));
      }
      ++channel;
    }
  }
}

glm::dvec3 NoiseSum::at(const glm::dvec3& point, const Footprint& footprint) const {
  glm::dvec3 sum(octaves_.rest);
  for (std::size_t i = 0; i < functions_.size(); ++i) {
    const Octave& octave = octaves_.visible[i];
    const double share = fade(detail_ * footprint.width_in(octave.to_lattice));
    const glm::dvec3 in_lattice = apply(octave.to_lattice, point);
    int channel = 0;
    for (const BasisFunction& function : functions_[i]) {
      if (function) {
        const double s = glm::mix(share < 1 ? function(in_lattice) : 0, octaves_.resting, share);
        sum[channel] += octave.weight * sum_->folded(s);
      }
      ++channel;
    }
  }
  return sum;
}

}  // namespace ffnoise
