#include "mesa_ci/bench/embedding.hpp"

#include "ffnoise/ffnoise.hpp"
#include "mesa_ci/bench/markdown.hpp"
#include "mesa_ci/bench/peer.hpp"
#include "mesa_ci/bench/plain_peers.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/timing.hpp"

namespace ffnoise::bench {
namespace {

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
