#include "apps/viewer/state.hpp"

#include <algorithm>
#include <cctype>

#include "apps/viewer/saving.hpp"
#include "core/space.hpp"
#include "materials/keys.hpp"
#include "materials/text/presets.hpp"
#include "materials/text/text_file.hpp"
#include "materials/text/words.hpp"
#include "materials/units.hpp"
#include "materials/validate.hpp"
#include "scenes/meshes/shapes.hpp"

namespace ffnoise {
namespace {

/// The name `step` places on from `now`, going round; or the first, if `now` is none of them.
std::string next_name(const std::vector<std::string>& names, const std::string& now, int step) {
  const auto found = std::find(names.begin(), names.end(), lower_case(now));
  if (found == names.end()) return names.front();
  const auto count = static_cast<std::ptrdiff_t>(names.size());
  return names[static_cast<std::size_t>((found - names.begin() + step + count) % count)];
}

template <class Table, class Value>
Value next_value(const Table& table, Value now, int step) {
  return find_named(table, next_name(names_in(table), name_of(table, now), step))->value;
}

}  // namespace

ViewerState::ViewerState(const Arguments& arguments)
    : time(arguments.time), playing(arguments.cached) {
  SceneRequest request = arguments.scene;
  if (request.name.empty()) request.name = "marble";
  showing.profile = arguments.request.profile;
  showing.scene.lit = !arguments.unlit;
  if (arguments.baked) showing.asked_for = DrawKind::baked;
  if (arguments.cached) showing.asked_for = DrawKind::cached;
  load(request);
  choose_kind();
}

void ViewerState::choose_kind() {
  const bool refused = showing.asked_for == DrawKind::live && !why_not_live(showing.scene).empty();
  showing.kind = refused ? DrawKind::cached : showing.asked_for;
}

void ViewerState::load(const SceneRequest& request) {
  Stamps stamps = stamps_of(request);  // First, so that a file saved meanwhile is read again.
  Scene scene = load_scene(request);
  scene.lit = showing.scene.lit;
  if (!scene.warning.empty()) message = scene.warning;
  if (request.name != showing.request.name || !scene.camera.position) walk = {};
  if (edited_object >= scene.objects.size()) edited_object = 0;
  showing.is_edited = false;
  showing.scene = std::move(scene);
  showing.request = request;
  showing.edition = ++editions_;
  stamps_ = std::move(stamps);
}

ViewerState::Stamps ViewerState::stamps_of(const SceneRequest& request) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  std::vector<fs::path> paths{request.name, request.mesh, request.parts_file};
  if (is_file(request.name)) {
    for (const auto& entry :
         fs::directory_iterator(fs::absolute(paths[0], ignored).parent_path(), ignored)) {
      const bool ours = entry.path().filename().string().rfind("ffnoise-", 0) == 0;
      if (entry.path().extension() == ".toml" && !ours) paths.push_back(entry.path());
    }
  }
  Stamps result;
  for (const fs::path& path : paths) result.emplace_back(path, fs::last_write_time(path, ignored));
  return result;
}

bool ViewerState::follow_files() {
  const Stamps now = stamps_of(showing.request);
  if (now == stamps_) return false;
  stamps_ = now;
  change([&] {
    message = showing.is_edited ? "reloaded, and the changes made here are dropped" : "reloaded";
    load(SceneRequest(showing.request));
  });
  return true;
}

void ViewerState::change(const std::function<void()>& work) {
  message.clear();
  message_is_error = false;
  changed_ = true;
  try {
    work();
    choose_kind();
  } catch (const Error& error) {
    reject(error.what());
  }
}

void ViewerState::accept() {
  if (std::exchange(changed_, false)) last_good_ = showing;
}

bool ViewerState::reject(const std::string& why) {
  message = why;
  message_is_error = true;
  const bool can_go_back = std::exchange(changed_, false) && last_good_;
  if (!can_go_back) return false;
  // The stamps follow the files that are shown, or those would seem to have changed.
  const bool other_files = showing.request.name != last_good_->request.name ||
                           showing.request.mesh != last_good_->request.mesh;
  showing = *last_good_;
  if (other_files) stamps_ = stamps_of(showing.request);
  return true;
}

void ViewerState::edit(const std::function<void(Material&)>& work) {
  for (Object& object : showing.scene.objects) {
    work(object.material);
    validate(object.material);
  }
  showing.is_edited = true;
  showing.edition = ++editions_;
}

void ViewerState::set_material(std::size_t object, const Material& material) {
  change([&] {
    validate(material);
    showing.scene.objects.at(object).material = in_mesh_units(material);
    showing.is_edited = true;
    showing.edition = ++editions_;
  });
}

void ViewerState::change_mesh(int step) {
  const Showing before = showing;
  SceneRequest request = showing.request;
  request.mesh = next_name(names_in(shapes()), before.scene.objects.front().name, step);
  load(request);
  std::vector<Object>& objects = showing.scene.objects;
  showing.is_edited = before.is_edited && objects.size() == before.scene.objects.size();
  for (std::size_t i = 0; showing.is_edited && i < objects.size(); ++i)
    objects[i].material = before.scene.objects[i].material;
}

