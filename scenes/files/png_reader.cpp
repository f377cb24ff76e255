// By libpng's own calls: its simplified reader misplaces the rows of a 16-bit interlaced file.
// Levels are taken as they are stored, so a picture is the same however its gamma was tagged.
#include "scenes/files/png_reader.hpp"

#include <png.h>

#include <array>
#include <cstring>

#include "ffnoise/error.hpp"
#include "materials/text/text_file.hpp"

namespace ffnoise {
namespace {

constexpr png_uint_32 longest_png_side = 16384;

class PngReader {
 public:
  PngReader(std::string_view file, const std::string& path)
      : rest_(file),
        path_(path),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, stop, pass_over)),
        info_(png_create_info_struct(png_)) {
    if (png_ == nullptr) throw std::bad_alloc();
    png_set_read_fn(png_, this, give_bytes);
  }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  Image read() {
    guarded([&] { png_read_info(png_, info_); });
    const png_uint_32 width = png_get_image_width(png_, info_);
    const png_uint_32 height = png_get_image_height(png_, info_);
    if (width > longest_png_side || height > longest_png_side) {
      throw InputError(path_ + ": is " + std::to_string(width) + " x " + std::to_string(height) +
                       ", and the limit is " + std::to_string(longest_png_side) +
                       " pixels a side; make it smaller");
    }
    const std::size_t row_size = std::size_t{4} * width;
    std::vector<std::uint8_t> rgba(row_size * height);
    std::vector<png_bytep> rows(height);
    for (std::size_t y = 0; y < height; ++y) rows[y] = &rgba[y * row_size];
    guarded([&] {
      png_set_expand(png_);  // Palettes, greys of under 8 bits, and a transparent colour.
      png_set_scale_16(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, 0xFF, PNG_FILLER_AFTER);
      png_read_image(png_, rows.data());
    });
    return {static_cast<int>(width), static_cast<int>(height), std::move(rgba)};
  }

 private:
  /// libpng reports a failure by longjmp, so `calls` must hold nothing that has a destructor.
  template <class Calls>
  void guarded(const Calls& calls) {
    if (setjmp(png_jmpbuf(png_)) != 0)
      throw InputError(path_ + ": " + fault_.data() + "; save it again as a PNG");
    calls();
  }

  static void give_bytes(png_structp png, png_bytep data, std::size_t size) {
    std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
    if (size > rest.size()) png_error(png, "the file is truncated");
    std::memcpy(data, rest.data(), size);
    rest.remove_prefix(size);
  }

  static void stop(png_structp png, png_const_charp message) {
    auto& fault = static_cast<PngReader*>(png_get_error_ptr(png))->fault_;
    std::string_view(message).copy(fault.data(), fault.size() - 1);
    png_longjmp(png, 1);
  }

  /// Warnings are about chunks that are not used here.
  static void pass_over(png_structp /*png*/, png_const_charp /*warning*/) {}

  std::string_view rest_;
  const std::string& path_;
  std::array<char, 128> fault_{};
  png_structp png_;
  png_infop info_;
};

}  // namespace

Image read_png(const std::string& path) {
  const std::string file = read_file(path, std::size_t{1} << 30U, "1 GiB");
  return PngReader(file, path).read();
}

Texels texels_in(const Image& image) {
  Texels pixels(texel_count({image.width(), image.height(), 1}));
  std::memcpy(&pixels[0].r, image.rgba(), 4 * pixels.size());
  return pixels;
}

}  // namespace ffnoise
