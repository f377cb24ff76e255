// Pictures in memory, and how far two of them are apart.
#pragma once

#include "scenes/difference.hpp"
#include "scenes/picture.hpp"

namespace ffnoise::testing {

struct Pixels {
  glm::ivec2 size{0};
  Texels pixels;  // Rows from the top.

  [[nodiscard]] const Rgba8& at(int x, int y) const { return pixels.at(index_of({x, y}, size.x)); }
};

// The plane z = origin.z, one unit wide. x and y grow to the right and down from `origin`.
inline Scene flat_sample(const Material& material, const glm::dvec3& origin, double aspect) {
  return plane_sample(material, origin, aspect);
}

Pixels draw_image(Engine& engine, const Scene& scene, const PictureSize& size);
Pixels cpu_image(const Scene& scene, const PictureSize& size);
Pixels load_png(const std::string& path);

// The pixels whose 3 x 3 neighbourhood shows just one of the scene's objects.
Mask inner_pixels(Scene scene, const PictureSize& size);

Difference difference(const Pixels& expected, const Pixels& actual, const Mask& mask = {});

// The largest error but for the worst pixels, which are half as many as a side of the picture has.
int line_error(const Pixels& expected, const Pixels& actual, const Mask& mask = {});

// In levels. With a `max` of 255 any one pixel may be far off, but not a line of them.
struct Limit {
  double rms = 0;
  double max = 0;
  double line = max < 255 ? max : std::max(3 * rms, 2.0);  // For line_error.

  // Steps and steep colour maps have lines of large errors of their own.
  [[nodiscard]] constexpr Limit with_lines_of(double levels) const { return {rms, max, levels}; }
};

// A failure names the worst pixel and leaves the three pictures in build/failures/.
Difference check_picture(const std::string& name, const Pixels& expected, const Pixels& actual,
                         const Limit& limit, const Mask& mask = {});

inline constexpr Limit exact{0, 0};
// 33 dB is 255 / 10^(33/20) levels rms. A steep colour map allows any one pixel to be far off.
inline constexpr Limit db33{5.708, 255};

// And 36 dB.
inline constexpr Limit db36{4.041, 255};

// A line for `make figures`.
void report_figure(const std::string& name, const Difference& measured);

// The mean of these pixels, all over.
Pixels flattened(const Pixels& image, const Mask& inner);
// How far they are from it, in levels rms.
double contrast_of(const Pixels& image, const Mask& inner);
// The standard deviation of red, in levels.
double spread_of(const Pixels& image);

}  // namespace ffnoise::testing
