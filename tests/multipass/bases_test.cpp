// Each basis drawn by GL, against its definition. Errors are in levels.
#include "multipass/plan/describe.hpp"

#include "legacy_gl/texture_cache.hpp"
#include "materials/patterns/pattern.hpp"
#include "multipass/run/splat_draw.hpp"
#include "noise/basis.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/meshes/shapes.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Up to 24 roundings at a pixel.
constexpr Limit flat_limit{1.5, 8};
// At a fold of the surface one pixel may show another triangle.
constexpr Limit mesh_limit{2.5, 255};

const std::string slanted_plane = "\nobject = [{ mesh = 'quad', rotation = [-35, 30, 20] }]";

Material octave_of(const std::string& keys) {
  return material_of("noise = { octaves = 1, " + keys + " }");
}

Difference check_flat(Rig& rig, const Material& material, const Limit& limit, int side = 128,
                      const glm::dvec3& origin = {-0.3, -0.6, 0.2}) {
  const Scene scene = flat_sample(material, origin, 1);
  const Pixels expected = cpu_image(scene, {{side, side}});
  BOOST_CHECK_GT(spread_of(expected), 5);
  return check_picture("flat " + name_of(bases, material.noise.basis), expected,
                       rig.draw(scene, {{side, side}}), limit);
}

Difference check_scene(Rig& rig, const std::string& toml, const Limit& limit, bool lit = false,
                       int side = 128) {
  Scene scene = scene_of(toml);
  scene.lit = lit;
  const PictureSize size{{side, side}};
  return check_picture(toml, cpu_image(scene, size), rig.draw(scene, size), limit,
                       inner_pixels(scene, size));
}

std::string on(const std::string& mesh) { return "\nobject = [{ mesh = '" + mesh + "' }]"; }

std::string without_quotes(std::string text) {
  text.erase(std::remove(text.begin(), text.end(), '\''), text.end());
  return text;
}

// An arrow, which no rotation or mirror leaves as it is.
Image arrow() {
  std::vector<std::uint8_t> bytes;
  for (int y = 0; y < 12; ++y) {
    for (int x = 0; x < 16; ++x) {
      const std::uint8_t level = x > y ? 255 - 12 * x : 0;
      bytes.insert(bytes.end(), {level, level, level, 255});
    }
  }
  return {16, 12, bytes};
}

}  // namespace

GL_SUITE(drawn_bases)

BOOST_AUTO_TEST_CASE(one_octave_of_scattered_noise_meets_its_figures) {
  Rig rig({"", Profile::gl13});
  for (const std::string keys : {"'sparse'", "'simplex'", "'worley'", "'worley', feature = 'f2'",
                                 "'worley', feature = 'f2-f1'"}) {
    const std::string name = without_quotes(keys);
    report_figure(name + ", 2D",
                  check_flat(rig, octave_of("dimensions = 2, frequency = 8, basis = " + keys),
                             flat_limit, 256));
    const std::string solid = "noise = { octaves = 1, basis = " + keys + " }";
    report_figure(name + ", solid, on a torus", check_scene(rig, solid + on("torus"), mesh_limit));
    check_flat(rig, material_of(solid), flat_limit);
  }
}

BOOST_AUTO_TEST_CASE(sprites_and_quads_draw_the_same_and_large_kernels_take_quads) {
  const Material material = octave_of("basis = 'sparse', dimensions = 2");
  const Scene scene = flat_sample(material, {}, 1);
  const Pixels quads = Rig({"", Profile::gl12}).draw(scene, {{128, 128}});
  Rig rig({"", Profile::gl13});
  check_picture("sprites", quads, rig.draw(scene, {{128, 128}}), flat_limit);
  BOOST_CHECK_GT(rig.strict.calls["glPointSize"], 0);
  check_flat(rig, octave_of("basis = 'sparse', dimensions = 2, frequency = 0.4"), flat_limit);
  CHECK_CONTAINS(describe(rig.engine.plans()[0]), "the driver's points stop at 255");
}

BOOST_AUTO_TEST_CASE(two_windows_join_a_million_cells_away) {
  Rig rig({"", Profile::gl13});
  const Material whole = octave_of("basis = 'sparse', dimensions = 2, frequency = 8");
  const Pixels both = rig.draw(flat_sample(whole, {-125000.5, 125000, 0}, 2), {{128, 64}});
  const Material half = octave_of("basis = 'sparse', dimensions = 2, frequency = 4");
  for (const int side : {0, 1}) {
    Pixels expected{{64, 64}, {}};
    for (int i = 0; i < 64 * 64; ++i)
      expected.pixels.push_back(both.at(64 * side + i % 64, i / 64));
    check_picture("window", expected,
                  rig.draw(flat_sample(half, {side - 250001, 250000, 0}, 1), {{64, 64}}),
                  flat_limit);
  }
  check_flat(rig, whole, flat_limit, 128, {-125000.5, 125000, 0});
}

