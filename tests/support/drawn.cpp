#include "tests/support/drawn.hpp"

#include "scenes/files/scene_file.hpp"

namespace ffnoise::testing {

Scene shape_in(const std::string& shape, const std::string& toml, bool lit) {
  Scene scene = load_scene({Scratch().write("m.toml", toml), {}, shape});
  scene.lit = lit;
  return scene;
}

std::vector<Setup> every_profile() {
  std::vector<Setup> setups;
  setups.reserve(gl::profiles.size());
  for (const auto& [name, profile] : distinct_profiles())
    setups.push_back({std::string(name), profile, profile == Profile::imaging});
  return setups;
}

void check_drawn(const std::string& name, const Scene& scene, const std::vector<Setup>& setups,
                 const Limit& limit, int side) {
  const PictureSize size{{side, side}, 1};
  const Pixels expected = cpu_image(scene, size);
  const Mask inner = inner_pixels(scene, size);
  BOOST_TEST_INFO_SCOPE(name);
  BOOST_CHECK_GT(contrast_of(expected, inner), 2 * limit.rms);
  for (const Setup& setup : setups)
    check_picture(name + " " + setup.name, expected, Rig(setup, size.pixels).draw(scene, size),
                  limit, inner);
}

}  // namespace ffnoise::testing
