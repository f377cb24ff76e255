// bake --mesh and --baked. The files are read back as any other mesh is.
#include <filesystem>

#include "evaluate/definition.hpp"
#include "ffnoise/material_files.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "tests/support/command.hpp"
#include "tests/support/rig.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

const char* const smooth_grey = "noise = { basis = 'perlin', frequency = 2, octaves = 1 }\n";

// A roof, 40 units long, with its box from (x, 10, 20) to (x + 40, 20, 40).
std::string roof_at(double x) {
  std::string text;
  for (const double end : {x, x + 40}) {
    for (const char* rest : {" 10 20\n", " 20 30\n", " 10 40\n"})
      text += "v " + std::to_string(end) + rest;
  }
  return text + "f 1 2 5 4\nf 2 3 6 5\n";
}

std::string square_with(const std::string& uvs) {
  return "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n" + uvs + "f 1/1 2/2 3/3 4/4\n";
}

// The picture under each triangle's UVs must be the material where `render` has it.
void check_textured(const Soup& soup, const Pixels& picture) {
  const Definition definition(material_of(smooth_grey));
  for (std::size_t i = 0; i < soup.corners.size(); i += 3) {
    for (const glm::dvec3& weights :
         {glm::dvec3(0.8, 0.1, 0.1), {0.05, 0.9, 0.05}, {0.2, 0.2, 0.6}}) {
      const glm::dvec2 uv =
          glm::fract(glm::dmat3x2(soup.uvs[i], soup.uvs[i + 1], soup.uvs[i + 2]) * weights);
      const glm::dvec3 point =
          glm::dmat3(soup.corners[i], soup.corners[i + 1], soup.corners[i + 2]) * weights;
      // The nearest texel is under 1/60 of a cell away, which is 2.5 levels at the steepest.
      CHECK_NEAR(picture.at(uv.x * picture.size.x, (1 - uv.y) * picture.size.y).r,
                 255 * definition.field(to_unit_size(point, soup.bounds())), 4);
    }
  }
}

struct MeshBaker : Shell {
  MeshBaker() { write("grey.toml", smooth_grey); }

