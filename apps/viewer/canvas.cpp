#include "apps/viewer/canvas.hpp"

#include "apps/drawing.hpp"
#include "apps/recorder.hpp"
#include "apps/viewer/atlas_look.hpp"
#include "apps/viewer/inputs_panel.hpp"
#include "apps/viewer/overlay.hpp"
#include "apps/viewer/tile_overlay.hpp"
#include "apps/viewer/window_system.hpp"
#include "multipass/plan/describe.hpp"
#include "scenes/cpu_engine.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise {
namespace {

Texels one_channel(Still still, Channel channel) {
  if (channel == Channel::stencil && !still.stencil.empty()) return still.stencil;
  if (channel == Channel::all || channel == Channel::stencil) return still.colors;
  const int index = static_cast<int>(channel) - static_cast<int>(Channel::red);
  for (Rgba8& pixel : still.colors) pixel = Rgba8(pixel[index]);
  return still.colors;
}

/// The material that a pass draws; for 0, the first.
const Material& owner_of(int pass, const Shot& shot, const std::vector<Plan>& plans) {
  std::size_t object = 0;
  for (; object + 1 < plans.size(); ++object) {
    pass -= static_cast<int>(plans[object].passes.size());
    if (pass <= 0) break;
  }
  return shot.order[object].material;
}

std::string headline_of(const ViewerState& state, double milliseconds) {
  const DrawKind kind = state.showing.kind;
  const std::string textured = kind == DrawKind::baked ? "baked" : "cached";
  return (kind == DrawKind::live ? std::to_string(state.pass_count) + " passes" : textured) + ", " +
         number_text(milliseconds, 3) + " ms, showing " + name_of(view_channels, state.channel) +
         (state.split ? "; left GL, right the CPU definition" : "");
}

}  // namespace

const BakedScene* Canvas::baked_scene(const Showing& showing, const Shot& shot) {
  if (showing.kind != DrawKind::baked) {
    baked_.reset();  // So that the noise is baked as it has moved since.
  } else if (!baked_) {
    baked_.emplace(*painter_, shot, atlas_settings(arguments_));
  }
  return baked_ ? &*baked_ : nullptr;
}

WindowCache* Canvas::window_cache(const Showing& showing, const Shot& shot,
                                  const glm::ivec2& size) {
  if (showing.kind != DrawKind::cached) return nullptr;
  return cache_ ? &*cache_ : &cache_.emplace(*painter_, shot, arguments_, size);
}

void Canvas::watch(const Pass& pass, int number, const ViewerState& state, Frame& frame) {
  if (state.has_lesson() && frame.strip.holds(number))
    frame.strip.keep(number, pixels(frame.size), frame.size);
  if (number != state.pass) return;
  frame.still = take_still(painter_->gl(), painter_->capabilities());
  frame.inputs = swatches_of(pass, textures_);
  frame.captions = describe(pass);
  const std::string term(computed_term(pass));
  frame.captions.insert(frame.captions.begin(), "pass " + std::to_string(number) + ": " +
                                                    pass.purpose +
                                                    (term.empty() ? "" : "   [" + term + "]"));
}

Texels Canvas::pixels(const glm::ivec2& size) const {
  return gl::read_pixels(painter_->gl(), {0, 0, size.x, size.y});
}

void Canvas::follow_profile(ViewerState& state) {
  if (painter_ && profile_ == state.showing.profile) return;
  baked_.reset();
  cache_.reset();
  gl::Request request = arguments_.request;
  request.profile = profile_ = state.showing.profile;
  request.card = request.card && profile_ == arguments_.request.profile;
  painter_.emplace(loader_, request);
  const gl::Features& features = painter_->capabilities().features;
  state.has_imaging =
      state.has_imaging || (works(features.imaging) && !features.imaging_is_shimmed);
}

