#include "noise/octaves.hpp"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

namespace ffnoise {
namespace {

/// From one octave's lattice to the next. The turn hides the lattice's axes and period, and the
/// shift keeps nodes from meeting at the origin. The turns are rational, so no sine is involved;
/// the solid one keeps the axes of any six octaves in a row over 23 degrees apart.
glm::dmat4 octave_step(const Noise& noise) {
  const glm::dmat3 flat_turn = glm::dmat3(4, 3, 0, -3, 4, 0, 0, 0, 0) / 5.0;
  const glm::dmat3 solid_turn = glm::dmat3(23, 24, 24, 24, 9, -32, -24, 32, -9) / 41.0;
  const bool flat = noise.dimensions == 2;
  return translation({5.37, 9.71, flat ? 0 : 3.19}) *
         glm::dmat4((flat ? flat_turn : solid_turn) * noise.lacunarity);
}

/// T3 (x - x1). Two-dimensional noise drops z after the turn, so the turn chooses its plane.
glm::dmat4 first_lattice(const Noise& noise) {
  glm::dvec3 frequency = to_glm(noise.frequency);
  if (noise.dimensions == 2) frequency.z = 0;
  return scaling(frequency) * glm::transpose(rotation(noise.rotation)) *
         translation(to_glm(noise.offset));
}

/// However a surface is turned, it meets at least the middle one of three frequencies.
double frequency_always_met(const Noise& noise) {
  Vec3 sorted = noise.frequency;
  if (noise.dimensions == 2) sorted[2] = 0;
  std::sort(sorted.begin(), sorted.end());
  return sorted[1];
}

/// 0 up to one cell, 1 from two cells on.
double fade(double cells) { return cells > 1 ? std::min(std::log2(cells), 1.0) : 0; }

double octave_mean(const Noise& noise) {
  return noise.sum == Sum::fbm ? 0.5 : row_of(bases, noise.basis).mean_magnitude(noise);
}

}  // namespace

Octaves Octaves::heavier_than(double weight) const {
  Octaves heavy{{}, mean, rest};
  for (const Octave& octave : visible) {
    if (octave.weight > weight) {
      heavy.visible.push_back(octave);
    } else {
      heavy.rest += octave.weight * mean;
    }
  }
  return heavy;
}

Octaves octaves_of(const Noise& noise, double pixel) {
  double weight_sum = 0;
  for (int i = 0; i < noise.octaves; ++i) weight_sum = weight_sum * noise.gain + 1;

  Octaves octaves;
  octaves.mean = octave_mean(noise);
  const glm::dmat4 step = octave_step(noise);
  Octave octave{1, first_lattice(noise), 1 / weight_sum};
  double cells_per_pixel = frequency_always_met(noise) * pixel;
  for (; octave.number <= noise.octaves; ++octave.number) {
    const double faded = fade(2 * cells_per_pixel);
    if (faded < 1) {
      octaves.visible.push_back({octave.number, octave.to_lattice, octave.weight * (1 - faded)});
    }
    octaves.rest += octave.weight * faded * octaves.mean;
    octave.to_lattice = step * octave.to_lattice;
    octave.weight *= noise.gain;
    cells_per_pixel *= noise.lacunarity;
  }
  return octaves;
}

double resting_value(const Noise& noise) {
  return noise.sum == Sum::fbm ? octave_mean(noise) : (1 + octave_mean(noise)) / 2;
}

NoiseSum::NoiseSum(const Noise& noise, double pixel)
    : basis_(row_of(bases, noise.basis).function(noise)),
      octaves_(octaves_of(noise, pixel)),
      sum_(noise.sum),
      resting_value_(resting_value(noise)) {}

glm::dvec3 NoiseSum::at(const glm::dvec3& point, const Footprint& footprint) const {
  glm::dvec3 sum(octaves_.rest);
  for (const Octave& octave : octaves_.visible) {
    const glm::dmat3 linear(octave.to_lattice);
    const double cells_per_pixel =
        std::max(glm::length(linear * footprint.across), glm::length(linear * footprint.up));
    const glm::dvec3 s = glm::mix(basis_(apply(octave.to_lattice, point)),
                                  glm::dvec3(resting_value_), fade(cells_per_pixel));
    sum += octave.weight * (sum_ == Sum::fbm ? s : glm::abs(2.0 * s - 1.0));
  }
  return sum;
}

}  // namespace ffnoise
