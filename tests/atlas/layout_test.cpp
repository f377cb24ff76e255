// An atlas as plain data, read by the test's own code as a host would read it.
#include <glm/mat3x2.hpp>

#include "atlas/draw/short_batches.hpp"
#include "evaluate/definition.hpp"
#include "ffnoise/baked_mesh.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "scenes/meshes/shapes.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

using Corners = std::vector<glm::vec3>;

Triangles loose(const Corners& corners) { return {&corners[0].x, nullptr, corners.size()}; }

Corners corners_of_shape(const std::string& name) {
  const Mesh mesh = scene_of("object = [{ mesh = '" + name + "' }]").objects[0].mesh;
  Corners corners;
  for (const std::uint32_t i : mesh.indices) corners.push_back(mesh.positions[i]);
  return corners;
}

// Of `at(u, v)`, both from 0 to 1.
Corners grid_of(int columns, int rows, const std::function<glm::dvec3(double, double)>& at) {
  Corners corners;
  for (int i = 0; i < columns * rows; ++i) {
    for (const int k : {0, 1, 3, 0, 3, 2}) {
      const glm::ivec2 node(i % columns + k % 2, i / columns + k / 2);
      corners.emplace_back(at(double(node.x) / columns, double(node.y) / rows));
    }
  }
  return corners;
}

std::map<std::string, Corners> awkward_meshes() {
  std::map<std::string, Corners> meshes;
  Random random(11);
  const Corners surface = corners_of_shape("minimal");
  for (std::size_t i = 0; i < surface.size(); i += 3) {
    const auto add = [&](const char* name, int second) {
      meshes[name].insert(meshes[name].end(),
                          {surface[i], surface[i + second], surface[i + 3 - second]});
    };
    if (random.between(0, 1) < 0.8) add("holes", 1);
    add("wound at random", random.between(0, 1) < 0.5 ? 1 : 2);
    add("doubled", 1);
    add("doubled", 2);
    add("slivers", 1);
    const glm::vec3 middle = (surface[i] + surface[i + 1]) / 2.0F + glm::vec3(random.point(1e-6));
    if (i % 30 == 0)
      meshes["slivers"].insert(meshes["slivers"].end(),
                               {surface[i], surface[i + 1], middle, middle, middle, surface[i]});
  }
  for (int part = 0; part < 150; ++part) {
    const glm::dvec3 middle = random.point(0.4);
    for (int k = 0; k < 3; ++k) meshes["many parts"].emplace_back(middle + random.point(0.08));
  }
  for (const double angle : {0.0, 0.3, 0.5, 2.0, 4.0}) {
    const Corners fin = grid_of(3, 3, [&](double u, double v) {
      return glm::dvec3(u * std::cos(angle) / 2, v - 0.5, u * std::sin(angle) / 2);
    });
    meshes["fins on one edge"].insert(meshes["fins on one edge"].end(), fin.begin(), fin.end());
  }
  meshes["a ramp that winds over itself"] = grid_of(120, 2, [](double u, double v) {
    return glm::dvec3((0.25 + v / 4) * glm::dvec2(std::cos(6 * pi * u), std::sin(6 * pi * u)),
                      u / 2);
  });
  meshes["a coil whose turns all but touch"] = grid_of(96, 1, [](double u, double v) {
    return glm::dvec3((0.1 + 0.4 * v) * glm::dvec2(std::cos(6 * pi * u), std::sin(6 * pi * u)),
                      u / 50);
  });
  meshes["a Moebius strip"] = grid_of(48, 2, [](double u, double v) {
    const double across = u == 1 ? 0.15 - 0.3 * v : 0.3 * v - 0.15;
    const double angle = pi * glm::fract(u);
    return glm::dvec3(
        (0.35 + across * std::cos(angle)) * glm::dvec2(std::cos(2 * angle), std::sin(2 * angle)),
        across * std::sin(angle));
  });
  meshes["a long ribbon"] =
      grid_of(1, 1, [](double u, double v) { return glm::dvec3(4 * u, v / 50, 0); });
  meshes["a cube"] = corners_of_shape("cube");
  return meshes;
}

// Grey, and so smooth that a texel's width changes it by little.
Material gentle() {
  return material_of("noise = { basis = 'perlin', frequency = 3, octaves = 1 }");
}

BakeOptions with_side(int side, int largest_page = 2048) {
  return {0, static_cast<std::size_t>(side * side) * 16 / 3 + 1, largest_page};
}

