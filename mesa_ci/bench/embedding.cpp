#include "mesa_ci/bench/embedding.hpp"

#include "ffnoise/ffnoise.hpp"
#include "mesa_ci/bench/cpu_bakers.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "mesa_ci/bench/peer.hpp"
#include "mesa_ci/bench/plain_peers.hpp"
#include "noise/cell.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

constexpr int points_a_side = 512;

/// In the rows of a terrain, or anywhere in a cube; both are 16 units wide.
std::vector<glm::dvec3> points_for(bool scattered) {
  std::vector<glm::dvec3> points;
  for_each_cell(Cell(0), {points_a_side - 1, 0, points_a_side - 1}, [&](const Cell& cell) {
    points.push_back(16.0 * (scattered ? random_point(hash_cell(0, cell))
                                       : (glm::dvec3(cell) + 0.5) / double{points_a_side}));
  });
  return points;
}

/// Our time for a point, and that over stb_perlin's.
std::vector<std::string> race_at_points(const Material& material, bool scattered) {
  const std::vector<glm::dvec3> points = points_for(scattered);
  const std::vector<glm::vec3> singles(points.begin(), points.end());
  std::vector<double> fields(points.size());
  const Sampler sampler(material);
  const auto frequency = static_cast<float>(material.noise.frequency[0]);
  const std::vector<Timing> times = time_in_turn(
      {{"", 0, [&](double) { sampler.fields(&points[0].x, points.size(), fields.data()); }},
       {"", 0, [&](double) { fill_by_stb(singles, frequency, material.noise.octaves, fields); }}});
  return {time_text(1e6 * times[0].median / static_cast<double>(points.size())),
          ratio_text(times[0], times[1])};
}

using Drawing = std::function<void(Renderer&, const Posed&)>;

Contestant drawn_by(const Track& track, const Scene& scene, const Drawing& drawing) {
  const auto renderer = std::make_shared<Renderer>(track.context->loader());
  const gl::Api gl(track.context->loader());
  return peer("", track, scene, [=](const Shot& shot, const std::function<void()>& /*draw*/) {
    gl::load_matrix(gl, gl::MODELVIEW, shot.order[0].modelview);
    drawing(*renderer, shot.order[0]);
  });
}

void draw_as_triangles(Renderer& renderer, const Posed& posed) {
  renderer.draw(posed.material, posed.mesh().triangles());
}

void draw_by_callback(Renderer& renderer, const Posed& posed) {
  const Mesh& mesh = posed.mesh();
  renderer.draw_shape(posed.material, {{-0.5, -0.5, -0.5}, {0.5, 0.5, 0.5}}, [&] {
    glVertexPointer(3, GL_FLOAT, 0, mesh.positions.data());
    glNormalPointer(GL_FLOAT, 0, mesh.normals.data());
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glDrawElements(GL_TRIANGLES, static_cast<int>(mesh.indices.size()), GL_UNSIGNED_INT,
                   mesh.indices.data());
  });
}

}  // namespace

void table_of_points() {
  print_head({"Noise", "In rows, ns", "Over stb_perlin", "Scattered, ns", "Over stb_perlin"});
  const std::array<std::pair<const char*, const char*>, 5> noises{
      {{"Perlin, 1 octave", "'perlin', octaves = 1"},
       {"Perlin, 4 octaves", "'perlin'"},
       {"Perlin, 4 octaves, `period = 0`", "'perlin', period = 0"},
       {"Value, 4 octaves", "'value'"},
       {"Simplex, 4 octaves", "'simplex'"}}};
  for (const auto& [name, keys] : noises) {
    const Material material =
        parse_material(std::string("noise = { frequency = 1, basis = ") + keys + " }");
    const std::vector<std::string> rows = race_at_points(material, false);
    const std::vector<std::string> scattered = race_at_points(material, true);
    print_row({name, rows[0], rows[1], scattered[0], scattered[1]});
  }
}

void table_of_callbacks(const std::string& teapot) {
  print_head({"Preset", "As triangles, ms", "By a callback, ms", "Ratio"});
  for (const std::string name : {"oak", "cracked-mud"}) {
    const Track track(glm::ivec2(picture_side), Filming::orbiting);
    const Scene scene = load_scene({name, {}, teapot});
    const std::vector<Timing> times = time_in_turn(
        {drawn_by(track, scene, draw_as_triangles), drawn_by(track, scene, draw_by_callback)});
    print_row({"`" + name + "`", time_text(times[0].median), time_text(times[1].median),
               ratio_text(times[1], times[0])});
  }
}

void row_of_first_draw(const std::string& preset, const std::string& teapot) {
  const Track track(glm::ivec2(picture_side), Filming::orbiting);
  const Scene scene = load_scene({preset, {}, teapot});
  const auto first_frame = [](const Contestant& contestant) {
    contestant.prepare(0);
    contestant.frame(0);
    return peak_mebibytes();
  };
  const double plain = first_frame(plain_draw(track, scene, Plain::color));
  const double live = first_frame(drawn_by(track, scene, draw_as_triangles));
  print_row({"`" + preset + "`", fixed(plain, 0), fixed(live - plain, 0)});
}

}  // namespace ffnoise::bench