  // NOLINTNEXTLINE(*-nodiscard)
  std::string succeed(const std::string& arguments, const std::string& before = "") const {
    const Outcome outcome = run(arguments, before);
    BOOST_REQUIRE_MESSAGE(outcome.status == 0 && outcome.err.empty(),
                          arguments << ": " << outcome.err);
    return outcome.out;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(baking_meshes, MeshBaker)

BOOST_AUTO_TEST_CASE(each_format_has_the_meshs_own_place_and_the_material_where_render_has_it) {
  write("roof.obj", roof_at(100));
  succeed("bake grey.toml --mesh roof.obj --size 256 -o 'a roof.obj'");
  CHECK_CONTAINS(contents_of(path("a roof.obj")), "mtllib a_roof.mtl\n");
  CHECK_CONTAINS(contents_of(path("a_roof.mtl")), "map_Kd a_roof.png\n");
  const Pixels picture = load_png(path("a_roof.png"));
  BOOST_CHECK(picture.size == glm::ivec2(256));
  for (const std::string name : {"a roof.obj", "roof.glb", "roof.GLTF"}) {
    BOOST_TEST_INFO_SCOPE(name);
    CHECK_CONTAINS(succeed("bake grey.toml --mesh roof.obj --size 256 -o '" + name + "'"),
                   "drawn by GL");
    const OwnUnits units = read_mesh(path(name)).units;
    BOOST_CHECK_LT(glm::distance(units.centre, {120, 15, 30}) + std::abs(units.size - 40), 1e-4);
    check_textured(read_soup(path(name), Uvs::wanted), picture);
  }
  CHECK_CONTAINS(contents_of(path("roof.glb")), contents_of(path("a_roof.png")));
}

BOOST_AUTO_TEST_CASE(an_objects_scale_does_not_reshape_the_mesh) {
  write("roof.obj", roof_at(0));
  write("tall.toml", "[[object]]\nscale = [1, 3, 1]\n");
  succeed("bake tall.toml --mesh roof.obj --size 32 -o out.obj");
  const Mesh mesh = read_mesh(path("out.obj"));
  BOOST_CHECK_LT(glm::distance(mesh.bounds().size() * mesh.units.size, {40, 10, 20}), 1e-4);
}

BOOST_AUTO_TEST_CASE(a_surveys_coordinates_survive) {
  write("roof.obj", roof_at(6378137.125));
  succeed("bake grey.toml --mesh roof.obj --size 32 -o out.obj");
  CHECK_CONTAINS(contents_of(path("out.obj")), "v 6378177.125 20 30\n");
  succeed("bake grey.toml --mesh roof.obj --size 32 -o out.gltf");
  CHECK_CONTAINS(contents_of(path("out.gltf")), "6378157.125,");
}

BOOST_AUTO_TEST_CASE(a_bump_brings_a_normal_map_and_alpha_is_kept) {
  succeed(
      "bake scales --mesh cube --size 128 --set noise.frequency=3 --set colormap.0.color=#00000040 "
      "-o out.obj");
  CHECK_CONTAINS(contents_of(path("out.mtl")), "map_d out-opacity.png\nnorm out-normal.png\n");
  BOOST_CHECK_GT(spread_of(load_png(path("out-normal.png"))), 5);
  const Texels colors = load_png(path("out-opacity.png")).pixels;
  BOOST_CHECK(std::any_of(colors.begin(), colors.end(), [](const Rgba8& c) { return c.a < 200; }));
  succeed("bake scales --set noise.frequency=2 --mesh cube --size 64 -o out.gltf");
  CHECK_CONTAINS(contents_of(path("out.gltf")), "normalTexture");
  CHECK_CONTAINS(contents_of(path("out.gltf")), "TANGENT");
}

BOOST_AUTO_TEST_CASE(with_no_driver_the_cpu_bakes_and_says_so) {
  const std::string no_egl = "__EGL_VENDOR_LIBRARY_FILENAMES=/none";
  CHECK_CONTAINS(succeed("bake marble --mesh cube --size 32 -o out.glb", no_egl),
                 "by the CPU: there is no GL context");
  check_refused("bake marble --mesh cube --size 32 --engine gl -o out.glb", 1, "EGL could not",
                no_egl);
}

BOOST_AUTO_TEST_CASE(own_uvs_are_filled_and_wrap) {
  const std::string ply =
      "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float "
      "z\n";
  const std::string face = "element face 1\nproperty list uchar int vertex_indices\n";
  const std::map<std::string, std::string> files{
      {"whole.obj", square_with("vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n")},
      {"wrapped.obj", square_with("vt 0.7 -3.4\nvt 0.7 -2.6\nvt 1.5 -2.6\nvt 1.5 -3.4\n")},
      {"vertices.ply", ply + "property float u\nproperty float v\n" + face +
                           "end_header\n0 0 0 0 0\n2 0 0 1 0\n2 2 0 1 1\n0 2 0 0 1\n4 0 1 2 3\n"},
      {"corners.ply", ply + face +
                          "property list uchar float texcoord\nend_header\n0 0 0\n2 0 0\n2 2 0\n0 "
                          "2 0\n4 0 1 2 3 8 0 0 1 0 1 1 0 1\n"}};
  for (const auto& [name, text] : files) write(name, text);
  for (const auto& [name, text] : files) {
    for (const std::string engine : {"gl", "cpu"}) {
      BOOST_TEST_INFO_SCOPE(name + " by " + engine);
      check_textured(
          read_soup(path(name == "wrapped.obj" ? name : "whole.obj"), Uvs::wanted),
          picture("bake grey.toml --size 200x150 --engine " + engine + " --mesh " + name));
    }
  }
  // The top left texel is the square's own top left, which is at (-1/2, 1/2) in the material.
  CHECK_NEAR(
      picture("bake grey.toml --mesh whole.obj --size 128").at(32, 16).r,
      255 * Definition(material_of(smooth_grey)).field({32.5 / 128 - 0.5, 0.5 - 16.5 / 128, 0}), 2);
  BOOST_CHECK_GT(picture("bake scales --mesh whole.obj --size 64 --normal-map").at(9, 9).b, 180);
}

BOOST_AUTO_TEST_CASE(a_file_with_z_up_is_as_one_saved_with_y_up) {
  const std::string rest = "vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n";
  write("y.obj", "v 0 0 1\nv 2 0 0\nv 0 4 0\n" + rest);
  write("z.obj", "v 0 -1 0\nv 2 0 0\nv 0 0 4\n" + rest);
  write("z.toml", "from = 'grey.toml'\nobject = { mesh = 'z.obj', up = 'Z' }");
  for (const std::string command :
       {"render --size 32 --engine cpu", "bake --size 32 --engine cpu"}) {
    const Pixels standing = picture(command + " grey.toml --mesh y.obj");
    for (const char* lying :
         {" grey.toml --mesh z.obj --up z", " z.toml --mesh z.obj", " z.toml --mesh y.obj --up y"})
      check_picture(command + lying, standing, picture(command + lying), exact);
    BOOST_CHECK_GT(difference(standing, picture(command + " grey.toml --mesh z.obj --up -z")).rms,
                   5);
  }
  succeed("bake grey.toml --mesh z.obj --up z --size 32 --engine cpu -o out.glb");
  BOOST_CHECK(read_mesh(path("out.glb")).units.centre == glm::dvec3(1, 2, 0.5));
  BOOST_CHECK_EQUAL(load_material(path("z.toml")).noise.octaves, 1);
  check_refused("render marble --up w", 2, "x|y|z|-x|-y|-z");
  check_refused("bake marble --up z", 2, "add --mesh");
}

BOOST_AUTO_TEST_CASE(directx_flips_only_the_green_of_a_normal_map) {
  write("square.obj", square_with("vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"));
  const std::string bake = "bake scales --mesh square.obj --size 64 --engine cpu --normal-map -o ";
  for (const auto& [output, map] : {std::pair("m.png", "m.png"), {"m.obj", "m-normal.png"}}) {
    succeed(bake + output);
    Pixels flipped = load_png(path(map));
    BOOST_CHECK_GT(spread_of(flipped), 5);
    for (Rgba8& pixel : flipped.pixels) pixel.g = 255 - pixel.g;
    succeed(bake + output + " --directx");
    check_picture(output, flipped, load_png(path(map)), exact);
  }
  check_refused(bake + "m.glb --directx", 2, "must have green up");
}

BOOST_AUTO_TEST_CASE(overlapping_uvs_get_a_warning_and_no_doubled_noise) {
  write("twice.obj", square_with("vt 0 0\nvt 2 0\nvt 2 1\nvt 0 1\n"));
  const Outcome outcome =
      run("bake grey.toml --mesh twice.obj --size 64 --profile gl11 -o twice.png");
  BOOST_CHECK_EQUAL(outcome.status, 0);
  CHECK_CONTAINS(outcome.err, "overlap, on 100%");
  const auto error_if_at = [&](double x) {
    return std::abs(load_png(path("twice.png")).at(32, 32).r -
                    255 *
                        Definition(material_of(smooth_grey)).field({32.5 / 128 + x, -0.5 / 64, 0}));
  };
  BOOST_CHECK_LT(std::min(error_if_at(-0.5), error_if_at(0)), 2);
}

BOOST_AUTO_TEST_CASE(a_shape_is_baked_into_its_own_uvs) {
  write("square.obj", square_with("vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"));
  check_picture("quad", picture("bake grey.toml --mesh square.obj --size 64"),
                picture("bake grey.toml --mesh quad --size 64"), exact);
  CHECK_CONTAINS(run("bake grey.toml --mesh cube --size 64 -o cube.png").err, "UVs that overlap");
}

BOOST_AUTO_TEST_CASE(a_small_overlap_is_left_to_the_cpu_too) {
  write("patch.obj",
        square_with("vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n") +
            "v 0 0 1\nv 0.1 0 1\nv 0 0.1 1\nvt 0.5 0.5\nvt 0.55 0.5\nvt 0.5 0.55\nf 5/5 6/6 7/7\n");
  CHECK_CONTAINS(run("bake grey.toml --mesh patch.obj --size 128 -o out.png").out, "by the CPU");
  check_refused("bake grey.toml --mesh patch.obj --size 128 --engine gl -o gl.png", 1,
                "lie on each other");
}

BOOST_AUTO_TEST_CASE(a_face_whose_uvs_lie_on_a_line_is_left_out_with_a_warning) {
  const std::string square = square_with("vt 0.2 0.2\nvt 0.8 0.2\nvt 0.8 0.8\nvt 0.2 0.8\n");
  const std::string fin = "v 1 0 1\nv 1 0 -1\nvt 0.5 0.19999\nf 1/1 2/2 5/5\nf 1/1 2/2 6/5\n";
  write("square.obj", square);
  write("finned.obj", square + fin);
  CHECK_CONTAINS(run("bake wood --mesh finned.obj --size 64 -o finned.png").err,
                 "no usable UVs on 33.3%");
  check_picture("a squashed face", picture("bake wood --mesh square.obj --size 64"),
                load_png(path("finned.png")), exact);
}

BOOST_AUTO_TEST_CASE(bad_requests_are_refused_and_write_nothing) {
  write("roof.obj", roof_at(0));
  write("bad.obj", square_with("vt 0 0\n"));
  check_refused("bake marble --mesh roof.obj -o out.png", 2,
                "roof.obj: has no UVs to bake a picture into; write .glb, .gltf or .obj");
  check_refused("bake marble --mesh bad.obj", 2,
                "bad.obj:6: index 2 is out of range: the file has 1 UVs");
  succeed("render marble --mesh bad.obj --size 8 -o fine.png");
  check_refused("bake marble --mesh tours", 2, "nearest shape");
  check_refused("bake marble --mesh cube -o out.fbx", 2, "use .glb, .gltf, .obj or .png");
  check_refused("bake marble --mesh cube --size 1000 -o out.glb", 2, "try --size 1024");
  check_refused("bake marble --mesh cube --tile -o out.glb", 2, "--tile is for a plane");
  check_refused("bake marble --mesh roof.obj -o ./roof.obj", 2, "is also an input");
  succeed("bake marble --size 8 -o photo.png");
  check_refused(
      "bake grey.toml --set pattern.kind=halftone --set pattern.image=photo.png --mesh cube -o "
      "photo.obj",
      2, "photo.png: is also an input");
  check_refused("bake marble --mesh cube -o 'a#b.obj'", 2, "cannot refer to");
  check_refused("bake still-life --mesh cube -o out.glb", 2, "name one material");
  check_refused("render marble --atlas 256", 2, "--atlas requires --baked");
  check_refused("render marble --baked --engine cpu", 2, "leave one out");
  check_refused("render marble --baked --engine gl --rgb565 --profile gl11", 1,
                "GL cannot bake this");
  check_refused("export marble --mesh cube -o m.c", 2, "add --baked");
}

BOOST_AUTO_TEST_CASE(one_file_that_fails_keeps_the_others_from_appearing) {
  std::filesystem::create_symlink("/dev/full", path("out.mtl"));
  check_refused("bake marble --mesh cube --size 32 -o out.obj", 1, "out.mtl: cannot be written");
}

BOOST_AUTO_TEST_CASE(render_and_bench_take_baked) {
  const std::string scene = "render grey.toml --mesh torus --size 64 --time 3";
  check_picture("--baked", picture(scene), picture(scene + " --baked --atlas 256"), {1, 255});
  CHECK_CONTAINS(succeed(scene + " --baked --atlas 128 --max-texture 64"), "4 pages of 64 x 64");
  CHECK_CONTAINS(succeed("bench marble --baked --atlas 64 --size 32 --frames 2 --json"),
                 "\"passes\": 1,");
}

BOOST_AUTO_TEST_SUITE_END()