BOOST_AUTO_TEST_CASE(every_kind_of_spot) {
  Rig rig({"", Profile::gl13});
  for (const std::string dimensions : {"2", "3"}) {
    const std::string base = "basis = 'sparse', dimensions = " + dimensions;
    for (const char* keys : {", kernel = 'gaussian'", ", signs = 'balanced'", ", sources = 1",
                             ", stretch = 3, angle = 20, spin = 40"}) {
      BOOST_TEST_INFO_SCOPE(base << keys);
      check_flat(rig, octave_of(base + keys), flat_limit);
    }
    Material pictured = octave_of(base + ", sources = 10, angle = 30");
    pictured.noise.kernel = Kernel::image;
    pictured.noise.kernel_image = arrow();
    check_flat(rig, pictured, flat_limit);
    // 200 roundings at a pixel. A sum that was cut off at 1 would be tens of levels out.
    check_flat(rig, octave_of(base + ", sources = 256"), {0.29 * std::sqrt(200.0), 20}, 64);
  }
  check_scene(rig,
              "noise = { basis = 'sparse', octaves = 1, stretch = 3, spin = 180 }" + on("vase"),
              mesh_limit);
}

BOOST_AUTO_TEST_CASE(large_faces_planes_in_perspective_and_flat_noise_on_a_mesh) {
  for (const bool stencil : {true, false}) {
    Setup setup;
    setup.framebuffer.stencil = stencil;
    Rig rig(setup);
    const std::string sparse =
        "noise = { basis = 'sparse', octaves = 1, frequency = 3, sources = 10";
    check_scene(rig, sparse + " }" + on("cube"), {1.5, 8});
    check_scene(rig, sparse + " }" + slanted_plane, {1.5, 8});
    check_scene(rig, sparse + ", dimensions = 2 }" + on("cube"), {1.5, 8});
    check_scene(rig,
                "noise = { basis = 'worley', octaves = 1, frequency = [6, 0, 6] }" + on("cube"),
                {1.5, 8});
  }
}