void ViewerState::edit_material(unsigned char key, int step) {
  const Material& now = showing.scene.objects.front().material;
  const Noise& noise = now.noise;
  switch (key) {
    case 'b':
      return edit([basis = next_value(bases, noise.basis, step)](Material& m) {
        m.noise.basis = basis;
        m.noise.dimensions = std::clamp(m.noise.dimensions, 2, 3);
      });
    case 'o': return edit([n = noise.octaves + step](Material& m) { m.noise.octaves = n; });
    case 'f':
      return edit([step](Material& m) {
        m.noise.frequency = to_vec3(to_glm(m.noise.frequency) * (step > 0 ? 1.25 : 0.8));
      });
    case 'n':
      return edit([n = noise.sources + step * std::max(noise.sources / 5, 1)](Material& m) {
        m.noise.sources = n;
      });
    case 'r':
      return edit([seed = noise.seed + static_cast<std::uint32_t>(step)](Material& m) {
        m.noise.seed = seed;
      });
    case 'a':
      return edit([step](Material& m) {
        const glm::dvec3 percent = glm::round(amplitude_of(m.pattern) * 100.0 + step * 5.0);
        m.pattern.amplitude = to_vec3(glm::max(percent / 100.0, 0.0));
      });
    default: return;
  }
}

void ViewerState::toggle(DrawKind kind) {
  showing.asked_for = showing.kind == kind ? DrawKind::live : kind;
  page = 0;
}

void ViewerState::look_at_textures(int step) {
  if (showing.kind == DrawKind::cached) {
    shows_tiles = !shows_tiles;
    return;
  }
  showing.asked_for = DrawKind::baked;
  page = step > 0 ? page + 1 : page - std::min<std::size_t>(page, 1);
}

void ViewerState::advance(double seconds) {
  if (playing) time += seconds;
  arrows.move(walk, showing.scene, seconds);
}

void ViewerState::press(Arrow arrow, bool shift) {
  const bool can_walk = showing.scene.camera.position.has_value();
  const bool sideways = arrow == Arrow::left || arrow == Arrow::right;
  if (sideways && (!can_walk || (showing.kind == DrawKind::live && !shift)))
    return press(arrow == Arrow::left ? ',' : '.');
  if (can_walk) arrows.press(arrow);
}

void ViewerState::press(unsigned char key) {
  const int step = std::isupper(key) != 0 || key == ',' ? -1 : 1;
  change([&] {
    const SceneRequest request = showing.request;
    switch (const auto letter = static_cast<unsigned char>(std::tolower(key))) {
      case 'p':
        return load(
            {next_name(names_in(presets()), request.name, step), {}, request.mesh, request.up});
      case 'm': return change_mesh(step);
      case 'g':
        // A window's context is not an ES one, and few drivers have the imaging subset.
        do showing.profile = next_value(gl::profiles, showing.profile, step);
        while (showing.profile == Profile::es11 ||
               (showing.profile == Profile::imaging && !has_imaging));
        return;
      case ',':
      case '.': pass = (pass + step + pass_count + 1) % (pass_count + 1); return;
      case 'c': channel = next_value(view_channels, channel, step); return;
      case 'i': shows_lesson = !shows_lesson; return;
      case 'v': split = !split; return;
      case 'k': return toggle(DrawKind::baked);
      case 'u': return toggle(DrawKind::cached);
      case 't': return look_at_textures(step);
      case 'l': showing.scene.lit = !showing.scene.lit; return;
      case ' ': playing = !playing; return;
      case 'h':
      case '?': shows_help = !shows_help; return;
      case '0': orbit = {}, walk = {}, pass = 0, page = 0, channel = Channel::all; return;
      case 's': wants_picture = true; return;
      case 'w':
        message = "saved " +
                  save_material(showing.scene.objects.at(edited_object).material, request.name);
        return;
      case 'e': shows_editor = !shows_editor; return;
      case 'd': shows_change = !shows_change; return;
      case '+':
      case '=': text_scale = std::min(text_scale + 0.25F, 3.0F); return;
      case '-': text_scale = std::max(text_scale - 0.25F, 0.5F); return;
      default: return edit_material(letter, step);
    }
  });
}

std::string ViewerState::status() const {
  const Object& object = showing.scene.objects.front();
  const Noise& noise = object.material.noise;
  return showing.request.name + " on " + object.name + ", " +
         name_of(gl::profiles, showing.profile) + ": " + name_of(bases, noise.basis) +
         ", octaves " + std::to_string(noise.octaves) + ", frequency " +
         number_text(noise.frequency[0], 3) + ", amplitude " +
         number_text(amplitude_of(object.material.pattern)[0], 3) +
         (noise.basis == Basis::sparse ? ", sources " + std::to_string(noise.sources) : "") +
         ", seed " + std::to_string(noise.seed) +
         (showing.kind != showing.asked_for ? "; not live, since " + why_not_live(showing.scene)
                                            : "");
}

std::vector<std::string> ViewerState::help() {
  return {"drag  orbit        wheel  zoom       zero  reset the view",
          "Up, Down  walk, if the scene has a camera.position",
          "Right, Left  turn there; in a live draw, with Shift",
          "P  preset   M  mesh   B  basis   G  GL profile      (Shift goes back)",
          "O  octaves  F  frequency  A  amplitude  N  sources  R  seed",
          "B, O, F, A, N and R change the material beneath any layers",
          "Right, Left, Page Down, Page Up  step through the passes",
          "D  what a pass adds    C  channel or stencil    E  every key of the material",
          "V  split against the CPU definition     L  light    Space  play",
          "K  baked or live    U  cached or live       I  the strip of passes",
          "T  look at the atlas; or if cached, at the tiles and their levels",
          "F11  full screen    + and -  the size of text",
          "S  save the picture   W  write the material   H  help   Q  quit"};
}

}  // namespace ffnoise
