#include "mesa_ci/bench/growth.hpp"

#include "atlas/unwrap/rest_mesh.hpp"
#include "mesa_ci/bench/track.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

/// Copies of an object, each 80 pixels wide, in rows of five from the corner of the picture.
Scene copies(Scene scene, int count, const glm::ivec2& picture) {
  // llvmpipe shares squares of 64 pixels among its threads. At this pitch every copy meets them
  // alike, and so is the same work.
  const double pitch = 128;
  // From afar, so that perspective makes no copy larger than another. A unit is 80 pixels.
  const double unit = 80;
  const double distance = 200;
  scene.camera.position = Vec3{0, 0, distance};
  scene.camera.target = Vec3{};
  scene.camera.fov = 360 / pi * std::atan(picture.y / unit / 2 / distance);
  scene.objects.resize(static_cast<std::size_t>(count), Object(scene.objects[0]));
  int i = 0;
  for (Object& object : scene.objects) {
    const glm::dvec2 pixel = (glm::dvec2(i % 5, i / 5) + 0.5) * pitch - glm::dvec2(picture) / 2.0;
    object.to_world = translation({pixel / unit, 0});
    ++i;
  }
  return scene;
}

/// The smaller work is made and drawn first, so that the peak memory until then is its own.
void compare_tenfold(const std::string& what, const std::array<glm::ivec2, 2>& sizes,
                     Filming filming, const std::function<Scene(int factor)>& scene_at) {
  const Track small(sizes[0], filming);
  Contestant once = small.library("1 times", scene_at(1));
  once.prepare(0);
  once.frame(0);
  once.mebibytes = peak_mebibytes();
  const Track large(sizes[1], filming);
  compare("growth: " + what, {once, large.library("10 times", scene_at(10))});
}

}  // namespace

void compare_growth(const std::string& what, const std::string& mesh) {
  const glm::ivec2 square(picture_side);
  const glm::ivec2 tenfold(static_cast<int>(picture_side * std::sqrt(10.0)));
  const glm::ivec2 five_by_four(640, 512);
  const auto marble = [](const std::string& on) { return load_scene({"marble", {}, on}); };
  if (what == "pixels") {
    compare_tenfold(what, {square, tenfold}, Filming::orbiting,
                    [&](int /*factor*/) { return marble(mesh); });
  } else if (what == "triangles") {
    compare_tenfold(what, {square, square}, Filming::orbiting, [&](int factor) {
      Scene scene = marble(mesh);
      if (factor > 1) scene.objects[0].mesh = finer(scene.objects[0].mesh, 10);
      return scene;
    });
  } else if (what == "objects") {
    compare_tenfold(what, {five_by_four, five_by_four}, Filming::still,
                    [&](int factor) { return copies(marble("sphere"), 2 * factor, five_by_four); });
  } else if (what == "sources") {
    compare_tenfold(what, {square, square}, Filming::still,
                    [](int factor) { return Track::sparse("quad", 2, 16, 20 * factor); });
  } else if (what == "window") {
    compare_tenfold(what, {square, tenfold}, Filming::still, [&](int factor) {
      return copies(marble("cube"), 1, factor > 1 ? tenfold : square);
    });
  } else {
    throw InputError("no growth in " + what + " is measured; mesa_ci/bench.sh lists the kinds");
  }
}

Mesh finer(const Mesh& mesh, std::size_t factor) {
  const Surface surface(mesh.triangles(), {}, {});
  RestMesh rest = rest_mesh_of(surface);
  double longest = 0.1;
  while (rest.corners.size() < factor * mesh.indices.size())
    rest = subdivided(std::move(rest), longest *= 0.98);
  Mesh result{{rest.points.begin(), rest.points.end()}, {}, rest.corners};
  for (const VertexSource& source : rest.sources)
    result.normals.emplace_back(value_at(source, surface.normals));
  return result;
}

}  // namespace ffnoise::bench
