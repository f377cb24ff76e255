#include "multipass/run/self_test.hpp"

#include "legacy_gl/error_trap.hpp"
#include "multipass/plan/depth_kernel.hpp"
#include "multipass/run/billboard_draw.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/workspace.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {
namespace {

constexpr Rect probe{0, 0, 1, 1};
const Rgba8 probe_color{40, 120, 200, 255};

void paint_probe(const gl::Api& gl, const Rgba8& color) {
  gl::set_color(gl, from_levels(color));
  draw_square(gl, probe);
}

/// A texture that gives the same texel at every corner of the probe.
Texturing sampled_at(const glm::dvec3& place, const gl::TextureLayout& layout,
                     const gl::Baker& bake) {
  return {{"", layout, {}, bake}, translation(place) * scaling(glm::dvec3(0))};
}

Texturing plain_texture(const Rgba8& color) {
  Texturing texturing =
      sampled_at({}, {}, [=](const glm::ivec3& /*size*/) { return Texels{color}; });
  texturing.texture.parameters = {double(color.r)};
  return texturing;
}

void paint_probe(const gl::Api& gl, const gl::Capabilities& can,
                 const std::vector<Texturing>& textures) {
  static constexpr std::array<float, 12> nowhere{};
  gl::TextureCache cache(gl, can.es());
  const Stages stages(gl, cache, textures, {nowhere.data()});
  if (textures.size() > 1) gl::select_unit(gl, 0);
  paint_probe(gl, Rgba8(255));
}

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
  paint_probe(gl, probe_color);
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
bool imaging_state_exists(const gl::Api& gl, const gl::Capabilities& /*can*/) {
  gl.MatrixMode(gl::COLOR);
  if (gl.enumerant(gl::MATRIX_MODE) != gl::COLOR) return false;
  const NativeImaging calls_each_function(gl);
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
  const Rgba8 other{200, 240, 40, 255};
  paint_probe(gl, other);
  paint_probe(gl, can,
              {sampled_at({0, 0, 0.75}, {gl::TEXTURE_3D, {1, 1, 2}, gl::RGB8, gl::NEAREST},
                          [&](const glm::ivec3& /*size*/) {
                            return Texels{other, probe_color};
                          })});
  return probe_shows(gl, probe_color);
}

/// Filters between texels 31 and 32, where softpipe's cache hands out the first texel of a slice.
bool wide_texture_3d_works(const gl::Api& gl, const gl::Capabilities& can) {
  const auto texel = [](const glm::ivec3& at) { return glm::dvec4(at.x > 15 ? 1 : 0); };
  paint_probe(gl, can,
              {sampled_at({32.4 / 64, 0.5, 0.3}, {gl::TEXTURE_3D, {64, 2, 2}, gl::LUMINANCE8},
                          gl::texelwise(texel))});
  return works(can.texture_3d) && probe_shows(gl, Rgba8(255));
}

bool blends_to(const gl::Api& gl, gl::Enum equation, const Rgba8& expected) {
  paint_probe(gl, probe_color);
  gl.Enable(gl::BLEND);
  gl.BlendFunc(gl::ONE, gl::ONE);
  gl.BlendEquationEXT(equation);
  paint_probe(gl, Rgba8(80));
  gl.BlendEquationEXT(gl::FUNC_ADD_EXT);
  gl.Disable(gl::BLEND);
  return probe_shows(gl, expected);
}

bool blend_subtract_works(const gl::Api& gl, const gl::Capabilities& /*can*/) {
  return blends_to(gl, gl::FUNC_REVERSE_SUBTRACT_EXT, {0, 40, 120, 0});
}

bool blend_minmax_works(const gl::Api& gl, const gl::Capabilities& /*can*/) {
  return blends_to(gl, gl::MIN_EXT, {40, 80, 80, 0}) &&
         blends_to(gl, gl::MAX_EXT, {80, 120, 200, 0});
}

bool multitexture_works(const gl::Api& gl, const gl::Capabilities& can) {
  paint_probe(gl, can, {plain_texture({255, 120, 255, 255}), plain_texture({40, 255, 200, 255})});
  return can.texture_units > 1 && probe_shows(gl, probe_color);
}

/// Down to black and up from it: one rasterizer leaves a channel that is 0 as it is.
bool combiners_work(const gl::Api& gl, const gl::Capabilities& can) {
  if (!works(can.multitexture)) return false;
  Texturing black = plain_texture({0, 0, 0, 255});
  Texturing white = plain_texture(Rgba8(255));
  black.combiner = gl::towards_the_texel(glm::vec3(1));
  white.combiner = gl::towards_the_texel(from_levels(probe_color));
  paint_probe(gl, can, {black, white});
  return probe_shows(gl, probe_color);
}

bool dot3_works(const gl::Api& gl, const gl::Capabilities& can) {
  if (!works(can.combiners)) return false;
  Texturing second = plain_texture({223, 64, 191, 255});
  second.combiner = {{gl::DOT3_RGB, {{gl::TEXTURE}, {gl::PREVIOUS}}}};
  paint_probe(gl, can, {plain_texture({191, 223, 255, 255}), second});
  // 3/4 x 1/2 - 1/2 x 3/4 + 1/2 x 1
  return probe_shows(gl, Rgba8(127));
}

/// At the steepest slope, where an error of 1 in 2^17 before the scaling would show.
bool combiners_are_fine(const gl::Api& gl, const gl::Capabilities& can) {
  const Rgba8 code{103, 77, 255, 255};
  const double depth = (code.r + code.g / 256.0) / 255;
  Snapshot depths(gl, gl::RGB8, can);
  const Texels picture{code};
  depths.load(probe, [&](const Rect& /*tile*/) -> const Texels& { return picture; });
  paint_probe(gl, Rgba8(0));
  gl::TextureCache cache(gl, false);
  const std::vector<Texturing> stages = depth_kernel_stages(16);
  BillboardBatch batch(gl, can, cache, stages, depths, probe);
  const glm::dvec2 texel(3.0 / 16, 1.0 / 16);  // The centre of one.
  const glm::dvec3 q(texel, 0.45 - steepest_depth_kernel * depth);
  batch.add({{{{{-0.5, -0.5}, q}, {{0.5, -0.5}, q}, {{0.5, 0.5}, q}, {{-0.5, 0.5}, q}}},
             steepest_depth_kernel,
             0.8});
  batch.flush();
  const double expected = 0.8 * std::pow(1 - glm::dot(texel, texel) - 0.45 * 0.45, 3);
  return works(can.combiners) && probe_shows(gl, to_levels(glm::dvec4(expected)));
}

/// Draws a sprite of a row of texels, with its middle `aside` pixels right of the probe's.
void paint_sprite(const gl::Api& gl, const Texels& row, gl::Enum filter, float size, float aside) {
  paint_probe(gl, Rgba8(0));
  const gl::Texture texture(
      gl, {gl::TEXTURE_2D, {row.size(), 1, 1}, gl::LUMINANCE8, filter},
      [&](const glm::ivec3& /*size*/) { return row; }, false);
  const gl::ScreenSpace screen(gl, {0, 0, 2, 1});
  const glm::vec3 centre(aside - 0.5F, 0, 0);
  set_positions(gl, {&centre.x});
  gl::load_matrix(gl, gl::TEXTURE, glm::dmat4(1));
  gl::set_color(gl, glm::dvec4(1));
  gl.PointSize(size);
  gl.Enable(gl::TEXTURE_2D);
  gl::draw_sprites(gl, 1);
  gl.Disable(gl::TEXTURE_2D);
}

/// The texture is dark at the probe if the driver ignores the sprite, or snaps it to whole pixels.
bool point_sprites_work(const gl::Api& gl, const gl::Capabilities& /*can*/) {
  Texels row(8, Rgba8(0));
  row[2] = Rgba8(255);
  paint_sprite(gl, row, gl::NEAREST, 3, 0.45F);
  return probe_shows(gl, Rgba8(255));
}

/// The texture rises by 255 levels in a pixel.
bool sprites_are_exact(const gl::Api& gl, const gl::Capabilities& /*can*/) {
  paint_sprite(gl, {Rgba8(0), Rgba8(255)}, gl::LINEAR, 2, 0.25F);
  return probe_shows(gl, Rgba8(64));
}

void test(const gl::Api& gl, gl::Capabilities& can, gl::Support& support,
          bool (*passes)(const gl::Api&, const gl::Capabilities&)) {
  if (!works(support)) return;
  try {
    const bool passed = passes(gl, can);
    gl.check_calls();
    if (passed) return;
  } catch (const Error&) {  // The loader lacks one of the feature's functions.
  }
  support = gl::Support::broken;
  gl.GetError();  // A false claim often raises one, and it is not the caller's.
}

}  // namespace

