#include "multipass/run/self_tests/self_test.hpp"

#include "colormatrix/imaging_shim.hpp"
#include "legacy_gl/error_trap.hpp"
#include "legacy_gl/lighting.hpp"
#include "legacy_gl/texture_cache.hpp"
#include "multipass/run/cutter.hpp"
#include "multipass/run/mesh_draw.hpp"
#include "multipass/run/self_tests/measurements.hpp"
#include "multipass/run/self_tests/probe.hpp"
#include "multipass/run/stages.hpp"
#include "multipass/run/workspace.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {
namespace {

const Rgba8 probe_color{40, 120, 200, 255};

/// A matrix that gives the same texel all over the probe.
glm::dmat4 sampling(const glm::dvec3& place) { return translation(place) * scaling(glm::dvec3(0)); }

Texturing plain_texture(const Rgba8& color, const gl::TextureLayout& layout = {}) {
  return probe_texturing(layout, {color}, sampling({}));
}

/// Each pixel has a colour of its own, since later GL may mix up a copy onto itself.
bool copies_right(const Probe& probe, const Workspace& workspace, const PixelCopy& copy,
                  const glm::ivec3& channels) {
  Texels pixels = probe_pattern();
  probe.paint_each(pixels);
  pixels = probe.read();
  workspace.copy(probe.rect, copy);
  for (Rgba8& pixel : pixels) pixel = to_levels(copy.transfer.of(from_levels(pixel)));
  return probe.shows(pixels, channels);
}

/// Another function in each channel, so that a driver cannot pass by using the wrong one.
Transfer uneven_table() {
  Transfer transfer;
  transfer.table =
      tabulate([](double x) { return glm::dvec4(1 - x, std::abs(2 * x - 1), x * x * x, 1); });
  return transfer;
}

/// Leaving out the matrix, either table or any two of them gives other colours.
Transfer every_imaging_stage() {
  Transfer transfer = uneven_table();
  std::swap(transfer.matrix[0], transfer.matrix[2]);
  transfer.post_table = tabulate([](double x) { return glm::dvec4(1 - x); });
  return transfer;
}

/// If the mode is refused, loading a colour matrix would overwrite another one.
bool imaging_state_exists(const gl::Api& gl, const gl::Capabilities& can) {
  const gl::BorrowedState state(gl, can);
  gl.MatrixMode(gl::COLOR);
  if (gl.enumerant(gl::MATRIX_MODE) != gl::COLOR) return false;
  const NativeImaging calls_each_function(gl);
  return true;
}

bool grey_copies_work(const Probe& probe) {
  probe.paint(probe_color);
  Snapshot grey(probe.gl, gl::LUMINANCE8, probe.can);
  grey.take(probe.rect);
  gl::set_color(probe.gl, glm::dvec4(1));
  grey.draw();
  return probe.shows(Rgba8(probe_color.r));
}

/// Lifts a field of 16 levels, `step` apart, and adds white to black as `cut` has it.
Texels lifted(const Probe& probe, Lift lift, int first, int step,
              const std::function<void(const Cutter&)>& cut) {
  const gl::Api& gl = probe.gl;
  Texels field;
  for (int i = 0; i < int{Probe::pixels}; ++i)
    field.push_back(to_levels({(first + i * step) / 255.0, dot3_lift_green, dot3_lift_blue, 1}));
  probe.paint_each(field);
  Snapshot kept(gl, format_of(lift), probe.can);
  kept.take(probe.rect);
  probe.paint({0, 0, 0, 255});
  gl::TextureCache cache(gl, probe.can);
  const Cutter cutter(gl, cache, lift);
  cut(cutter);
  gl.set_enabled(gl::BLEND, lift == Lift::dot3);
  gl.BlendFunc(gl::SRC_ALPHA, gl::ONE);
  kept.draw();
  gl.Disable(gl::BLEND);
  return probe.read();
}

bool intensity_copies_work(const Probe& probe) {
  const Texels seen = lifted(probe, Lift::intensity, 0, 17,
                             [](const Cutter& cutter) { cutter.above(0.5, glm::dvec3(1)); });
  return seen[6].g < 16 && seen[9].r > 239 && seen[9].g > 239;
}

/// A gentle ramp, and the steepest. That one may be a level out of place, or a step of a poor
/// framebuffer.
bool dot3_ramps_work(const Probe& probe) {
  if (!works(probe.can.features.dot3)) return false;
  const Texels gentle = lifted(probe, Lift::dot3, 0, 17,
                               [](const Cutter& cutter) { cutter.ramp(0.2, 0.8, glm::dvec3(1)); });
  const int step = probe.can.bits.color < 8 ? 17 : 1;
  const Texels steep = lifted(probe, Lift::dot3, 136 - 8 * step, step, [](const Cutter& cutter) {
    cutter.ramp(134.0 / 255, 134.0 / 255 + narrowest_ramp, glm::dvec3(1));
  });
  return gentle[2].g < 16 && std::abs(gentle[6].g - 85) <= 24 && gentle[13].g > 239 &&
         steep[5].g < 16 && steep[11].g > 239;
}

/// Looks for the second slice: a driver that takes 3D textures for 2D ones has only the first.
bool texture_3d_works(const Probe& probe) {
  const Rgba8 other{200, 240, 40, 255};
  probe.paint(other);
  probe.paint({probe_texturing({gl::TEXTURE_3D, {1, 1, 2}, gl::RGB8, gl::NEAREST},
                               {other, probe_color}, sampling({0, 0, 0.75}))});
  return probe.shows(probe_color);
}

/// Filters between texels 31 and 32, where softpipe's cache hands out the first texel of a slice.
bool wide_texture_3d_works(const Probe& probe) {
  if (!works(probe.can.features.texture_3d)) return false;
  const glm::ivec3 size(64, 2, 2);
  const auto texel = [](const glm::ivec3& at) { return glm::dvec4(at.x > 15 ? 1 : 0); };
  probe.paint({probe_texturing({gl::TEXTURE_3D, size, gl::LUMINANCE8}, bake_texels(size, texel),
                               sampling({32.4 / 64, 0.5, 0.3}))});
  return probe.shows(Rgba8(255));
}

/// The second of two texels, from a vertex that is far along s, and from a matrix that goes far.
bool long_coordinates_work(const Probe& probe) {
  const gl::Api& gl = probe.gl;
  const gl::ScreenSpace screen(gl, probe.rect);
  const std::array<glm::vec3, 3> corners{{{-1, -1, 0}, {3, -1, 0}, {-1, 3, 0}}};
  const float long_way = 8 * gl::promised_coordinate;
  gl::TextureCache cache(gl, probe.can);
  for (const float given : {long_way, 0.0F}) {
    const std::vector<glm::vec3> places(3, {given + 0.75F, 0, 0});
    const Stages stages(gl, cache,
                        {probe_texturing({gl::TEXTURE_2D, {2, 1, 1}, gl::RGB8, gl::NEAREST},
                                         {Rgba8(0), probe_color},
                                         translation({given == 0 ? long_way : -long_way, 0, 0}))},
                        VertexArray{&places[0].x});
    gl::set_color(gl, glm::dvec4(1));
    set_positions(gl, {&corners[0].x});
    gl.DrawArrays(gl::TRIANGLES, 0, 3);
    if (!probe.shows(probe_color)) return false;
  }
  return true;
}

/// The second of two texels is at 3/4, and the first at 3/8.
bool textures_are_projective(const Probe& probe) {
  probe.paint({probe_texturing({gl::TEXTURE_2D, {2, 1, 1}, gl::RGB8, gl::NEAREST},
                               {Rgba8(0), probe_color}, sampling({0.75, 0, 0}) * 0.5)});
  return probe.shows(probe_color);
}

/// The last mipmap is not the mean of the first, as in all that fades.
bool mipmaps_are_kept(const Probe& probe) {
  Texturing far_away =
      probe_texturing({gl::TEXTURE_2D, {2, 2, 1}}, {Rgba8(0)}, scaling(glm::dvec3(16)));
  far_away.texture.layout.mipmaps = true;
  far_away.texture.bake = [](const glm::ivec3& size) {
    return Texels(texel_count(size), size.x == 1 ? probe_color : Rgba8(255));
  };
  probe.paint({far_away});
  return probe.shows(probe_color);
}

bool blends_to(const Probe& probe, gl::Enum equation, const Rgba8& expected) {
  const gl::Api& gl = probe.gl;
  probe.paint(probe_color);
  gl.Enable(gl::BLEND);
  gl.BlendFunc(gl::ONE, gl::ONE);
  gl.BlendEquationEXT(equation);
  probe.paint(Rgba8(80));
  gl.BlendEquationEXT(gl::FUNC_ADD_EXT);
  gl.Disable(gl::BLEND);
  return probe.shows(expected);
}

bool blend_subtract_works(const Probe& probe) {
  return blends_to(probe, gl::FUNC_REVERSE_SUBTRACT_EXT, {0, 40, 120, 0});
}

bool blend_minmax_works(const Probe& probe) {
  return blends_to(probe, gl::MIN_EXT, {40, 80, 80, 0}) &&
         blends_to(probe, gl::MAX_EXT, {80, 120, 200, 0});
}

bool multitexture_works(const Probe& probe) {
  probe.paint({plain_texture({255, 120, 255, 255}), plain_texture({40, 255, 200, 255})});
  return probe.can.features.texture_units > 1 && probe.shows(probe_color);
}

/// gl4es gives every unit the target of the active one.
bool texture_1d_works(const Probe& probe) {
  const Texturing line = plain_texture({40, 255, 200, 255}, {gl::TEXTURE_1D});
  if (works(probe.can.features.multitexture)) {
    probe.paint({plain_texture({255, 120, 255, 255}), line});
  } else {
    probe.paint({line}, {255, 120, 255, 255});
  }
  return probe.shows(probe_color);
}

/// Down to black and up from it: one rasterizer leaves a channel that is 0 as it is.
bool combiners_work(const Probe& probe) {
  if (!works(probe.can.features.multitexture)) return false;
  Texturing black = plain_texture({0, 0, 0, 255});
  Texturing white = plain_texture(Rgba8(255));
  black.combiner = gl::towards_the_texel(glm::vec3(1));
  white.combiner = gl::towards_the_texel(from_levels(probe_color));
  probe.paint({black, white});
  return probe.shows(probe_color);
}

bool dot3_works(const Probe& probe) {
  if (!works(probe.can.features.combiners)) return false;
  Texturing second = plain_texture({221, 68, 187, 255});
  second.combiner = gl::Combiner{{gl::DOT3_RGB, {{gl::TEXTURE}, {gl::PREVIOUS}}}};
  probe.paint({plain_texture({187, 221, 255, 255}), second});
  // The first two products cancel, and the third is 4 (187 / 255 - 1/2) (1 - 1/2).
  return probe.shows(Rgba8(119));
}

/// A black texture then leaves the highlight. The host's first light is borrowed for it.
bool highlights_are_separate(const Probe& probe) {
  const gl::Api& gl = probe.gl;
  separate_highlights(gl);
  if (gl.enumerant(gl::LIGHT_MODEL_COLOR_CONTROL) != gl::SEPARATE_SPECULAR_COLOR) return false;
  gl::Undo undo(gl);
  for (int n = gl.integer(gl::MAX_LIGHTS); n-- > 1;) undo.suspend(nth(gl::LIGHT0, n));
  light_from_the_eye(undo);
  set_reflectances(gl, {0, 0, 0.5, 1});
  gl.Normal3f(0, 0, 1);
  gl.Enable(gl::LIGHTING);
  probe.paint({plain_texture({0, 0, 0, 255})});
  gl.Disable(gl::LIGHTING);
  return probe.read()[0].r > 64;
}

/// Draws a sprite of a row of texels, with its middle `shift` pixels right of the first pixel's.
void paint_sprite(const Probe& probe, const Texels& row, gl::Enum filter, float size, float shift) {
  const gl::Api& gl = probe.gl;
  probe.paint(Rgba8(0));
  const gl::Texture texture(
      gl, {gl::TEXTURE_2D, {row.size(), 1, 1}, gl::LUMINANCE8, filter},
      [&](const glm::ivec3& /*size*/) { return row; }, probe.can);
  const gl::ScreenSpace screen(gl, {probe.rect.x, probe.rect.y, 2, 1});
  const glm::vec3 centre(shift - 0.5F, 0, 0);
  set_positions(gl, {&centre.x});
  gl::load_matrix(gl, gl::TEXTURE, glm::dmat4(1));
  gl::set_color(gl, glm::dvec4(1));
  gl.PointSize(size);
  gl.Enable(gl::TEXTURE_2D);
  gl::draw_sprites(gl, 1);
  gl.Disable(gl::TEXTURE_2D);
}

/// The texture is dark at the probe if the driver ignores the sprite, or snaps it to whole pixels.
bool point_sprites_work(const Probe& probe) {
  Texels row(8, Rgba8(0));
  row[2] = Rgba8(255);
  paint_sprite(probe, row, gl::NEAREST, 3, 0.45F);
  return probe.shows(Rgba8(255));
}

/// A pixel 0.55 from a sprite's middle is inside it at a size of 1.49, and one 1.4 away is outside
/// at 2.51. Neither is so if the size is rounded.
bool sprites_have_any_size(const Probe& probe) {
  paint_sprite(probe, {Rgba8(255)}, gl::NEAREST, 1.49F, 0.45F);
  if (!probe.shows({Rgba8(255), Rgba8(255)})) return false;
  paint_sprite(probe, {Rgba8(255)}, gl::NEAREST, 2.51F, 0.6F);
  return probe.shows({Rgba8(255), Rgba8(255), Rgba8(0)});
}

/// The texture rises by 255 levels in a pixel.
bool sprites_are_exact(const Probe& probe) {
  paint_sprite(probe, {Rgba8(0), Rgba8(255)}, gl::LINEAR, 2, 0.25F);
  return probe.shows(Rgba8(64));
}

/// A function that the loader lacks, or a GL error, fails it too.
void test(const gl::Api& gl, gl::Support& support, const std::function<bool()>& passes) {
  if (!works(support)) return;
  const gl::ErrorTrap errors(gl);
  try {
    const bool passed = passes();
    gl.check_calls();
    if (passed && !errors.take()) return;
  } catch (const Error&) {
  }
  support = gl::Support::broken;
}

/// What the passes' own state depends on, and so comes before them. It draws nothing.
void test_state(const gl::Api& gl, gl::Capabilities& can) {
  test(gl, can.quirks.list_queries, [&] { return gl.integer(gl::LIST_INDEX) >= 0; });
  // Saving by hand takes GL 1.3's queries.
  if (can.version >= gl::Version{1, 3})
    test(gl, can.quirks.attribute_stack, [&] { return attribute_stack_works(gl); });
  gl::Support imaging_state =
      can.foreign && can.lists("GL_ARB_imaging") ? gl::Support::works : can.features.imaging;
  test(gl, imaging_state, [&] { return imaging_state_exists(gl, can); });
  can.has_imaging_state = works(imaging_state);
  if (works(can.features.imaging)) can.features.imaging = imaging_state;
}

void test_features(const Probe& probe, const Workspace& workspace, gl::Capabilities& can) {
  const auto draw = [&](gl::Support& support, const std::function<bool(const Probe&)>& passes) {
    if (!probe && works(support)) support = gl::Support::untested;
    test(probe.gl, support, [&] { return passes(probe); });
  };
  const auto copy = [&](gl::Support& support, const PixelCopy& how, const glm::ivec3& channels) {
    draw(support, [&](const Probe&) { return copies_right(probe, workspace, how, channels); });
  };
  if (probe) {
    can.features.grey_texel_bits = measure_texel_bits(probe, gl::LUMINANCE8);
    can.features.color_texel_bits = measure_texel_bits(probe, gl::RGBA8);
  }
  draw(can.features.framebuffer_objects, &Probe::in_own_framebuffer);
  copy(can.features.imaging, {every_imaging_stage(), TransferPath::native}, {1, 1, 1});
  copy(can.features.pixel_maps, {uneven_table(), TransferPath::pixel_maps}, {1, 1, 0});
  copy(can.quirks.blue_pixel_map, {uneven_table(), TransferPath::pixel_maps}, {0, 0, 1});
  draw(can.quirks.grey_copies, grey_copies_work);
  draw(can.features.intensity_copies, intensity_copies_work);
  draw(can.quirks.long_coordinates, long_coordinates_work);
  draw(can.quirks.first_mipmaps, mipmaps_are_kept);
  if (!works(can.quirks.first_mipmaps)) draw(can.quirks.mipmaps, mipmaps_are_kept);
  draw(can.features.projective_textures, textures_are_projective);
  draw(can.features.texture_3d, texture_3d_works);
  draw(can.quirks.wide_texture_3d, wide_texture_3d_works);
  draw(can.features.blend_subtract, blend_subtract_works);
  draw(can.features.blend_minmax, blend_minmax_works);
  draw(can.features.multitexture, multitexture_works);
  draw(can.quirks.texture_1d, texture_1d_works);
  draw(can.features.combiners, combiners_work);
  draw(can.features.dot3, dot3_works);
  draw(can.features.dot3_ramps, dot3_ramps_work);

  draw(can.features.separate_highlights, highlights_are_separate);
  draw(can.features.point_sprites, point_sprites_work);
  draw(can.features.point_sprites, sprites_have_any_size);
  draw(can.quirks.exact_sprites, sprites_are_exact);
  if (!works(can.features.multitexture)) can.features.texture_units = 1;
  if (!probe) return;
  can.quirks.depth_slack = measure_depth_slack(probe);
  if (std::min(can.bits.color, can.features.color_texel_bits) == 8)
    can.quirks.truncation = measure_truncation(probe);
}

}  // namespace

gl::Capabilities tested_capabilities(gl::Api& gl, const gl::Request& request) {
  query_driver(gl);  // A GL that is too old may lack even glGetError.
  const gl::ErrorTrap errors(gl);
  gl::Capabilities can = gl::claimed_capabilities(gl, request);
  if (can.features.profile == Profile::paper && can.features.imaging == gl::Support::absent) {
    gl.put_under(std::make_shared<ImagingShim>(gl.bare(), can.version >= gl::Version{1, 4}));
    can.features.imaging = gl::Support::works;
    can.features.imaging_is_shimmed = true;
  }
  errors.take();
  test_state(gl, can);
  {
    const Workspace workspace(gl, can);
    gl.check_calls();
    const Probe probe(gl, can);
    errors.take();
    can.tested = static_cast<bool>(probe);
    test_features(probe, workspace, can);
  }
  query_framebuffer(gl, can);
  gl.check_calls();
  return can;
}

}  // namespace ffnoise
