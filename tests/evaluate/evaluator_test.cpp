// The evaluator against the definition, and against itself under each instruction set.
#include "evaluate/evaluator.hpp"

#include "evaluate/definition.hpp"
#include "ffnoise/ffnoise.hpp"
#include "materials/animation.hpp"
#include "materials/plane_frame.hpp"
#include "materials/validate.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

// Each takes another way through noise/batch/.
std::vector<Material> every_kind_of_noise() {
  std::vector<Material> materials;
  for (const std::string keys :
       {"'value'",
        "'value', dimensions = 2",
        "'value', repeat = [10, 9, 7]",
        "'value', dimensions = 2, repeat = [50, 45, 0]",
        "'perlin', sum = 'turbulence'",
        "'perlin', period = 7",
        "'perlin', period = 0",
        "'perlin', period = 40",
        "'perlin', dimensions = 2",
        "'perlin', dimensions = 2, period = 0",
        "'perlin', dimensions = 4, w = 0.3, period = 4",
        "'perlin', dimensions = 4, w = -2.6, period = 0",
        "'mnoise', seed = 3",
        "'mnoise', dimensions = 1",
        "'mnoise', dimensions = 2, fade = 'linear'",
        "'mnoise', hash = 'scramble', fade = 'quintic', repeat = [1, 2, 3]",
        "'mnoise', hash = 'permutation', gradients = 'edges'",
        "'mnoise', repeat = 90",
        "'mnoise', dimensions = 4, w = 0.3",
        "'simplex', rotation = [10, 20, 30]",
        "'simplex', repeat = 1.5",
        "'simplex', dimensions = 2, repeat = [2, 1, 0]",
        "'simplex', dimensions = 4, w = 1.7",
        "'sparse', sources = 9",
        "'sparse', dimensions = 2, signs = 'balanced'",
        "'sparse', sources = 4, stretch = 3, spin = 40",
        "'sparse', sources = 3, kernel = 'gaussian', stretch = 2",
        "'worley'",
        "'worley', feature = 'f2', repeat = 1",
        "'worley', feature = 'f2-f1', dimensions = 2",
        "'worley', feature = 'f2-f1', jitter = 0.7",
        "'worley', feature = 'cell'",
        "'worley', feature = 'cell', dimensions = 2"})
    materials.push_back(parse_material("noise = { octaves = 2, basis = " + keys + " }"));
  Material& pictured = materials.emplace_back(
      parse_material("noise = { basis = 'sparse', octaves = 1, sources = 2 }"));
  pictured.noise.kernel = Kernel::image;
  pictured.noise.kernel_image = Image(2, 1, {255, 255, 255, 255, 90, 90, 90, 255});
  return materials;
}

std::vector<Material> every_kind_of_pattern() {
  std::vector<Material> materials;
  for (const std::string keys :
       {"'marble', ramp = 'sine', amplitude_rotation = [30, 40, 50]",
        "'marble', ramp = 'triangle', threshold = 0.4", "'wood'",
        "'wood', centered = true, ramp = 'sine'", "'rings', ramp = 'sawtooth', amplitude = 2",
        "'stripes', amplitude = 0.2", "'checks'",
        "'dots', variation = 0.5, amplitude = 0.3, projection = 'uv'",
        "'bricks', projection = 'box', amplitude = 0.1", "'tiles', antialias = false"}) {
    materials.push_back(
        parse_material("noise = { basis = 'perlin', octaves = 2 }\nbump.displacement = "
                       "0.1\npattern = { frequency = 3, rotation = [5, 10, 20], kind = " +
                       keys + " }"));
  }
  for (const PatternKind kind : {PatternKind::halftone, PatternKind::picture}) {
    Pattern& pattern = materials.emplace_back().pattern;
    pattern.kind = kind;
    pattern.screen = 5;
    pattern.image =
        Image(2, 2, {200, 120, 40, 255, 60, 140, 220, 255, 0, 0, 0, 255, 255, 255, 255, 128});
  }
  return materials;
}

struct SampledPlaces {
  Samples samples;
  std::vector<std::pair<glm::dvec3, Footprint>> each;
};

