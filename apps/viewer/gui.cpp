#include "apps/viewer/gui.hpp"

#include <algorithm>

#include "apps/viewer/window_system.hpp"

namespace ffnoise {
namespace {

constexpr float font_height = 13;

ImTextureID id_of(unsigned texture) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui keeps a texture's name in a pointer.
  return reinterpret_cast<ImTextureID>(std::uintptr_t{texture});
}

/// It is left bound. Its sides are powers of two.
unsigned make_texture(const glm::ivec2& size, GLenum format, const void* texels) {
  unsigned name = 0;
  WINDOW(glGenTextures)(1, &name);
  WINDOW(glBindTexture)(GL_TEXTURE_2D, name);
  WINDOW(glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  WINDOW(glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  WINDOW(glTexImage2D)
  (GL_TEXTURE_2D, 0, static_cast<GLint>(format), size.x, size.y, 0, format, GL_UNSIGNED_BYTE,
   texels);
  return name;
}

void set_state_for_panels(const ImVec2& size) {
  for (const int off : {GL_LIGHTING, GL_DEPTH_TEST, GL_CULL_FACE})
    WINDOW(glDisable)(static_cast<GLenum>(off));
  for (const int on : {GL_BLEND, GL_SCISSOR_TEST, GL_TEXTURE_2D})
    WINDOW(glEnable)(static_cast<GLenum>(on));
  for (const int array : {GL_VERTEX_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY})
    WINDOW(glEnableClientState)(static_cast<GLenum>(array));
  WINDOW(glBlendFunc)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  WINDOW(glMatrixMode)(GL_PROJECTION);
  WINDOW(glLoadIdentity)();
  WINDOW(glOrtho)(0, double{size.x}, double{size.y}, 0, -1, 1);
  WINDOW(glMatrixMode)(GL_MODELVIEW);
  WINDOW(glLoadIdentity)();
}

void draw_list(const ImDrawList& list, float window_height) {
  if (list.VtxBuffer.empty()) return;
  const ImDrawVert& first = list.VtxBuffer[0];
  WINDOW(glVertexPointer)(2, GL_FLOAT, sizeof first, &first.pos);
  WINDOW(glTexCoordPointer)(2, GL_FLOAT, sizeof first, &first.uv);
  WINDOW(glColorPointer)(4, GL_UNSIGNED_BYTE, sizeof first, &first.col);
  for (const ImDrawCmd& command : list.CmdBuffer) {
    const ImVec4& clip = command.ClipRect;  // Left, top, right and bottom.
    const glm::ivec4 rect(clip.x, window_height - clip.w, clip.z - clip.x, clip.w - clip.y);
    if (rect.z <= 0 || rect.w <= 0) continue;
    WINDOW(glScissor)(rect.x, rect.y, rect.z, rect.w);
    WINDOW(glBindTexture)
    (GL_TEXTURE_2D, static_cast<GLuint>(reinterpret_cast<std::uintptr_t>(command.TextureId)));
    WINDOW(glDrawElements)
    (GL_TRIANGLES, static_cast<GLsizei>(command.ElemCount), GL_UNSIGNED_SHORT,
     list.IdxBuffer.Data + command.IdxOffset);
  }
}

}  // namespace

Gui::Gui() {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  for (int key = 0; key < ImGuiKey_COUNT; ++key) io.KeyMap[key] = key;
}

float Gui::scale_for(const glm::ivec2& size, float text_scale) {
  return std::round(font_height * text_scale * std::max(static_cast<float>(size.y) / 540, 1.0F)) /
         font_height;
}

void Gui::load_font(float scale) {
  ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
  ImFontConfig config;
  config.SizePixels = font_height * scale;
  config.OversampleH = 1;
  config.PixelSnapH = true;
  fonts.Clear();
  fonts.AddFontDefault(&config);
  unsigned char* levels = nullptr;
  glm::ivec2 size;
  fonts.GetTexDataAsAlpha8(&levels, &size.x, &size.y);
  WINDOW(glDeleteTextures)(1, &font_);
  fonts.SetTexID(id_of(font_ = make_texture(size, GL_ALPHA, levels)));

  ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
  style.WindowBorderSize = 0;
  style.WindowPadding = {6, 4};
  style.WindowMinSize = {4, 4};
  style.ItemSpacing = {6, 2};
  style.ScaleAllSizes(scale);
}

void Gui::begin(const glm::ivec2& size, float scale, double seconds_passed) {
  WINDOW(glPushAttrib)(GL_ALL_ATTRIB_BITS);
  WINDOW(glPushClientAttrib)(GL_CLIENT_ALL_ATTRIB_BITS);
  if (std::exchange(scale_, scale) != scale) load_font(scale);
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = {static_cast<float>(size.x), static_cast<float>(size.y)};
  io.DeltaTime = static_cast<float>(std::max(seconds_passed, 0.001));
  ImGui::NewFrame();
}

void Gui::paint(const Swatch& swatch, const ImVec2& corner, const ImVec2& size) {
  if (swatch.pixels.empty()) return;
  const glm::ivec2 padded(power_of_two_from(swatch.size.x), power_of_two_from(swatch.size.y));
  swatches_.push_back(make_texture(padded, GL_RGB, nullptr));
  WINDOW(glTexSubImage2D)
  (GL_TEXTURE_2D, 0, 0, 0, swatch.size.x, swatch.size.y, GL_RGBA, GL_UNSIGNED_BYTE,
   swatch.pixels.data());
  const glm::vec2 used = glm::vec2(swatch.size) / glm::vec2(padded);
  ImGui::GetWindowDrawList()->AddImage(id_of(swatches_.back()), corner,
                                       {corner.x + size.x, corner.y + size.y}, {0, used.y},
                                       {used.x, 0});
}

void Gui::end() {
  ImGui::Render();
  const ImDrawData& data = *ImGui::GetDrawData();
  set_state_for_panels(data.DisplaySize);
  for (int i = 0; i < data.CmdListsCount; ++i) draw_list(*data.CmdLists[i], data.DisplaySize.y);
  WINDOW(glDeleteTextures)(static_cast<GLsizei>(swatches_.size()), swatches_.data());
  swatches_.clear();
  WINDOW(glPopClientAttrib)();
  WINDOW(glPopAttrib)();
  std::fill_n(std::begin(ImGui::GetIO().KeysDown), ImGuiKey_COUNT, false);
}

void Gui::type(unsigned char letter) {
  switch (letter) {
    case '\b': return press(ImGuiKey_Backspace);
    case '\t': return press(ImGuiKey_Tab);
    case '\r': return press(ImGuiKey_Enter);
    case 27: return press(ImGuiKey_Escape);
    case 127: return press(ImGuiKey_Delete);
    default: ImGui::GetIO().AddInputCharacter(letter);
  }
}

}  // namespace ffnoise