gl::Capabilities tested_capabilities(gl::Api& gl, const gl::Request& request) {
  const gl::ErrorTrap errors(gl);
  gl::Capabilities can = gl::claimed_capabilities(gl, request);
  // Saving by hand takes GL 1.3's queries.
  if (works(can.attribute_stack) && can.foreign && can.version >= gl::Version{1, 3} &&
      !attribute_stack_works(gl))
    can.attribute_stack = gl::Support::broken;
  const gl::BorrowedState state(gl, can);
  gl.check_calls();
  gl.Enable(gl::SCISSOR_TEST);
  gl::scissor(gl, probe);
  gl::Support imaging_state =
      can.foreign && can.lists("GL_ARB_imaging") ? gl::Support::works : can.imaging;
  test(gl, can, imaging_state, imaging_state_exists);
  can.has_imaging_state = works(imaging_state);
  if (works(can.imaging)) can.imaging = imaging_state;

  std::optional<NativeImaging> imaging;
  if (can.has_imaging_state) imaging.emplace(gl);
  const Rgba8 callers_pixel = gl::read_pixels(gl, probe)[0];
  test(gl, can, can.imaging, imaging_works);
  test(gl, can, can.pixel_maps, pixel_maps_work);
  test(gl, can, can.blue_pixel_map, blue_pixel_map_works);
  test(gl, can, can.texture_3d, texture_3d_works);
  test(gl, can, can.wide_texture_3d, wide_texture_3d_works);
  test(gl, can, can.blend_subtract, blend_subtract_works);
  test(gl, can, can.blend_minmax, blend_minmax_works);
  test(gl, can, can.multitexture, multitexture_works);
  test(gl, can, can.combiners, combiners_work);
  test(gl, can, can.dot3, dot3_works);
  test(gl, can, can.fine_combiners, combiners_are_fine);
  test(gl, can, can.point_sprites, point_sprites_work);
  test(gl, can, can.exact_sprites, sprites_are_exact);
  if (!works(can.multitexture)) can.texture_units = 1;
  paint_probe(gl, callers_pixel);
  gl.check_calls();
  return can;
}

}  // namespace ffnoise
