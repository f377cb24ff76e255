// What a painter keeps from one draw to the next must not outlast a change of any key.
#include "materials/text/words.hpp"
#include "scenes/baked_scene.hpp"
#include "scenes/files/scene_file.hpp"
#include "tests/support/random_scene.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const PictureSize thumbnail{{32, 32}, 1};

// A material, and how the keys start that are changed in it.
struct Starting {
  const char* toml;
  std::vector<std::string> prefixes;
};

const Starting startings[] = {
    {"noise = { octaves = 2, frequency = 2 }\ncolormap = [{ color = 'navy' }, { color = 'orange' "
     "}]",
     {"noise", "colormap", "scale", "animation"}},
    {"noise = { basis = 'perlin', octaves = 2, frequency = 2 }", {"noise"}},
    {"noise = { octaves = 2, frequency = 2, repeat = 1 }\n"
     "animation = { velocity = [0.5, 0, 0], loop = 2 }",
     {"animation.path"}},
    {"noise = { basis = 'perlin', dimensions = 4, octaves = 1, frequency = 2 }",
     {"noise.w", "noise.period", "animation"}},
    {"noise = { basis = 'mnoise', octaves = 1, frequency = 2 }", {"noise"}},
    {"noise = { basis = 'simplex', octaves = 1, frequency = 1 }", {"noise"}},
    {"noise = { basis = 'sparse', octaves = 1, frequency = 1.5, sources = 4 }", {"noise"}},
    {"noise = { basis = 'sparse', dimensions = 2, octaves = 1, sources = 4, stretch = 2 }",
     {"noise"}},
    {"noise = { basis = 'worley', octaves = 1, frequency = 1.5 }", {"noise"}},
    {"noise.octaves = 1\npattern = { kind = 'wood', frequency = 3 }\nbump.strength = 1",
     {"pattern", "bump", "lighting", "animation.waves"}},
    {"noise.octaves = 1\npattern = { kind = 'rings', frequency = 6 }", {"pattern"}},
    {"noise.octaves = 1\npattern = { kind = 'bricks', frequency = 2, amplitude = 0.2, variation = "
     "0.5 }",
     {"pattern", "noise.seed", "noise.repeat"}},
    {"noise.octaves = 1\npattern = { kind = 'halftone', image = 'opaque.png', screen = 4 }",
     {"pattern.image", "pattern.screen", "pattern.amplitude"}},
    {"pattern = { kind = 'picture', image = 'opaque.png' }", {"pattern.image"}},
    {"noise.octaves = 1\nwarp = { amount = 0.2, basis = 'perlin', octaves = 2 }", {"warp"}},
    {"noise.octaves = 1\nwarp = { amount = 0.2, basis = 'perlin', octaves = 1, dimensions = 4 }",
     {"warp.w"}},
    {"noise.octaves = 1\nwarp = { amount = 0.2, basis = 'mnoise', octaves = 1 }",
     {"warp.hash", "warp.fade", "warp.gradients"}},
    {"noise.octaves = 1\nwarp = { amount = 0.2, basis = 'worley', octaves = 1 }",
     {"warp.feature", "warp.jitter"}},
    {"noise.octaves = 1\n"
     "warp = { amount = 0.2, basis = 'sparse', dimensions = 2, octaves = 1, sources = 4, stretch = "
     "2 }",
     {"warp.s", "warp.kernel", "warp.angle"}},
};

Scene scene_with(const std::string& path, const std::vector<std::string>& settings) {
  Scene scene = load_scene({path, settings, "minimal"});
  scene.time = 0.7;
  return scene;
}

// One in which the key has a valid value that changes the picture; or none, if a few tries find
// none.
std::optional<Scene> changed_in(const std::string& path, const std::string& key,
                                const Pixels& before, Random& random) {
  for (int tries = 0; tries < 6; ++tries) {
    std::optional<Scene> scene;
    std::string value = random_value(key, random);
    if (value.find(".png") != std::string::npos)
      value.insert(1, path.substr(0, path.rfind('/') + 1));
    ERROR_OF(scene = scene_with(path, {(key + "=").append(value)}));
    if (scene && cpu_image(*scene, thumbnail).pixels != before.pixels) return scene;
  }
  return std::nullopt;
}

// A warp is never live, but a bake uses what the painter keeps too.
Pixels picture(Painter& painter, const Scene& scene) {
  GlEngine engine(painter, thumbnail.pixels);
  std::optional<BakedScene> baked;
  if (!why_not_live(scene).empty())
    engine.show(&baked.emplace(painter, Shot(scene, 1), AtlasSettings{64}));
  return draw_image(engine, scene, thumbnail);
}

}  // namespace

GL_SUITE(warm_cache)

BOOST_AUTO_TEST_CASE(each_key_changed_alone_draws_as_it_does_from_a_cold_cache) {
  const Scratch folder;
  write_random_pictures(folder);
  Random random(5);
  std::set<std::string> tried;
  Rig rig({"", Profile::automatic}, thumbnail.pixels);
  for (const auto& [toml, prefixes] : startings) {
    const std::string path = folder.write("start.toml", toml);
    const Scene start = scene_with(path, {});
    const Pixels before = cpu_image(start, thumbnail);
    // Between them they take volumes, slices, splats, read-backs and bands.
    Painter fast(rig.loader, {Profile::automatic});
    Painter plain(rig.loader, {Profile::gl11});
    for (const std::string& key : random_keys()) {
      const auto starts_it = [&](const std::string& prefix) { return starts_with(key, prefix); };
      if (std::none_of(prefixes.begin(), prefixes.end(), starts_it)) continue;
      const std::optional<Scene> changed = changed_in(path, key, before, random);
      if (!changed) continue;
      for (Painter* warm : {&fast, &plain}) {
        Painter cold(rig.loader, {warm->capabilities().features.profile});
        Pixels expected;
        if (ERROR_OF(expected = picture(cold, *changed)) != "no error") continue;
        picture(*warm, start);
        check_picture(key + " in " + toml, expected, picture(*warm, *changed), exact);
        tried.insert(key);
      }
    }
  }
  for (const std::string& key : random_keys())
    BOOST_CHECK_MESSAGE(tried.count(key) == 1, key << " changed no picture");
}

BOOST_AUTO_TEST_SUITE_END()
