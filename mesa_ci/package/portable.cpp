// Prints what must be the same from every build of the library: presets, numbers as text, noise,
// a file's name that is not ASCII, a saved atlas, and an exception that crosses the library's edge.
#include <cstdio>
#include <ffnoise/ffnoise.hpp>
#include <filesystem>
#include <fstream>
#include <numeric>

namespace {

// By hand, since a bake's last bits may differ between processors.
void print_a_saved_atlas() {
  ffnoise::Atlas atlas;
  atlas.sixteen_bits = true;
  atlas.density = 0.1;
  ffnoise::AtlasPage& page = atlas.pages.emplace_back();
  page.width = page.height = 1;
  page.colors = {{255, 130, 8, 255}};
  page.vertices.assign(3, {{0.1F, 2, -3}, {0, 0, 1}, {0.25F, 0.7F}, {}});
  page.sources.assign(3, {{1, 2, 70000}, {0.5F, 0.3F, 0.2F}});
  page.indices = {0, 2, 1};
  const std::vector<std::uint8_t> bytes = ffnoise::atlas_bytes(atlas);
  const ffnoise::Atlas read = ffnoise::read_atlas(bytes.data(), bytes.size());
  for (const std::uint8_t byte : ffnoise::atlas_bytes(read)) std::printf("%02x", byte);
  std::printf("\n%g %d\n", read.pages[0].vertices[2].uv[1], read.pages[0].colors[0][1]);
}

}  // namespace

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
  print_a_saved_atlas();
  try {
    ffnoise::parse_material("from = 'oek'");
  } catch (const ffnoise::InputError& error) {
    std::puts(error.what());
  }
}
