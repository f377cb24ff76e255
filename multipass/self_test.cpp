#include "multipass/self_test.hpp"

#include "multipass/executor.hpp"

namespace ffnoise {
namespace {

constexpr Rect probe{0, 0, 1, 1};
const Rgba8 probe_color{40, 120, 200, 255};

bool probe_shows(const gl::Api& gl, const Rgba8& expected,
                 const glm::ivec3& channels = glm::ivec3(1)) {
  // A feature that goes wrong in any of the known ways is off by 35 levels or more; this allows for
  // a 5-bit channel.
  const int tolerance = 16;
  const glm::ivec3 error = glm::ivec3(gl::read_pixels(gl, probe)[0]) - glm::ivec3(expected);
  return largest(glm::abs(error) * channels) <= tolerance;
}

bool copies_right(const gl::Api& gl, const gl::Capabilities& can, const PixelCopy& copy,
                  const glm::ivec3& channels) {
  const Workspace workspace(gl, can);
  draw_pixels(gl, probe, {probe_color});
  workspace.copy(probe, copy);
  return probe_shows(gl, to_levels(copy.transfer.of(from_levels(probe_color))), channels);
}

/// Another function in each channel, so that a driver cannot pass by using the wrong one.
Transfer uneven_table() {
  Transfer transfer;
  transfer.table = tabulate([](double x) { return glm::fract(x + glm::dvec4(0.75, 0.4, 0.6, 0)); });
  return transfer;
}

bool pixel_maps_work(const gl::Api& gl, const gl::Capabilities& can) {
  return copies_right(gl, can, {uneven_table(), TransferPath::pixel_maps}, {1, 1, 0});
}

bool blue_pixel_map_works(const gl::Api& gl, const gl::Capabilities& can) {
  return copies_right(gl, can, {uneven_table(), TransferPath::pixel_maps}, {0, 0, 1});
}

/// If the mode is refused, loading a colour matrix would overwrite another one.
bool imaging_state_exists(const gl::Api& gl, const gl::Capabilities& can) {
  gl.MatrixMode(gl::COLOR);
  if (gl.enumerant(gl::MATRIX_MODE) != gl::COLOR) return false;
  const Workspace calls_each_function(gl, can);
  return true;
}

/// Leaving out the matrix, either table or any two of them gives another colour.
bool imaging_works(const gl::Api& gl, const gl::Capabilities& can) {
  Transfer transfer = uneven_table();
  std::swap(transfer.matrix[0], transfer.matrix[2]);
  transfer.post_table = tabulate([](double x) { return glm::dvec4(1 - x); });
  return copies_right(gl, can, {transfer, TransferPath::native}, glm::ivec3(1));
}

/// Looks for the second slice: a driver that takes 3D textures for 2D ones has only the first.
bool texture_3d_works(const gl::Api& gl, const gl::Capabilities& can) {
  const Workspace workspace(gl, can);
  const Rgba8 other{200, 240, 40, 255};
  draw_pixels(gl, probe, {other});
  const gl::Texture texture(gl, {gl::TEXTURE_3D, {1, 1, 2}, gl::RGB8, gl::NEAREST},
                            {other, probe_color});
  gl.Enable(gl::TEXTURE_3D);
  gl::set_color(gl, glm::dvec4(1));
  gl::load_matrix(gl, gl::TEXTURE, translation({0, 0, 0.75}));
  draw_square(gl, probe);
  return probe_shows(gl, probe_color);
}

void test(const gl::Api& gl, gl::Capabilities& can, gl::Support& support,
          bool (*works)(const gl::Api&, const gl::Capabilities&)) {
  if (support != gl::Support::works) return;
  try {
    const bool passed = works(gl, can);
    gl.check_calls();
    if (passed) return;
  } catch (const Error&) {  // The loader lacks one of the feature's functions.
  }
  support = gl::Support::broken;
  gl.GetError();  // A false claim often raises one, and it is not the caller's.
}

}  // namespace

gl::Capabilities tested_capabilities(const gl::Api& gl, Profile profile) {
  gl::Capabilities can = gl::claimed_capabilities(gl, profile);
  const gl::BorrowedState state(gl);
  gl.check_calls();
  gl.Disable(gl::SCISSOR_TEST);
  test(gl, can, can.imaging, imaging_state_exists);
  const Workspace workspace(gl, can);
  const Texels callers_pixel = gl::read_pixels(gl, probe);
  test(gl, can, can.imaging, imaging_works);
  test(gl, can, can.pixel_maps, pixel_maps_work);
  test(gl, can, can.blue_pixel_map, blue_pixel_map_works);
  test(gl, can, can.texture_3d, texture_3d_works);
  draw_pixels(gl, probe, callers_pixel);
  gl.check_calls();
  return can;
}

}  // namespace ffnoise
