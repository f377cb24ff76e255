#include "apps/viewer/panels.hpp"

#include "apps/viewer/editor.hpp"
#include "apps/viewer/tile_overlay.hpp"

namespace ffnoise {
namespace {

constexpr ImGuiWindowFlags fixed_panel =
    ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove;
/// A drag that starts on it rotates the object.
constexpr ImGuiWindowFlags bar_of_text =
    fixed_panel | ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_NoScrollbar;

void show_text(const std::string& text) { ImGui::TextWrapped("%s", text.c_str()); }

/// With a height of 0 it is as high as its contents. `pivot` is the share of it that lies above
/// `corner`.
void begin_panel(const char* name, const ImVec2& corner, const ImVec2& size, ImGuiWindowFlags flags,
                 float pivot = 0) {
  ImGui::SetNextWindowPos(corner, ImGuiCond_Always, {0, pivot});
  ImGui::SetNextWindowSize(size);
  ImGui::SetNextWindowBgAlpha(flags == bar_of_text ? 0.7F : 1);
  ImGui::Begin(name, nullptr, flags);
}

class Panels {
 public:
  Panels(Gui& gui, ViewerState& state, const ViewerFrame& frame)
      : gui_(gui), state_(state), frame_(frame) {}

  bool show() {
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const auto side = static_cast<float>(side_panel_width(state_, {window.x, window.y}));
    const float bottom =
        window.y - (state_.has_lesson() ? static_cast<float>(frame_.strip.side) : 0);
    begin_panel("top", {0, 0}, {window.x - side, 0}, bar_of_text);
    show_text(state_.status());
    show_text(frame_.headline);
    if ((state_.pass == 0 || side == 0) && !frame_.caption.empty()) show_text(frame_.caption);
    show_legend(frame_.tile_levels);
    ImGui::End();

    begin_panel("foot", {0, bottom}, {window.x - side, 0}, bar_of_text, 1);
    show_foot();
    ImGui::End();

    if (bottom < window.y) show_strip(bottom);
    if (side == 0) return changed_;
    begin_panel("side", {window.x - side, 0}, {side, bottom}, fixed_panel);
    if (state_.pass > 0) show_pass();
    if (ImGui::CollapsingHeader("The cost of the plan")) show_text(frame_.cost);
    if (state_.shows_editor) show_editor();
    ImGui::End();
    return changed_;
  }

 private:
  void show_foot() const {
    if (!state_.message.empty()) {
      ImGui::PushStyleColor(ImGuiCol_Text, state_.message_is_error ? ImVec4(1, 0.45F, 0.4F, 1)
                                                                   : ImVec4(0.6F, 1, 0.6F, 1));
      show_text(state_.message);
      return ImGui::PopStyleColor();
    }
    if (!state_.shows_help) return show_text("H  help    E  edit");
    for (const std::string& line : ViewerState::help()) show_text(line);
  }

  void add_button(int pass, const std::string& label) {
    const auto side = static_cast<float>(frame_.strip.side);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    if (ImGui::InvisibleButton(label.c_str(), {side, side})) state_.pass = pass, changed_ = true;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (pass == state_.pass)
      list.AddRectFilled(corner, ImGui::GetItemRectMax(), IM_COL32(255, 204, 51, 255));
    const float border = std::ceil(side / 28);
    const ImVec2 inner(corner.x + border, corner.y + border);
    if (const auto picture = frame_.strip.pictures.find(pass);
        picture != frame_.strip.pictures.end())
      gui_.paint(picture->second, inner, {side - 2 * border, side - 2 * border});
    const ImVec2 text = ImGui::CalcTextSize(label.c_str());
    list.AddRectFilled(inner, {inner.x + text.x + 1, inner.y + text.y}, IM_COL32(0, 0, 0, 180));
    list.AddText(inner, IM_COL32_WHITE, label.c_str());
    ImGui::SameLine(0, 0);
  }

  void show_strip(float top) {
    const PassStrip& strip = frame_.strip;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(0, 0));
    begin_panel("strip", {0, top}, {ImGui::GetIO().DisplaySize.x, static_cast<float>(strip.side)},
                fixed_panel | ImGuiWindowFlags_NoScrollbar);
    add_button(0, "all");
    if (strip.first > 1) add_button(strip.first - 1, "<");
    for (int pass = strip.first; pass < strip.end && pass <= state_.pass_count; ++pass)
      add_button(pass, std::to_string(pass));
    if (strip.end <= state_.pass_count) add_button(strip.end, ">");
    ImGui::End();
    ImGui::PopStyleVar();
  }

  void show_swatch(const Swatch& swatch) {
    if (!swatch.pixels.empty()) {
      const float width = 7 * ImGui::GetFontSize();
      const ImVec2 size(width, glm::clamp(width * static_cast<float>(swatch.size.y) /
                                              static_cast<float>(swatch.size.x),
                                          width / 8, width));
      gui_.paint(swatch, ImGui::GetCursorScreenPos(), size);
      ImGui::Dummy(size);
      ImGui::SameLine();
    }
    show_text(swatch.caption);
  }

  void show_pass() {
    show_text(frame_.caption);
    for (const Swatch& swatch : frame_.inputs) show_swatch(swatch);
    if (!ImGui::CollapsingHeader("Its GL state", ImGuiTreeNodeFlags_DefaultOpen)) return;
    for (const std::string& line : frame_.details) show_text(line);
  }

  void show_editor() {
    const std::vector<Object>& objects = state_.showing.scene.objects;
    std::size_t& chosen = state_.edited_object = std::min(state_.edited_object, objects.size() - 1);
    ImGui::PushItemWidth(-9 * ImGui::GetFontSize());
    if (objects.size() > 1) {
      int number = static_cast<int>(chosen) + 1;
      ImGui::SliderInt("object", &number, 1, static_cast<int>(objects.size()), "%d",
                       ImGuiSliderFlags_AlwaysClamp);
      chosen = static_cast<std::size_t>(number - 1);
      show_text(objects[chosen].name);
    }
    Material material = objects[chosen].material;
    const Edit edit = edit_keys(material);
    ImGui::PopItemWidth();
    for (const Swatch& swatch : colormaps_of(objects[chosen].material)) show_swatch(swatch);
    if (edit.changed) state_.set_material(chosen, material), changed_ = true;
    if (!edit.error.empty()) state_.message = edit.error, state_.message_is_error = true;
  }

  Gui& gui_;
  ViewerState& state_;
  const ViewerFrame& frame_;
  bool changed_ = false;
};

}  // namespace

int side_panel_width(const ViewerState& state, const glm::ivec2& size) {
  if (!state.shows_editor && (state.pass == 0 || !state.has_lesson())) return 0;
  return std::min(static_cast<int>(320 * Gui::scale_for(size, state.text_scale)), size.x / 2);
}

bool show_panels(Gui& gui, ViewerState& state, const ViewerFrame& frame) {
  return Panels(gui, state, frame).show();
}

}  // namespace ffnoise
