// A material's values with no GL.
#include <future>
#include <glm/gtc/type_ptr.hpp>

#include "evaluate/definition.hpp"
#include "ffnoise/ffnoise.hpp"
#include "materials/validate.hpp"
#include "tests/support/c_owner.hpp"
#include "tests/support/command.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

std::vector<double> scattered_points(std::size_t count, double reach) {
  Random random(14);
  std::vector<double> points(3 * count);
  for (double& coordinate : points) coordinate = random.between(-reach, reach);
  return points;
}

Vec3 point_at(const std::vector<double>& points, std::size_t i, double scale = 1) {
  return {points[3 * i] * scale, points[3 * i + 1] * scale, points[3 * i + 2] * scale};
}

Pixels baked_slice(const Material& material, const TexelGrid& grid, int slice = 0) {
  const std::size_t count = Rect{0, 0, grid.width, grid.height}.area();
  Texels all(count * grid.depth);
  Sampler(material).bake_colors(grid, &all[0].r);
  return {{grid.width, grid.height},
          {all.begin() + slice * count, all.begin() + (slice + 1) * count}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sampling)

BOOST_AUTO_TEST_CASE(many_points_have_the_definitions_values) {
  std::vector<Material> materials;
  for (const std::string& name : preset_names()) materials.push_back(preset_material(name));
  for (const std::string keys :
       {"'perlin', period = 0", "'perlin', period = 7", "'perlin', dimensions = 2",
        "'perlin', repeat = [1.5, 1, 0]", "'value', dimensions = 2", "'mnoise', dimensions = 1",
        "'mnoise', dimensions = 2", "'mnoise', dimensions = 4, w = 0.3"})
    materials.push_back(parse_material("noise = { basis = " + keys + " }"));
  const std::size_t count = 101;
  std::vector<double> points = scattered_points(count, 9);
  points.back() = 9e8;  // Beyond the tables.
  for (const Material& material : materials) {
    BOOST_TEST_INFO_SCOPE(material_text(material));
    const Sampler sampler(material);
    const Definition definition(made_ready(material));
    std::vector<double> fields(count);
    std::vector<double> colors(4 * count);
    sampler.fields(points.data(), count, fields.data());
    sampler.colors(points.data(), count, colors.data());
    for (std::size_t i = 0; i < count; ++i) {
      const Vec3 point = point_at(points, i);
      CHECK_NEAR(fields[i], definition.field(to_glm(point)), 1e-10);
      CHECK_NEAR(glm::distance(glm::make_vec4(&colors[4 * i]), definition.color(to_glm(point))), 0,
                 1e-8);
      CHECK_NEAR(sampler.field(point), fields[i], 1e-10);
      CHECK_NEAR(sampler.color(point).g, colors[4 * i + 1], 1e-8);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_gradient_is_the_slope_worked_out_by_hand) {
  // With no noise, marble's field is (1 - cos(2 pi f x)) / 2.
  const Sampler waves(parse_material(
      "scale = 10\npattern = { kind = 'marble', ramp = 'sine', amplitude = 0, frequency = 3 }"));
  for (const double x : {0.4, -2.9, 1e6 + 0.4}) {
    const Vec3 slope = waves.gradient({x, 1, 2});
    CHECK_NEAR(slope[0], 0.3 * pi * std::sin(0.6 * pi * x), 1e-4);
    BOOST_CHECK(slope[1] == 0 && slope[2] == 0);
  }
  // F1 is a distance, so it rises by one in a cell. A step leaves that as it was.
  const Sampler cells(parse_material(
      "noise = { basis = 'worley', octaves = 1, jitter = 0 }\npattern.threshold = 0.1"));
  const glm::dvec3 away(0.03, -0.04, 0.05);
  const glm::dvec3 slope = to_glm(cells.gradient({0.125 + away.x, 0.125 + away.y, 0.125 + away.z}));
  CHECK_NEAR(glm::distance(slope, 4.0 * glm::normalize(away)), 0, 1e-6);
}

BOOST_AUTO_TEST_CASE(scale_stretches_a_material_and_its_motion) {
  const std::vector<double> points = scattered_points(20, 1);
  for (const std::string& name : preset_names()) {
    Material material = preset_material(name);
    material.noise.offset = {0.1, 0.2, 0.3};
    const Sampler plain(at_time(material, 2.5));
    for (const double scale : {1000.0, 0.001}) {
      material.scale = scale;
      const Sampler scaled(at_time(material, 2.5));
      BOOST_TEST_INFO_SCOPE(name << " " << scale);
      for (std::size_t i = 0; i < 20; ++i)
        CHECK_NEAR(scaled.field(point_at(points, i, scale)), plain.field(point_at(points, i)),
                   1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(planes_tiles_and_volumes_are_the_commands) {
  const Shell shell;
  const std::string bake = "bake m.toml --engine cpu --size 40x20 ";
  for (const char* toml :
       {"from = 'oak'", "from = 'bricks'\nscale = 2", "noise.basis = 'perlin'"}) {
    shell.write("m.toml", toml);
    check_picture(toml, shell.picture(bake + "--origin 3,4 --z 0.25"),
                  baked_slice(parse_material(toml), {40, 20, 12, {3, 4, 0}, 1.0 / 40}, 10),
                  {0.1, 1});
  }
  const Material perlin = parse_material("noise.basis = 'perlin'");
  check_picture("tile", shell.picture(bake + "--tile"),
                baked_slice(perlin, {40, 20, 1, {}, 0, true}), exact);
}

BOOST_AUTO_TEST_CASE(noise_that_nothing_reads_does_not_stop_a_tile) {
  const std::string checks = "noise.frequency = 3\npattern = { kind = 'checks', frequency = 8";
  const Material plain = parse_material(checks + " }");
  check_picture("checks", baked_slice(plain, {64, 8}), baked_slice(plain, {64, 8, 1, {}, 0, true}),
                exact);
  const Material rough = parse_material(checks + ", amplitude = 0.1 }");
  CHECK_CONTAINS(ERROR_OF(baked_slice(rough, {64, 8, 1, {}, 0, true})), "noise.frequency=");
}

BOOST_AUTO_TEST_CASE(a_tiled_volume_repeats_along_each_axis_at_any_scale) {
  const Sampler sampler(parse_material("scale = 50\nnoise = { basis = 'perlin', octaves = 2 }"));
  const auto baked = [&](const Vec3& origin) {
    std::vector<float> fields(16 * 16 * 8);
    sampler.bake_fields({16, 16, 8, origin, 0, true}, fields.data());
    return fields;
  };
  const std::vector<float> first = baked({});
  BOOST_CHECK(first != baked({10, 0, 0}));
  for (const Vec3& origin : {Vec3{50, 0, 0}, {0, 50, 0}, {0, 0, 25}}) {
    const std::vector<float> next = baked(origin);
    for (std::size_t i = 0; i < first.size(); i += 7) CHECK_NEAR(next[i], first[i], 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused_and_nothing_is_written) {
  const Sampler oak(preset_material("oak"));
  const std::array<double, 6> points{0, 0, 0, 0, NAN, 0};
  std::array<double, 2> fields{7, 7};
  float texel = 7;
  CHECK_CONTAINS(ERROR_OF(oak.fields(points.data(), 2, fields.data())), "y of point 1 is nan");
  CHECK_CONTAINS(ERROR_OF(oak.colors(points.data(), 1, nullptr)), "null pointer");
  CHECK_CONTAINS(ERROR_OF(oak.bake_fields({1, 0}, &texel)), "the grid's height is 0");
  CHECK_CONTAINS(ERROR_OF(oak.bake_fields({1, 1, 1, {}, 0, true}, &texel)), "pattern.origin=");
  CHECK_CONTAINS(ERROR_OF(Sampler(parse_material("noise.frequency = 4.2"))
                              .bake_fields({1, 1, 1, {}, 0, true}, &texel)),
                 "the nearest that does, which has noise.frequency=4");
  BOOST_CHECK(fields[0] == 7 && texel == 7);
  BOOST_CHECK_EQUAL(ERROR_OF(oak.fields(nullptr, 0, nullptr)), "no error");
}

BOOST_AUTO_TEST_CASE(c_gives_the_same_and_follows_changes) {
  const CMaterial oak(ffnoise_material_preset("oak"));
  Material twin = preset_material("oak");
  for (const double scale : {1.0, 7.0}) {
    ffnoise_set(oak, "scale", twin.scale = scale);
    const Sampler sampler(twin);
    std::array<double, 4> rgba{};
    Vec3 gradient{};
    double field = 0;
    BOOST_CHECK_EQUAL(ffnoise_sample_color(oak, 0.1, 0.2, 0.3, rgba.data()), FFNOISE_OK);
    BOOST_CHECK_EQUAL(ffnoise_sample_field(oak, 0.1, 0.2, 0.3, &field), FFNOISE_OK);
    BOOST_CHECK_EQUAL(ffnoise_sample_gradient(oak, 0.1, 0.2, 0.3, gradient.data()), FFNOISE_OK);
    BOOST_CHECK(rgba[2] == sampler.color({0.1, 0.2, 0.3}).b && rgba[3] == 1);
    BOOST_CHECK(field == sampler.field({0.1, 0.2, 0.3}) &&
                gradient == sampler.gradient({0.1, 0.2, 0.3}));
    const ffnoise_texel_grid grid{8, 4, 0, {1, 2, 3}, 0.01, 0};
    Texels texels(32);
    BOOST_CHECK_EQUAL(ffnoise_bake_colors(oak, &grid, &texels[0].r), FFNOISE_OK);
    BOOST_CHECK(texels == baked_slice(twin, {8, 4, 1, {1, 2, 3}, 0.01}).pixels);
  }
  double field = 0;
  ffnoise_set(oak, "noise.octaves", 40);
  BOOST_CHECK_EQUAL(ffnoise_sample_field(oak, 0, 0, 0, &field), FFNOISE_BAD_INPUT);
  CHECK_CONTAINS(ffnoise_material_error(oak), "noise.octaves is 40");
  ffnoise_set(oak, "noise.octaves", 4);
  BOOST_CHECK_EQUAL(ffnoise_sample_field(oak, 0, 0, 0, &field), FFNOISE_OK);
}

BOOST_AUTO_TEST_CASE(c_takes_normals_and_the_keys_of_warps_and_metals) {
  const CMaterial slope(ffnoise_material_parse("pattern = { kind = 'slope', amplitude = 0 }"));
  const std::array<double, 6> points{};
  const std::array<double, 6> normals{3, 4, 0, 0, -2, 0};
  std::array<double, 8> seen{};
  ffnoise_sample_fields_on(slope, points.data(), normals.data(), 2, seen.data());
  CHECK_NEAR(seen[0], 0.9, 1e-12);
  CHECK_NEAR(seen[1], 0, 1e-12);
  ffnoise_sample_colors_on(slope, points.data(), normals.data(), 2, seen.data());
  CHECK_NEAR(seen[2], 0.9, 1e-12);
  BOOST_CHECK_EQUAL(ffnoise_sample_fields_on(slope, points.data(), nullptr, 2, seen.data()),
                    FFNOISE_BAD_INPUT);
  ffnoise_add_layer(slope, slope, nullptr, 1);
  ffnoise_set(slope, "layer.0.own_lighting", 1);
  ffnoise_set(slope, "layer.0.warp.amount", 0.5);
  ffnoise_set_name(slope, "warp.kernel", "gaussian");
  for (const char* line :
       {"own_lighting = true", "[layer.warp]\namount = 0.5", "[warp]\nkernel = \"gaussian\""})
    CHECK_CONTAINS(ffnoise_material_text(slope), line);
  const std::array<unsigned char, 4> red{255, 0, 0, 255};
  ffnoise_set_image(slope, "lighting.reflection", 1, 1, red.data());
  glm::ivec2 size(0);
  const unsigned char* kept = ffnoise_material_picture(slope, 0, &size.x, &size.y);
  BOOST_CHECK(kept != nullptr && std::equal(red.begin(), red.end(), kept));
}

BOOST_AUTO_TEST_CASE(threads_share_a_material_whose_noise_keeps_caches) {
  const std::size_t count = 3000;
  const std::vector<double> points = scattered_points(count, 2);
  std::vector<double> expected(count);
  Sampler(preset_material("cells")).fields(points.data(), count, expected.data());
  const CMaterial cells(ffnoise_material_preset("cells"));
  const auto work = [&](double too_far) {
    std::vector<double> seen(count);
    ffnoise_sample_field(cells, too_far, 0, 0, seen.data());
    for (std::size_t i = 0; i < count; ++i)
      ffnoise_sample_fields(cells, &points[3 * i], 1, &seen[i]);
    return std::pair(seen, std::string(ffnoise_material_error(cells)));
  };
  std::vector<std::future<std::pair<std::vector<double>, std::string>>> threads;
  for (const double too_far : {2e10, 3e10, 4e10, 5e10})
    threads.push_back(std::async(std::launch::async, work, too_far));
  int digit = 2;
  for (auto& thread : threads) {
    const auto [seen, error] = thread.get();
    BOOST_CHECK(seen == expected);
    CHECK_CONTAINS(error, "x of point 0 is " + std::to_string(digit++) + "e+10");
  }
}

BOOST_AUTO_TEST_SUITE_END()
