// Random valid scenes against the definition: a draw is right, or says why not.
#include <filesystem>
#include <fstream>

#include "atlas/bake.hpp"
#include "materials/keys.hpp"
#include "scenes/timing.hpp"
#include "tests/support/random_scene.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

int number_from(const char* variable, int absent) {
  const char* text = std::getenv(variable);
  return text != nullptr ? std::stoi(text) : absent;
}

struct Verdict {
  std::string warning;  // Or the refusal.
  double decibels = 0;
  double milliseconds = 0;  // Of the draw, with its planning and its textures.
};

// It is told only what the command would print.
Verdict draw(Rig& rig, const RandomScene& one) {
  const PictureSize size{glm::ivec2(one.side), 1};
  Verdict verdict;
  std::optional<BakedScene> baked;
  const std::string refusal = ERROR_OF([&] {
    if (one.baked) baked.emplace(rig.painter, Shot(one.scene, 1), AtlasSettings{random_atlas_side});
    rig.engine.show(baked ? &*baked : nullptr);
    Pixels seen;
    verdict.milliseconds = milliseconds_of([&] { seen = rig.draw(one.scene, size); });
    verdict.decibels = difference(cpu_image(one.scene, size), seen).psnr();
  }());
  if (refusal != "no error") return {refusal};
  for (const std::string& warning : rig.engine.warnings()) add_clause(verdict.warning, warning);
  if (one.baked && one.scene.lit)
    add_clause(verdict.warning,
               baked_draw_warning(one.scene.objects[0].material, rig.painter.capabilities()));
  return verdict;
}

}  // namespace

GL_SUITE(random_scenes)

BOOST_AUTO_TEST_CASE(every_key_gets_random_values) {
  std::vector<std::string> keys = random_keys();
  keys.emplace_back("lighting.exported_metal");  // No draw reads it.
  const Material material;
  for_each_key(material, [&](const Key& key, const auto&...) {
    BOOST_CHECK_MESSAGE(std::count(keys.begin(), keys.end(), key.path()) == 1, key.path());
  });
}

BOOST_AUTO_TEST_CASE(few_are_wrong_without_a_warning_and_few_warn) {
  // With fewer, 5 in a thousand is under one scene, and a tenth is within chance of the usual 8%.
  const int count = number_from("FFNOISE_CASES", 200);
  const int first = number_from("FFNOISE_FIRST_CASE", 1);
  const Scratch folder;
  write_random_pictures(folder);
  std::map<Profile, std::vector<int>> seeds;
  for (int seed = first; seed < first + count; ++seed)
    seeds[RandomScene(seed, folder).profile].push_back(seed);
  int silent = 0;
  int warned = 0;
  int needlessly = 0;
  std::pair<double, int> slowest;
  for (const auto& [profile, own_seeds] : seeds) {
    Rig rig({"", profile, profile == Profile::imaging});
    for (const int seed : own_seeds) {
      const RandomScene one(seed, folder);
      const auto [warning, decibels, milliseconds] = draw(rig, one);
      slowest = std::max(slowest, {milliseconds, seed});
      warned += warning.empty() ? 0 : 1;
      needlessly += !warning.empty() && decibels >= 30 ? 1 : 0;
      if (!warning.empty() || decibels >= 30) continue;
      ++silent;
      const std::string kept = build_path("failures/random-" + std::to_string(seed));
      std::filesystem::create_directories(kept);
      std::filesystem::copy(folder.path(""), kept,
                            std::filesystem::copy_options::recursive |
                                std::filesystem::copy_options::overwrite_existing);
      std::ofstream(kept + "/random.toml") << one.file();
      BOOST_TEST_MESSAGE(decibels << " dB with no warning: " << kept << "/random.toml");
    }
  }
  BOOST_TEST_MESSAGE(
      "Of " << count << " random scenes " << silent << " are under 30 dB with no warning. "
            << warned << " warn or are refused, " << needlessly << " of them at 30 dB or more.");
  BOOST_TEST_MESSAGE("The slowest draw, of seed "
                     << slowest.second << ", took " << std::lround(slowest.first)
                     << " ms. The process's peak was " << std::lround(peak_mebibytes()) << " MiB.");
  BOOST_CHECK_LE(silent, count * 5 / 1000);
  BOOST_CHECK_LT(warned, count / 10.0);
}

BOOST_AUTO_TEST_SUITE_END()
