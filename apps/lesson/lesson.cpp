#include "apps/lesson/lesson.hpp"

#include <filesystem>

#include "apps/drawing.hpp"
#include "apps/lesson/column.hpp"
#include "apps/lesson/html.hpp"
#include "apps/lesson/symbols.hpp"
#include "apps/outputs.hpp"
#include "apps/template.hpp"
#include "ffnoise/material_files.hpp"
#include "ffnoise/version.hpp"
#include "scenes/cpu_engine.hpp"
#include "scenes/files/output_file.hpp"

namespace ffnoise {
namespace {

using html::element;
using html::escaped;

Texels defined_picture(const Scene& scene, const glm::ivec2& size) {
  const Shot shot(scene, double(size.x) / size.y);
  return CpuEngine().draw(shot, shot.projection, size);
}

/// f alone, and C(f). With no pattern there is nothing to show: the noise is the field.
std::string card_with_no_noise(Scene scene, LessonPage& page) {
  const auto has_no_pattern = [](const Object& object) {
    return object.material.pattern.kind == PatternKind::none;
  };
  scene.objects.erase(std::remove_if(scene.objects.begin(), scene.objects.end(), has_no_pattern),
                      scene.objects.end());
  if (scene.objects.empty()) return {};
  scene.lit = false;
  for (Object& object : scene.objects) {
    object.material.pattern.amplitude = Vec3{};
    object.material.layers.clear();
    object.material.bump = {};
  }
  const Texels colored = defined_picture(scene, page.size);
  for (Object& object : scene.objects) object.material.colormap.clear();
  const std::string grey =
      page.figure(defined_picture(scene, page.size), "the pattern f alone", "after");
  return element(
      "article",
      element("h3", "Before any noise") +
          element("div", grey + page.figure(colored, "C(f): its colours", "after"),
                  "class=figures") +
          element("p", "The CPU drew these two. The passes add the noise that bends them."),
      "class=card tabindex=0");
}

/// For a scene that cannot be drawn live.
std::string cached_column(const Arguments& arguments, const Scene& scene, LessonPage& page) {
  const Shot shot(scene, arguments.size.aspect());
  Offscreen offscreen(arguments, page.size);
  const CachedScene cached(offscreen.painter, shot,
                           cache_settings_for_a_still(arguments, page.size));
  offscreen.engine.show(&cached);
  const Texels picture = offscreen.engine.draw(shot, shot.projection, page.size);
  const std::string head =
      element("h2", "From the surface cache") +
      page.figure(picture, "the finished picture", "result") +
      element("p", escaped("No passes can draw this: " + why_not_live(scene) +
                           ". So the CPU fills small textures, and GL draws the mesh with those. "
                           "The passes on this page draw the material without that key.")) +
      element("p", escaped(cached.summary()), "class=quiet");
  return element("aside", element("header", head, "class=card") +
                              page.error_card(picture, defined_picture(scene, page.size)));
}

}  // namespace

void write_lesson(const Arguments& arguments) {
  require_extension(arguments.output, ".html");
  const glm::ivec2 size = arguments.size.tile();
  if (size != arguments.size.pixels * arguments.size.samples) {
    const glm::ivec2 most = PictureSize{glm::ivec2(1 << 20)}.tile();
    throw InputError("a lesson is drawn in one piece, of up to " + std::to_string(most.x) + "x" +
                     std::to_string(most.y) + " samples; lower --size or --samples");
  }
  Inputs inputs;
  const Scene scene = scene_of(arguments, &inputs);
  inputs.keep_from(arguments.output);
  const Scene live = drawable_live(scene);
  const Shot shot(live, arguments.size.aspect());
  const Texels truth = CpuEngine().draw(shot, shot.projection, size);
  LessonPage page{size, Album(arguments.given.count("--size") == 0)};
  std::string columns = why_not_live(scene).empty() ? "" : cached_column(arguments, scene, page);
  columns += lesson_column(arguments, shot, truth, page);
  if (arguments.compared) {
    Arguments other = arguments;
    other.request.profile = *arguments.compared;
    other.request.card = false;
    Scene seen = live;
    seen.local_viewer = has_local_viewer(*arguments.compared);
    const Shot other_shot(seen, arguments.size.aspect());
    const bool lit_alike = seen.local_viewer == live.local_viewer;
    columns += lesson_column(
        other, other_shot,
        lit_alike ? truth : CpuEngine().draw(other_shot, other_shot.projection, size), page);
  }
  const std::string text =
      filled(embedded("lesson.html"),
             {{"TITLE", escaped(std::filesystem::path(arguments.scene.name).filename().string())},
              {"MATERIAL", escaped(material_text(scene.objects.front().material))},
              {"SYMBOLS", definitions_of(page.terms)},
              {"PATTERN", card_with_no_noise(live, page)},
              {"COLUMNS", columns},
              {"VERSION", version}});
  // Only now, so that an interruption of the long work leaves no temporary file.
  OutputFile file(arguments.output);
  file.write(text);
  file.commit();
}

}  // namespace ffnoise
