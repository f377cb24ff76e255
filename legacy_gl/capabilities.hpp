// What the driver says of itself, and how much of that a profile lets the planner use.
#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/space.hpp"
#include "core/text.hpp"
#include "legacy_gl/additions.hpp"

namespace ffnoise::gl {

inline constexpr std::array<Named<Profile>, 7> profiles{{
    {"auto", Profile::automatic},
    {"imaging", Profile::imaging},
    {"paper", Profile::paper},
    {"gl12", Profile::gl12},
    {"gl13", Profile::gl13},
    {"gl11", Profile::gl11},
    {"es11", Profile::es11},
}};

/// The kinds of card that can be planned for.
inline constexpr std::array<Named<Profile>, 3> cards{{
    {"gl11", Profile::gl11},
    {"gl13", Profile::gl13},
    {"es11", Profile::es11},
}};

/// Whether it makes Miné and Neyret's own calls, and has no other way.
constexpr bool is_for_imaging(Profile profile) {
  return profile == Profile::imaging || profile == Profile::paper;
}

bool allows(Profile profile, const Origin& origin);

/// Whether something may be used, and if not, why.
enum class Support {
  works,
  outside_profile,
  absent,
  broken,    ///< The driver claims it, and failed the drawn self-test.
  untested,  ///< There was no framebuffer, or none of its pixels could be seen.
  slow,      ///< The card would leave it to the CPU.
  ruled_out,
};

inline constexpr std::array<Named<Support>, 7> supports{{
    {"works", Support::works},
    {"outside the profile", Support::outside_profile},
    {"not offered by the driver", Support::absent},
    {"claimed by the driver, but failed its self-test", Support::broken},
    {"untested, since no pixel could be drawn in", Support::untested},
    {"left to the CPU by this card", Support::slow},
    {"ruled out", Support::ruled_out},
}};

struct Driver {
  std::string vendor;
  std::string renderer;
  std::string version;
};

using Version = std::pair<int, int>;

inline constexpr std::size_t default_cache_bytes = std::size_t{128} << 20U;

struct Request {
  Profile profile = Profile::automatic;
  int max_texture_size = 1 << 16;
  /// The context is someone else's, who may have turned on anything that the driver has.
  bool foreign = false;
  std::size_t cache_bytes = default_cache_bytes;
  /// Plan as for a graphics card that has just what the profile allows, whatever the driver is.
  bool card = false;
  std::set<GlFeature> ruled_out{};
};

/// Without `wide_texture_3d`, wrong texels are read where the filter straddles a multiple of this
/// along s. That is softpipe's fault.
inline constexpr int sound_3d_width = 32;

/// GL promises texture coordinates up to 2^10, before the texture matrix and after it.
inline constexpr double promised_coordinate = 1024;

/// The levels that a driver loses on average, where it truncates in place of rounding.
struct Truncation {
  double filter = 0;   ///< For each dimension of a linear filter.
  double product = 0;  ///< Of a texel and a colour.
};

/// What a plan may use, and how much of it.
struct Features {
  Profile profile = Profile::automatic;
  bool left_to_us = false;  ///< `auto` or a card was asked for, whatever the profile has become.
  bool software = false;    ///< It draws on the CPU.

  Support imaging = Support::absent;
  bool imaging_is_shimmed = false;
  Support pixel_maps = Support::works;  ///< Red's and green's, of 256 entries, in glCopyPixels.
  Support intensity_copies = Support::works;
  Support separate_highlights = Support::works;
  Support packed_texels = Support::absent;  ///< Those of 16 bits can be given as they are kept.
  Support projective_textures = Support::works;  ///< s and t are divided by q.
  Support texture_3d = Support::works;
  Support blend_subtract = Support::absent;
  Support blend_minmax = Support::absent;
  Support multitexture = Support::absent;
  Support combiners = Support::absent;
  Support dot3 = Support::absent;
  Support dot3_ramps = Support::absent;  ///< Into alpha, and scaled 64 times.
  Support point_sprites = Support::absent;
  Support framebuffer_objects = Support::absent;
  bool stencil_in_framebuffer_objects = false;

  int grey_texel_bits = 8;
  int color_texel_bits = 8;  ///< Of RGBA's poorest.
  int texture_units = 1;
  int max_point_size = 1;
  int max_texture_size = 0;
  int max_3d_texture_size = 0;
  int max_viewport = 0;
  std::size_t cache_bytes = default_cache_bytes;  ///< Of all that is kept from draw to draw.

