#include "apps/drawing.hpp"

#include "apps/warning.hpp"
#include "atlas/bake.hpp"
#include "materials/layers.hpp"
#include "multipass/run/self_tests/probe.hpp"
#include "multipass/techniques/beyond_gl.hpp"
#include "scenes/cpu_engine.hpp"
#include "scenes/files/png_file.hpp"

namespace ffnoise {

std::unique_ptr<gl::Context> open_context(const Arguments& arguments, const glm::ivec2& least) {
  const glm::ivec2 size = glm::max(least, Probe::side);
  const bool es = arguments.request.profile == Profile::es11;
  if (arguments.osmesa.empty())
    return gl::open_egl(size.x, size.y, arguments.framebuffer, es, arguments.egl);
  if (!arguments.egl.empty()) throw InputError("--egl and --osmesa are two drivers; leave one out");
  if (es && !arguments.request.card)
    throw InputError("OSMesa has no ES context; leave out --osmesa, or use --profile gl11");
  return gl::open_osmesa(arguments.osmesa, size.x, size.y, arguments.framebuffer);
}

Offscreen::Offscreen(const Arguments& arguments, const glm::ivec2& surface, gl::Observer observer)
    : context(open_context(arguments, surface)),
      painter(context->loader(), arguments.request, std::move(observer)),
      engine(painter, surface, arguments.plan) {}

Scene scene_of(const Arguments& arguments, Inputs* inputs) {
  Scene scene = load_scene(inputs != nullptr ? inputs->noting(arguments.scene) : arguments.scene);
  warn(scene.warning);
  scene.lit = !arguments.unlit;
  scene.local_viewer = has_local_viewer(arguments.request.profile);
  scene.time = arguments.time;
  return scene;
}

Drawing::Drawing(Arguments given, Inputs* inputs)
    : arguments(std::move(given)), scene(scene_of(arguments, inputs)) {
  if (arguments.baked || arguments.cached || arguments.engine == EngineKind::cpu) return;
  const std::string reason = why_not_live(scene);
  if (reason.empty()) return;
  arguments.cached = true;
  arguments.engine.reset();  // With --cached it would say who fills the tiles.
  fallback = arguments.scene.name + ": drawn from the surface cache: " + reason + "\n";
}

std::string reason_for_the_cpu(const Arguments& arguments, const Material& material) {
  if (arguments.engine) return {};
  if (std::string reason = why_not_live(material); !reason.empty()) return reason;
  const auto is_steep = [](const Material& one) {
    return !has_image(one.pattern) && colormap_of(one).too_steep_for_8_bits();
  };
  if (arguments.given.count("--profile") > 0 || !any_material(material, is_steep)) return {};
  return "a colour map is too steep for the 8 bits that GL has for the field";
}

AtlasSettings atlas_settings(const Arguments& arguments) {
  const BakedBy asked = arguments.engine == EngineKind::gl ? BakedBy::gl : BakedBy::definition;
  return {arguments.atlas_side, arguments.engine ? asked : BakedBy::automatic, arguments.plan,
          arguments.sixteen_bit_atlas};
}

CacheSettings cache_settings(const Arguments& arguments, const glm::ivec2& size) {
  const double usual = std::max(double(size.x) * size.y / (640 * 480), 1.0) * cache::default_limit;
  const double bytes = arguments.cache_mebibytes ? *arguments.cache_mebibytes * (1U << 20U) : usual;
  return {static_cast<std::size_t>(std::min(bytes, 0x1p31)), arguments.sixteen_bit_tiles,
          atlas_settings(arguments).by, arguments.plan};
}

CacheSettings cache_settings_for_a_still(const Arguments& arguments, const glm::ivec2& size) {
  CacheSettings settings = cache_settings(arguments, size);
  if (!arguments.cache_mebibytes) settings.bytes *= 8;
  settings.prefers_sharpness = true;
  return settings;
}

std::size_t budget_of(const Arguments& arguments) {
  return arguments.budget ? static_cast<std::size_t>(*arguments.budget) : usual_budget;
}

std::unique_ptr<TexturedScene> Studio::textured(const Scene& scene, const Progress& progress) {
  if (!arguments_.baked && !arguments_.cached) return nullptr;
  Painter& painter = offscreen_.value().painter;
  const Shot shot(scene, arguments_.size.aspect());
  if (arguments_.baked)
    return std::make_unique<BakedScene>(painter, shot, atlas_settings(arguments_), progress);
  return std::make_unique<CachedScene>(
      painter, shot, cache_settings_for_a_still(arguments_, arguments_.size.tile()));
}

void Studio::write(const Scene& scene, const std::string& path, const Progress& progress) {
  const PictureSize& size = arguments_.size;
  PngWriter png(path, {size.pixels, has_alpha(scene)});
  CpuEngine cpu;
  if (arguments_.engine != EngineKind::cpu && !offscreen_)
    offscreen_.emplace(arguments_, size.tile());
  if (offscreen_ && scene.background.a < 1 && offscreen_->painter.capabilities().bits.alpha == 0) {
    throw Error("a background that is not opaque needs a framebuffer with alpha; make it opaque");
  }
  const std::unique_ptr<TexturedScene> textures = textured(scene, progress);
  if (textures) offscreen_.value().engine.show(textures.get());
  Engine& engine = offscreen_ ? static_cast<Engine&>(offscreen_->engine) : cpu;
  draw_picture(
      engine, scene, size, [&](const Texels& rows) { png.write(rows); },
      [&](double done) { progress(arguments_.baked ? 1 : done); });
  png.commit();
  if (textures) summary = textures->summary();
  if (!offscreen_ || arguments_.framebuffer.rgb565) return;  // That one's banding was asked for.
  for (const std::string& warning : offscreen_->engine.warnings()) warn_once(warning);
  for (const Object& object : scene.objects) {
    if (textures && scene.lit)
      warn_once(baked_draw_warning(object.material, offscreen_->painter.capabilities()));
  }
}

void Studio::warn_once(const std::string& warning) {
  if (warned_.insert(warning).second) warn(warning);
}

double time_of_frame(const Arguments& arguments, int frame, double loop) {
  return arguments.time +
         (loop > 0 ? loop * frame / arguments.frames.value_or(1) : frame / frames_a_second);
}

}  // namespace ffnoise