struct Laid {
  glm::dmat3x2 texels;
  glm::dmat3 points;

  [[nodiscard]] double texel_area() const {
    return std::abs(glm::determinant(glm::dmat2(texels[1] - texels[0], texels[2] - texels[0]))) / 2;
  }
  [[nodiscard]] double area() const {
    return glm::length(glm::cross(points[1] - points[0], points[2] - points[0])) / 2;
  }
};

std::vector<Laid> triangles_on(const AtlasPage& page) {
  std::vector<Laid> triangles(page.indices.size() / 3);
  for (std::size_t i = 0; i < page.indices.size(); ++i) {
    const BakedVertex& vertex = page.vertices.at(page.indices[i]);
    triangles[i / 3].texels[i % 3] = {vertex.uv[0] * page.width, vertex.uv[1] * page.height};
    triangles[i / 3].points[i % 3] = to_glm(vertex.position);
  }
  return triangles;
}

double filtered_red(const AtlasPage& page, const glm::dvec2& texel) {
  const glm::ivec2 low(glm::floor(texel - 0.5));
  const glm::dvec2 share = texel - 0.5 - glm::dvec2(low);
  const auto row = [&](int y) {
    const std::uint8_t* red = &page.colors[0].at(4 * index_of({low.x, y}, page.width));
    return glm::mix<double>(red[0], red[4], share.x);
  };
  return glm::mix(row(low.y), row(low.y + 1), share.y);
}

// At corners, along edges and in the middle, the filter must give the material. So charts are
// apart, and gutters are true.
void check_texels(const Atlas& atlas) {
  const Definition definition(gentle());
  double worst = 0;
  for (const AtlasPage& page : atlas.pages) {
    for (const Laid& t : triangles_on(page)) {
      for (const glm::dvec3& weights :
           {glm::dvec3(1, 0, 0), {0, 0.5, 0.5}, {0.3, 0.7, 0}, {0.3, 0.3, 0.4}}) {
        if (t.texel_area() == 0) continue;
        worst = std::max(worst, std::abs(filtered_red(page, t.texels * weights) -
                                         255 * definition.field(t.points * weights)));
      }
    }
  }
  // Half a level of rounding; and where the surface bends at a right angle within the filter's
  // reach, half a texel of the noise's steepest slope, which is about 150 levels a cell.
  BOOST_CHECK_LT(worst, 0.5 + 0.5 * 150 * 3 / atlas.density);
}

// The places, four to a texel, that lie inside two triangles which are not the same one doubled.
int overlaps_on(const AtlasPage& page) {
  std::vector<const Laid*> owners(4 * page.width * page.height);
  const std::vector<Laid> triangles = triangles_on(page);
  int count = 0;
  for (const Laid& t : triangles) {
    const glm::dmat3 to_weights =
        glm::inverse(glm::dmat3({t.texels[0], 1}, {t.texels[1], 1}, {t.texels[2], 1}));
    Box box;
    for (int k = 0; k < 3; ++k) box.include({2.0 * t.texels[k], 0});
    for_each_cell(cell_of(box.low), cell_of(box.high), [&](const Cell& c) {
      if (!glm::all(glm::greaterThan(to_weights * glm::dvec3((glm::dvec2(c) + 0.37) / 2.0, 1),
                                     glm::dvec3(1e-3))))
        return;
      const Laid* other = std::exchange(owners.at(c.y * 2 * page.width + c.x), &t);
      count += other != nullptr && glm::length((other->points - t.points) * glm::dvec3(1)) > 1e-9
                   ? 1
                   : 0;
    });
  }
  return count;
}

