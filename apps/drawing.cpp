#include "apps/drawing.hpp"

#include <filesystem>

#include "apps/progress.hpp"
#include "scenes/cpu_engine.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/files/text_file.hpp"

namespace ffnoise {
namespace {

/// Also keeps a slip of the hand from writing over a material or a mesh.
void require_png_name(const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension.empty() || extension == ".png") return;
  throw InputError(path + ": the picture is a PNG; end its name with .png");
}

}  // namespace

Offscreen::Offscreen(const Arguments& arguments, const glm::ivec2& surface)
    : context(arguments.osmesa.empty() ? gl::open_egl(surface.x, surface.y)
                                       : gl::open_osmesa(arguments.osmesa, surface.x, surface.y)),
      painter(context->loader(), arguments.profile),
      engine(painter, surface, arguments.plan) {}

Scene scene_of(const Arguments& arguments) {
  Scene scene = load_scene(arguments.scene);
  scene.lit = !arguments.unlit;
  return scene;
}

void write_picture(const Scene& scene, const Arguments& arguments) {
  require_png_name(arguments.output);
  const PictureSize& size = arguments.size;
  ProgressLine progress;
  PngWriter png(arguments.output, size.pixels.x, size.pixels.y, has_alpha(scene));
  const auto draw = [&](Engine& engine) {
    draw_picture(
        engine, scene, size, [&](const Texels& rows) { png.write(rows); },
        [&](double done) { progress.update(done); });
  };
  if (arguments.engine == EngineKind::cpu) {
    CpuEngine engine;
    draw(engine);
  } else {
    Offscreen offscreen(arguments, size.tile());
    draw(offscreen.engine);
  }
  png.commit();
}

}  // namespace ffnoise