// Runs of points that lie close together, scattered points, and footprints of all widths up to
// this.
SampledPlaces places_within(double reach, double widest, std::size_t count) {
  Random random(26);
  SampledPlaces places;
  while (places.each.size() < count) {
    const double width = widest * std::pow(random.between(0, 1), 3);
    const Footprint footprint{random.point(width), random.point(width)};
    places.samples.start_run(footprint);
    glm::dvec3 point = random.point(reach);
    for (auto length = static_cast<int>(random.between(0, 9)); length > 0; --length) {
      places.samples.add(point += glm::dvec3(0.03, 0.01, -0.02));
      places.each.emplace_back(point, footprint);
    }
  }
  return places;
}

template <class Result, class Function>
double worst_of(const std::vector<Result>& seen, const SampledPlaces& places,
                const Function& expected) {
  BOOST_REQUIRE_EQUAL(seen.size(), places.each.size());
  double worst = 0;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    const double error =
        glm::distance(seen[i], expected(places.each[i].first, places.each[i].second));
    if (!(error <= worst)) worst = std::isnan(error) ? 1e9 : error;
  }
  return worst;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(evaluator)

BOOST_AUTO_TEST_CASE(every_noise_is_the_definitions_near_and_far) {
  for (const Material& material : every_kind_of_noise()) {
    BOOST_TEST_INFO_SCOPE(material_text(material));
    Evaluator evaluator(material);
    const Definition definition(material);
    // Enough to fill the caches of cells, and for Worley noise to need the wider search.
    // The last are beyond batch_reach.
    for (const auto& [reach, count] : {std::pair(20.0, 2500), {1e9, 100}, {1e12, 20}}) {
      const SampledPlaces places = places_within(reach, 0.3, count);
      BOOST_CHECK_SMALL(worst_of(evaluator.fields(places.samples), places,
                                 [&](const auto&... at) { return definition.field(at...); }),
                        1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(every_instruction_set_gives_the_same_bits) {
  const SampledPlaces wide = places_within(20, 0.3, 300);
  const SampledPlaces sharp = places_within(20, 0, 100);
  const Samples plane({scaling(glm::dvec3(0.01)), {21, 20, 1}}, {});
  for (const Material& material : every_kind_of_noise()) {
    BOOST_TEST_INFO_SCOPE(material_text(material));
    Evaluator plain(material, 0, Mixing::straight, Instructions::portable);
    for (const Instructions instructions : available_instructions()) {
      Evaluator other(material, 0, Mixing::straight, instructions);
      BOOST_CHECK(other.fields(wide.samples) == plain.fields(wide.samples));
      BOOST_CHECK(other.fields(plane) == plain.fields(plane));
      BOOST_CHECK(other.gradients(sharp.samples) == plain.gradients(sharp.samples));
    }
  }
}

BOOST_AUTO_TEST_CASE(colours_slopes_and_heights_are_the_definitions) {
  std::vector<Material> materials = every_kind_of_pattern();
  for (const std::string& name : preset_names()) materials.push_back(preset_material(name));
  materials.push_back(parse_material("from = 'lichen'\nbump.displacement = 0.1"));
  materials.back().layers[1].material.bump.displacement = -0.05;
  const SampledPlaces places = places_within(2, 0.2, 150);
  const glm::dmat3 ways({0.6, 0.8, 0}, {0, 0, 1}, {0, 0, 0});
  for (const Material& material : materials) {
    BOOST_TEST_INFO_SCOPE(material_text(material));
    Evaluator evaluator(made_ready(material), 0.004);
    const Definition definition(made_ready(material), 0.004);
    BOOST_CHECK_SMALL(worst_of(evaluator.colors(places.samples), places,
                               [&](const auto&... at) { return definition.color(at...); }),
                      1e-9);
    BOOST_CHECK_SMALL(worst_of(evaluator.heights(places.samples), places,
                               [&](const auto&... at) { return definition.height(at...); }),
                      1e-9);
    BOOST_CHECK_SMALL(worst_of(evaluator.slopes(places.samples, ways), places,
                               [&](const glm::dvec3& point, const Footprint& footprint) {
                                 return definition.slopes(point, ways, footprint);
                               }),
                      1e-9);
  }
}

BOOST_AUTO_TEST_CASE(one_that_is_moved_in_time_gives_the_bits_of_a_new_one) {
  // These have ramps, a motif with variation, a halftone and a picture.
  std::vector<Material> materials = every_kind_of_pattern();
  for (const char* toml :
       {"noise = { basis = 'worley', octaves = 9 }\nbump.strength = 1",
        "noise = { basis = 'perlin', dimensions = 4, period = 4 }\nbump.strength = 1",
        "noise = { basis = 'simplex', dimensions = 4, octaves = 2 }\nanimation.loop = 3",
        // Its far colour depends on the phase.
        "pattern = { kind = 'wood', frequency = [9, 0, 0] }", "from = 'lichen'"})
    materials.push_back(parse_material(toml));
  const SampledPlaces near = places_within(2, 0.2, 40);
  const SampledPlaces far = places_within(1e12, 0, 4);
  const Samples plane({scaling(glm::dvec3(0.01)), {9, 4, 1}}, {});
  const glm::dmat3 ways(1);
  for (Material& material : materials) {
    for_each_material(material, [](Material& one) { one.animation.waves = 0.3; });
    BOOST_TEST_INFO_SCOPE(material_text(material));
    const auto at = [&](double seconds) { return made_ready(at_time(material, seconds)); };
    // With no pixel the far colour is not found before the first move.
    for (const double pixel : {0.0, 0.004}) {
      Evaluator moved(at(0), pixel);
      for (const double seconds : {0.7, -1.9}) {
        moved.move_to(at(seconds));
        Evaluator fresh(at(seconds), pixel);
        for (const Samples* samples : {&near.samples, &far.samples, &plane})
          BOOST_CHECK(moved.colors(*samples) == fresh.colors(*samples));
        BOOST_CHECK(moved.heights(near.samples) == fresh.heights(near.samples));
        BOOST_CHECK(moved.slopes(near.samples, ways) == fresh.slopes(near.samples, ways));
        BOOST_CHECK(moved.gradients(plane.one_by_one()) == fresh.gradients(plane.one_by_one()));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_gradient_is_the_limit_of_the_definitions_differences) {
  std::vector<Material> materials = every_kind_of_noise();
  materials.pop_back();  // A picture's own slopes are differences.
  for (const Material& material : every_kind_of_pattern()) {
    if (!has_image(material.pattern)) materials.push_back(material);
  }
  const SampledPlaces places = places_within(3, 0, 200);
  for (const Material& material : materials) {
    BOOST_TEST_INFO_SCOPE(material_text(material));
    const PatternTerms terms(material.pattern);
    const NoiseSum noise(material.noise, 0);
    const auto uncut = [&](const glm::dvec3& x) {
      const glm::dvec3 read =
          terms.projection == Projection::uv ? apply(to_uvs_of_a_plane(), x) : x;
      return row_of(patterns, material.pattern.kind).field(terms, read, noise.at(x, {}));
    };
    BOOST_CHECK_SMALL(worst_of(Evaluator(material).gradients(places.samples), places,
                               [&](const glm::dvec3& point, const Footprint&) {
                                 return central_differences(uncut, point, 1e-8);
                               }),
                      1e-5);
  }
}

BOOST_AUTO_TEST_CASE(no_noise_is_steeper_than_the_table_of_bases_says) {
  const SampledPlaces places = places_within(20, 0, 2500);
  for (Material material : every_kind_of_noise()) {
    material.noise.octaves = 1;
    material.noise.sum = Sum::fbm;
    double steepest = 0;
    for (const glm::dvec3& gradient : Evaluator(material).gradients(places.samples))
      steepest = std::max(steepest, glm::length(gradient) / material.noise.frequency[0]);
    BOOST_TEST_INFO_SCOPE(material_text(material));
    BOOST_CHECK_LT(steepest, row_of(bases, material.noise.basis).steepest);
  }
}

BOOST_AUTO_TEST_CASE(on_a_crease_a_gradient_is_the_mean_of_the_two_sides) {
  // As on a terrain's grid: on a face of the lattice, on an edge, and at a node.
  const std::vector<glm::dvec3> points{{0.1, 0, 0.3}, {0.25, 0, 0.3}, {-0.5, 0, 1}};
  for (const char* toml :
       {"noise.basis = 'value'", "noise = { basis = 'perlin', sum = 'turbulence' }",
        "pattern.kind = 'marble'"}) {
    const Material material = parse_material(toml);
    const Definition definition(material);
    const auto field = [&](const glm::dvec3& x) { return definition.field(x); };
    const std::vector<glm::dvec3> seen =
        Evaluator(material).gradients({&points[0].x, points.size()});
    for (std::size_t i = 0; i < points.size(); ++i)
      CHECK_NEAR(glm::distance(seen[i], central_differences(field, points[i], 1e-8)), 0, 1e-5);
  }
}

BOOST_AUTO_TEST_CASE(a_plane_shares_work_where_that_gains_and_is_the_definition) {
  const PlaneFrame frame(glm::dvec3(5, -3, 0.4));
  const double pixel = 0.01;
  const Samples samples = frame.samples({-1, 7, 40, 9}, pixel);
  for (const std::string keys :
       {"'perlin', sum = 'turbulence'", "'perlin', dimensions = 4, w = 0.4", "'mnoise'",
        "'mnoise', dimensions = 2", "'simplex', frequency = [3, 9, 5]",
        "'simplex', dimensions = 4, w = 0.3", "'sparse', sources = 7, rotation = [20, 30, 40]",
        "'worley'", "'worley', feature = 'f2-f1', rotation = [50, 0, 10]"}) {
    BOOST_TEST_INFO_SCOPE(keys);
    const Material material =
        parse_material("pattern.kind = 'wood'\nnoise = { octaves = 5, basis = " + keys + " }");
    const auto shares_work = [&](const PointGrid& grid) {
      const PointGrid in_cells{octaves_of(material.noise, 0).visible[0].to_lattice * grid.matrix,
                               grid.size};
      return !row_of(bases, material.noise.basis)
                  .on_a_grid({material.noise}, in_cells, Instructions::portable)
                  .empty();
    };
    BOOST_CHECK(shares_work(*samples.grid()));
    BOOST_CHECK(!shares_work({glm::dmat4(1), {100, 100, 1}}));
    const Definition definition(material, pixel);
    const std::vector<double> fields = Evaluator(material, pixel).fields(samples);
    for (int i = 0; i < 360; ++i) {
      const int row = i / 40;
      const glm::dvec3 point(5 + (i % 40 - 0.5) * pixel, -3 + (row + 7.5) * pixel, 0.4);
      CHECK_NEAR(fields[i], definition.field(point, samples.runs()[0].footprint), 1e-6);
    }
  }
}

BOOST_AUTO_TEST_CASE(gradients_on_a_grid_are_those_at_its_points) {
  const Samples grid({scaling(glm::dvec3(0.01)), {21, 20, 1}}, {});
  Evaluator evaluator(parse_material("noise.basis = 'perlin'"));
  const std::vector<glm::dvec3> seen = evaluator.gradients(grid);
  BOOST_CHECK(seen == evaluator.gradients(grid.one_by_one()));
}

BOOST_AUTO_TEST_CASE(a_plane_is_right_where_the_noise_varies_along_just_one_line) {
  const PlaneFrame frame;
  const Samples grid = frame.samples({0, 0, 40, 30}, 0.002);
  for (const std::string keys :
       {"'simplex', frequency = [4, 0, 0]", "'worley', frequency = [4, 1e-6, 1e-6]",
        "'sparse', frequency = [0, 5, 0], sources = 5"}) {
    Evaluator evaluator(
        parse_material("noise = { rotation = [20, 30, 40], basis = " + keys + " }"));
    const std::vector<double> seen = evaluator.fields(grid);
    const std::vector<double> expected = evaluator.fields(grid.one_by_one());
    for (std::size_t i = 0; i < seen.size(); i += 7) CHECK_NEAR(seen[i], expected[i], 1e-6);
  }
}

BOOST_AUTO_TEST_SUITE_END()
