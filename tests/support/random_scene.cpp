#include "tests/support/random_scene.hpp"

#include <functional>

#include "legacy_gl/capabilities.hpp"
#include "materials/keys.hpp"
#include "materials/layers.hpp"
#include "materials/text/words.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/meshes/shapes.hpp"
#include "tests/support/rig.hpp"

namespace ffnoise::testing {
namespace {

using ValueMaker = std::function<std::string(Random&)>;

bool happens(Random& random, double chance) { return random.between(0, 1) < chance; }

template <class List>
const typename List::value_type& pick(Random& random, const List& list) {
  return list[static_cast<std::size_t>(random.between(0, static_cast<double>(list.size())))];
}

ValueMaker among(const std::vector<std::string>& values) {
  return [=](Random& random) { return pick(random, values); };
}

template <class Table>
ValueMaker any_name(const Table& table) {
  return [&table](Random& random) { return "'" + std::string(pick(random, table).name) + "'"; };
}

ValueMaker any_whole(int low, int high) {
  return [=](Random& random) { return number_text(std::floor(random.between(low, high + 1)), 9); };
}

// Half of the time it is a multiple of `round`.
ValueMaker any_number(double low, double high, double round) {
  return [=](Random& random) {
    const double any = random.between(low, high);
    return number_text(
        happens(random, 0.5) ? any : glm::clamp(std::round(any / round) * round, low, high));
  };
}

// Each doubling is as likely as the next.
ValueMaker any_rate(double low, double high) {
  return [=](Random& random) {
    const double any = low * std::pow(high / low, random.between(0, 1));
    return number_text(happens(random, 0.5) ? any : std::max(std::round(any), 1.0));
  };
}

ValueMaker three(const ValueMaker& one) {
  return [=](Random& random) {
    std::string list = "[" + one(random);
    for (int i = 0; i < 2; ++i) list += ", " + one(random);
    return list + "]";
  };
}

ValueMaker one_or_three(const ValueMaker& one) {
  return [=](Random& random) { return (happens(random, 0.7) ? one : three(one))(random); };
}

std::string any_color(Random& random, bool with_alpha) {
  std::string color = three(any_number(0, 1, 0.5))(random);
  if (with_alpha) color.insert(color.size() - 1, ", " + any_number(0, 1, 0.5)(random));
  return color;
}

std::string any_colormap(Random& random) {
  const bool with_alpha = happens(random, 0.25);
  const bool placed = happens(random, 0.6);
  std::string stops;
  for (int left = static_cast<int>(random.between(1.8, 5)); left > 0; --left) {
    stops += "{ " + (placed ? "at = " + any_number(0, 1, 0.05)(random) + ", " : "");
    stops += "color = " + any_color(random, with_alpha) + (left > 1 ? " }, " : " }");
  }
  return "[" + stops + "]";
}

struct RandomKey {
  std::string name;
  double chance;  // That a material has it.
  ValueMaker value;
};

std::vector<RandomKey> with_the_warps_noise(std::vector<RandomKey> table) {
  for (const RandomKey& key : std::vector(table)) {
    if (starts_with(key.name, "noise."))
      table.push_back({"warp." + key.name.substr(6), key.chance / 2, key.value});
  }
  return table;
}

const std::vector<RandomKey>& key_table() {
  const ValueMaker degrees = three(any_number(-180, 180, 45));
  const ValueMaker place = three(any_number(-2, 2, 0.25));
  const ValueMaker truth = among({"true", "false"});
  static const std::vector<RandomKey> table = with_the_warps_noise({
      {"scale", 0.15, any_rate(0.5, 4)},
      {"colormap", 0.75, any_colormap},
      {"noise.basis", 0.8, any_name(bases)},
      {"noise.dimensions", 0.25, any_whole(1, 4)},
      {"noise.seed", 0.6, any_whole(0, 999)},
      {"noise.frequency", 0.7, one_or_three(any_rate(0.7, 12))},
      {"noise.octaves", 0.8, any_whole(1, 4)},
      {"noise.sum", 0.4, any_name(sums)},
      {"noise.offset", 0.2, place},
      {"noise.rotation", 0.2, degrees},
      {"noise.gain", 0.25, any_number(0.2, 0.9, 0.1)},
      {"noise.lacunarity", 0.2, any_number(1.5, 3, 0.5)},
      {"noise.repeat", 0.1, among({"1", "2", "[1, 1, 0]", "[0, 4, 0]"})},
      {"noise.period", 0.15, among({"0", "3", "4", "8", "32"})},
      {"noise.hash", 0.3, any_name(lattice_hashes)},
      {"noise.fade", 0.3, any_name(fades)},
      {"noise.gradients", 0.3, any_name(gradient_sets)},
      {"noise.w", 0.3, any_number(-2, 2, 0.5)},
      {"noise.sources", 0.8, any_whole(1, 16)},
      {"noise.kernel", 0.3, among({"'cubic'", "'gaussian'", "'gaussian'", "'spot.png'"})},
      {"noise.signs", 0.3, any_name(signs)},
      {"noise.stretch", 0.2, any_number(1, 4, 1)},
      {"noise.angle", 0.2, any_number(-90, 90, 45)},
      {"noise.spin", 0.2, any_number(0, 180, 45)},
      {"noise.feature", 0.5, any_name(cell_features)},
      {"noise.jitter", 0.3, any_number(0, 1, 0.5)},
      {"pattern.kind", 0.7, any_name(patterns)},
      {"pattern.axis", 0.3, any_name(axes)},
      {"pattern.ramp", 0.4, any_name(ramps)},
      {"pattern.frequency", 0.6, one_or_three(any_rate(0.7, 6))},
      {"pattern.amplitude", 0.5, one_or_three(any_number(0, 0.7, 0.1))},
      {"pattern.origin", 0.2, place},
      {"pattern.rotation", 0.2, degrees},
      {"pattern.amplitude_rotation", 0.1, degrees},
      {"pattern.phase", 0.2, any_number(-1, 1, 0.25)},
      {"pattern.centered", 0.2, truth},
      {"pattern.width", 0.3, any_number(0.05, 0.8, 0.1)},
      {"pattern.threshold", 0.1, any_number(0.3, 0.7, 0.1)},
      {"pattern.antialias", 0.1, truth},
      {"pattern.image", 1, among({"'opaque.png'", "'opaque.png'", "'clear.png'"})},
      {"pattern.screen", 0.7, any_rate(3, 50)},
      {"pattern.projection", 0.4, any_name(projections)},
      {"pattern.variation", 0.2, any_number(0, 1, 0.25)},
      {"lighting.ambient", 0.2, any_number(0, 2, 0.5)},
      {"lighting.diffuse", 0.2, any_number(0, 1.5, 0.5)},
      {"lighting.specular", 0.4, any_number(0, 1.5, 0.5)},
      {"lighting.shininess", 0.4, any_rate(2, 128)},
      {"bump.strength", 0.15, any_number(0, 2, 0.5)},
      {"bump.distance", 0.2, any_number(0.01, 0.1, 0.05)},
      {"bump.kind", 0.2, any_name(bump_kinds)},
      {"bump.displacement", 0.03, any_number(-0.1, 0.1, 0.05)},
      {"animation.velocity", 0.2, three(any_number(-0.5, 0.5, 0.25))},
      {"animation.rate", 0.2, any_number(-2, 2, 1)},
      {"animation.waves", 0.2, any_number(-1, 1, 0.5)},
      {"animation.loop", 0.1, any_rate(1, 8)},
      {"animation.path", 0.3, any_name(loop_paths)},
      {"warp.amount", 0.05, any_number(0, 0.2, 0.1)},
      {"pattern.low", 0.1, any_number(0, 0.4, 0.1)},
      {"pattern.high", 0.1, any_number(0.6, 1, 0.1)},
      {"lighting.emission", 0.1, any_number(0, 1, 0.5)},
      {"lighting.metal", 0.1, any_number(0, 1, 0.5)},
      {"bump.of", 0.3, any_name(bump_sources)},
  });
  return table;
}

// Drawn again until it is valid.
std::string any_material_keys(Random& random, const Scratch& folder) {
  for (;;) {
    std::string lines;
    for (const RandomKey& key : key_table()) {
      if (happens(random, key.chance)) lines += key.name + " = " + key.value(random) + "\n";
    }
    if (ERROR_OF(load_lone_material({folder.write("try.toml", lines), {}, {}})) == "no error")
      return lines;
  }
}

std::string list_of(const glm::dvec3& v) {
  return "[" + number_text(v.x) + ", " + number_text(v.y) + ", " + number_text(v.z) + "]";
}

// Half of the views are the default. In the others the object is up to 8 times as large as the
// picture, or down to a fifth of it.
std::string any_camera(Random& random) {
  if (happens(random, 0.5)) return "";
  const bool near = happens(random, 0.5);
  const glm::dvec3 way = glm::normalize(random.point(1));
  const double distance = near ? random.between(1.1, 2) : random.between(3, 9);
  std::string keys = "position = " + list_of(way * distance);
  keys += ", target = " + list_of(random.point(0.2));
  return "camera = { " + keys + ", fov = " + (near ? any_rate(6, 30)(random) : "30") + " }\n";
}

std::string any_lights(Random& random) {
  std::string lights;
  for (int left = happens(random, 0.3) ? static_cast<int>(random.between(1, 4)) : 0; left > 0;
       --left) {
    lights += happens(random, 0.5) ? "\n[[light]]\nposition = " : "\n[[light]]\ndirection = ";
    lights += list_of(random.point(2) + glm::dvec3(0, 1, 2));
    lights += "\ncolor = " + three(any_number(0.2, 1, 0.5))(random) + "\n";
  }
  return lights;
}

}  // namespace

std::vector<std::string> random_keys() { return names_in(key_table()); }

std::string random_value(const std::string& key, Random& random) {
  return find_named(key_table(), key)->value(random);
}

void write_random_pictures(const Scratch& folder) {
  const glm::ivec2 size(48, 32);
  const auto write = [&](const char* name, bool alpha, const auto& color_at) {
    const Texels texels = bake_texels({size, 1}, [&](const glm::ivec3& at) {
      return color_at((glm::dvec2(at) + 0.5) / glm::dvec2(size));
    });
    folder.write(name, png_bytes(&texels[0].r, {size, alpha}));
  };
  const auto disc = [](const glm::dvec2& at) { return 1 - 2.2 * glm::length(at - 0.5); };
  write("spot.png", false, [&](const glm::dvec2& at) { return glm::dvec4(disc(at)); });
  for (const bool alpha : {false, true}) {
    write(alpha ? "clear.png" : "opaque.png", alpha, [&](const glm::dvec2& at) {
      return glm::dvec4(at.x, disc(at) > 0.4 ? 0.9 : 0.2, 1 - at.y, 0.3 + 2 * disc(at));
    });
  }
}

RandomScene::RandomScene(std::uint64_t seed, const Scratch& folder) {
  Random random(scramble(seed));
  toml = any_camera(random);
  if (happens(random, 0.2)) toml += "ambient = " + any_color(random, false) + "\n";
  toml += any_material_keys(random, folder);
  for (int layers = 0; layers < 3 && happens(random, 0.25); ++layers) {
    toml += layers > 0 && happens(random, 0.3) ? "\n[[layer.layer]]" : "\n[[layer]]";
    toml += "\nblend = " + any_name(layer_blends)(random);
    toml += "\nopacity = " + any_number(0.2, 1, 0.5)(random) + "\n";
    if (happens(random, 0.2)) toml += "own_lighting = true\n";
    toml += any_material_keys(random, folder);
  }
  toml += any_lights(random);
  shape = pick(random, shapes()).name;
  profile = pick(random, distinct_profiles()).value;
  side = pick(random, std::array{96, 128, 192});
  baked = happens(random, 0.2);
  scene = load_scene({folder.write("random.toml", toml), {}, shape});
  baked = baked || !why_not_live(scene).empty();
  scene.lit = happens(random, 0.6);
  scene.local_viewer = profile != Profile::es11;
  if (happens(random, 0.3)) scene.time = std::round(random.between(0, 400)) / 100;
}

std::string RandomScene::file() const {
  return "# ffnoise render random.toml --samples 1 --mesh " + shape + " --size " +
         std::to_string(side) + " --profile " + name_of(gl::profiles, profile) + " --time " +
         number_text(scene.time) + (scene.lit ? "" : " --unlit") +
         (baked ? " --baked --atlas " + std::to_string(random_atlas_side) : "") + "\n" + toml;
}

}  // namespace ffnoise::testing
