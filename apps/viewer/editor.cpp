#include "apps/viewer/editor.hpp"

#include <imgui/imgui.h>

#include "ffnoise/material_files.hpp"
#include "materials/keys.hpp"
#include "materials/layers.hpp"
#include "materials/text/presets.hpp"
#include "materials/text/words.hpp"
#include "scenes/files/png_reader.hpp"

namespace ffnoise {
namespace {

/// A pixel of dragging is a hundredth of the number, or a small part of its range.
bool drag_numbers(const char* label, double* numbers, int count, const Key::Range& range) {
  const double step =
      std::max(std::abs(numbers[0]) / 100, std::min((range.high - range.low) / 300, 0.02));
  const double low = std::max(range.low, -most_distance);
  const double high = std::min(range.high, most_distance);
  // With a count of 1, DragScalarN leaves its width in force for the widgets after it.
  if (count == 1)
    return ImGui::DragScalar(label, ImGuiDataType_Double, numbers, static_cast<float>(step), &low,
                             &high, "%.4g");
  return ImGui::DragScalarN(label, ImGuiDataType_Double, numbers, count, static_cast<float>(step),
                            &low, &high, "%.4g");
}

// Each of these says whether the user has changed the value.

bool widget(const char* label, double& number, const Key::Range& range) {
  return drag_numbers(label, &number, 1, range);
}
bool widget(const char* label, Vec3& numbers, const Key::Range& range) {
  return drag_numbers(label, numbers.data(), 3, range);
}
bool widget(const char* label, bool& truth, const Key::Range& /*range*/) {
  return ImGui::Checkbox(label, &truth);
}
bool widget(const char* label, int& number, const Key::Range& /*range*/) {
  return ImGui::InputInt(label, &number);
}

bool widget(const char* label, std::uint32_t& number, const Key::Range& /*range*/) {
  const std::uint32_t step = 1;
  return ImGui::InputScalar(label, ImGuiDataType_U32, &number, &step);
}

/// A box to tick, for whether the key is set at all.
template <class Value>
bool widget(const char* label, std::optional<Value>& value, const Key::Range& range) {
  bool is_set = value.has_value();
  const bool switched =
      ImGui::Checkbox((is_set ? "###set" : label + std::string("###set")).c_str(), &is_set);
  if (switched) value = is_set ? std::optional(Value{}) : std::nullopt;
  if (!value) return switched;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(ImGui::CalcItemWidth() - ImGui::GetFrameHeight() -
                          ImGui::GetStyle().ItemSpacing.x);
  return widget(label, *value, range) || switched;
}

/// The place of the name that has just been chosen.
std::optional<std::size_t> choose_name(const char* label, const std::string& shown,
                                       const std::vector<std::string>& names) {
  std::optional<std::size_t> chosen;
  if (!ImGui::BeginCombo(label, shown.c_str())) return chosen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (ImGui::Selectable(names[i].c_str(), names[i] == shown)) chosen = i;
  }
  ImGui::EndCombo();
  return chosen;
}

template <class Value, class Table>
bool widget(const char* label, Value& value, const Key::Range& /*range*/, const Table& choices) {
  const auto now = std::find_if(choices.begin(), choices.end(),
                                [&](const auto& row) { return row.value == value; });
  const auto chosen =
      choose_name(label, now == choices.end() ? "" : std::string(now->name), names_in(choices));
  if (chosen) value = choices[*chosen].value;
  return chosen.has_value();
}

/// Keeps the widgets that are made while it lasts apart from others with the same labels.
class WidgetScope {
 public:
  explicit WidgetScope(const std::string& name) { ImGui::PushID(name.c_str()); }
  WidgetScope(const WidgetScope&) = delete;
  WidgetScope& operator=(const WidgetScope&) = delete;
  ~WidgetScope() { ImGui::PopID(); }
};

class Editor {
 public:
  Edit edit;

  void show(Material& material) {
    show_table(top_table, material);
    for (const std::string_view table : key_tables)
      section(std::string(table), [&] { show_table(table, material); });
    section("colormap", [&] { show_stops(material.colormap); });
    for (std::size_t i = 0; i < material.layers.size(); ++i)
      section("layer " + std::to_string(i), [&] { show_layer(material.layers, i); });
    if (const auto chosen = choose_name("##add", "add a layer", names_in(presets())))
      attempt([&] {
        material.layers.push_back({preset_material(std::string(presets()[*chosen].name))});
      });
  }