BOOST_AUTO_TEST_CASE(octaves_turbulence_and_a_rotated_mix_of_three_channels) {
  for (const Setup& path : {every_path()[0], every_path()[2]}) {
    Rig rig(path);
    for (const BasisRow& basis : bases) {
      const std::string noise = "noise = { frequency = 2, octaves = 3, sources = 12, basis = '" +
                                std::string(basis.name) + "'";
      // The absolute value doubles an octave's error.
      check_flat(rig, material_of(noise + ", sum = 'turbulence' }"),
                 {2 * flat_limit.rms, 2 * flat_limit.max}, 64);
      check_flat(
          rig,
          material_of(noise +
                      " }\npattern = { kind = 'marble', amplitude_rotation = [20, 130, 40] }"),
          flat_limit, 64);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_floor_of_sources_to_the_horizon_fades_and_stays_affordable) {
  Rig rig(priced({}));
  const Difference error = check_scene(rig, R"(
    noise = { basis = "sparse", frequency = 2000, octaves = 1, sources = 8 }
    camera = { position = [0, 1, 500], target = [0, 1, 0], fov = 60, near = 0.5 }
    object = [{ mesh = "quad", rotation = [-90, 0, 0], scale = 1000 }])",
                                       mesh_limit);
  BOOST_CHECK_GT(error.max, 0);
  // The floor has 32 million sources. A cell that has not faded is over two pixels wide.
  const auto drawn = rig.engine.plans()[0].cost.placed;
  BOOST_CHECK_GT(drawn, 0);
  BOOST_CHECK_LT(drawn, 8 * 128 * 128 / 4);
}

BOOST_AUTO_TEST_CASE(too_many_sources_are_refused_with_their_count) {
  Rig rig;
  const Scene scene =
      flat_sample(octave_of("basis = 'sparse', sources = 256, frequency = 2000"), {}, 1);
  CHECK_CONTAINS(ERROR_OF(rig.draw(scene, {{16384, 16384}})),
                 "million sources, and the limit is 100");
}

BOOST_AUTO_TEST_CASE(every_basis_has_bumps) {
  Rig rig({"", Profile::gl13});
  for (const BasisRow& basis : bases) {
    const std::string toml =
        "colormap = [{ color = '#a0a0a0' }]\nnoise = { octaves = 1, basis = '" +
        std::string(basis.name) + "' }" + on("vase");
    // The gain of 2, times two heights' errors, times the colour.
    check_scene(rig, toml + "\nbump.strength = 1", {2 * std::sqrt(2) * 1.5 * 0.63, 255}, true);
    const Scene plain = scene_of(toml);
    const PictureSize size{{128, 128}};
    BOOST_CHECK_GT(
        difference(rig.draw(plain, size), rig.draw(scene_of(toml + "\nbump.strength = 1"), size),
                   inner_pixels(plain, size))
            .rms,
        8);
  }
}

BOOST_AUTO_TEST_CASE(a_flat_object_with_splayed_normals_has_bumps) {
  Scene scene =
      scene_of("noise = { basis = 'simplex', octaves = 1 }\nbump.strength = 1" + slanted_plane);
  Mesh& mesh = scene.objects[0].mesh;
  for (std::size_t i = 0; i < mesh.normals.size(); ++i)
    mesh.normals[i] = glm::normalize(mesh.normals[i] + mesh.positions[i]);
  const PictureSize size{{96, 96}};
  // The gain of 2, times two heights' errors.
  check_picture("splayed", cpu_image(scene, size), Rig().draw(scene, size),
                {2 * std::sqrt(2) * 1.5, 255}, inner_pixels(scene, size));
}

BOOST_AUTO_TEST_CASE(gradient_noise_meets_its_figures_with_one_unit_and_with_two) {
  for (const Profile profile : {Profile::gl12, Profile::gl13}) {
    Rig rig({"", profile});
    const std::string name = ", " + name_of(gl::profiles, profile);
    const std::string mnoise = "noise = { octaves = 1, frequency = 6, basis = 'mnoise'";
    // A crack between slabs, or a doubled pixel, would be tens of levels out.
    report_figure("mnoise, slanted plane" + name,
                  check_scene(rig, mnoise + " }" + slanted_plane, {1.2, 8}, false, 256));
    report_figure("mnoise, torus" + name,
                  check_scene(rig, mnoise + " }" + on("torus"), {1.2, 255}, false, 256));
    report_figure(
        "mnoise 4D, slanted plane" + name,
        check_scene(rig, mnoise + ", dimensions = 4, w = 2.4 }" + slanted_plane, {2.0, 255}));
    report_figure("perlin, torus" + name,
                  check_scene(rig, "noise = { octaves = 1, basis = 'perlin' }" + on("torus"),
                              {1.5, 255}, false, 256));
    check_scene(rig, mnoise + " }" + on("cube"), {1.2, 8}, false, 256);
  }
  Setup small;
  small.max_texture_size = 256;
  Rig rig(small);
  report_figure(
      "mnoise, 256 texels, slanted plane",
      check_scene(rig, "noise = { octaves = 1, basis = 'mnoise' }" + slanted_plane, {2.5, 16}));
  BOOST_CHECK_EQUAL(rig.strict.calls["glTexImage3D"], 0);
}

BOOST_AUTO_TEST_CASE(every_hash_fade_and_dimension_of_mnoise_and_endless_perlin_noise) {
  Rig rig({"", Profile::gl13});
  for (const char* keys :
       {"dimensions = 1", "dimensions = 2, hash = 'permutation'",
        "hash = 'scramble', seed = 9, fade = 'quintic'", "seed = 3, fade = 'linear'"}) {
    BOOST_TEST_INFO_SCOPE(keys);
    check_flat(rig, octave_of(std::string("basis = 'mnoise', ") + keys), {1.5, 12});
  }
  for (const char* keys : {"period = 0", "period = 0, dimensions = 2", "period = 5"}) {
    check_flat(rig, octave_of(std::string("basis = 'perlin', ") + keys), flat_limit, 128,
               {1e5, -7, 0.3});
  }
}

BOOST_AUTO_TEST_CASE(the_fast_paths_keep_the_figures_and_the_background) {
  Rig rig({"", Profile::automatic}, {384, 384});
  const std::pair<std::string, Limit> cases[] = {
      {"noise = { basis = 'sparse', dimensions = 2, octaves = 1, frequency = 8 }", flat_limit},
      {"noise = { basis = 'mnoise', octaves = 1 }", {1.2, 8}},
      {"noise = { basis = 'perlin', frequency = 2 }\npattern.kind = 'marble'", {1.0, 4}},
      {"noise = { basis = 'perlin', frequency = 2 }\npattern.kind = 'wood'", {2.0, 16}}};
  for (const auto& [toml, limit] : cases) {
    const Material material = material_of(toml);
    report_figure(name_of(bases, material.noise.basis) + " " +
                      name_of(patterns, material.pattern.kind) + ", drawn small",
                  check_flat(rig, material, limit, 384));
    CHECK_CONTAINS(describe(rig.engine.plans()[0]), "times smaller");
  }
  // The corner that is drawn in holds background, and another object.
  Scene scene = scene_of(R"(noise = { basis = "perlin", octaves = 1, frequency = 2 }
    object = [{ mesh = "cube", scale = 0.3, position = [-0.45, -0.45, 0] }, { mesh = "quad", rotation = [0, 0, 45] }])");
  const PictureSize size{{256, 256}};
  // First, since another rig makes its own context current.
  const Pixels seen = rig.draw(scene, size);
  check_picture("around a reduced draw", Rig().draw(scene, size), seen, {1, 4});
  CHECK_CONTAINS(describe(rig.engine.plans()[1]), "times smaller");
}

BOOST_AUTO_TEST_CASE(a_regular_pattern_is_added_rightly_to_noise_that_was_drawn_small) {
  Rig rig({"", Profile::automatic}, {192, 192});
  for (const std::string kind : {"bricks", "dots", "stripes"}) {
    BOOST_TEST_INFO_SCOPE(kind);
    check_flat(
        rig,
        material_of("from = 'bricks'\nnoise.frequency = 5\npattern = { width = 0.3, kind = '" +
                    kind + "' }"),
        db33.with_lines_of(28), 192);
    CHECK_CONTAINS(describe(rig.engine.plans()[0]), "times smaller");
  }
}

BOOST_AUTO_TEST_CASE(colour_is_drawn_small_only_if_it_has_no_sharp_edge) {
  const std::string gentle =
      "colormap = [{ color = '#402818' }, { color = '#c09060' }, { color = '#e8e8f0' }]";
  const std::string sharp =
      "colormap = [{ at = 0.5, color = '#707070' }, { at = 0.5, color = '#808080' }]";
  const std::tuple<std::string, std::string, std::string> cases[] = {{gentle, "triangle", "colour"},
                                                                     {gentle, "sine", "colour"},
                                                                     {gentle, "sawtooth", "noise"},
                                                                     {sharp, "triangle", "noise"}};
  Rig rig({"", Profile::automatic}, {384, 384});
  for (const auto& [colors, ramp, smooth] : cases) {
    const Scene scene = scene_of(
        colors + "\nnoise = { basis = 'mnoise', dimensions = 4, frequency = 1, octaves = 2 }\n" +
        "pattern = { kind = 'marble', frequency = 0.5, ramp = '" + ramp + "' }" + slanted_plane);
    const PictureSize size{{384, 384}};
    const Pixels seen = rig.draw(scene, size);
    CHECK_CONTAINS(describe(rig.engine.plans()[0]), "its " + smooth + " smooth");
    // Marble's four levels, the light's two roundings, and no more for the creases.
    if (smooth == "colour")
      check_picture(ramp, cpu_image(scene, size), seen, {1.5, 5}, inner_pixels(scene, size));
  }
}

BOOST_AUTO_TEST_CASE(a_plane_draws_only_the_triangles_that_it_reaches) {
  const Mesh sphere = scene_of("").objects[0].mesh;
  const Surface surface(sphere.triangles(), {glm::dmat4(1), glm::dmat4(1), {0, 0, 64, 64}},
                        {0, 0, 64, 64});
  std::size_t drawn = 0;
  for_each_slab({{0, 0, 8, 0.5}}, surface,
                [&](const SlabPart& part) { drawn += part.vertices.size(); });
  // Each lies between two planes, and a few straddle a third.
  BOOST_CHECK_GE(drawn, 2 * sphere.indices.size());
  BOOST_CHECK_LT(drawn, 2.3 * sphere.indices.size());
}

BOOST_AUTO_TEST_CASE(only_cells_near_the_surface_are_visited) {
  const Rig rig;
  const Mesh cube = scene_of(on("cube")).objects[0].mesh;
  const Surface surface(cube.triangles(), {glm::dmat4(1), glm::dmat4(1), {0, 0, 64, 64}},
                        {0, 0, 64, 64});
  const auto cells_at = [&](double frequency) {
    int cells = 0;
    SplatDraw draw;
    draw.scatter.reach = 0.5;
    draw.scatter.append = [&](const Cell& /*cell*/, std::vector<Source>& /*sources*/) { ++cells; };
    draw.to_lattice = scaling(glm::dvec3(frequency)) * rotation({20, 30, 40});
    gl::TextureCache textures(rig.gl, rig.painter.capabilities());
    execute_splats(rig.gl, textures, draw, surface, 0);
    return cells;
  };
  // The surface grows four times, and the volume eight.
  BOOST_CHECK_LT(cells_at(80), 4.2 * cells_at(40));
}

BOOST_AUTO_TEST_SUITE_END()
