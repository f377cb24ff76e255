#include "legacy_gl/capabilities.hpp"

#include <algorithm>
#include <locale>
#include <sstream>

namespace ffnoise::gl {
namespace {

std::string query_string(const Api& gl, Enum name) {
  const char* text = gl.GetString(name);
  return text != nullptr ? text : "";
}

Version parse_version(const std::string& text) {
  Version number{0, 0};
  char dot = 0;
  std::istringstream stream(text.substr(std::min(text.find_first_of("0123456789"), text.size())));
  stream.imbue(std::locale::classic());  // In a host's German locale, "1.1" would be eleven.
  stream >> number.first >> dot >> number.second;
  return number;
}

/// gl4es names the driver under it, but converts all that is read back and is no faster for it.
bool is_software(const std::string& renderer) {
  const std::array<const char*, 5> names{"llvmpipe", "softpipe", "Software", "GDI Generic",
                                         "Mesa OffScreen"};
  if (renderer.rfind("GL4ES", 0) == 0) return false;
  return std::any_of(names.begin(), names.end(),
                     [&](const char* name) { return renderer.find(name) != std::string::npos; });
}

/// GL 1.2 demands 3D textures, so a card with none has them drawn in software. Its maker's driver
/// then leaves the extension's name out. Mesa's does not, and is known by its name: the source of
/// Mesa 7.10 falls back to software for each of these.
bool has_slow_volumes(const Driver& driver, const Capabilities& can) {
  const std::array<const char*, 19> chips{
      "R100",         "Radeon 2",  "Rage 128",   "Mach64",        "G200",          "G400",
      "MGA",          "Voodoo",    "Savage",     "ProSavage",     "Twister",       "SuperSavage",
      "SiS",          "UniChrome", "CastleRock", "Intel(R) 830M", "Intel(R) 845G", "Intel(R) 852GM",
      "Intel(R) 865G"};
  const auto is_the_chip = [&](const char* chip) {
    return driver.renderer.rfind(std::string("Mesa DRI ") + chip, 0) == 0;
  };
  const bool listed = can.version >= Version{2, 0} || can.lists("GL_EXT_texture3D");
  return !can.features.software &&
         (!listed || std::any_of(chips.begin(), chips.end(), is_the_chip));
}

/// From version 20 on, Mesa's feedback runs the vertex program that was made for the driver, and
/// crashes if that has kept a dot product. Only a driver that is known to have none is trusted.
bool lights_feedback(const Driver& driver) {
  const std::size_t mesa = driver.version.find("Mesa ");
  return mesa == std::string::npos || parse_version(driver.version.substr(mesa)).first < 20 ||
         driver.renderer.rfind("llvmpipe", 0) == 0;
}

Support claim(bool allowed, bool offered) {
  if (!allowed) return Support::outside_profile;
  return offered ? Support::works : Support::absent;
}

bool is_core_profile(const Api& gl, const std::string& text, const Version& version, bool foreign) {
  if (text.find("Core Profile") != std::string::npos) return true;
  const int core_bit = 1;
  return foreign && version >= Version{3, 2} && gl.integer(CONTEXT_PROFILE_MASK) == core_bit;
}

/// `auto` is es11 on ES, and gl11 on GL 1.1.
Profile settle_profile(const Api& gl, const std::string& text, const Request& request) {
  const Version version = parse_version(text);
  const bool es = is_es(text);
  const auto refuse = [&](const std::string& need) {
    return Error("this context is \"" + text + "\"; " + need);
  };
  if (text.rfind("OpenGL ES-CL", 0) == 0)
    throw refuse("that has no floating point; ask for the Common profile of ES 1.1");
  if (es ? version.first > 1 : is_core_profile(gl, text, version, request.foreign))
    throw refuse("ffnoise needs fixed-function GL: ask for a compatibility profile, or for ES 1.1");
  const Profile least = es ? Profile::es11 : Profile::gl11;
  if (!es && version >= Version{1, 2}) {
    if (request.profile != Profile::es11) return request.profile;
    if (request.card) return Profile::gl13;
    throw refuse("profile es11 needs an ES 1.1 context");
  }
  if (request.profile == Profile::automatic || request.profile == least) return least;
  throw refuse("use profile " + name_of(profiles, least));
}

void query_features(const Api& gl, Capabilities& can) {
  const auto allowed = [&](Feature feature, InEs es = InEs::no) {
    return allows(can.features.profile, {feature, es});
  };
  const auto extension = [&](Feature feature, const char* name) {
    return claim(allowed(feature), can.lists(name));
  };
  can.quirks.attribute_stack = can.quirks.list_queries = can.quirks.texture_1d =
      can.features.intensity_copies = claim(!can.es(), true);
  can.features.separate_highlights = claim(allowed(Feature::gl12), true);
  can.features.packed_texels = claim(can.es() || allowed(Feature::gl12), true);
  can.features.imaging = extension(Feature::imaging, "GL_ARB_imaging");
  can.features.blend_subtract = extension(Feature::blend_subtract, "GL_EXT_blend_subtract");
  can.features.blend_minmax = extension(Feature::blend_minmax, "GL_EXT_blend_minmax");
  can.features.point_sprites = can.quirks.exact_sprites =
      extension(Feature::point_sprite, "GL_ARB_point_sprite");
  if (works(can.features.point_sprites)) {
    // The extension lets a driver hold sprites to the sizes of antialiased points.
    std::array<float, 2> aliased{};
    std::array<float, 2> smooth{};
    gl.GetFloatv(ALIASED_POINT_SIZE_RANGE, aliased.data());
    gl.GetFloatv(POINT_SIZE_RANGE, smooth.data());
    can.features.max_point_size = static_cast<int>(std::min(aliased[1], smooth[1]));
  }
  const bool has_units = can.es() || can.version >= Version{1, 3};
  can.features.multitexture = claim(allowed(Feature::gl13, InEs::yes), has_units);
  if (can.has(Addition::multitexture) || works(can.features.multitexture))
    can.units_in_use = gl.integer(MAX_TEXTURE_UNITS);
  if (works(can.features.multitexture))
    can.features.texture_units = std::min(can.units_in_use, can.es() ? 2 : 8);
  can.features.combiners = can.features.dot3 = can.features.dot3_ramps = can.features.multitexture;
  can.features.framebuffer_objects =
      claim(can.features.left_to_us,
            can.has(Addition::framebuffers) && (!can.es() || can.lists("GL_OES_rgb8_rgba8")));
  can.features.stencil_in_framebuffer_objects = can.has(Addition::packed_stencil);
  can.features.pixel_maps = can.quirks.blue_pixel_map =
      claim(!can.es(), !can.es() && gl.integer(MAX_PIXEL_MAP_TABLE) >= 256);
  if (allowed(Feature::gl12)) can.features.max_3d_texture_size = gl.integer(MAX_3D_TEXTURE_SIZE);
  // 16 is the least that GL 1.2 allows, and value noise's period.
  can.features.texture_3d = claim(allowed(Feature::gl12), can.features.max_3d_texture_size >= 16);
  can.quirks.wide_texture_3d =
      claim(allowed(Feature::gl12), can.features.max_3d_texture_size > sound_3d_width);
}

/// Such cards have four texture units at most, and no framebuffer objects. Where an ES card's plan
/// is for a desktop context, that context's profile is gl13, less what ES lacks.
void act_as_a_card(Features& features, Profile card) {
  features.software = false;
  features.left_to_us = true;
  features.texture_units = std::min(features.texture_units, card == Profile::es11 ? 2 : 4);
  if (card != Profile::es11) return;
  features.texture_3d = features.pixel_maps = features.intensity_copies = features.blend_subtract =
      features.blend_minmax = features.point_sprites = features.separate_highlights =
          Support::outside_profile;
}

}  // namespace

void rule_out(Features& features, GlFeature feature) {
  const auto drop = [](Support& support) {
    if (works(support)) support = Support::ruled_out;
  };
  drop(features.*row_of(gl_features, feature).support);
  if (feature == GlFeature::multitexture) features.texture_units = 1;
  if (feature != GlFeature::multitexture && feature != GlFeature::combiners) return;
  for (Support* support : {&features.combiners, &features.dot3, &features.dot3_ramps})
    drop(*support);
}

bool allows(Profile profile, const Origin& origin) {
  if (profile == Profile::es11) return origin.es == InEs::yes;
  const bool any = profile == Profile::automatic;
  switch (origin.feature) {
    case Feature::gl10:
    case Feature::gl11: return true;
    case Feature::imaging: return any || is_for_imaging(profile);
    case Feature::gl13:
    case Feature::point_sprite: return any || profile == Profile::gl13;
    case Feature::framebuffer_object: return any;
    case Feature::later: return false;
    default: return profile != Profile::gl11;
  }
}

bool Capabilities::lists(std::string_view extension) const {
  return extensions.find(extension) != extensions.end();
}

Enum format_for_copies(Enum wanted, const Capabilities& can) {
  // Plans keep only what is grey anyway, unless they have been told that these copies work.
  if ((wanted == LUMINANCE8 && !works(can.quirks.grey_copies)) ||
      (wanted == INTENSITY8 && !can.es() && !works(can.features.intensity_copies)))
    wanted = RGBA8;
  // ES refuses to copy a channel that the framebuffer lacks.
  return wanted == RGBA8 && can.bits.alpha == 0 ? RGB8 : wanted;
}

bool can_project(const Features& features, const View& view) {
  return features.projective_textures != Support::broken ||
         glm::transpose(view.to_clip())[3] == glm::dvec4(0, 0, 0, 1);
}

std::string texel_warning(const Features& features) {
  const int bits = features.texel_bits();
  if (bits == 8) return {};
  return "the driver keeps " + std::to_string(bits) + " bits a channel in " +
         (features.grey_texel_bits < 8 ? "" : "colour ") +
         "textures, so the picture may band; set its texture quality to 32 bits";
}

bool is_es(const std::string& version) { return version.rfind("OpenGL ES", 0) == 0; }

void require_context(const Api& gl) {
  const char* version = gl.GetString(VERSION);
  gl.check_calls();
  if (version == nullptr || *version == 0)
    throw Error("no GL context is current; make one current first");
}

Driver query_driver(const Api& gl) {
  require_context(gl);
  Driver driver{query_string(gl, VENDOR), query_string(gl, RENDERER), query_string(gl, VERSION)};
  if (parse_version(driver.version) < Version{1, 1}) {
    throw Error("this context is \"" + driver.version +
                "\"; that is below 1.1, and ffnoise needs OpenGL 1.1 or OpenGL ES 1.1");
  }
  return driver;
}

Capabilities claimed_capabilities(Api& gl, const Request& request) {
  const Driver driver = query_driver(gl);
  Capabilities can;
  can.features.profile = settle_profile(gl, driver.version, request);
  can.version = parse_version(driver.version);
  can.features.software = is_software(driver.renderer);
  can.quirks.lights_feedback = lights_feedback(driver);
  can.foreign = request.foreign;
  can.features.cache_bytes = request.cache_bytes;
  can.features.left_to_us = request.profile == Profile::automatic;
  std::istringstream names(query_string(gl, EXTENSIONS));
  for (std::string name; names >> name;) can.extensions.insert(name);
  find_additions(gl, can);
  query_features(gl, can);
  if (works(can.features.texture_3d) && has_slow_volumes(driver, can))
    can.features.texture_3d = Support::slow;
  if (request.card) act_as_a_card(can.features, request.profile);
  for (const GlFeature feature : request.ruled_out) rule_out(can.features, feature);
  can.features.max_texture_size = std::min(gl.integer(MAX_TEXTURE_SIZE), request.max_texture_size);
  can.features.max_3d_texture_size =
      std::min(can.features.max_3d_texture_size, request.max_texture_size);
  std::array<int, 2> viewport{};
  gl.GetIntegerv(MAX_VIEWPORT_DIMS, viewport.data());
  can.features.max_viewport = std::min(viewport[0], viewport[1]);
  query_framebuffer(gl, can);
  return can;
}

void query_framebuffer(const Api& gl, Capabilities& can) {
  can.bits.color = std::min({gl.integer(RED_BITS), gl.integer(GREEN_BITS), gl.integer(BLUE_BITS)});
  can.bits.alpha = gl.integer(ALPHA_BITS);
  can.bits.depth = gl.integer(DEPTH_BITS);
  can.bits.stencil = gl.integer(STENCIL_BITS);
}

}  // namespace ffnoise::gl
