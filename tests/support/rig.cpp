#include "tests/support/rig.hpp"

#include <algorithm>

#include "scenes/files/scene_file.hpp"

namespace ffnoise::testing {

const std::vector<Setup>& every_path() {
  static const std::vector<Setup> paths{
      {"gl12", Profile::gl12},
      {"read-back", Profile::gl12, false, {TransferPath::read_back, {}}},
      {"imaging", Profile::imaging, true},
      {"imaging with 1D ramps", Profile::imaging, true, {{}, RampTextures::three_1d}},
      {"gl12 with sound pixel maps", Profile::gl12, true},
      {"auto", Profile::automatic},
      {"auto with imaging", Profile::automatic, true},
  };
  return paths;
}

Rig::Rig(const Setup& setup, const glm::ivec2& surface)
    : context(gl::open_egl(surface.x, surface.y, setup.framebuffer, setup.profile == Profile::es11,
                           setup.egl)),
      imaging(setup.imaging_shim ? std::make_unique<shims::Imaging>(context->loader()) : nullptr),
      faulty(setup.fault
                 ? make_faulty(imaging ? imaging->loader() : context->loader(), *setup.fault)
                 : nullptr),
      loader(faulty    ? faulty->loader()
             : imaging ? imaging->loader()
                       : context->loader()),
      strict(loader, setup.request()),
      painter(loader, setup.request(), strict.observer()),
      engine(painter, surface, setup.options) {
  // Finding a fault may have raised errors.
  if (faulty || !setup.egl.empty()) strict.faults.clear();
  strict.calls.clear();
}

Rig::~Rig() {
  BOOST_CHECK_MESSAGE(strict.faults.empty(),
                      strict.faults.size() << " calls failed the strict shim: "
                                           << (strict.faults.empty() ? "" : strict.faults[0]));
}

void Rig::write(const glm::ivec2& size, const Texels& pixels) const {
  const gl::ScreenSpace screen(gl, {0, 0, size.x, size.y});
  gl.RasterPos2f(-1, -1);
  RAW(*this, glDrawPixels)(size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
}

Pixels Rig::read(const glm::ivec2& size) const {
  Pixels image{size, {}};
  for (int y = size.y; y-- > 0;) {
    const Texels row = gl::read_pixels(gl, {0, y, size.x, 1});
    image.pixels.insert(image.pixels.end(), row.begin(), row.end());
  }
  return image;
}

std::vector<GLubyte> Rig::read_stencil(const glm::ivec2& size) const {
  std::vector<GLubyte> values(Rect{0, 0, size.x, size.y}.area());
  RAW(*this, glPixelStorei)(GL_PACK_ALIGNMENT, 1);
  RAW(*this, glReadPixels)(0, 0, size.x, size.y, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values.data());
  return values;
}

Material material_of(const std::string& toml) {
  return load_lone_material({Scratch().write("m.toml", toml), {}, {}});
}

Scene scene_of(const std::string& toml) {
  return load_scene({Scratch().write("s.toml", toml), {}, {}});
}

}  // namespace ffnoise::testing
