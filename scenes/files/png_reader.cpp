#include <png.h>

#include <memory>

#include "ffnoise/error.hpp"
#include "materials/text_file.hpp"
#include "scenes/files/png_file.hpp"

namespace ffnoise {
namespace {

constexpr png_uint_32 longest_png_side = 16384;

/// The file with none of the chunks that would make libpng change its levels. They are taken as
/// they are stored, so that the same picture is the same however it was tagged.
std::string without_gamma(const std::string& file) {
  const std::size_t signature = 8;
  std::string kept = file.substr(0, signature);
  for (std::size_t at = signature; at + 8 <= file.size();) {
    const std::size_t length =
        std::min<std::size_t>(png_get_uint_32(reinterpret_cast<png_const_bytep>(&file[at])),
                              file.size()) +
        12;
    const std::string type = file.substr(at + 4, 4);
    if (type != "gAMA" && type != "cHRM" && type != "iCCP") kept.append(file, at, length);
    at += length;
  }
  return kept;
}

}  // namespace

Image read_png(const std::string& path) {
  const std::string file = without_gamma(read_file(path, std::size_t{1} << 30U, "1 GiB"));
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, void (*)(png_imagep)> owner(&png, png_image_free);
  const auto require = [&](int succeeded) {
    if (succeeded != 0) return;
    throw InputError(path + ": " + static_cast<const char*>(png.message) +
                     "; save it again as a PNG");
  };
  require(png_image_begin_read_from_memory(&png, file.data(), file.size()));
  if (png.width > longest_png_side || png.height > longest_png_side) {
    throw InputError(path + ": is " + std::to_string(png.width) + " x " +
                     std::to_string(png.height) + ", and the limit is " +
                     std::to_string(longest_png_side) + " pixels a side; make it smaller");
  }
  png.format = PNG_FORMAT_RGBA;
  png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  std::vector<std::uint8_t> bytes(std::size_t{4} * png.width * png.height);
  require(png_image_finish_read(&png, nullptr, bytes.data(), 0, nullptr));
  return {static_cast<int>(png.width), static_cast<int>(png.height), std::move(bytes)};
}

}  // namespace ffnoise
