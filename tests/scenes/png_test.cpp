#include <png.h>

#include <cmath>

#include "scenes/files/png_file.hpp"
#include "scenes/files/png_reader.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Random samples, as a file and as the pixels that the format says they are.
class RandomPng {
 public:
  // All seven passes of an interlaced file have pixels, and none has whole blocks.
  static constexpr int width = 19;
  static constexpr int height = 13;

  RandomPng(int type, int depth, int interlace, bool keyed)
      : type_(type), depth_(depth), keyed_(keyed) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &file, take, nullptr);
    png_set_IHDR(png, info, width, height, depth, type, interlace, 0, 0);
    png_set_gAMA(png, info, 1.0);
    Random random(depth + 32 * type);
    channels_ = png_get_channels(png, info);
    for (int i = 0; i < channels_ * width * height; ++i)
      samples_.push_back(static_cast<png_uint_16>(random.between(0, 1 << depth)));
    add_palette_and_key(png, info);
    png_write_info(png, info);
    png_set_packing(png);
    std::vector<png_byte> bytes;
    for (const png_uint_16 sample : samples_) {
      if (depth == 16) bytes.push_back(sample >> 8);
      bytes.push_back(sample & 255);
    }
    std::vector<png_bytep> rows(height);
    for (int y = 0; y < height; ++y) rows[y] = &bytes[y * bytes.size() / height];
    png_write_image(png, rows.data());
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
  }

  [[nodiscard]] std::vector<int> rgba() const {
    std::vector<int> levels;
    for (int i = 0; i < width * height; ++i) {
      const glm::ivec4 color = color_of(&samples_[i * channels_]);
      levels.insert(levels.end(), {color.r, color.g, color.b, color.a});
    }
    return levels;
  }

  std::string file;

 private:
  static void take(png_structp png, png_bytep data, std::size_t size) {
    static_cast<std::string*>(png_get_io_ptr(png))->append(data, data + size);
  }

  static glm::ivec4 palette_entry(int i) { return {255 - i, i * 7 % 256, i, i * 3 % 256}; }

  // The transparent colour is that of the first pixel.
  void add_palette_and_key(png_structp png, png_infop info) const {
    std::vector<png_color> palette;
    std::vector<png_byte> alphas;
    for (int i = 0; type_ == PNG_COLOR_TYPE_PALETTE && i < 1 << depth_; ++i) {
      const Rgba8 entry(palette_entry(i));
      palette.push_back({entry.r, entry.g, entry.b});
      alphas.push_back(entry.a);
    }
    if (!palette.empty()) png_set_PLTE(png, info, palette.data(), 1 << depth_);
    const png_color_16 key{0, samples_[0], samples_[1], samples_[2], samples_[0]};
    if (keyed_) png_set_tRNS(png, info, alphas.data(), alphas.size(), &key);
  }

  [[nodiscard]] glm::ivec4 color_of(const png_uint_16* pixel) const {
    if (type_ == PNG_COLOR_TYPE_PALETTE)
      return {glm::ivec3(palette_entry(*pixel)), keyed_ ? palette_entry(*pixel).a : 255};
    const auto level = [&](int k) { return std::lround(pixel[k] * 255.0 / ((1 << depth_) - 1)); };
    const int step = channels_ < 3 ? 0 : 1;
    const bool clear = keyed_ && std::equal(pixel, pixel + channels_, samples_.data());
    const int opacity = channels_ % 2 == 0 ? level(channels_ - 1) : 255;
    return {level(0), level(step), level(2 * step), clear ? 0 : opacity};
  }

  int type_;
  int depth_;
  bool keyed_;
  int channels_ = 0;
  std::vector<png_uint_16> samples_;
};

void check_png(int type, int depth, int interlace, bool keyed) {
  BOOST_TEST_INFO_SCOPE("type " << type << ", depth " << depth << ", interlace " << interlace
                                << (keyed ? ", with a transparent colour" : ""));
  const RandomPng png(type, depth, interlace, keyed);
  const Image image = read_png(Scratch().write("p.png", png.file));
  BOOST_REQUIRE_EQUAL(image.width(), png.width);
  BOOST_REQUIRE_EQUAL(image.height(), png.height);
  const std::vector<int> expected = png.rgba();
  BOOST_CHECK(std::equal(expected.begin(), expected.end(), image.rgba()));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(png_files)

BOOST_AUTO_TEST_CASE(every_colour_type_depth_and_interlace_gives_its_own_samples) {
  const std::pair<int, std::vector<int>> kinds[] = {{PNG_COLOR_TYPE_GRAY, {1, 2, 4, 8, 16}},
                                                    {PNG_COLOR_TYPE_PALETTE, {1, 2, 4, 8}},
                                                    {PNG_COLOR_TYPE_RGB, {8, 16}},
                                                    {PNG_COLOR_TYPE_GA, {8, 16}},
                                                    {PNG_COLOR_TYPE_RGBA, {8, 16}}};
  for (const auto& [type, depths] : kinds) {
    for (const int depth : depths) {
      for (const int interlace : {PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7}) {
        check_png(type, depth, interlace, false);
        if ((type & PNG_COLOR_MASK_ALPHA) == 0) check_png(type, depth, interlace, true);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_damaged_png_is_refused) {
  std::string file = RandomPng(PNG_COLOR_TYPE_RGB, 16, PNG_INTERLACE_ADAM7, false).file;
  CHECK_CONTAINS(ERROR_OF(read_png(Scratch().write("p.png", file.substr(0, 500)))),
                 "p.png: the file is truncated; save it again");
  file[500] ^= 1;
  CHECK_CONTAINS(ERROR_OF(read_png(Scratch().write("p.png", file))), "p.png: IDAT");
}

BOOST_AUTO_TEST_SUITE_END()
