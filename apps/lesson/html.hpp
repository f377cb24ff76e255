// The pieces of a lesson's page. Every text that goes in is escaped.
#pragma once

#include <string>

#include "multipass/plan/plan.hpp"

namespace ffnoise::html {

std::string escaped(std::string_view text);
/// `inner` is HTML already.
std::string element(const std::string& tag, const std::string& inner,
                    const std::string& attributes = "");
std::string list(const std::vector<std::string>& texts);

std::string captioned(const std::string& inner, const std::string& caption,
                      const std::string& kind);
/// A PNG, as the `src` of an image. Rows from the bottom.
std::string picture_source(const Texels& pixels, const glm::ivec2& size);
std::string matrix_table(const glm::dmat4& matrix, const std::string& caption);
std::string table_plot(const ColorTable& table, const std::string& caption);

}  // namespace ffnoise::html
