// One profile's run of a shot, as a column of a lesson: a card for each step.
#pragma once

#include <set>

#include "apps/commands.hpp"
#include "apps/lesson/album.hpp"
#include "scenes/scene.hpp"

namespace ffnoise {

/// What the columns of a lesson share.
struct LessonPage {
  glm::ivec2 size;
  Album album;
  std::set<std::string_view> terms{};  ///< Those that its passes compute.

  /// One of the few pictures that are not a step's.
  std::string figure(const Texels& pixels, const std::string& caption, const std::string& kind);
  std::string error_card(const Texels& picture, const Texels& truth);
};

std::string lesson_column(const Arguments& arguments, const Shot& shot, const Texels& truth,
                          LessonPage& page);

}  // namespace ffnoise
