#include "mesa_ci/bench/host_state.hpp"

#include "mesa_ci/bench/markdown.hpp"
#include "mesa_ci/bench/peer.hpp"
#include "scenes/files/scene_file.hpp"

namespace ffnoise::bench {
namespace {

struct HostsWay {
  std::string name;
  bool obeys;
  std::function<void()> set = [] {};
};

std::vector<HostsWay> hosts_ways() {
  const auto fade = [] {
    glEnable(GL_COLOR_MATERIAL);
    glColor4f(1, 1, 1, 0.5F);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  };
  return {
      {"Not obeyed", false},
      {"Ordinary state", true},
      {"A lit tint", true, [] { glEnable(GL_COLOR_MATERIAL), glColor3f(1, 0.5F, 0.5F); }},
      {"A stencil test", true, [] { glEnable(GL_STENCIL_TEST), glStencilFunc(GL_EQUAL, 0, 1); }},
      {"Blending", true, fade},
      {"Blending, no culling", true, [fade] { fade(), glDisable(GL_CULL_FACE); }},
      {"Lines", true, [] { glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); }}};
}

Contestant hosted_draw_of(const Track& track, const Scene& scene, const HostsWay& way) {
  const auto renderer = std::make_shared<Renderer>(track.context->loader());
  renderer->obey_host_state(way.obeys);
  const gl::Api gl(track.context->loader());
  return peer(way.name, track, scene,
              [=, set = way.set](const Shot& shot, const std::function<void()>& /*draw*/) {
                set();
                for (const Posed& posed : shot.order) {
                  gl::load_matrix(gl, gl::MODELVIEW, posed.modelview);
                  renderer->draw(posed.material, posed.mesh().triangles());
                }
              });
}

}  // namespace

void table_of_host_state(const std::string& meshes) {
  const std::vector<HostsWay> ways = hosts_ways();
  std::vector<std::vector<Timing>> presets;
  for (const char* name : {"marble", "cracked-mud"}) {
    const Track track(glm::ivec2(picture_side), Filming::orbiting);
    const Scene scene = load_scene({name, {}, meshes + "/teapot.obj"});
    std::vector<Contestant> contestants;
    contestants.reserve(ways.size());
    for (const HostsWay& way : ways) contestants.push_back(hosted_draw_of(track, scene, way));
    presets.push_back(time_in_turn(contestants));
  }
  print_head(
      {"The host's state", "`marble`, ms", "`marble`", "`cracked-mud`, ms", "`cracked-mud`"});
  for (std::size_t i = 0; i < ways.size(); ++i) {
    std::vector<std::string> row{ways[i].name};
    for (const std::vector<Timing>& times : presets)
      row.insert(row.end(), {time_text(times[i].median), ratio_text(times[i], times[0])});
    print_row(row);
  }
}

}  // namespace ffnoise::bench
