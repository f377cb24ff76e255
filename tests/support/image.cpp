#include "tests/support/image.hpp"

#include <png.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "scenes/cpu_engine.hpp"
#include "scenes/files/png_file.hpp"
#include "tests/support/testing.hpp"

namespace ffnoise::testing {
namespace {

void save(const std::string& path, const Pixels& image) {
  PngWriter png(path, {image.size, true});
  png.write(image.pixels);
  png.commit();
}

glm::ivec4 error_at(const Pixels& expected, const Pixels& actual, std::size_t i) {
  return glm::abs(glm::ivec4(expected.pixels[i]) - glm::ivec4(actual.pixels[i]));
}

int worst_channel(const glm::ivec4& error) {
  return std::max({error.r, error.g, error.b, error.a});
}

std::string text_of(const Rgba8& pixel) {
  std::string text;
  for (int c = 0; c < 4; ++c) text += " " + std::to_string(pixel[c]);
  return text;
}

std::string save_failure(std::string name, const Pixels& expected, const Pixels& actual,
                         const Mask& mask) {
  Pixels errors{expected.size, Texels(expected.pixels.size(), {0, 0, 0, 255})};
  std::size_t worst = 0;
  int worst_error = 0;
  for (std::size_t i = 0; i < errors.pixels.size(); ++i) {
    const int error = mask.empty() || mask[i] ? worst_channel(error_at(expected, actual, i)) : 0;
    errors.pixels[i] = Rgba8(glm::ivec3(std::min(16 * error, 255)), 255);
    if (error > worst_error) worst = i;
    worst_error = std::max(error, worst_error);
  }
  const char* driver = std::getenv("GALLIUM_DRIVER");
  std::replace_if(
      name.begin(), name.end(), [](char c) { return std::isalnum(c) == 0; }, '-');
  const std::size_t longest = 120;
  if (name.size() > longest) name.erase(0, name.size() - longest);
  std::filesystem::create_directories(build_path("failures"));
  const std::string stem =
      build_path("failures/" + name + "-" + (driver != nullptr ? driver : "gl"));
  save(stem + "-expected.png", expected);
  save(stem + "-actual.png", actual);
  save(stem + "-difference.png", errors);
  return "at (" + std::to_string(worst % expected.size.x) + ", " +
         std::to_string(worst / expected.size.x) + ") expected" + text_of(expected.pixels[worst]) +
         ", saw" + text_of(actual.pixels[worst]) + "; see " + stem + "-*.png";
}

}  // namespace

Pixels draw_image(Engine& engine, const Scene& scene, const PictureSize& size) {
  Pixels image{size.pixels, {}};
  draw_picture(engine, scene, size, [&](const Texels& rows) {
    image.pixels.insert(image.pixels.end(), rows.begin(), rows.end());
  });
  return image;
}

Pixels cpu_image(const Scene& scene, const PictureSize& size) {
  CpuEngine engine;
  return draw_image(engine, scene, size);
}

Pixels load_png(const std::string& path) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  BOOST_REQUIRE_MESSAGE(png_image_begin_read_from_file(&png, path.c_str()),
                        path << ": " << png.message);
  png.format = PNG_FORMAT_RGBA;
  Pixels image{{png.width, png.height}, Texels(std::size_t{png.width} * png.height)};
  BOOST_REQUIRE(png_image_finish_read(&png, nullptr, image.pixels.data(), 0, nullptr));
  return image;
}

Mask inner_pixels(Scene scene, const PictureSize& size) {
  scene.lit = false;
  scene.background = {0, 0, 0, 1};
  int number = 0;
  for (Object& object : scene.objects) {
    object.material = {};
    object.material.noise.octaves = 1;
    object.material.colormap = {{0, {1, (++number * 37 % 256) / 255.0, 0, 1}}};
  }
  const Pixels ids = cpu_image(scene, size);
  Mask mask;
  for (int y = 0; y < ids.size.y; ++y) {
    for (int x = 0; x < ids.size.x; ++x) {
      bool inner = ids.at(x, y).r == 255;
      for (int k = 0; k < 9; ++k) {
        const glm::ivec2 near =
            glm::clamp({x + k % 3 - 1, y + k / 3 - 1}, glm::ivec2(0), ids.size - 1);
        inner = inner && ids.at(near.x, near.y) == ids.at(x, y);
      }
      mask.push_back(inner);
    }
  }
  return mask;
}

Difference difference(const Pixels& expected, const Pixels& actual, const Mask& mask) {
  BOOST_REQUIRE(expected.size == actual.size && expected.pixels.size() == actual.pixels.size());
  const Difference result = ffnoise::difference(expected.pixels, actual.pixels, mask);
  BOOST_REQUIRE_MESSAGE(!std::isnan(result.rms), "the mask leaves nothing to compare");
  return result;
}

int line_error(const Pixels& expected, const Pixels& actual, const Mask& mask) {
  std::vector<int> errors;
  for (std::size_t i = 0; i < expected.pixels.size(); ++i) {
    if (mask.empty() || mask[i]) errors.push_back(worst_channel(error_at(expected, actual, i)));
  }
  const auto spared = static_cast<std::ptrdiff_t>(std::sqrt(errors.size()) / 2);
  std::nth_element(errors.begin(), errors.begin() + spared, errors.end(), std::greater<>());
  return errors[spared];
}

Difference check_picture(const std::string& name, const Pixels& expected, const Pixels& actual,
                         const Limit& limit, const Mask& mask) {
  const Difference seen = difference(expected, actual, mask);
  const double line = seen.max > limit.line ? line_error(expected, actual, mask) : seen.max;
  const bool close = seen.rms <= limit.rms && seen.max <= limit.max && line <= limit.line;
  BOOST_CHECK_MESSAGE(close, name << ": rms " << seen.rms << ", lines " << line << " and max "
                                  << seen.max << ", against " << limit.rms << ", " << limit.line
                                  << " and " << limit.max << "; "
                                  << (close ? "" : save_failure(name, expected, actual, mask)));
  return seen;
}

void report_figure(const std::string& name, const Difference& measured) {
  std::array<char, 64> numbers{};
  static_cast<void>(std::snprintf(numbers.data(), numbers.size(), "%.2f | %.0f | %.1f",
                                  measured.rms, measured.max, measured.psnr()));
  BOOST_TEST_MESSAGE("figure: " << name << " | " << numbers.data());
}

Pixels flattened(const Pixels& image, const Mask& inner) {
  glm::dvec4 sum(0);
  for (std::size_t i = 0; i < inner.size(); ++i)
    sum += inner[i] ? from_levels(image.pixels[i]) : glm::dvec4(0);
  const auto count = static_cast<double>(std::count(inner.begin(), inner.end(), true));
  return {image.size, Texels(inner.size(), to_levels(sum / count))};
}

double contrast_of(const Pixels& image, const Mask& inner) {
  return difference(image, flattened(image, inner), inner).rms;
}

double spread_of(const Pixels& image) {
  double sum = 0;
  double squares = 0;
  for (const Rgba8& pixel : image.pixels) {
    sum += pixel.r;
    squares += pixel.r * pixel.r;
  }
  const auto count = static_cast<double>(image.pixels.size());
  return std::sqrt(std::max(squares / count - sum * sum / count / count, 0.0));
}

}  // namespace ffnoise::testing
