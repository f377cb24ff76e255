// Putting coats on one page.
#pragma once

#include "scenes/models/paint_model.hpp"

namespace ffnoise::model {

/// Ready to be painted.
using Patches = std::vector<std::pair<PieceAndCoat, Patch>>;

struct PaintedPage {
  Page page;
  std::string note;  ///< These two are as in Painted.
  double contested = 0;
};

/// The group of each of the sheet's triangles is the number of its coat.
PaintedPage paint_page(Sheet sheet, const std::vector<Coat>& coats, PaintJob job);

/// If a coat is too fine for a sheet of that density, says so and how to get a finer one.
void warn_of_fading(const Coat& coat, double density, std::vector<std::string>& warnings);

}  // namespace ffnoise::model
