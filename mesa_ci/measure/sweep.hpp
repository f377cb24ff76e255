// The views and the cards over which the planner's costs are measured.
#pragma once

#include <array>

#include "scenes/scene.hpp"

namespace ffnoise::measure {

struct SweptView {
  int side;     ///< Of the picture, in pixels.
  double zoom;  ///< At 1 the object about fills the picture.

  /// What its frame's time is divided by, to be set against the usual view's.
  [[nodiscard]] double area() const;
  /// And the most that this may then be.
  [[nodiscard]] double target() const { return zoom > 1 ? 10 : 4; }
  [[nodiscard]] std::string name() const;
};

/// The first is the usual one.
std::vector<SweptView> swept_views();

inline constexpr std::array<Profile, 3> cards{Profile::gl13, Profile::gl11, Profile::es11};

/// Each preset that is one material with no layers, on a mesh, with its name.
std::vector<std::pair<std::string, Scene>> plain_presets(const std::string& mesh);

}  // namespace ffnoise::measure
