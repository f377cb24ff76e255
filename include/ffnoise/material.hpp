// A material is the equation  C(f(T1 (x - x0) + T2 t(T3 (x - x1))))  as plain data.
// x is a point, and t is noise. The pattern f makes of them one number from 0 to 1, the field, and
// the colour map C turns that into a colour. T1, T2 and T3 each scale and rotate. Stripes, checks,
// dots, tiles and bricks are the regular patterns. Layers are more materials, laid on the result.
// Members have the names and defaults of the keys in a material file; see docs/materials.md.
// Rotations are in degrees about x, then y, then z.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ffnoise/export.h"

namespace ffnoise {

using Vec3 = std::array<double, 3>;

/// Components from 0 to 1, as the framebuffer stores them. Alpha is not multiplied in.
struct Color {
  double r = 0, g = 0, b = 0, a = 1;
};

/// An unchanging picture. Copies share the pixels.
class FFNOISE_API Image {
 public:
  Image() = default;
  /// Four bytes for each pixel, red first, and rows from the top. Throws InputError if the count is
  /// wrong.
  Image(int width, int height, std::vector<std::uint8_t> rgba);
  /// The same pixels, under a file's name.
  Image(Image image, std::string name);

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  /// Null for an empty picture.
  [[nodiscard]] const std::uint8_t* rgba() const { return rgba_ ? rgba_->data() : nullptr; }
  /// Equal for equal pictures.
  [[nodiscard]] std::uint64_t hash() const { return hash_; }
  /// Whether every pixel's alpha is 255.
  [[nodiscard]] bool opaque() const { return opaque_; }
  /// What a material's text calls it, if anything.
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  int width_ = 0;
  int height_ = 0;
  std::shared_ptr<const std::vector<std::uint8_t>> rgba_;
  std::uint64_t hash_ = 0;
  bool opaque_ = true;
  std::string name_;
};

enum class Basis { value, perlin, mnoise, sparse, simplex, worley };
enum class Sum { fbm, turbulence, ridged };
enum class Kernel { cubic, gaussian, image };
enum class Signs { random, balanced };
enum class CellFeature { f1, f2, f2_minus_f1, cell };
enum class LatticeHash { bbs61, scramble, permutation };
enum class Fade { cubic, quintic, linear };
enum class Gradients { corners, edges };

/// t(T3 (x - x1)): three independent channels, each from 0 to 1.
struct Noise {
  Basis basis = Basis::value;
  int dimensions = 3;
  std::uint32_t seed = 0;
  Vec3 frequency{4, 4, 4};  ///< Lattice cells per unit: the scale in T3.
  int octaves = 4;
  Sum sum = Sum::fbm;
  Vec3 offset{};          ///< Added to x before scaling: -x1.
  Vec3 rotation{};        ///< The rotation in T3.
  double gain = 0.5;      ///< An octave's weight over the one before.
  double lacunarity = 2;  ///< An octave's frequency over the one before.
  Vec3 repeat{};          ///< The noise repeats after this many units along an axis, unless 0.

  // perlin
  std::optional<int> period;  ///< In cells; 0 is endless. By default 16, or 64 in two dimensions.

  // mnoise
  LatticeHash hash = LatticeHash::bbs61;
  Fade fade = Fade::cubic;
  double w = 0;  ///< The fourth coordinate, in cells; of perlin and simplex too.

  // sparse
  int sources = 30;  ///< In each cell, which is one kernel wide.
  Kernel kernel = Kernel::cubic;
  Image kernel_image;  ///< For Kernel::image.
  Signs signs = Signs::random;
  double stretch = 1;  ///< A spot's length over its width.
  double angle = 0;    ///< Of its length, from x towards y.
  double spin = 0;     ///< Each spot is rotated at random by up to this much either way.

  // worley
  CellFeature feature = CellFeature::f1;
  double jitter = 1;