Canvas::Frame Canvas::draw_scene(ViewerState& state, const glm::ivec2& size) {
  follow_profile(state);
  Scene& scene = state.showing.scene;
  scene.time = state.time;
  scene.camera.orbit = state.orbit;
  scene.camera.walk = state.walk;
  if (std::exchange(edition_, state.showing.edition) != state.showing.edition) {
    shot_.reset();
    baked_.reset();
    cache_.reset();
  }
  const double posing = milliseconds_of(
      [&] { shot_.emplace(Shot(scene, double(size.x) / size.y, shot_ ? &*shot_ : nullptr)); });
  const Shot& shot = shot_.value();
  Frame frame{size, PassStrip(state.pass, size.x)};
  double watching = 0;  // It is no part of the frame's time.
  PassCounter counter({}, [&](const Pass& pass, int number) {
    WINDOW(glFinish)();
    watching += milliseconds_of([&] { watch(pass, number, state, frame); });
  });
  WINDOW(glViewport)(0, 0, size.x, size.y);  // With no framebuffer object, baking draws in it.
  const BakedScene* baked = baked_scene(state.showing, shot);
  WindowCache* cache = window_cache(state.showing, shot, size);
  GlEngine engine(*painter_, size, arguments_.plan);
  engine.show(baked);
  if (cache != nullptr) engine.show(&cache->scene());
  engine.watch(&counter);
  const double painting = milliseconds_of([&] {
    if (cache != nullptr) cache->refresh(shot, size);
    engine.paint(shot, shot.projection, size);
    WINDOW(glFinish)();
  });
  // A live frame pays for moving its vertices. A textured one has them moved already.
  const double took = painting + (state.showing.kind == DrawKind::live ? posing : 0);
  if (cache != nullptr && state.shows_tiles) frame.tile_levels = show_tiles(cache->scene(), shot);
  state.pass_count = counter.count();
  std::optional<Still>& still = frame.still;
  if (!still) state.pass = 0;
  if (state.has_lesson()) {
    frame.strip.keep(0, pixels(size), size);
    const std::vector<Swatch> maps = colormaps_of(owner_of(state.pass, shot, engine.plans()));
    frame.inputs.insert(frame.inputs.end(), maps.begin(), maps.end());
  }

  if (!still && state.channel != Channel::all)
    still = take_still(painter_->gl(), painter_->capabilities());
  use_window_coordinates(size);
  if (still) show_pixels(one_channel(*still, state.channel), size);
  if (state.split) show_pixels(CpuEngine().draw(shot, shot.projection, size), size, size.x / 2);
  if (baked != nullptr) {
    const std::optional<AtlasLook> look = look_at_atlas(baked->atlases(), state.page, size);
    if (look) show_pixels(one_channel({look->pixels, {}}, state.channel), size);
    if (!look) state.page = 0;
    frame.captions = {look ? look->caption : summary_of(baked->atlases().front())};
  }
  if (cache != nullptr) {
    frame.captions = {cache->caption()};
    frame.sharpens = !cache->is_sharp();
  }
  frame.captions.insert(frame.captions.begin(), headline_of(state, took - watching));
  return frame;
}

void Canvas::save(ViewerState& state, const glm::ivec2& size) const {
  state.wants_picture = false;
  try {
    const std::string name = free_name(".png");
    PngWriter png(name, {size});
    for (int y = size.y; y-- > 0;) png.write(gl::read_pixels(painter_->gl(), {0, y, size.x, 1}));
    png.commit();
    state.message = "saved " + name;
  } catch (const Error& error) {
    state.reject(error.what());
  }
}

void Canvas::show_overlay(const ViewerState& state) {
  const glm::ivec2& size = frame_.size;
  use_window_coordinates(size);
  std::vector<std::string> captions = frame_.captions;
  captions.insert(captions.begin(), state.status());
  captions = wrapped(captions, size.x);
  const int bottom = state.has_lesson() ? PassStrip::height : 0;
  const int top = size.y - line_height * static_cast<int>(captions.size());
  show_legend(frame_.tile_levels, size.x, top);
  if (state.has_lesson()) {
    show_inputs(frame_.inputs, {0, bottom, size.x, top - bottom});
    frame_.strip.show(state.pass_count);
  }
  show_lines(captions, size.y, glm::vec3(1));

  std::vector<std::string> footer =
      state.shows_help ? ViewerState::help() : std::vector<std::string>{"H  help"};
  glm::vec3 color(0.85F);
  if (!state.message.empty()) {
    footer = {state.message};
    color = state.message_is_error ? glm::vec3(1, 0.45, 0.4) : glm::vec3(0.6, 1, 0.6);
  }
  footer = wrapped(footer, size.x);
  show_lines(footer, bottom + line_height * static_cast<int>(footer.size()), color);
  make_opaque();
}

std::string Canvas::draw(ViewerState& state, const glm::ivec2& size) {
  frame_ = {size, PassStrip(0, size.x)};
  for (bool again = true; std::exchange(again, false);) {
    try {
      frame_ = draw_scene(state, size);
      state.accept();
    } catch (const Error& error) {
      again = state.reject(error.what());
    }
  }
  if (state.wants_picture && painter_) save(state, size);
  show_overlay(state);
  std::string title = "ffnoise: " + state.status();
  for (std::size_t i = 0; i < std::min<std::size_t>(frame_.captions.size(), 2); ++i)
    title += " | " + frame_.captions[i];
  return state.message.empty() ? title : title + " | " + state.message;
}

std::optional<int> Canvas::pass_at(const glm::ivec2& pointer) const {
  return frame_.strip.pass_at({pointer.x, frame_.size.y - 1 - pointer.y});
}

void Canvas::abandon() {
  if (painter_) painter_->abandon();
}

}  // namespace ffnoise
