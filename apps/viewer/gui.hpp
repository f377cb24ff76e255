// Dear ImGui in the viewer's window: its input, and its drawing by OpenGL 1.1.
#pragma once

#include <imgui/imgui.h>

#include "apps/pass_textures.hpp"

namespace ffnoise {

class Gui {
 public:
  Gui();
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui() { ImGui::DestroyContext(); }

  /// 1 in a window up to 540 pixels high, and in proportion above that; times the user's choice.
  static float scale_for(const glm::ivec2& size, float text_scale);

  /// Panels are laid out between these two, and `end` draws them.
  void begin(const glm::ivec2& size, float scale, double seconds_passed);
  void end();
  /// At this place on the screen, behind the widgets that come later.
  void paint(const Swatch& swatch, const ImVec2& corner, const ImVec2& size);

  /// For a field that is being typed in: a letter, or a control character such as Backspace.
  static void type(unsigned char letter);
  static void press(ImGuiKey key) { ImGui::GetIO().KeysDown[key] = true; }

 private:
  void load_font(float scale);

  float scale_ = 0;
  unsigned font_ = 0;
  std::vector<unsigned> swatches_;  ///< This frame's textures.
};

}  // namespace ffnoise