  /// mnoise: the parts of a cube that they point at. Improved Perlin noise has edges.
  Gradients gradients = Gradients::corners;
};

/// A noise w that moves the point before the material's noise and its pattern read it: x becomes
/// x + amount (2 w(x) - 1). It cannot be drawn live, so cache or bake it.
struct Warp : Noise {
  double amount = 0;
};

enum class PatternKind {
  none,
  marble,
  wood,
  rings,
  stripes,
  checks,
  dots,
  tiles,
  bricks,
  halftone,
  picture,
  gradient,
  radial,
  slope
};
enum class Axis { x, y, z };
enum class Ramp { sawtooth, triangle, sine };
/// How a flat pattern is put on a surface.
enum class Projection {
  plane,  ///< Straight along its axis.
  box,    ///< Along whichever of its three axes each triangle faces most.
  uv,     ///< By the mesh's UVs. Where there is no mesh, u is x and v is 1 - y.
};

/// f, with the position T1 (x - x0) that it reads and the displacement T2 that noise gives it.
struct Pattern {
  PatternKind kind = PatternKind::none;
  /// Marble, stripes: across them (x). Wood, rings: along the trunk (y). Gradient, slope: the way
  /// up (y). Others: out of their plane (z).
  std::optional<Axis> axis;
  Ramp ramp = Ramp::triangle;
  Vec3 frequency{1, 1, 1};        ///< Ramp periods per unit: the scale in T1.
  std::optional<Vec3> amplitude;  ///< The scale in T2: 0.3, or 0 for a regular pattern.
  Vec3 origin{};                  ///< x0.
  Vec3 rotation{};                ///< The rotation in T1.
  Vec3 amplitude_rotation{};      ///< The rotation in T2.
  double phase = 0;               ///< Moves the pattern along its ramps, in periods.
  bool centered = false;          ///< Start the ramps half way up, so no crease meets the origin.
  std::optional<double> width;    ///< Of a stripe, a dot or a joint, in periods.
  /// Cuts the field into 0 and 1. A regular pattern is always cut, by default at 1/2.
  std::optional<double> threshold;
  bool antialias = true;                      ///< Of that cut.
  Image image;                                ///< What a halftone prints, or a picture shows.
  double screen = 50;                         ///< A halftone's dots across its picture.
  Projection projection = Projection::plane;  ///< Of a regular pattern or a picture.
  double variation = 0;  ///< The share of the field that is a random level for each brick or tile.
  /// The field is stretched so that these become 0 and 1, before any threshold.
  double low = 0, high = 1;
};

/// A colour stop: the colour that the field has at this value.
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
  double emission = 0;  ///< The share of its colour that shows with no light. The rest is lit.
  /// The share that mirrors `reflection` and has a highlight, both in its own colour, in place of
  /// diffuse light.
  double metal = 0;
  Image reflection{};  ///< A picture of a mirror ball. With none it is a built-in room.
  /// What glTF files and maps get while `metal` is 0. No draw reads it. It is for a material that
  /// imitates a metal by its highlight alone.
  double exported_metal = 0;
};

enum class BumpKind {
  emboss,  ///< It brightens and darkens the slopes under the first light.
  normal,  ///< It tilts the normal, for every light and the highlight. That needs dot3.
};

/// What a bump takes for its height.
enum class BumpOf {
  noise,  ///< Its first channel.
  field,
};

/// Relief.
struct Bump {
  double strength = 0;
  /// Between the two samples of the height. By default a quarter of a cell; and for the field, at
  /// most a 24th of the pattern's period.
  std::optional<double> distance;
  BumpKind kind = BumpKind::emboss;  ///< If any layer's is `normal`, all are.
  /// Moves each vertex along its normal by this length times (the field - 1/2).
  double displacement = 0;
  BumpOf of = BumpOf::noise;
};

/// The way that the noise takes in a loop.
enum class LoopPath {
  circle,
  straight,  ///< It is made to repeat, after the nearest whole cells to what it travels in a loop.
};

/// What `at_time` changes.
struct Animation {
  /// Of the noise, in units a second. By default 0.1 along z, along x if it is flat, and 0 in 4D.
  std::optional<Vec3> velocity;
  double rate = 1;   ///< Of 4D noise's w, in cells a second.
  double waves = 0;  ///< Of the pattern's phase, in periods a second.
  double loop = 0;   ///< Seconds after which all is as it was, unless 0.
  LoopPath path = LoopPath::circle;
};

struct Layer;

struct Material {
  Noise noise;
  Pattern pattern;
  std::vector<ColorKey> colormap;  ///< C. With no colour stops the field is shown as grey.
  Lighting lighting;
  Bump bump;
  Animation animation;
  /// The mesh's units in one unit of the material. A preset suits an object about this long.
  double scale = 1;
  /// Laid on it in order; up to eight, with their own layers counted in.
  std::vector<Layer> layers;
  Warp warp{};  ///< It does not move the layers, which have their own.
};

enum class LayerBlend {
  over,      ///< It covers what is beneath, as far as its alpha goes.
  multiply,  ///< It darkens that. White changes nothing.
  add,       ///< It lightens that. Black changes nothing.
};

struct Layer {
  Material material;
  LayerBlend blend = LayerBlend::over;
  double opacity = 1;  ///< A factor on its alpha.
  /// Whether its specular, shininess, metal and emission count where it covers. Up to four layers
  /// may have that. The rest of its `lighting` is never used.
  bool own_lighting = false;
};

/// The material as it is that many seconds on.
FFNOISE_API Material at_time(Material material, double seconds);

}  // namespace ffnoise
