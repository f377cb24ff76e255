#include "mesa_ci/measure/walker.hpp"

#include "scenes/timing.hpp"

namespace ffnoise::measure {
namespace {

gl::Request request_for(Profile card) {
  gl::Request request{card};
  request.card = card != Profile::automatic;
  if (request.card) request.max_texture_size = 256;
  return request;
}

}  // namespace

Difference from_16_samples(const Shot& shot, const glm::ivec2& size, const Texels& seen) {
  const int samples = 4;
  Texels magnified;
  for (int y = 0; y < samples * size.y; ++y) {
    for (int x = 0; x < samples * size.x; ++x)
      magnified.push_back(seen[index_of(glm::ivec2(x, y) / samples, size.x)]);
  }
  SpotCheck check(1, samples);
  check.add(shot, shot.projection, size * samples, magnified);
  return check.difference();
}

Walker::Walker(Scene seen, const glm::ivec2& pixels, Profile card, const CacheSettings& settings,
               bool counts_pixels)
    : scene(std::move(seen)),
      size(pixels),
      context(gl::open_egl(size.x, size.y, {}, card == Profile::es11 && !counts_pixels)),
      counting(context->loader()),
      painter(counting.loader(), request_for(card)),
      engine(painter, size) {
  scene.local_viewer = card != Profile::es11;
  look();
  making_ms = milliseconds_of([&] {
    engine.show(&cached.emplace(painter, *shot, settings));
    draw();
  });
}

void Walker::advance(double speed, double turning) {
  scene.time += 1 / walking_frames_a_second;
  scene.camera.walk.step(speed / walking_frames_a_second, turning / walking_frames_a_second);
  look();
}

void Walker::look() {
  context->make_current();
  shot.emplace(Shot(scene, double(size.x) / size.y, shot ? &*shot : nullptr));
}

bool Walker::frame(std::size_t budget) {
  const bool sharp = cached->refresh(budget);
  draw();
  return sharp;
}

void Walker::draw() {
  engine.paint(*shot, shot->projection, size);
  painter.gl().Finish();
}

int Walker::settle(std::size_t budget) {
  draw();
  int frames = 1;
  while (!frame(budget)) ++frames;
  return frames;
}

Texels Walker::picture() const { return gl::read_pixels(painter.gl(), {0, 0, size.x, size.y}); }

void Walker::draw_otherwise(const BakedScene* baked) {
  engine.show(baked);
  draw();
  engine.show(&*cached);
}

}  // namespace ffnoise::measure
