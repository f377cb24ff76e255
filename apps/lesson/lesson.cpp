#include "apps/lesson/lesson.hpp"

#include <cmath>
#include <filesystem>

#include "apps/drawing.hpp"
#include "apps/lesson/html.hpp"
#include "apps/pass_textures.hpp"
#include "apps/recorder.hpp"
#include "apps/template.hpp"
#include "ffnoise/material_files.hpp"
#include "ffnoise/version.hpp"
#include "legacy_gl/trace.hpp"
#include "multipass/plan/describe.hpp"
#include "scenes/cpu_engine.hpp"
#include "scenes/difference.hpp"
#include "scenes/files/output_file.hpp"

namespace ffnoise {
namespace {

using html::element;
using html::escaped;

/// These keep a page of a long plan to some megabytes.
constexpr int longest_lesson_side = 384;
constexpr int most_pictured_passes = 200;
constexpr std::size_t most_listed_calls = 60;

std::string tables_of(const PixelCopy& copy) {
  const Transfer& transfer = copy.transfer;
  std::string figures;
  if (!transfer.table.empty())
    figures += html::table_plot(transfer.table, "table before the matrix");
  if (copy.path != TransferPath::pixel_maps)
    figures += html::matrix_table(transfer.matrix, "colour matrix");
  if (!transfer.post_table.empty())
    figures += html::table_plot(transfer.post_table, "colour table");
  return figures;
}

/// The textures, matrices and tables that a pass works with.
std::string inputs_of(const Pass& pass, Swatches& swatches) {
  std::string figures;
  for (const gl::TextureRecipe& texture : textures_of(pass)) {
    const Swatch& swatch = swatches.of(texture);
    if (!swatch.pixels.empty())
      figures += html::figure(swatch.pixels, swatch.size, swatch.caption, "texture");
  }
  if (const auto* draw = pass.as<SurfaceDraw>()) {
    for (const Texturing& stage : draw->stages)
      figures += html::matrix_table(stage.matrix, "texture matrix");
  }
  if (const auto* copy = pass.as<PixelCopy>()) figures += tables_of(*copy);
  return figures;
}

std::string error_card(const Texels& picture, const Texels& truth, const glm::ivec2& size) {
  const Texels errors = picture_of_difference(truth, picture);
  const double rms = difference(truth, picture).rms;
  return element("article",
                 element("h3", "The error") +
                     element("div",
                             html::figure(truth, size, "the definition, by the CPU", "after") +
                                 html::figure(errors, size, "the difference, 16 times", "after"),
                             "class=figures") +
                     element("p", "The two differ by " + number_text(rms, 2) +
                                      " levels rms over the whole picture. On an outline a pixel "
                                      "may fall to either side."),
                 "class=card tabindex=0");
}

/// For a scene that cannot be drawn live.
std::string cached_column(const Arguments& arguments, const Scene& scene, const glm::ivec2& size) {
  const Shot shot(scene, arguments.size.aspect());
  Offscreen offscreen(arguments, size);
  const CachedScene cached(offscreen.painter, shot, cache_settings_for_a_still(arguments, size));
  offscreen.engine.show(&cached);
  const Texels picture = offscreen.engine.draw(shot, shot.projection, size);
  const std::string head =
      element("h2", "From the surface cache") +
      html::figure(picture, size, "the finished picture", "result") +
      element("p", escaped("No passes can draw this: " + why_not_live(scene) +
                           ". So the CPU fills small textures, and GL draws the mesh with those. "
                           "The passes on this page draw the material without that key.")) +
      element("p", escaped(cached.summary()), "class=quiet");
  return element("aside",
                 element("header", head, "class=card") +
                     error_card(picture, CpuEngine().draw(shot, shot.projection, size), size));
}

/// One profile's run of a shot.
class Column {
 public:
  Column(const Arguments& arguments, const Shot& shot, const glm::ivec2& size, const Texels& truth)
      : size_(size), offscreen_(arguments, size, [this](const gl::Call& call) { note(call); }) {
    PassCounter counter(
        [&](const Pass& /*pass*/, int /*number*/) { calls_.clear(), call_count_ = 0; },
        [&](const Pass& pass, int number) { add_pass(pass, number); });
    offscreen_.engine.watch(&counter);
    const Texels picture = offscreen_.engine.draw(shot, shot.projection, size);
    const gl::Driver driver = gl::query_driver(offscreen_.painter.gl());
    std::string reasons;
    for (std::size_t i = 0; i < shot.order.size(); ++i) {
      const Plan& plan = offscreen_.engine.plans()[i];
      reasons += element("p", escaped(shot.order[i].object.name + ": " +
                                      std::to_string(plan.passes.size()) + " passes")) +
                 html::list(plan.notes);
    }
    const std::string head =
        element("h2", "Profile " + name_of(gl::profiles,
                                           offscreen_.painter.capabilities().features.profile)) +
        element("p", escaped(driver.renderer + ", " + driver.version), "class=quiet") +
        html::figure(picture, size, "the finished picture", "result") +
        element("h3", "Why this path") + reasons + "<nav aria-label=Passes></nav>";
    text =
        element("section",
                element("header", head, "class=card") + cards_ + error_card(picture, truth, size),
                "class=column");
  }

