#include "apps/viewer/canvas.hpp"

#include "apps/drawing.hpp"
#include "apps/viewer/atlas_look.hpp"
#include "apps/viewer/overlay.hpp"
#include "apps/viewer/panels.hpp"
#include "apps/viewer/pass_recorder.hpp"
#include "apps/viewer/saving.hpp"
#include "apps/viewer/tile_overlay.hpp"
#include "apps/viewer/window_system.hpp"
#include "multipass/plan/describe.hpp"
#include "scenes/cpu_engine.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise {
namespace {

/// A frame that takes longer is kept, so that the panels can be drawn over it again.
constexpr double quick_frame_ms = 50;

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

std::string cost_of(const std::vector<Plan>& plans, const gl::Features& features) {
  if (plans.empty()) return "There is no plan: the mesh is drawn with textures.";
  Cost sum;
  for (const Plan& plan : plans) sum += plan.cost;
  return describe(sum, machine_of(features));
}

std::string headline_of(const ViewerState& state, double milliseconds) {
  const DrawKind kind = state.showing.kind;
  const std::string textured = kind == DrawKind::baked ? "baked" : "cached";
  return (kind == DrawKind::live ? std::to_string(state.pass_count) + " passes" : textured) + ", " +
         milliseconds_text(milliseconds) + ", showing " + name_of(view_channels, state.channel) +
         (state.shows_change && state.pass > 0 ? ", as the pass changes it" : "") +
         (state.split ? "; left GL, right the CPU definition" : "");
}

}  // namespace

const BakedScene* Canvas::baked_scene(const Showing& showing, const Shot& shot,
                                      const Progress& progress) {
  if (showing.kind != DrawKind::baked) {
    baked_.reset();  // So that the noise is baked as it has moved since.
  } else if (!baked_) {
    baked_.emplace(*painter_, shot, atlas_settings(arguments_), progress);
  }
  return baked_ ? &*baked_ : nullptr;
}

WindowCache* Canvas::window_cache(const Showing& showing, const Shot& shot,
                                  const glm::ivec2& size) {
  if (showing.kind != DrawKind::cached) return nullptr;
  return cache_ ? &*cache_ : &cache_.emplace(*painter_, shot, arguments_, size);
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

void Canvas::show_instead(std::optional<Still> still, ViewerState& state, const BakedScene* baked,
                          ViewerFrame& frame) {
  const glm::ivec2& size = frame.size;
  if (!still && state.channel != Channel::all)
    still = take_still(painter_->gl(), painter_->capabilities());
  use_window_coordinates(size);
  if (still) show_pixels(one_channel(*still, state.channel), size);
  if (state.split)
    show_pixels(CpuEngine().draw(shot_.value(), shot_.value().projection, size), size, size.x / 2);
  if (baked == nullptr) return;
  const std::optional<AtlasLook> look = look_at_atlas(baked->atlases(), state.page, size);
  if (look) show_pixels(one_channel({look->pixels, {}}, state.channel), size);
  if (!look) state.page = 0;
  frame.caption = look ? look->caption : summary_of(baked->atlases().front());
}

ViewerFrame Canvas::draw_scene(ViewerState& state, const glm::ivec2& size,
                               const std::function<bool()>& is_wanted) {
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
  ViewerFrame frame;
  frame.size = size;
  frame.strip = PassStrip(state.pass, size.x, Gui::scale_for(size, state.text_scale));
  PassRecorder recorder(*painter_, state, textures_, frame, is_wanted);
  WINDOW(glViewport)(0, 0, size.x, size.y);  // With no framebuffer object, baking draws in it.
  const BakedScene* baked = baked_scene(state.showing, shot, [&](double /*done*/) {
    if (!is_wanted()) throw Unwanted();
  });
  WindowCache* cache = window_cache(state.showing, shot, size);
  GlEngine engine(*painter_, size, arguments_.plan);
  engine.show(baked);
  if (cache != nullptr) engine.show(&cache->scene());
  engine.watch(&recorder);
  if (side_panel_width(state, size) > 0) engine.tell_costs();
  const double painting = milliseconds_of([&] {
    if (cache != nullptr) cache->refresh(shot, size);
    engine.paint(shot, shot.projection, size);
    WINDOW(glFinish)();
  });
  // A live frame pays for moving its vertices. A textured one has them moved already.
  const double took = painting + (state.showing.kind == DrawKind::live ? posing : 0);
  if (cache != nullptr && state.shows_tiles) frame.tile_levels = show_tiles(cache->scene(), shot);
  state.pass_count = recorder.pass_count;
  if (!recorder.still) state.pass = 0;
  recorder.keep_thumbnail(0);
  if (recorder.still) {
    const std::vector<Swatch> maps = colormaps_of(owner_of(state.pass, shot, engine.plans()));
    frame.inputs.insert(frame.inputs.end(), maps.begin(), maps.end());
  }
  show_instead(std::move(recorder.still), state, baked, frame);
  if (cache != nullptr) {
    frame.caption = cache->caption();
    frame.sharpens = !cache->is_sharp();
  }
  frame.cost = cost_of(engine.plans(), painter_->capabilities().features);
  frame.headline = headline_of(state, took - recorder.milliseconds);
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

std::optional<ViewerFrame> Canvas::draw(ViewerState& state, const glm::ivec2& size,
                                        const std::function<bool()>& is_wanted) {
  ViewerFrame frame;
  frame.size = size;
  for (;;) {
    try {
      const double took = milliseconds_of([&] { frame = draw_scene(state, size, is_wanted); });
      frame.milliseconds = took;
      state.accept();
      break;
    } catch (const Unwanted&) {
      return std::nullopt;
    } catch (const Error& error) {
      const bool went_back = state.reject(error.what());
      if (!went_back) break;
    }
  }
  if (!painter_) return frame;
  if (state.wants_picture) save(state, size);
  if (frame.milliseconds > quick_frame_ms || side_panel_width(state, size) > 0)
    frame.picture = gl::read_pixels(painter_->gl(), {0, 0, size.x, size.y});
  return frame;
}

void Canvas::abandon() {
  if (painter_) painter_->abandon();
}

}  // namespace ffnoise
