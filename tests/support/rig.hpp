// A fresh context and a painter, with the strict shim watching.
#pragma once

#include "mesa_ci/shims/faults.hpp"
#include "mesa_ci/shims/imaging.hpp"
#include "mesa_ci/shims/strict.hpp"
#include "scenes/contexts/context.hpp"
#include "scenes/gl_engine.hpp"
#include "tests/support/image.hpp"
#include "tests/support/testing.hpp"

namespace ffnoise::testing {

struct Setup {
  std::string name = "gl12";
  Profile profile = Profile::gl12;
  bool imaging_shim = false;
  PlanOptions options{};
  std::optional<shims::Fault> fault{};
  gl::Framebuffer framebuffer{};
  int max_texture_size = 1 << 16;
  std::string egl{};  // A library, in place of the system's.
  bool card = false;

  [[nodiscard]] gl::Request request() const {
    gl::Request wanted{profile, max_texture_size};
    wanted.card = card;
    return wanted;
  }
};

// Draws each source, where a scrolling volume would have served.
inline Setup without_volumes(Setup setup) {
  setup.options.approximates = false;
  return setup;
}

inline Setup on_a_card(Profile profile) {
  Setup setup{name_of(gl::profiles, profile) + " card", profile};
  setup.card = true;
  return setup;
}

inline Setup priced(Setup setup) {
  setup.options.priced = true;
  return setup;
}

// All but `paper`, which is `imaging` with the library's own shim. A test holds it to that.
inline std::vector<Named<Profile>> distinct_profiles() {
  std::vector<Named<Profile>> all;
  std::copy_if(gl::profiles.begin(), gl::profiles.end(), std::back_inserter(all),
               [](const Named<Profile>& row) { return row.value != Profile::paper; });
  return all;
}

// Each way through the colour stage.
const std::vector<Setup>& every_path();

class Rig {
 public:
  explicit Rig(const Setup& setup = {}, const glm::ivec2& surface = {256, 256});
  Rig(const Rig&) = delete;
  Rig& operator=(const Rig&) = delete;
  // Fails the test if the strict shim saw anything.
  ~Rig();

  Pixels draw(const Scene& scene, const PictureSize& size) {
    return draw_image(engine, scene, size);
  }
  // The test's own calls, which no shim watches but the imaging one.
  template <class Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(loader(name));
  }
  // Rows from the bottom.
  void write(const glm::ivec2& size, const Texels& pixels) const;
  // Rows from the top.
  [[nodiscard]] Pixels read(const glm::ivec2& size) const;
  [[nodiscard]] std::vector<GLubyte> read_stencil(const glm::ivec2& size) const;

  std::unique_ptr<gl::Context> context;
  std::unique_ptr<shims::Imaging> imaging;
  std::unique_ptr<shims::Shim> faulty;
  GlLoader loader;
  shims::Strict strict;
  Painter painter;
  GlEngine engine;
  const gl::Api& gl = painter.gl();
};

// RAW(rig, glEnable)(GL_FOG)
#define RAW(rig, name) (rig).function<decltype(name)>(#name)

// A material from the lines of a file.
Material material_of(const std::string& toml);
Scene scene_of(const std::string& toml);

}  // namespace ffnoise::testing