  std::string text;

 private:
  void note(const gl::Call& call) {
    if (call.name.substr(0, 5) == "glGet" || call.name == "glIsEnabled") return;
    if (++call_count_ <= most_listed_calls) calls_ += to_string(call) + "\n";
  }

  void add_pass(const Pass& pass, int number) {
    std::string calls = calls_;
    if (call_count_ > most_listed_calls)
      calls += "... and " + std::to_string(call_count_ - most_listed_calls) + " more";
    const std::string details =
        element("details", element("summary", std::to_string(call_count_) + " GL calls") +
                               element("pre", escaped(calls), "tabindex=0"));
    std::string pictures;
    if (number <= most_pictured_passes) {
      const Still still = take_still(offscreen_.painter.gl(), offscreen_.painter.capabilities());
      pictures =
          html::figure(still.colors, size_, "after this pass", "after") +
          (still.stencil.empty() ? ""
                                 : html::figure(still.stencil, size_, "stencil bit", "stencil"));
      pictures += inputs_of(pass, swatches_);
    }
    cards_ += element(
        "article",
        element("h3", element("span", std::to_string(number)) + escaped(pass.purpose)) +
            (computed_term(pass).empty()
                 ? ""
                 : element("p", "Computes " + element("code", escaped(pass.term)), "class=term")) +
            element("div", pictures, "class=figures") + html::list(describe(pass)) + details,
        "class=card tabindex=0");
  }

  glm::ivec2 size_;
  std::string calls_;
  std::size_t call_count_ = 0;
  std::string cards_;
  Swatches swatches_;
  Offscreen offscreen_;  ///< Last, since its calls reach the members above from first to last.
};

}  // namespace

void write_lesson(const Arguments& arguments) {
  require_extension(arguments.output, ".html");
  const Scene scene = scene_of(arguments);

  const glm::dvec2 asked(arguments.size.pixels);
  const glm::ivec2 size = glm::max(
      glm::ivec2(asked * glm::min(longest_lesson_side / glm::max(asked.x, asked.y), 1.0)), 1);
  const Scene live = drawable_live(scene);
  const Shot shot(live, arguments.size.aspect());
  const Texels truth = CpuEngine().draw(shot, shot.projection, size);
  std::string columns = Column(arguments, shot, size, truth).text;
  if (arguments.compared) {
    Arguments other = arguments;
    other.request.profile = *arguments.compared;
    other.request.card = false;
    columns += Column(other, shot, size, truth).text;
  }
  if (!why_not_live(scene).empty()) columns.insert(0, cached_column(arguments, scene, size));
  const std::string material = material_text(scene.objects.front().material);
  // Only now, so that an interruption of the long work leaves no temporary file.
  OutputFile file(arguments.output);
  file.write(
      filled(embedded("lesson.html"),
             {{"TITLE", escaped(std::filesystem::path(arguments.scene.name).filename().string())},
              {"MATERIAL", escaped(material)},
              {"COLUMNS", columns},
              {"VERSION", version}}));
  file.commit();
}

}  // namespace ffnoise
