// Prints what must be the same from every build of the library: presets, numbers as text, noise,
// a file's name that is not ASCII, and an exception that crosses the library's edge.
#include <cstdio>
#include <ffnoise/ffnoise.hpp>
#include <filesystem>
#include <fstream>
#include <numeric>

int main() {
  for (const std::string& name : ffnoise::preset_names()) {
    const ffnoise::Material material = ffnoise::preset_material(name);
    std::printf("%s%.6f\n", ffnoise::material_text(material).c_str(),
                ffnoise::Sampler(material).field({0.11, -0.23, 0.37}));
  }
  const char* const path = "\xC3\xA9\xE6\x9C\xA8.toml";
  std::ofstream(std::filesystem::u8path(path))
      << "noise.basis = 'perlin'\nscale = 0.30000000000000004";
  const ffnoise::Material perlin = ffnoise::load_material(path);
  std::vector<float> fields(std::size_t{256} * 256);
  ffnoise::Sampler(perlin).bake_fields({}, fields.data());
  std::printf("%s%.5f\n", ffnoise::material_text(perlin).c_str(),
              std::accumulate(fields.begin(), fields.begin() + 100, 0.0) / 100);
  try {
    ffnoise::parse_material("from = 'oek'");
  } catch (const ffnoise::InputError& error) {
    std::puts(error.what());
  }
}
