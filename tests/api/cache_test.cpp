// The cap on cached textures, against what the driver is really given.
#include "ffnoise/ffnoise.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Counts the bytes of 3D textures. Snapshots, which the cap leaves out, are all 2D.
struct VolumeCounter : shims::Shim {
  explicit VolumeCounter(const GlLoader& below) : Shim(below) {
    replace("glTexImage3D", [this](GLenum target, GLint level, GLint internal, GLsizei x, GLsizei y,
                                   GLsizei z, GLint border, GLenum format, GLenum type,
                                   const void* data) {
      const int channels = format == GL_RGBA              ? 4
                           : format == GL_RGB             ? 3
                           : format == GL_LUMINANCE_ALPHA ? 2
                                                          : 1;
      sizes[integer(GL_TEXTURE_BINDING_3D)] += x * y * z * channels;
      BELOW(*this, glTexImage3D)(target, level, internal, x, y, z, border, format, type, data);
    });
    replace("glDeleteTextures", [this](GLsizei count, const GLuint* names) {
      for (int i = 0; i < count; ++i) sizes.erase(names[i]);
      BELOW(*this, glDeleteTextures)(count, names);
    });
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = 0;
    for (const auto& size : sizes) sum += size.second;
    return sum;
  }

  std::map<GLuint, std::size_t> sizes;
};

}  // namespace

GL_SUITE(texture_cache)

BOOST_AUTO_TEST_CASE(a_cap_holds_at_once_and_after_a_lost_context_and_changes_no_picture) {
  const Stage stage;
  const VolumeCounter counter(stage.loader);
  Renderer renderer(counter.loader(), Profile::gl12);
  const std::size_t cap = 25000;
  Material material = parse_material("noise.octaves = 2");
  const auto draw_seeds = [&](bool capped) {
    for (material.noise.seed = 12; material.noise.seed > 0; --material.noise.seed) {
      stage.picture(renderer, material);
      BOOST_CHECK(!capped || (counter.bytes() <= cap && counter.bytes() > cap / 2));
      BOOST_CHECK_EQUAL(renderer.warning(), "");
    }
    return stage.picture(renderer, material);
  };
  const Pixels expected = draw_seeds(false);
  BOOST_CHECK_GT(counter.bytes(), 2 * cap);
  renderer.limit_texture_cache(cap);
  BOOST_CHECK_LE(counter.bytes(), cap);
  check_picture("capped", expected, draw_seeds(true), exact);

  renderer.limit_texture_cache(0);
  renderer.context_lost();
  check_picture("no cache", expected, stage.picture(renderer, material), exact);
  BOOST_CHECK_EQUAL(counter.bytes(), 0U);
  CHECK_CONTAINS(renderer.warning(), "do not fit the cache's 0 bytes");
}

BOOST_AUTO_TEST_CASE(the_planner_asks_for_no_volume_that_would_not_fit) {
  const Stage stage;
  const VolumeCounter counter(stage.loader);
  Renderer renderer(counter.loader());
  const Material mnoise =
      parse_material("noise = { basis = 'mnoise', octaves = 1, frequency = 3 }");
  const Pixels expected = stage.picture(renderer, mnoise);
  BOOST_REQUIRE_GT(counter.bytes(), 0U);
  renderer.limit_texture_cache(counter.bytes() - 1);
  check_picture("without its volume", expected, stage.picture(renderer, mnoise), {2.5, 255});
  BOOST_CHECK_EQUAL(renderer.warning(), "");
}

BOOST_AUTO_TEST_CASE(a_texture_that_one_pass_draws_lasts_until_the_next_reads_it) {
  Rig rig({"", Profile::automatic});
  const Scene scene = scene_of(
      "noise = { basis = 'sparse', dimensions = 2, frequency = 2, octaves = 2 }\nobject = [{ mesh "
      "= 'quad' }]");
  const PictureSize size{{256, 256}, 1};
  const Pixels expected = rig.draw(scene, size);
  rig.painter.limit_textures(0);
  check_picture("reduced, with no cache", expected, rig.draw(scene, size), exact);
  BOOST_CHECK(rig.engine.plans()[0].has<ReducedDraw>());
}

BOOST_AUTO_TEST_SUITE_END()
