#include "colormatrix/emulated.hpp"
#include "materials/colormap.hpp"

#include <stdexcept>

namespace ffnoise {
namespace {

using PixelMaps = std::array<std::vector<float>, 4>;

// The four maps have consecutive enumerants, and so have their sizes.
PixelMaps get_pixel_maps(const gl::Api& gl) {
  PixelMaps maps;
  int channel = 0;
  for (std::vector<float>& map : maps) {
    map.resize(static_cast<std::size_t>(gl.integer(nth(gl::PIXEL_MAP_R_TO_R_SIZE, channel))));
    gl.GetPixelMapfv(nth(gl::PIXEL_MAP_R_TO_R, channel++), map.data());
  }
  return maps;
}

void set_pixel_maps(const gl::Api& gl, const PixelMaps& maps) {
  int channel = 0;
  for (const std::vector<float>& map : maps) {
    gl.PixelMapfv(nth(gl::PIXEL_MAP_R_TO_R, channel++), static_cast<int>(map.size()), map.data());
  }
}

PixelMaps to_pixel_maps(const Transfer& transfer) {
  PixelMaps maps;
  for (const Rgba8& entry : tabulate([&](double x) { return transfer.of(glm::dvec4(x)); })) {
    // A quarter of a level up: the same byte whether the driver rounds or truncates.
    const glm::vec4 value = glm::min((glm::vec4(entry) + 0.25F) / 255.0F, 1.0F);
    int channel = 0;
    for (std::vector<float>& map : maps) map.push_back(value[channel++]);
  }
  return maps;
}

}  // namespace

void copy_through_pixel_maps(const gl::Api& gl, const Rect& rect, const Transfer& transfer) {
  if (transfer.mixes_channels()) throw std::invalid_argument("pixel maps cannot mix channels");
  const PixelMaps callers = get_pixel_maps(gl);  // The attribute stack does not hold them.
  set_pixel_maps(gl, to_pixel_maps(transfer));
  gl.PixelTransferf(gl::MAP_COLOR, 1);
  copy_in_place(gl, rect);
  gl.PixelTransferf(gl::MAP_COLOR, 0);
  set_pixel_maps(gl, callers);
}

void read_back(const gl::Api& gl, const Rect& rect, const Transfer& transfer, Snapshot& result) {
  const TransferTables tables(transfer);
  Texels pixels;
  result.load(rect, [&](const Rect& tile) -> const Texels& {
    pixels.resize(tile.area());
    gl.ReadPixels(tile.x, tile.y, tile.width, tile.height, gl::RGBA, gl::UNSIGNED_BYTE,
                  pixels.data());
    tables.apply(pixels);
    for (std::size_t i = 0; transfer.divides_by_alpha && i < pixels.size(); ++i)
      pixels[i] = to_levels(straight(from_levels(pixels[i])));
    return pixels;
  });
}

}  // namespace ffnoise
