#include "apps/viewer/canvas.hpp"

#include "apps/drawing.hpp"
#include "apps/recorder.hpp"
#include "apps/viewer/atlas_look.hpp"
#include "apps/viewer/window_system.hpp"
#include "multipass/plan/describe.hpp"
#include "scenes/cpu_engine.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise {
namespace {

constexpr int letter_width = 8;
constexpr int line_height = 16;

void use_window_coordinates(const glm::ivec2& size) {
  for (const int capability : {GL_LIGHTING, GL_DEPTH_TEST})
    WINDOW(glDisable)(static_cast<GLenum>(capability));
  WINDOW(glMatrixMode)(GL_PROJECTION);
  WINDOW(glLoadIdentity)();
  WINDOW(glOrtho)(0, size.x, 0, size.y, -1, 1);
  WINDOW(glMatrixMode)(GL_MODELVIEW);
  WINDOW(glLoadIdentity)();
}

/// The columns from `left` on.
void show_pixels(const Texels& pixels, const glm::ivec2& size, int left = 0) {
  WINDOW(glRasterPos2i)(1, 1);
  WINDOW(glBitmap)(0, 0, 0, 0, static_cast<float>(left - 1), -1, nullptr);
  WINDOW(glPixelStorei)(GL_UNPACK_ROW_LENGTH, size.x);
  WINDOW(glDrawPixels)
  (size.x - left, size.y, GL_RGBA, GL_UNSIGNED_BYTE, &pixels[static_cast<std::size_t>(left)]);
  WINDOW(glPixelStorei)(GL_UNPACK_ROW_LENGTH, 0);
}

Texels one_channel(Still still, Channel channel) {
  if (channel == Channel::stencil && !still.stencil.empty()) return still.stencil;
  if (channel == Channel::all || channel == Channel::stencil) return still.colors;
  const int index = static_cast<int>(channel) - static_cast<int>(Channel::red);
  for (Rgba8& pixel : still.colors) pixel = Rgba8(pixel[index]);
  return still.colors;
}

/// Long lines are wrapped, at spaces if they can be. From the top of the window, or up to its
/// bottom.
void show_text(const std::vector<std::string>& lines, const glm::ivec2& size, bool top,
               const glm::vec3& color) {
  const auto columns = static_cast<std::size_t>(std::max(size.x / letter_width - 1, 8));
  std::vector<std::string> rows;
  for (std::string_view line : lines) {
    while (!line.empty()) {
      const std::size_t space = line.size() > columns ? line.rfind(' ', columns) : line.size();
      const bool in_a_word = space == std::string_view::npos || space == 0;
      rows.emplace_back(line.substr(0, in_a_word ? columns : space));
      line.remove_prefix(std::min(in_a_word ? columns : space + 1, line.size()));
    }
  }
  int y = top ? size.y : line_height * static_cast<int>(rows.size());
  WINDOW(glBlendFunc)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  for (const std::string& row : rows) {
    y -= line_height;
    WINDOW(glEnable)(GL_BLEND);
    WINDOW(glColor4f)(0, 0, 0, 0.7F);
    WINDOW(glRecti)(0, y, letter_width * static_cast<int>(row.size() + 1), y + line_height);
    WINDOW(glDisable)(GL_BLEND);
    WINDOW(glColor3f)(color.r, color.g, color.b);
    WINDOW(glRasterPos2i)(4, y + 4);
    WINDOW(glutBitmapString)
    (window_system().require<void>("glutBitmap8By13"),
     reinterpret_cast<const unsigned char*>(row.c_str()));
  }
}

/// A compositor would take the window's alpha for translucency.
void make_opaque() {
  WINDOW(glColorMask)(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
  WINDOW(glClearColor)(0, 0, 0, 1);
  WINDOW(glClear)(GL_COLOR_BUFFER_BIT);
  WINDOW(glColorMask)(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

}  // namespace

const BakedScene* Canvas::baked_scene(const Showing& showing, const Shot& shot) {
  if (!showing.baked) {
    baked_.reset();  // So that the noise is baked as it has moved since.
  } else if (!baked_ || baked_edition_ != showing.edition) {
    baked_.emplace(*painter_, shot, atlas_settings(arguments_));
    baked_edition_ = showing.edition;
  }
  return baked_ ? &*baked_ : nullptr;
}

std::vector<std::string> Canvas::draw_scene(ViewerState& state, const glm::ivec2& size) {
  if (!painter_ || profile_ != state.showing.profile) {
    baked_.reset();
    painter_.emplace(loader_, gl::Request{profile_ = state.showing.profile,
                                          arguments_.request.max_texture_size});
    state.has_imaging = state.has_imaging || works(painter_->capabilities().imaging);
  }
  Scene& scene = state.showing.scene;
  scene.time = state.time;
  scene.camera.orbit = state.orbit;
  const Shot shot(scene, double(size.x) / size.y);
  std::optional<Still> still;
  std::vector<std::string> captions;
  PassCounter counter({}, [&](const Pass& pass, int number) {
    if (number != state.pass) return;
    still = take_still(painter_->gl(), painter_->capabilities());
    captions = describe(pass);
    captions.insert(captions.begin(), "pass " + std::to_string(number) + ": " + pass.purpose +
                                          "   [" + std::string(pass.term) + "]");
  });
  WINDOW(glViewport)(0, 0, size.x, size.y);  // With no framebuffer object, baking draws in it.
  const BakedScene* baked = baked_scene(state.showing, shot);
  GlEngine engine(*painter_, size, arguments_.plan);
  engine.show(baked);
  engine.watch(&counter);
  const double took = milliseconds_of([&] {
    engine.paint(shot, shot.projection, size);
    WINDOW(glFinish)();
  });
  state.pass_count = counter.count();
  if (!still) state.pass = 0;

  if (!still && state.channel != Channel::all)
    still = take_still(painter_->gl(), painter_->capabilities());
  use_window_coordinates(size);
  if (still) show_pixels(one_channel(*still, state.channel), size);
  if (state.split) show_pixels(CpuEngine().draw(shot, shot.projection, size), size, size.x / 2);
  if (baked != nullptr) {
    const std::optional<AtlasLook> look = look_at_atlas(baked->atlases(), state.page, size);
    if (look) show_pixels(one_channel({look->pixels, {}}, state.channel), size);
    if (!look) state.page = 0;
    captions = {look ? look->caption : summary_of(baked->atlases().front())};
  }
  captions.insert(captions.begin(),
                  (baked != nullptr ? "baked, " : std::to_string(state.pass_count) + " passes, ") +
                      number_text(took, 3) + " ms, showing " +
                      name_of(view_channels, state.channel) +
                      (state.split ? "; left GL, right the CPU definition" : ""));
  return captions;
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

std::string Canvas::draw(ViewerState& state, const glm::ivec2& size) {
  std::vector<std::string> captions;
  for (bool again = true; std::exchange(again, false);) {
    try {
      captions = draw_scene(state, size);
      state.accept();
    } catch (const Error& error) {
      again = state.reject(error.what());
    }
  }
  if (state.wants_picture && painter_) save(state, size);
  use_window_coordinates(size);
  std::string title = "ffnoise: " + state.status();
  for (std::size_t i = 0; i < std::min<std::size_t>(captions.size(), 2); ++i)
    title += " | " + captions[i];
  captions.insert(captions.begin(), state.status());
  show_text(captions, size, true, glm::vec3(1));
  if (!state.message.empty()) {
    show_text({state.message}, size, false,
              state.message_is_error ? glm::vec3(1, 0.45, 0.4) : glm::vec3(0.6, 1, 0.6));
  } else {
    show_text(state.shows_help ? ViewerState::help() : std::vector<std::string>{"H  help"}, size,
              false, glm::vec3(0.85F));
  }
  make_opaque();
  return state.message.empty() ? title : title + " | " + state.message;
}

void Canvas::abandon() {
  if (painter_) painter_->abandon();
}

}  // namespace ffnoise
