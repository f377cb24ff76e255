#include "scenes/gl_engine.hpp"

#include "materials/colormap.hpp"
#include "materials/layers.hpp"

namespace ffnoise {
namespace {

void clear(const gl::Api& gl, const Color& background) {
  const glm::vec4 color(from_levels(to_levels(premultiplied(to_glm(background)))));
  gl.Disable(gl::DITHER);
  gl.ClearColor(color.r, color.g, color.b, color.a);
  gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit | gl::stencil_buffer_bit);
}

void draw_object(const gl::Api& gl, const TexturedScene& textured, const Shot& shot,
                 const Posed& posed) {
  const auto draw_into = [&](const Channels& mask) {
    gl.ColorMask(mask.r, mask.g, mask.b, mask.a);
    textured.draw(shot, posed);
  };
  gl.Enable(gl::DEPTH_TEST);
  gl.DepthFunc(gl::LEQUAL);
  if (!is_translucent(posed.material)) return draw_into(channels::rgba);
  // As in a live draw, only the nearest face shows. Alpha needs factors of its own.
  draw_into(channels::none);
  gl.Enable(gl::BLEND);
  gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  draw_into(channels::rgb);
  gl.BlendFunc(gl::ONE, gl::ONE_MINUS_SRC_ALPHA);
  if (shot.scene.background.a < 1) draw_into(channels::alpha);
  gl.Disable(gl::BLEND);
  gl.ColorMask(true, true, true, true);
}

}  // namespace

void set_lights(const gl::Api& gl, const Shot& shot, bool es) {
  gl.set_enabled(gl::LIGHTING, shot.scene.lit);
  gl.Enable(gl::NORMALIZE);
  const float yes = 1;
  gl.LightModelfv(gl::LIGHT_MODEL_TWO_SIDE, &yes);
  if (!es && shot.scene.local_viewer) gl.LightModelfv(gl::LIGHT_MODEL_LOCAL_VIEWER, &yes);
  const glm::vec4 ambient(to_glm(shot.scene.ambient));
  gl.LightModelfv(gl::LIGHT_MODEL_AMBIENT, &ambient.r);
  gl::load_matrix(gl, gl::MODELVIEW, glm::dmat4(1));
  for (std::size_t i = 0; i < most_lights; ++i) {
    const gl::Enum light = nth(gl::LIGHT0, static_cast<int>(i));
    gl.set_enabled(light, i < shot.lights.size());
    if (i >= shot.lights.size()) continue;
    const glm::vec4 place(shot.lights[i].place);
    const glm::vec4 color(shot.lights[i].color, 1);
    gl.Lightfv(light, gl::POSITION, &place.x);
    gl.Lightfv(light, gl::DIFFUSE, &color.r);
    gl.Lightfv(light, gl::SPECULAR, &color.r);
  }
}

GlEngine::GlEngine(Painter& painter, const glm::ivec2& surface, PlanOptions options)
    : painter_(painter), surface_(surface), options_(std::move(options)) {}

glm::ivec2 GlEngine::largest_tile() const {
  return glm::min(surface_, painter_.capabilities().features.max_viewport);
}

void GlEngine::expect(int tiles, int samples) {
  options_.tiles = tiles;
  options_.samples = samples;
  warnings_.clear();
  of_textured_ = SpotCheck(tiles, samples);
}

std::set<std::string> GlEngine::warnings() const {
  std::set<std::string> all = warnings_;
  if (textured_ == nullptr) return all;
  if (!textured_->warning().empty()) {
    all.insert(textured_->warning());
  } else if (of_textured_.difference().psnr() < 30) {
    all.insert(textured_->warning_of_a_poor_picture());
  }
  return all;
}

std::size_t GlEngine::pass_count() const {
  std::size_t count = textured_ != nullptr ? textured_->texture_count() : 0;
  for (const Plan& plan : plans_) count += plan.passes.size();
  return count;
}

void GlEngine::paint(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) {
  const gl::Api& gl = painter_.gl();
  gl.Viewport(0, 0, size.x, size.y);
  clear(gl, shot.scene.background);
  set_lights(gl, shot, painter_.capabilities().es());
  gl::load_matrix(gl, gl::PROJECTION, projection);
  options_.alpha = shot.scene.alpha;
  plans_.clear();
  for (const Posed& posed : shot.order) {
    gl::load_matrix(gl, gl::MODELVIEW, posed.modelview);
    if (textured_ != nullptr) {
      draw_object(gl, *textured_, shot, posed);
    } else {
      plans_.push_back(painter_.draw(posed.material, posed.mesh().triangles(), options_, watcher_));
    }
  }
}

Texels GlEngine::draw(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) {
  paint(shot, projection, size);
  if (textured_ != nullptr && textured_->sharpen()) paint(shot, projection, size);
  for (const Plan& plan : plans_) {
    if (!plan.warning.empty()) warnings_.insert(plan.warning);
  }
  const gl::Api& gl = painter_.gl();
  Texels pixels = gl::read_pixels(gl, {0, 0, size.x, size.y});
  if (const unsigned error = gl.GetError(); error != 0) {
    throw Error("the GL driver raised error " + std::to_string(error) +
                " while drawing; try a smaller --size, --profile gl12 or --engine cpu");
  }
  if (textured_ != nullptr) of_textured_.add(shot, projection, size, pixels);
  return pixels;
}

}  // namespace ffnoise
