#include "apps/lesson/column.hpp"

#include "apps/drawing.hpp"
#include "apps/lesson/html.hpp"
#include "apps/lesson/steps.hpp"
#include "apps/pass_textures.hpp"
#include "apps/still.hpp"
#include "legacy_gl/trace.hpp"
#include "multipass/plan/describe.hpp"
#include "multipass/run/executor.hpp"
#include "scenes/difference.hpp"

namespace ffnoise {
namespace {

using html::element;
using html::escaped;

/// These keep a page of one column under 3 MB. The objects share the steps and their bytes equally.
constexpr std::size_t most_steps = 48;
constexpr std::size_t bytes_for_steps = 1'500'000;
constexpr std::size_t bytes_for_another_picture = 180'000;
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

std::string folded(const std::string& summary, const std::string& inner) {
  return element("details", element("summary", summary) + inner);
}

/// Writes the cards as the passes run.
class Column final : public PassWatcher {
 public:
  Column(const Arguments& arguments, const Shot& shot, LessonPage& page)
      : shot_(shot),
        page_(page),
        offscreen_(arguments, page.size, [this](const gl::Call& call) { note(call); }) {}

  std::string text(const Texels& truth) {
    offscreen_.engine.watch(this);
    const Texels picture = offscreen_.engine.draw(shot_, shot_.projection, page_.size);
    const gl::Driver driver = gl::query_driver(offscreen_.painter.gl());
    const std::string head =
        element("h2", "Profile " + name_of(gl::profiles,
                                           offscreen_.painter.capabilities().features.profile)) +
        element("p", escaped(driver.renderer + ", " + driver.version), "class=quiet") +
        page_.figure(picture, "the finished picture", "result") +
        folded("Why this path", reasons_) + "<nav aria-label=Steps></nav>";
    return element(
        "section",
        element("header", head, "class=card") + cards_ + page_.error_card(picture, truth),
        "class=column");
  }

 private:
  void begin(const Plan& plan) override {
    const std::size_t objects = shot_.order.size();
    name_ = shot_.order[objects_begun_++].object.name;
    reasons_ +=
        element("p", escaped(name_ + ": " + std::to_string(plan.passes.size()) + " passes")) +
        html::list(plan.notes);
    plan_ = &plan;
    steps_ = steps_of(plan, most_steps / objects);
    bytes_a_step_ = bytes_for_steps / objects / std::max<std::size_t>(steps_.size(), 1);
    passes_before_ += std::exchange(pass_, 0);
    step_ = 0;
  }

  void before(const Pass& /*pass*/) override {
    if (pass_ == steps_[step_].first) calls_.clear(), call_count_ = 0;
  }

  void after(const Pass& /*pass*/) override {
    if (pass_++ == steps_[step_].last) add_card(steps_[step_++]);
  }

  void note(const gl::Call& call) {
    if (call.name.substr(0, 5) == "glGet" || call.name == "glIsEnabled") return;
    if (++call_count_ <= most_listed_calls) calls_ += to_string(call) + "\n";
  }

  [[nodiscard]] std::string number_of(std::size_t pass) const {
    return std::to_string(passes_before_ + pass + 1);
  }

  /// The textures, matrices and tables that a pass works with.
  std::string inputs_of(const Pass& pass) {
    std::string figures;
    const std::vector<gl::TextureRecipe> textures = textures_of(pass);
    for (const gl::TextureRecipe& texture : textures) {
      const Swatch& swatch = swatches_.of(texture);
      if (!swatch.pixels.empty())
        figures += page_.album.figure(swatch.pixels, swatch.size, swatch.caption, "texture",
                                      bytes_a_step_ / 4 / textures.size());
    }
    if (const auto* draw = pass.as<SurfaceDraw>()) {
      for (const Texturing& stage : draw->stages)
        figures += html::matrix_table(stage.matrix, "texture matrix");
    }
    if (const auto* copy = pass.as<PixelCopy>()) figures += tables_of(*copy);
    return figures;
  }

