// What the driver says of itself, and how much of that a profile lets the planner use.
#pragma once

#include <string>
#include <vector>

#include "legacy_gl/api.hpp"
#include "noise/text.hpp"

namespace ffnoise::gl {

inline constexpr std::array<Named<Profile>, 3> profiles{{
    {"auto", Profile::automatic},
    {"imaging", Profile::imaging},
    {"gl12", Profile::gl12},
}};

bool allows(Profile profile, Feature feature);

/// Whether something may be used, and if not, why.
enum class Support {
  works,
  outside_profile,
  absent,
  broken,  ///< The driver claims it, and failed the drawn self-test.
};

inline constexpr std::array<Named<Support>, 4> supports{{
    {"works", Support::works},
    {"outside the profile", Support::outside_profile},
    {"not offered by the driver", Support::absent},
    {"claimed by the driver, but failed its self-test", Support::broken},
}};

struct Driver {
  std::string vendor;
  std::string renderer;
  std::string version;
};

/// All that the planner knows of a driver. Plain data, so plans can be tested with no context.
struct Capabilities {
  Profile profile = Profile::automatic;
  Support imaging = Support::absent;
  Support pixel_maps = Support::works;      ///< Red's and green's, of 256 entries, in glCopyPixels.
  Support blue_pixel_map = Support::works;  ///< Today's Mesa looks blue and alpha up wrongly.
  Support texture_3d = Support::works;
  int max_texture_size = 0;
  int max_3d_texture_size = 0;
  int max_viewport = 0;
  int color_bits = 0;  ///< Of the poorest of red, green and blue.
  int alpha_bits = 0;
  int depth_bits = 0;
  int stencil_bits = 0;
};

/// Throws Error if no context is current.
Driver query_driver(const Api& gl);

/// Takes the driver at its word; multipass/self_test.hpp does not.
/// Throws Error unless it has the fixed-function pipeline of desktop GL.
Capabilities claimed_capabilities(const Api& gl, Profile profile);

}  // namespace ffnoise::gl
