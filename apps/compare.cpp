// Two PNG files against a tolerance, for a user's own tests.
#include "apps/commands.hpp"
#include "apps/outputs.hpp"
#include "scenes/difference.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/files/png_reader.hpp"

namespace ffnoise {
namespace {

std::string size_text(const Image& image) {
  return std::to_string(image.width()) + "x" + std::to_string(image.height());
}

/// Lays each pair of pixels on black or on white, whichever tells them further apart. So a change
/// of alpha counts, and a colour that is hidden by an alpha of 0 does not.
void lay_on_backgrounds(Texels& first, Texels& second) {
  for (std::size_t i = 0; i < first.size(); ++i) {
    const glm::dvec4 a = from_levels(first[i]);
    const glm::dvec4 b = from_levels(second[i]);
    const auto on = [](double grey, const glm::dvec4& color) {
      return glm::mix(glm::dvec3(grey), glm::dvec3(color), color.a);
    };
    const double grey =
        glm::distance(on(0, a), on(0, b)) > glm::distance(on(1, a), on(1, b)) ? 0 : 1;
    first[i] = to_levels({on(grey, a), 1});
    second[i] = to_levels({on(grey, b), 1});
  }
}

void write_difference(const Arguments& arguments, const glm::ivec2& size, const Texels& pixels) {
  require_extension(arguments.output, ".png");
  const Inputs inputs({arguments.pictures.begin(), arguments.pictures.end()});
  inputs.keep_from(arguments.output);
  PngWriter png(arguments.output, {size});
  png.write(pixels);
  png.commit();
}

}  // namespace

void compare(const Arguments& arguments, std::ostream& out) {
  const auto& [first_name, second_name] = arguments.pictures;
  const Image first = read_png(first_name);
  const Image second = read_png(second_name);
  const std::string they_differ = first_name + " and " + second_name + " differ: ";
  if (size_text(first) != size_text(second))
    throw Error(they_differ + "one is " + size_text(first) + ", and the other " +
                size_text(second));

  Texels expected = texels_in(first);
  Texels actual = texels_in(second);
  lay_on_backgrounds(expected, actual);
  if (!arguments.output.empty())
    write_difference(arguments, {first.width(), first.height()},
                     picture_of_difference(expected, actual));

  const Difference error = difference(expected, actual);
  const std::string decibels = number_text(error.psnr(), 4) + " dB";
  out << (error.max == 0 ? "the same"
                         : decibels + ", " + number_text(error.rms, 3) + " levels rms, " +
                               number_text(error.max) + " at most")
      << '\n';
  if (error.psnr() < arguments.least_psnr)
    throw Error(they_differ + decibels + " is under --psnr " + number_text(arguments.least_psnr));
  if (error.max > arguments.most_levels) {
    throw Error(they_differ + number_text(error.max) + " levels is over --levels " +
                number_text(arguments.most_levels));
  }
}

}  // namespace ffnoise
