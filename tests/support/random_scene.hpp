// Valid materials and views of them, at random. A seed always gives the same one.
#pragma once

#include <string>
#include <vector>

#include "scenes/scene.hpp"
#include "tests/support/testing.hpp"

namespace ffnoise::testing {

// Every key that can be given a value: "noise.octaves", "colormap" and so on.
std::vector<std::string> random_keys();
// As TOML. About half of the numbers are round, since those put faces on a pattern's edges.
std::string random_value(const std::string& key, Random& random);

// The pictures that those values name.
void write_random_pictures(const Scratch& folder);

struct RandomScene {
  // The folder must have the pictures.
  RandomScene(std::uint64_t seed, const Scratch& folder);

  // A file that draws it, with the command in its first line.
  [[nodiscard]] std::string file() const;

  std::string toml;
  std::string shape;
  Profile profile = Profile::automatic;
  int side = 0;  // Of the picture, which has one sample a pixel.
  bool baked = false;
  Scene scene;
};

// Texels along the side of a baked scene's atlas.
inline constexpr int random_atlas_side = 512;

}  // namespace ffnoise::testing