  /// Of a step's passes, the first that has inputs shows them.
  std::string figures_of(const LessonStep& step) {
    const Still still = take_still(offscreen_.painter.gl(), offscreen_.painter.capabilities());
    std::string figures = page_.album.figure(
        still.colors, page_.size, "after pass " + number_of(step.last), "after", bytes_a_step_);
    if (!still.stencil.empty())
      figures += page_.album.figure(still.stencil, page_.size, "stencil bit", "stencil",
                                    bytes_a_step_ / 8);
    std::string inputs;
    for (std::size_t i = step.first; i <= step.last && inputs.empty(); ++i)
      inputs = inputs_of(plan_->passes[i]);
    return element("div", figures + inputs, "class=figures");
  }

  std::string terms_of(const LessonStep& step) {
    std::set<std::string_view> terms;
    std::string codes;
    for (std::size_t i = step.first; i <= step.last; ++i) {
      const std::string_view term = computed_term(plan_->passes[i]);
      if (!term.empty() && terms.insert(term).second)
        codes += (codes.empty() ? "" : " and ") + element("code", escaped(term));
    }
    page_.terms.merge(terms);
    return codes.empty() ? "" : element("p", "Computes " + codes, "class=term");
  }

  [[nodiscard]] std::string passes_of(const LessonStep& step) const {
    if (step.first == step.last) return html::list(describe(plan_->passes[step.first]));
    std::string items;
    for (std::size_t i = step.first; i <= step.last; ++i)
      items += element("li", escaped(plan_->passes[i].purpose));
    return folded(std::to_string(step.last + 1 - step.first) + " passes",
                  element("ol", items, "start=" + number_of(step.first)));
  }

  void add_card(const LessonStep& step) {
    // First, since reading the picture makes calls of its own.
    const std::string more =
        call_count_ > most_listed_calls
            ? "... and " + std::to_string(call_count_ - most_listed_calls) + " more"
            : "";
    const std::string calls = folded(std::to_string(call_count_) + " GL calls",
                                     element("pre", escaped(calls_ + more), "tabindex=0"));
    const std::string numbers =
        number_of(step.first) + (step.last > step.first ? "&ndash;" + number_of(step.last) : "");
    const std::string owner = name_ + (step.layer.empty() ? "" : ", " + step.layer);
    cards_ += element("article",
                      element("h3", element("span", numbers) + escaped(step.title)) +
                          element("p", escaped(owner), "class=owner") + terms_of(step) +
                          figures_of(step) + passes_of(step) + calls,
                      "class=card tabindex=0");
  }

  const Shot& shot_;
  LessonPage& page_;
  std::string reasons_, cards_;
  Swatches swatches_;
  std::size_t objects_begun_ = 0;
  std::size_t passes_before_ = 0;  ///< Of the earlier objects.

  // The object that is being drawn, and the place in its plan.
  std::string name_;
  const Plan* plan_ = nullptr;
  std::vector<LessonStep> steps_;
  std::size_t bytes_a_step_ = 0;
  std::size_t step_ = 0, pass_ = 0;
  std::string calls_;
  std::size_t call_count_ = 0;

  Offscreen offscreen_;  ///< Last, since its calls reach the members above from first to last.
};

}  // namespace

std::string LessonPage::figure(const Texels& pixels, const std::string& caption,
                               const std::string& kind) {
  return album.figure(pixels, size, caption, kind, bytes_for_another_picture);
}

std::string LessonPage::error_card(const Texels& picture, const Texels& truth) {
  const std::string figures =
      figure(truth, "the definition, by the CPU", "after") +
      figure(picture_of_difference(truth, picture), "the difference, 16 times", "after");
  return element(
      "article",
      element("h3", "The error") + element("div", figures, "class=figures") +
          element("p", "The two differ by " + number_text(difference(truth, picture).rms, 2) +
                           " levels of 255, as a root mean square over the whole picture. On an "
                           "outline a pixel may fall to either side."),
      "class=card tabindex=0");
}

std::string lesson_column(const Arguments& arguments, const Shot& shot, const Texels& truth,
                          LessonPage& page) {
  return Column(arguments, shot, page).text(truth);
}

}  // namespace ffnoise
