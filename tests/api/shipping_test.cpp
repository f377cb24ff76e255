// Atlases that are saved, read and uploaded; 16 bits; progress.
#include <future>

#include "atlas/store/envelope.hpp"
#include "atlas/unwrap/rest_mesh.hpp"
#include "ffnoise/material_files.hpp"
#include "tests/support/baking_host.hpp"
#include "tests/support/c_owner.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// It has every part that an atlas can have.
Material material_with_all() {
  Material material = material_of(
      "noise.octaves = 1\nbump.strength = 1\nlighting.metal = 0.5\n"
      "colormap = [{ color = 'red' }, { color = 'white' }]\n"
      "[[layer]]\nown_lighting = true\nlighting.emission = 0.25\nnoise.seed = 2\n"
      "colormap = [{ color = '#0000ff00' }, { color = 'blue' }]");
  material.lighting.reflection = Image(2, 1, {255, 200, 0, 255, 0, 90, 255, 255});
  return material;
}

const std::array<float, 9> slanted_corners{0, 0, 0, 1, 0, 0, 0, 1, 0.5F};
const std::array<float, 9> upright_normals{0, 0, 1, 0, 0, 1, 0, 0, 1};
const std::array<float, 6> corner_uvs{0, 0, 1, 0, 0, 1};

Triangles mapped_triangle() {
  Triangles triangle{slanted_corners.data(), upright_normals.data(), 3};
  triangle.uvs = corner_uvs.data();
  return triangle;
}

Atlas tiny_atlas() { return bake_atlas(material_with_all(), mapped_triangle(), {4}); }