void check_atlas(const Atlas& atlas, const Triangles& given) {
  double area = 0;
  double even = 0;
  for (const AtlasPage& page : atlas.pages) {
    BOOST_CHECK(page.width == power_of_two_from(page.width) &&
                page.height == power_of_two_from(page.height));
    BOOST_CHECK_EQUAL(page.colors.back().size(), 4U);
    BOOST_CHECK_EQUAL(overlaps_on(page), 0);
    for (const Laid& t : triangles_on(page)) {
      area += t.area();
      if (std::abs(std::sqrt(t.texel_area() / t.area()) / atlas.density - 1) < 0.2)
        even += t.area();
    }
  }
  const Surface surface(given, {}, {});
  double whole = 0;
  for (std::size_t i = 0; i < surface.corner_count; i += 3)
    whole += glm::length(surface.triangle(i).area(&Corner::position));
  BOOST_CHECK_CLOSE(area, whole, 1e-3);
  BOOST_CHECK_GT(even, 0.97 * area);
  check_texels(atlas);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(atlas_layout)

BOOST_AUTO_TEST_CASE(a_baked_light_rotates_with_the_mesh_and_not_with_the_material) {
  Material bumped = gentle();
  bumped.bump.strength = 1;
  const Corners in_material = corners_of_shape("cube");
  Corners placed;
  for (const glm::vec3& corner : in_material) placed.emplace_back(-corner.y, corner.x, corner.z);
  Triangles rotated = loose(placed);
  rotated.coordinates = &in_material[0].x;
  BakeOptions options = with_side(64);
  options.light = {1, 0, 0};
  const auto expected = bake_atlas(bumped, loose(in_material), options).pages[0].normals[0];
  options.light = {0, 1, 0};
  const auto seen = bake_atlas(bumped, rotated, options).pages[0].normals[0];
  BOOST_REQUIRE_EQUAL(seen.size(), expected.size());
  int worst = 0;
  for (std::size_t i = 0; i < seen.size(); ++i)
    worst = std::max(worst, std::abs(seen[i] - expected[i]));
  BOOST_CHECK_LE(worst, 1);
}

BOOST_AUTO_TEST_CASE(awkward_meshes_get_true_texels_everywhere) {
  for (const auto& [name, corners] : awkward_meshes()) {
    BOOST_TEST_INFO_SCOPE(name);
    const Atlas atlas = bake_atlas(gentle(), loose(corners), with_side(256));
    check_atlas(atlas, loose(corners));
    BOOST_CHECK_GT(atlas.coverage, 0.25);
    if (name != "a long ribbon")
      BOOST_CHECK_EQUAL(atlas.pages.at(0).indices.size(), corners.size());
  }
}

BOOST_AUTO_TEST_CASE(loose_and_miswound_triangles_are_joined_into_few_charts) {
  const auto charts = [](const Corners& corners) {
    return bake_atlas(gentle(), loose(corners), with_side(64)).charts;
  };
  BOOST_CHECK_EQUAL(charts(corners_of_shape("cube")), 6);
  BOOST_CHECK_LT(charts(awkward_meshes()["wound at random"]), 12);
}

SHARED_CASE(real_meshes_fill_their_page_and_gain_few_vertices) {
  for (const char* name : {"teapot", "stanford-bunny"}) {
    BOOST_TEST_INFO_SCOPE(name);
    const Mesh mesh = read_mesh(shared_path(std::string("meshes/") + name + ".obj"));
    const Atlas atlas = bake_atlas(gentle(), mesh.triangles());
    check_atlas(atlas, mesh.triangles());
    BOOST_REQUIRE_EQUAL(atlas.pages.size(), 1U);
    BOOST_CHECK_EQUAL(atlas.pages[0].width, 1024);
    BOOST_CHECK_GE(atlas.coverage, 0.55);
    BOOST_CHECK_LE(atlas.pages[0].vertices.size(), 1.5 * mesh.positions.size());
  }
}

BOOST_AUTO_TEST_CASE(a_quad_too_large_for_a_page_is_cut_with_no_crack) {
  const Mesh quad = make_quad();
  const Atlas atlas = bake_atlas(gentle(), quad.triangles(), {300, 0, 128});
  check_atlas(atlas, quad.triangles());
  BOOST_CHECK_GT(atlas.pages.size(), 5U);
  BOOST_CHECK_GE(atlas.density, 300);
  std::map<std::array<std::array<float, 3>, 2>, int> edges;
  for (const AtlasPage& page : atlas.pages) {
    BOOST_CHECK_EQUAL(page.width, 128);
    for (std::uint32_t i = 0; i < page.indices.size(); ++i) {
      const auto [a, b] =
          std::minmax(page.vertices[page.indices[i]].position,
                      page.vertices[page.indices[i - i % 3 + (i + 1) % 3]].position);
      ++edges[{a, b}];
    }
    for (std::size_t i = 0; i < page.vertices.size(); ++i) {
      glm::vec3 sum(0);
      for (int k = 0; k < 3; ++k)
        sum += page.sources[i].weights[k] * quad.positions.at(page.sources[i].vertices[k]);
      BOOST_CHECK(glm::dvec3(sum) == to_glm(page.vertices[i].position));
    }
  }
  for (const auto& [ends, count] : edges)
    BOOST_CHECK_EQUAL(count, largest(glm::abs(to_glm(ends[0]) + to_glm(ends[1]))) == 1 ? 1 : 2);
}

BOOST_AUTO_TEST_CASE(density_and_memory_are_heeded) {
  const Corners cube = corners_of_shape("cube");
  const auto bytes_of = [](const Atlas& atlas) {
    std::size_t bytes = 0;
    for (const AtlasPage& page : atlas.pages) {
      for (const Mipmaps* mipmaps : {&page.colors, &page.normals}) {
        for (const auto& level : *mipmaps) bytes += level.size();
      }
    }
    return bytes;
  };
  const double density = bake_atlas(gentle(), loose(cube), {50}).density;
  BOOST_CHECK(density >= 50 && density < 50 * 1.6);
  Material bumped = gentle();
  bumped.bump.strength = 1;
  for (const Material& material : {gentle(), bumped}) {
    for (const BakeOptions& options : {BakeOptions{0, 200'000}, {1e6, 200'000}, {0, 200'000, 32}}) {
      const std::size_t bytes = bytes_of(bake_atlas(material, loose(cube), options));
      BOOST_CHECK(bytes <= 200'000 && bytes > 100'000);
    }
  }
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
  Corners corners = awkward_meshes()["many parts"];
  const auto refusal = [&](const BakeOptions& options) {
    return ERROR_OF(bake_atlas(gentle(), loose(corners), options));
  };
  CHECK_CONTAINS(refusal({-1}), "the density is -1");
  CHECK_CONTAINS(refusal({1e6}), "which is the limit");
  CHECK_CONTAINS(refusal({0, 100}), "the most bytes is 100");
  CHECK_CONTAINS(refusal({0, 0, 300}), "power of two");
  CHECK_CONTAINS(refusal(with_side(16)), "falls into 150 charts");
  CHECK_CONTAINS(refusal({10, 0, 64, BakedBy::gl}), "there is no GL context");
  corners[4].x = NAN;
  CHECK_CONTAINS(refusal({}), "vertex 4 is NaN");
  corners.assign(3, glm::vec3(1));
  CHECK_CONTAINS(refusal({}), "no triangle has any area");
  BOOST_CHECK(bake_atlas(gentle(), {}).pages.empty());
}

BOOST_AUTO_TEST_CASE(short_batches_hold_the_same_triangles) {
  const Corners corners = grid_of(150, 150, [](double u, double v) { return glm::dvec3(u, v, 0); });
  const AtlasPage page = bake_atlas(gentle(), loose(corners), with_side(64)).pages.at(0);
  const std::vector<ShortBatch> batches = short_batches(page);
  BOOST_CHECK_EQUAL(batches.size(), 3U);
  std::vector<std::uint32_t> indices;
  for (const ShortBatch& batch : batches) {
    for (const std::uint16_t index : batch.indices) indices.push_back(batch.first_vertex + index);
    BOOST_CHECK_EQUAL(batch.vertex_count,
                      *std::max_element(batch.indices.begin(), batch.indices.end()) + 1U);
  }
  BOOST_CHECK(indices == page.indices);
}

// With the slope of a bump worked out here, from the noise alone.
BOOST_AUTO_TEST_CASE(a_normal_leans_away_from_the_rise_along_each_tangent) {
  Material material = gentle();
  material.bump = {1, 0.1};
  const Mesh sphere = scene_of("").objects[0].mesh;
  const AtlasPage page = bake_atlas(material, sphere.triangles(), {60}).pages.at(0);
  const Definition height(gentle());
  double squares = 0;
  double errors = 0;
  for (const BakedVertex& v : page.vertices) {
    const glm::dvec3 tangent(v.tangent[0], v.tangent[1], v.tangent[2]);
    const glm::dmat2x3 ways(tangent, glm::cross(to_glm(v.normal), tangent) * double{v.tangent[3]});
    const std::uint8_t* texel =
        &page.normals[0][4 * index_of({v.uv[0] * page.width, v.uv[1] * page.height}, page.width)];
    for (int k = 0; k < 2; ++k) {
      const double fall = height.field(to_glm(v.position) - 0.05 * ways[k]) -
                          height.field(to_glm(v.position) + 0.05 * ways[k]);
      squares += std::pow(2 * fall, 2);
      errors += std::pow((texel[k] - 127.5) / (texel[2] - 127.5) - 2 * fall, 2);
    }
  }
  // The nearest texel is up to 1/40 of a cell away.
  BOOST_CHECK_LT(std::sqrt(errors / squares), 0.15);
}

BOOST_AUTO_TEST_SUITE_END()
