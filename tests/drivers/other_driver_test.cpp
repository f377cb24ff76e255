// A real driver that is not Mesa, against llvmpipe. FFNOISE_OTHER_EGL names its libEGL.so; in CI it
// is ANGLE's.
#include "ffnoise/baked_mesh.hpp"
#include "materials/patterns/pattern.hpp"
#include "noise/basis.hpp"
#include "tests/support/stage.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

boost::test_tools::assertion_result has_other_egl(boost::unit_test::test_unit_id /*unit*/) {
  boost::test_tools::assertion_result found(std::getenv("FFNOISE_OTHER_EGL") != nullptr);
  found.message() << "FFNOISE_OTHER_EGL is not set; `make check-drivers` fetches ANGLE";
  return found;
}

// Each pattern, with the bases taking turns. With FFNOISE_ALL_PAIRS, each with each.
std::map<std::string, Material> every_basis_and_pattern() {
  const bool all = std::getenv("FFNOISE_ALL_PAIRS") != nullptr;
  std::map<std::string, Material> materials;
  for (std::size_t p = 0; p < patterns.size(); ++p) {
    for (std::size_t b = 0; b < bases.size(); ++b) {
      if (!all && b != p % bases.size()) continue;
      Material material = material_of(R"(
        noise = { frequency = 2, octaves = 2, sources = 15 }
        pattern = { frequency = 3, amplitude = 0.3, screen = 3 }
        colormap = [{ color = "#402818" }, { color = "#b08050" }, { color = "#c0c8d0" }])");
      material.noise.basis = bases[b].value;
      material.pattern.kind = patterns[p].value;
      material.pattern.image = Image(2, 1, {200, 120, 40, 255, 60, 140, 220, 255});
      materials[std::string(bases[b].name) + ", " + std::string(patterns[p].name)] = material;
    }
  }
  return materials;
}

std::map<std::string, Pixels> pictures_on(const std::string& egl) {
  Setup setup{"", Profile::automatic};
  setup.egl = egl;
  const Stage stage(setup);
  stage.gl.StencilMask(0x7f);
  stage.gl.TexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, gl::REPLACE);
  stage.gl.Color4f(0.5F, 1, 0.25F, 0.5F);
  stage.gl.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  const HostState before = all_state(stage.rig);
  shims::Shim watcher(stage.loader);
  int reads = 0;
  watcher.replace("glReadPixels", [&](GLint x, GLint y, GLsizei width, GLsizei height,
                                      GLenum format, GLenum type, void* pixels) {
    ++reads;
    BELOW(watcher, glReadPixels)(x, y, width, height, format, type, pixels);
  });
  Renderer renderer(watcher.loader());
  std::map<std::string, Pixels> pictures;
  for (const auto& [name, material] : every_basis_and_pattern()) {
    reads = 0;
    pictures[name + ", live"] = stage.picture(renderer, material);
    BOOST_CHECK_MESSAGE(egl.empty() || reads == 0, name << " reads back");
    const BakedMesh baked = renderer.bake(material, stage.mesh.triangles(), {32});
    pictures[name + ", baked"] = stage.picture([&] { baked.draw(); });
  }
  check_state_is(stage.rig, before);
  renderer.obey_host_state(true);
  for (const gl::Enum name : {gl::BLEND, gl::COLOR_MATERIAL}) stage.gl.Enable(name);
  pictures["tinted and blended"] = stage.picture(renderer, material_of("noise.octaves = 1"));
  return pictures;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(other_driver)

BOOST_AUTO_TEST_CASE(it_draws_every_basis_and_pattern_as_llvmpipe_does,
                     *boost::unit_test::precondition(has_other_egl)) {
  const std::map<std::string, Pixels> expected = pictures_on("");
  for (const auto& [name, seen] : pictures_on(std::getenv("FFNOISE_OTHER_EGL")))
    report_figure("other driver: " + name,
                  check_picture(name, expected.at(name), seen, db36.with_lines_of(15)));
}

BOOST_AUTO_TEST_SUITE_END()