 private:
  void note(bool changed) { edit.changed = edit.changed || changed; }

  /// No exception may pass through ImGui's stack of widgets.
  void attempt(const std::function<void()>& change) {
    try {
      change();
      note(true);
    } catch (const Error& error) {
      edit.error = error.what();
    }
  }

  static void section(const std::string& name, const std::function<void()>& show_it) {
    if (!ImGui::TreeNodeEx(name.c_str(), ImGuiTreeNodeFlags_SpanAvailWidth)) return;
    show_it();
    ImGui::TreePop();
  }

  /// Enter with no name takes the picture away. Says whether Enter was pressed.
  bool ask_for_picture(const Key& key, Image& image) {
    std::array<char, 1024> path{};
    const char* hint = image.rgba() != nullptr ? "a picture" : "a PNG file, then Enter";
    if (!ImGui::InputTextWithHint((std::string(key.name) + "##file").c_str(), hint, path.data(),
                                  path.size(), ImGuiInputTextFlags_EnterReturnsTrue))
      return false;
    attempt([&] { image = path[0] == '\0' ? Image() : read_png(path.data()); });
    return true;
  }

  void show_table(std::string_view table, Material& material) {
    const auto show_key = [&](const Key& key, auto& value, const auto&... choices) {
      if (key.table != table) return;
      const WidgetScope scope(key.path());
      note(widget(std::string(key.name).c_str(), value, key.range, choices...));
    };
    for_each_key(material, show_key);
    for_each_kernel(material, [&](const Key& key, Noise& noise) {
      show_key(key, noise.kernel, kernels);
      if (key.table == table && ask_for_picture(key, noise.kernel_image))
        noise.kernel = noise.kernel_image.rgba() != nullptr ? Kernel::image : Noise().kernel;
    });
    for_each_picture(material, [&](const Key& key, Image& image) {
      if (key.table == table) ask_for_picture(key, image);
    });
  }

  /// A stop cannot be dragged past its neighbours.
  void show_stop(std::vector<ColorKey>& stops, std::size_t i) {
    const WidgetScope scope(std::to_string(i));
    glm::vec4 color(to_glm(stops[i].color));
    if (ImGui::ColorEdit4("##color", &color.r,
                          ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_AlphaBar)) {
      const glm::dvec4 levels = from_levels(to_levels(glm::dvec4(color)));
      stops[i].color = {levels.r, levels.g, levels.b, levels.a};
      note(true);
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(6 * ImGui::GetFontSize());
    note(widget("##at", stops[i].at,
                {i > 0 ? stops[i - 1].at : 0, i + 1 < stops.size() ? stops[i + 1].at : 1}));
    const auto place = stops.begin() + static_cast<std::ptrdiff_t>(i);
    ImGui::SameLine();
    const bool copies = ImGui::Button("copy");
    ImGui::SameLine();
    const bool removes = ImGui::Button("remove");
    if (copies)
      stops.insert(place, ColorKey(*place));
    else if (removes)
      stops.erase(place);
    note(copies || removes);
  }

  void show_stops(std::vector<ColorKey>& stops) {
    for (std::size_t i = 0; i < stops.size(); ++i) show_stop(stops, i);
    if (!stops.empty() || !ImGui::Button("add black and white")) return;
    stops = {{0, {0, 0, 0, 1}}, {1, {1, 1, 1, 1}}};
    note(true);
  }

  void show_layer(std::vector<Layer>& layers, std::size_t i) {
    Layer& layer = layers[i];
    note(widget("blend", layer.blend, {}, layer_blends));
    note(widget("opacity", layer.opacity, any::share));
    note(widget("own_lighting", layer.own_lighting, {}));
    show(layer.material);
    if (!ImGui::Button("remove this layer")) return;
    layers.erase(layers.begin() + static_cast<std::ptrdiff_t>(i));
    note(true);
  }
};

}  // namespace

Edit edit_keys(Material& material) {
  Editor editor;
  editor.show(material);
  return editor.edit;
}

}  // namespace ffnoise