  /// The profiles that are named for the papers' GL keep to the papers' own passes.
  [[nodiscard]] bool keeps_to_papers() const {
    return !left_to_us &&
           (is_for_imaging(profile) || profile == Profile::gl12 || profile == Profile::gl13);
  }
  /// Of the poorer kind of texture.
  [[nodiscard]] int texel_bits() const { return std::min(grey_texel_bits, color_texel_bits); }
};

struct FeatureRow {
  std::string_view name;
  GlFeature value;
  Support Features::*support;
};

inline constexpr std::array<FeatureRow, 9> gl_features{{
    {"texture_3d", GlFeature::texture_3d, &Features::texture_3d},
    {"imaging", GlFeature::imaging, &Features::imaging},
    {"pixel_maps", GlFeature::pixel_maps, &Features::pixel_maps},
    {"blend_subtract", GlFeature::blend_subtract, &Features::blend_subtract},
    {"blend_minmax", GlFeature::blend_minmax, &Features::blend_minmax},
    {"multitexture", GlFeature::multitexture, &Features::multitexture},
    {"combiners", GlFeature::combiners, &Features::combiners},
    {"point_sprites", GlFeature::point_sprites, &Features::point_sprites},
    {"framebuffer_objects", GlFeature::framebuffer_objects, &Features::framebuffer_objects},
}};

/// And all that depends on it.
void rule_out(Features& features, GlFeature feature);

/// Faults that are worked round. The techniques do not see them: a rewrite of the finished plan
/// deals with each, or else the code that makes the calls.
struct Quirks {
  Support attribute_stack = Support::works;
  Support list_queries = Support::works;      ///< Whether a display list is being compiled.
  Support blue_pixel_map = Support::works;    ///< Today's Mesa looks blue and alpha up wrongly.
  Support texture_1d = Support::works;        ///< Also on a unit beside one with a 2D texture.
  Support grey_copies = Support::works;       ///< Red goes into a luminance texture.
  Support long_coordinates = Support::works;  ///< Beyond promised_coordinate.
  Support first_mipmaps = Support::works;  ///< Those that were given before a texture's first draw.
  Support mipmaps = Support::works;        ///< Those, or else the ones given again after it.
  Support wide_texture_3d = Support::works;
  Support exact_sprites = Support::absent;  ///< softpipe offsets them by an eighth of a pixel.
  /// Some drivers crash in feedback mode with a light on, so no self-test can find this.
  bool lights_feedback = true;
  /// GL may give a triangle another depth when a switch changes. This many units of polygon offset
  /// make up for it: 0 if the depth is the same, and none if no offset would do.
  std::optional<int> depth_slack = 0;
  Truncation truncation;
};

/// Of the framebuffer that is drawn in.
struct FramebufferBits {
  int color = 0;  ///< Of the poorest of red, green and blue.
  int alpha = 0;
  int depth = 0;
  int stencil = 0;
};

/// All that is known of a driver. Plain data, so plans can be tested with no context.
struct Capabilities {
  Features features;
  Quirks quirks;
  FramebufferBits bits;
  bool tested = true;

  Version version{1, 2};
  std::set<std::string, std::less<>> extensions;
  /// The state that has to be looked after. In a context of our own there is next to none.
  bool foreign = false;
  std::set<Addition> additions;
  std::vector<Switch> switches;
  bool has_imaging_state = false;  ///< Whatever the profile allows.
  int units_in_use = 1;            ///< Those that a pass or the host may have changed.

  [[nodiscard]] bool es() const { return features.profile == Profile::es11; }
  [[nodiscard]] bool lists(std::string_view extension) const;
  /// softpipe has a short cut for writing 16-bit depth that rounds in its own way, so that no later
  /// pass finds it equal. An alpha test, even one that always passes, turns that off.
  [[nodiscard]] bool needs_idle_alpha_test() const { return bits.depth <= 16; }
  [[nodiscard]] bool has(Addition addition) const { return additions.count(addition) > 0; }
};

constexpr bool works(Support support) { return support == Support::works; }

/// The internal format of a texture that is to take copies in place of one of `wanted`.
Enum format_for_copies(Enum wanted, const Capabilities& can);

/// Whether a texture matrix can hold this view. With no perspective, q is 1.
bool can_project(const Features& features, const View& view);

/// Empty if textures keep 8 bits.
std::string texel_warning(const Features& features);

/// From the driver's version.
bool is_es(const std::string& version);

/// Throws Error if none is current.
void require_context(const Api& gl);
/// The same, and if it is below 1.1. Both call only glGetString.
Driver query_driver(const Api& gl);

/// Takes the driver at its word; multipass/run/self_tests/self_test.hpp does not.
/// Throws Error unless it has the fixed-function pipeline.
Capabilities claimed_capabilities(Api& gl, const Request& request);

/// A host may draw into another framebuffer each time.
void query_framebuffer(const Api& gl, Capabilities& can);

}  // namespace ffnoise::gl