Atlas reread(const Atlas& atlas) {
  const std::vector<std::uint8_t> bytes = atlas_bytes(atlas);
  return read_atlas(bytes.data(), bytes.size());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(saved_atlases)

// The file must never be written again: it stands for those that users have.
BOOST_AUTO_TEST_CASE(a_file_of_version_1_opens_whole) {
  const std::string file = contents_of("tests/api/version-1.atlas");
  const Atlas atlas = read_atlas(file.data(), file.size());
  BOOST_REQUIRE_EQUAL(atlas.pages.size(), 1U);
  const AtlasPage& page = atlas.pages[0];
  BOOST_CHECK(atlas.has_normals && atlas.sixteen_bits && !atlas.translucent && !atlas.displaced);
  BOOST_CHECK_EQUAL(atlas.lighting.metal, 0.5);
  BOOST_CHECK_EQUAL(atlas.layer_lightings.at(0).emission, 0.25);
  BOOST_CHECK_EQUAL(atlas.lighting.reflection.hash(),
                    material_with_all().lighting.reflection.hash());
  BOOST_CHECK(page.normals.size() == 5 && page.lighting_shares.size() == 5);
  for (const std::uint32_t i : page.indices) {
    const glm::dvec3 position = value_at(page.sources.at(i), {slanted_corners.data()});
    BOOST_CHECK(to_glm(page.vertices.at(i).position) == position);
    BOOST_CHECK_EQUAL(page.own_uvs.at(i)[1], position.y);
  }
  // Red and white, half under blue.
  const std::vector<std::uint8_t>& mean = page.colors.at(4);
  BOOST_CHECK(mean[2] > mean[0] && mean[0] > mean[1] && mean[3] == 255);
  const std::vector<std::uint8_t> again = atlas_bytes(atlas);
  BOOST_CHECK(std::string(again.begin(), again.end()) == file);
}

BOOST_AUTO_TEST_CASE(sixteen_bits_lose_nothing_more_and_take_half_the_bytes) {
  for (const char* colors : {"'red'", "'#ff000040'"}) {
    const Material material =
        material_of(std::string("colormap = [{ color = ") + colors + " }, {}]");
    BakeOptions options{60};
    const double plain = atlas_bytes(bake_atlas(material, mapped_triangle(), options)).size();
    options.sixteen_bits = true;
    const Atlas atlas = bake_atlas(material, mapped_triangle(), options);
    BOOST_CHECK(reread(atlas).pages[0].colors == atlas.pages[0].colors);
    CHECK_NEAR(atlas_bytes(atlas).size() / plain, 0.5, 0.02);
  }
  BOOST_CHECK(reread(Atlas()).pages.empty());
}

BOOST_AUTO_TEST_CASE(every_cut_and_every_changed_byte_is_refused) {
  std::vector<std::uint8_t> bytes = atlas_bytes(tiny_atlas());
  for (std::size_t at = 0; at < bytes.size(); at += at < 300 ? 1 : 37) {
    CHECK_CONTAINS(ERROR_OF(read_atlas(bytes.data(), at)), "cut off after " + std::to_string(at));
    bytes[at] ^= 0x10U;
    BOOST_CHECK_THROW(read_atlas(bytes.data(), bytes.size()), InputError);
    bytes[at] ^= 0x10U;
  }
  bytes.push_back(0);
  CHECK_CONTAINS(ERROR_OF(read_atlas(bytes.data(), bytes.size())), "give no more than it");
  bytes[8] = 2;
  CHECK_CONTAINS(ERROR_OF(read_atlas(bytes.data(), bytes.size())), "is of version 2");
  CHECK_CONTAINS(ERROR_OF(read_atlas("glTF", 4)), "do not start as an atlas does");
}

BOOST_AUTO_TEST_CASE(a_huge_count_behind_a_right_checksum_is_refused) {
  const std::vector<std::uint8_t> whole = atlas_bytes(tiny_atlas());
  int refused = 0;
  for (std::size_t at = store::header_size; at < 700; ++at) {
    std::vector<std::uint8_t> bytes = whole;
    bytes[at] = 0xf0;
    bytes = store::sealed(bytes);
    // Anything but an Error, such as bad_alloc, ends the test.
    const std::string error = ERROR_OF(read_atlas(bytes.data(), bytes.size()));
    BOOST_CHECK(error.find("checksum") == std::string::npos);
    refused += error.find("damaged before byte") != std::string::npos ? 1 : 0;
  }
  BOOST_CHECK_GE(refused, 7 * 6);  // The high bytes of the six counts that come so early.
}

BOOST_AUTO_TEST_CASE(an_atlas_that_could_not_be_drawn_is_not_saved) {
  const Atlas sound = tiny_atlas();
  const std::map<std::string, std::function<void(Atlas&)>> faults{
      {"indices have one that is out", [](Atlas& a) { a.pages[0].indices[1] = 999; }},
      {"colors have a mipmap of the wrong", [](Atlas& a) { a.pages[0].colors[2].pop_back(); }},
      {"normals have 4 mipmaps", [](Atlas& a) { a.pages[0].normals.pop_back(); }},
      {"not powers of two", [](Atlas& a) { a.pages[0].width = -16; }},
      {"sources are not", [](Atlas& a) { a.pages[0].sources.clear(); }},
      {"NaN", [](Atlas& a) { a.pages[0].vertices[0].uv[1] = NAN; }},
      {"lighting.metal", [](Atlas& a) { a.layer_lightings[0].metal = 7; }}};
  for (const auto& fault : faults) {
    Atlas atlas = sound;
    fault.second(atlas);
    CHECK_CONTAINS(ERROR_OF(atlas_bytes(atlas)), fault.first);
  }
}

BOOST_AUTO_TEST_CASE(progress_rises_to_1_on_the_callers_thread) {
  std::vector<double> told;
  BakeOptions options{300};
  options.progress = [&, caller = std::this_thread::get_id()](double done) {
    told.push_back(std::this_thread::get_id() == caller ? done : -1);
    return true;
  };
  bake_atlas({}, mapped_triangle(), options);
  BOOST_CHECK(told.size() > 4 && told.front() >= 0 && told.back() == 1);
  BOOST_CHECK(std::is_sorted(told.begin(), told.end()));

  // A halftone is painted once more, for its mipmaps.
  const std::size_t plain = std::exchange(told, {}).size();
  Material poster;
  poster.pattern.kind = PatternKind::halftone;
  poster.pattern.image = Image(1, 1, {200, 120, 40, 255});
  bake_atlas(poster, mapped_triangle(), options);
  BOOST_CHECK(told.size() > plain && std::is_sorted(told.begin(), told.end()));
}

BOOST_AUTO_TEST_SUITE_END()

GL_SUITE(uploaded_atlases)

BOOST_AUTO_TEST_CASE(one_from_a_worker_and_a_file_draws_as_a_bake_does) {
  for (const Profile profile : {Profile::gl13, Profile::es11}) {
    BakingHost host(profile);
    const Triangles triangles = host.mesh.triangles();
    BakeOptions options{40, 0, 32, BakedBy::definition, Vec3{0, 0, 1}};
    options.sixteen_bits = profile == Profile::es11;
    const Material material = material_with_all();
    std::future<Atlas> worker =
        std::async([&] { return bake_atlas(material, triangles, options); });
    const Pixels expected = host.picture(host.renderer.bake(material, triangles, options));
    const HostState before = all_state(host.rig);
    BakedMesh uploaded = host.renderer.upload(reread(worker.get()));
    check_state_is(host.rig, before);
    check_picture("uploaded", expected, host.picture(uploaded), exact);

    uploaded.release_texels();
    uploaded.bend(triangles);
    BOOST_CHECK(uploaded.atlas().pages[0].colors[0].capacity() == 0);
    check_picture("released", expected, host.picture(uploaded), exact);
    CHECK_CONTAINS(ERROR_OF(host.renderer.upload(uploaded.atlas())), "after release_texels");
    host.renderer.context_lost();
    CHECK_CONTAINS(ERROR_OF(uploaded.draw()), "upload or bake it again");
  }
}

BOOST_AUTO_TEST_CASE(sixteen_bits_are_kept_as_such_and_hold_33_db) {
  BakingHost host(Profile::gl11);
  for (const Material& material : {preset_material("oak"), host.material}) {
    BakeOptions options{60, 0, 2048, BakedBy::definition};
    const Pixels plain = host.picture(host.renderer.bake(material, host.mesh.triangles(), options));
    options.sixteen_bits = true;
    const Pixels dithered =
        host.picture(host.renderer.bake(material, host.mesh.triangles(), options));
    Mask inner;
    for (const Rgba8& pixel : plain.pixels) inner.push_back(pixel != plain.pixels[0]);
    BOOST_CHECK_GT(check_picture("16 bits", plain, dithered, db33, inner).rms, 0.3);
  }
  BakeOptions limited{0, 64 * 64 * 16 / 3 + 1};
  limited.sixteen_bits = true;
  const AtlasPage page = bake_atlas({}, mapped_triangle(), {0, limited.most_bytes}).pages.at(0);
  BOOST_CHECK_EQUAL(bake_atlas({}, mapped_triangle(), limited).pages.at(0).colors[0].size(),
                    2 * page.colors[0].size());
}

BOOST_AUTO_TEST_CASE(a_cancelled_bake_leaves_the_host_as_it_was) {
  BakingHost host(Profile::gl12);
  const HostState before = all_state(host.rig);
  for (const BakedBy by : {BakedBy::automatic, BakedBy::gl}) {
    int calls_after = -1;
    BakeOptions options{40, 0, 2048, by};
    options.progress = [&](double done) { return done <= 0.3 || ++calls_after > 0; };
    BOOST_CHECK_THROW(host.renderer.bake(host.material, host.mesh.triangles(), options), Cancelled);
    BOOST_CHECK_EQUAL(calls_after, 0);
    check_state_is(host.rig, before);
  }
  host.material.bump.displacement = 0.1;
  BakedMesh uploaded =
      host.renderer.upload(reread(bake_atlas(host.material, mapped_triangle(), {4})));
  CHECK_CONTAINS(ERROR_OF(uploaded.bend(mapped_triangle())), "cannot be bent");
}

BOOST_AUTO_TEST_CASE(c_bakes_with_no_context_saves_reads_and_uploads) {
  BakingHost host(Profile::gl11);
  static const GlLoader* loader = nullptr;
  loader = &host.rig.loader;
  const CRenderer renderer(
      ffnoise_renderer_new([](const char* name) { return (*loader)(name); }, "gl11"));
  const CMaterial oak(ffnoise_material_preset("oak"));
  const ffnoise_mapped_triangles mesh{
      {slanted_corners.data(), upright_normals.data(), 3, nullptr, 0, 0, nullptr, 0, 0, 0},
      FFNOISE_TRIANGLES,
      nullptr,
      0};
  double limit = 2;
  const ffnoise_bake_job job{
      {30, 0, 0, 0, {}},
      1,
      [](void* user, double done) { return done < *static_cast<double*>(user) ? 1 : 0; },
      &limit};
  unsigned char* bytes = nullptr;
  std::size_t size = 0;
  BOOST_REQUIRE_EQUAL(
      ffnoise_atlas_bytes(CBakedMesh(ffnoise_bake_with(nullptr, oak, &mesh, 0, &job)), &bytes,
                          &size),
      FFNOISE_OK);
  const CBakedMesh uploaded(ffnoise_upload(renderer, CBakedMesh(ffnoise_read_atlas(bytes, size))));
  const CBakedMesh cut(ffnoise_upload(renderer, CBakedMesh(ffnoise_read_atlas(bytes, 99))));
  const Atlas atlas = read_atlas(bytes, size);
  ffnoise_bytes_free(bytes);
  BOOST_CHECK(atlas.sixteen_bits);
  BOOST_CHECK_EQUAL(ffnoise_baked_release_texels(uploaded), FFNOISE_OK);
  const Pixels seen = host.picture([&] { ffnoise_baked_draw(uploaded); });
  check_picture("by C", host.picture(host.renderer.upload(atlas)), seen, exact);
  BOOST_CHECK_EQUAL(ffnoise_baked_draw(cut), FFNOISE_BAD_INPUT);
  CHECK_CONTAINS(ffnoise_baked_error(cut), "cut off after 99");
  limit = 0.5;
  BOOST_CHECK_EQUAL(
      ffnoise_baked_draw(CBakedMesh(ffnoise_bake_with(renderer, oak, &mesh, 0, &job))),
      FFNOISE_CANCELLED);
}

BOOST_AUTO_TEST_SUITE_END()
