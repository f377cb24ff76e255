// A material's keys, set by their names.
#pragma once

#include <map>
#include <vector>

#include "ffnoise/material.hpp"
#include "materials/text/document.hpp"

namespace ffnoise {

/// The colour maps that keys have changed, as a file would have them, under their layers' prefixes.
/// A stop that was given no place is spread evenly again when another is added.
using WrittenColormaps = std::map<std::string, Node>;

/// The value is `numbers`, or else `text` as --set takes it. Both throw InputError.
void assign_key(Material& whole, WrittenColormaps& colormaps, const char* key,
                std::vector<double> numbers, const char* text);
void assign_image(Material& whole, std::string_view written, const Image& image);

}  // namespace ffnoise
