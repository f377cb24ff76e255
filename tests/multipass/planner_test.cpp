// Plans are data, so these need no context.
#include "multipass/plan/describe.hpp"
#include "multipass/plan/rewrites/wide_volumes.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;
using gl::Support;

namespace {

gl::Capabilities driver(Profile profile, Support imaging) {
  gl::Capabilities can;
  can.features.profile = profile;
  can.features.imaging = imaging;
  can.features.max_texture_size = can.features.max_viewport = 1024;
  can.features.max_3d_texture_size = 128;
  can.bits.color = can.bits.alpha = can.bits.stencil = 8;
  can.bits.depth = 24;
  return can;
}

const gl::Capabilities native = driver(Profile::imaging, Support::works);
const gl::Capabilities core = driver(Profile::gl12, Support::outside_profile);

// Nothing on it is far enough away to fade.
const Subject near_cube{{glm::dvec3(-0.5), glm::dvec3(0.5)}, 0, false, false, 0};

Plan plan_of(const std::string& toml, const gl::Capabilities& can,
             const PlanOptions& options = {}) {
  return make_plan(material_of(toml), can, near_cube, options);
}

// Triangles, Copy, Read-back, Save, Draw saved, Fill; or a question mark for any other work.
char letter_of(const Pass& pass) {
  if (const auto* copy = pass.as<PixelCopy>())
    return copy->path == TransferPath::read_back ? 'R' : 'C';
  if (pass.is<SurfaceDraw>()) return 'T';
  if (pass.is<SaveRect>()) return 'S';
  if (pass.is<DrawSaved>()) return 'D';
  return pass.is<RectFill>() ? 'F' : '?';
}

std::string outline(const Plan& plan) {
  std::string letters;
  for (const Pass& pass : plan.passes) letters += letter_of(pass);
  return letters;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(planner)

BOOST_AUTO_TEST_CASE(native_wood_is_the_papers_sequence) {
  const Plan plan = plan_of("pattern.kind = 'wood'", native);
  BOOST_REQUIRE_EQUAL(outline(plan), "TTTTTTCC");
  BOOST_CHECK(plan.passes[6].blend.source == gl::DST_COLOR);
  const Transfer& last = std::get<PixelCopy>(plan.passes[7].work).transfer;
  BOOST_CHECK(last.matrix * glm::dvec4(0.25, 1, 0.75, 1) == glm::dvec4(0.5));
  BOOST_CHECK_EQUAL(last.post_table[64].r, 128);
}

BOOST_AUTO_TEST_CASE(marble_takes_the_matrix_or_the_short_cut) {
  BOOST_CHECK_EQUAL(outline(plan_of("pattern.kind = 'marble'", native)), "TTTTTTC");
  BOOST_CHECK_EQUAL(
      outline(plan_of("pattern.kind = 'marble'", native, {{}, RampTextures::three_1d})),
      "TTTTTTTTC");
  BOOST_CHECK_EQUAL(outline(plan_of("pattern.kind = 'marble'", core)), "TTTTTT");
}

BOOST_AUTO_TEST_CASE(core_wood_reads_nothing_back_and_needs_no_alpha) {
  gl::Capabilities can = core;
  can.bits.alpha = 0;
  BOOST_CHECK_EQUAL(outline(plan_of("pattern.kind = 'wood'", can)), "TTTTTTCSFTTTTTCDC");
}

BOOST_AUTO_TEST_CASE(the_second_part_of_a_wide_volume_is_added_to_the_first) {
  gl::Capabilities can = core;
  can.quirks.wide_texture_3d = Support::broken;
  // A ridged octave starts by replacing what is there.
  const Plan plan = plan_of("noise = { basis = 'perlin', sum = 'ridged', octaves = 1 }", can);
  BOOST_CHECK(plan.passes.at(0).blend.replaces());
  const Pass& rest = plan.passes.at(1);
  BOOST_REQUIRE_EQUAL(rest.purpose, "add the rest of its columns");
  BOOST_CHECK(rest.blend.source == gl::ONE && rest.blend.destination == gl::ONE);
}

BOOST_AUTO_TEST_CASE(a_wide_volume_that_multiplies_is_not_drawn_in_two_parts) {
  Plan plan = plan_of("noise = { basis = 'perlin', sum = 'ridged', octaves = 1 }", core);
  plan.passes.at(0).blend = blend::multiply;
  gl::Capabilities can = core;
  can.quirks.wide_texture_3d = Support::broken;
  CHECK_CONTAINS(ERROR_OF(split_wide_volumes(plan, can)), "wide 3D textures failed");
}

BOOST_AUTO_TEST_CASE(a_fallback_says_why) {
  gl::Capabilities can = driver(Profile::automatic, Support::broken);
  can.features.software = true;
  can.features.pixel_maps = Support::absent;
  can.features.max_3d_texture_size = 16;
  const std::string text = describe(plan_of("pattern.kind = 'wood'", can));
  CHECK_CONTAINS(text,
                 "not native (ARB_imaging is claimed by the driver, but failed its self-test)");
  CHECK_CONTAINS(text, "not pixel-maps (pixel maps are not offered");
  CHECK_CONTAINS(text, "three 1D passes, since the driver cannot hold a 3D one");
  CHECK_CONTAINS(text, "on the CPU");
}

BOOST_AUTO_TEST_CASE(a_refusal_names_what_works) {
  CHECK_CONTAINS(ERROR_OF(plan_of("", driver(Profile::imaging, Support::absent))), "profile gl12");
  CHECK_CONTAINS(ERROR_OF(plan_of("", core, {TransferPath::native, {}})), "read-back works");
  CHECK_CONTAINS(ERROR_OF(plan_of("pattern = { kind = 'rings', frequency = 500 }", core)),
                 "lower pattern.frequency");
}

BOOST_AUTO_TEST_SUITE_END()
