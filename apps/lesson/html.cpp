#include "apps/lesson/html.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "scenes/files/data_uri.hpp"
#include "scenes/files/png_file.hpp"

namespace ffnoise::html {
std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    const bool special = std::string_view("&<>\"'").find(letter) != std::string_view::npos;
    safe += special ? "&#" + std::to_string(int{letter}) + ";" : std::string(1, letter);
  }
  return safe;
}

std::string element(const std::string& tag, const std::string& inner,
                    const std::string& attributes) {
  return "<" + tag + (attributes.empty() ? "" : " ") + attributes + ">" + inner + "</" + tag +
         ">\n";
}

std::string list(const std::vector<std::string>& texts) {
  std::string items;
  for (const std::string& text : texts) items += element("li", escaped(text));
  return element("ul", items);
}

std::string captioned(const std::string& inner, const std::string& caption,
                      const std::string& kind) {
  return element("figure", inner + element("figcaption", escaped(caption)), "class=" + kind);
}

std::string picture_source(const Texels& pixels, const glm::ivec2& size) {
  PngFormat format{size};
  format.grey = std::all_of(pixels.begin(), pixels.end(),
                            [](const Rgba8& c) { return c.r == c.g && c.r == c.b; });
  return data_uri("image/png", png_bytes(&pixels[0].r, format));
}

std::string matrix_table(const glm::dmat4& matrix, const std::string& caption) {
  std::string rows;
  for (int row = 0; row < 4; ++row) {
    std::string cells;
    for (int column = 0; column < 4; ++column)
      cells += element("td", number_text(matrix[column][row], 3));
    rows += element("tr", cells);
  }
  return captioned(element("table", rows), caption, "matrix");
}

std::string table_plot(const ColorTable& table, const std::string& caption) {
  std::string curves;
  int channel = 0;
  for (const char* color : {"#e5484d", "#30a46c", "#3e8bff"}) {
    std::string points;
    for (std::size_t i = 0; i < table.size(); ++i)
      points += std::to_string(i) + "," + std::to_string(255 - table[i][channel]) + " ";
    curves +=
        element("polyline", "", "stroke=\"" + std::string(color) + "\" points=\"" + points + "\"");
    ++channel;
  }
  return captioned(element("svg", curves,
                           "viewBox=\"0 -4 255 263\" preserveAspectRatio=none role=img "
                           "aria-label=\"red, green and blue against the level\"") +
                       "<img alt=\"the table's colours\" src=\"" +
                       picture_source(table, {table.size(), 1}) + "\">",
                   caption, "plot");
}

}  // namespace ffnoise::html
