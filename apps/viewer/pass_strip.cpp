#include "apps/viewer/pass_strip.hpp"

#include "apps/viewer/overlay.hpp"

namespace ffnoise {
namespace {

constexpr int button_border = 2;
constexpr int thumbnail_side = PassStrip::height - 2 * button_border;

}  // namespace

PassStrip::PassStrip(int chosen, int window_width) : chosen_(chosen) {
  const int other_buttons = 3;  // The finished picture, and the pages before and after.
  const int page = std::max(window_width / height - other_buttons, 1);
  first_ = std::max(chosen - 1, 0) / page * page + 1;
  end_ = first_ + page;
}

void PassStrip::keep(int pass, const Texels& pixels, const glm::ivec2& size) {
  const int square = glm::min(size.x, size.y);
  Swatch& picture = pictures_[pass];
  picture.size = glm::ivec2(thumbnail_side);
  picture.pixels = bake_texels({picture.size, 1}, [&](const glm::ivec3& at) {
    const glm::ivec2 place = (size - square) / 2 + glm::ivec2(at) * square / thumbnail_side;
    return from_levels(pixels[index_of(place, size.x)]);
  });
}

void PassStrip::add_button(int pass, const std::string& label) {
  const int left = height * static_cast<int>(buttons_.size());
  fill_rect({left, 0, height, height},
            pass == chosen_ ? glm::vec4(1, 0.8, 0.2, 1) : glm::vec4(0, 0, 0, 0.7));
  show_swatch(pictures_[pass],
              {left + button_border, button_border, thumbnail_side, thumbnail_side});
  show_label(label, glm::ivec2(left, 0) + button_border, glm::vec3(1));
  buttons_.push_back(pass);
}

void PassStrip::show(int pass_count) {
  add_button(0, "all");
  if (first_ > 1) add_button(first_ - 1, "<");
  for (int pass = first_; pass < end_ && pass <= pass_count; ++pass)
    add_button(pass, std::to_string(pass));
  if (end_ <= pass_count) add_button(end_, ">");
}

std::optional<int> PassStrip::pass_at(const glm::ivec2& place) const {
  const auto button = static_cast<std::size_t>(place.x / height);
  if (place.x < 0 || place.y >= height || button >= buttons_.size()) return std::nullopt;
  return buttons_[button];
}

}  // namespace ffnoise
