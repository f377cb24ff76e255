// A material is the equation  C(f(T1 (x - x0) + T2 t(T3 (x - x1))))  as plain data.
// Members have the names and defaults of the keys in a material file; see docs/materials.md.
// Rotations are in degrees about x, then y, then z.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace ffnoise {

using Vec3 = std::array<double, 3>;

/// Components from 0 to 1, as the framebuffer stores them. Alpha is not multiplied in.
struct Color {
  double r = 0, g = 0, b = 0, a = 1;
};

enum class Basis { value };
enum class Sum { fbm, turbulence };

/// t(T3 (x - x1)): three independent channels, each from 0 to 1.
struct Noise {
  Basis basis = Basis::value;
  int dimensions = 3;
  std::uint32_t seed = 0;
  Vec3 frequency{4, 4, 4};  ///< Lattice cells per unit: the scale in T3.
  int octaves = 4;
  Sum sum = Sum::fbm;
  Vec3 offset{};          ///< Added to x before scaling: -x1.
  Vec3 rotation{};        ///< The turn in T3.
  double gain = 0.5;      ///< An octave's weight over the one before.
  double lacunarity = 2;  ///< An octave's frequency over the one before.
};

enum class PatternKind { none, marble, wood, rings };
enum class Axis { x, y, z };
enum class Ramp { sawtooth, triangle, sine };

/// f, with the position T1 (x - x0) that it reads and the displacement T2 that noise gives it.
struct Pattern {
  PatternKind kind = PatternKind::none;
  std::optional<Axis> axis;  ///< Marble: across the veins (x). Wood, rings: along the trunk (y).
  Ramp ramp = Ramp::triangle;
  Vec3 frequency{1, 1, 1};        ///< Ramp periods per unit: the scale in T1.
  Vec3 amplitude{0.3, 0.3, 0.3};  ///< The scale in T2.
  Vec3 origin{};                  ///< x0.
  Vec3 rotation{};                ///< The turn in T1.
  Vec3 amplitude_rotation{};      ///< R2, the turn in T2.
  bool centered = false;          ///< Start the ramps half way up, so no crease meets the origin.
};

struct ColorKey {
  double at = 0;
  Color color;
};

/// How the surface answers GL's lights.
struct Lighting {
  double ambient = 1;
  double diffuse = 1;
  double specular = 0.25;
  double shininess = 40;
};

struct Material {
  Noise noise;
  Pattern pattern;
  std::vector<ColorKey> colormap;  ///< C. With no keys the field is shown as grey.
  Lighting lighting;
};

}  // namespace ffnoise
