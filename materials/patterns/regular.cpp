#include "materials/patterns/regular.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

/// Of a number from 0 to 2.
double from_whole(double x) { return glm::min(std::abs(x - 1), glm::min(x, 2 - x)); }

double stripe_distance(const glm::dvec2& place, double width) {
  return width / 2 - std::abs(place.x - 0.5);
}

double check_distance(const glm::dvec2& place, double /*width*/) {
  const double distance = glm::min(from_whole(2 * place.x), from_whole(2 * place.y)) / 2;
  return (place.x < 0.5) == (place.y < 0.5) ? distance : -distance;
}

double dot_distance(const glm::dvec2& place, double width) {
  return width / 2 - glm::length(place - 0.5);
}

double tile_distance(const glm::dvec2& place, double width) {
  return glm::min(from_whole(place.x), from_whole(place.y)) - width / 2;
}

/// Two courses to a period, the second moved along by half a brick.
double brick_distance(const glm::dvec2& place, double width) {
  return glm::min(from_whole(place.x + (place.y < 0.5 ? 0 : 0.5)), from_whole(2 * place.y) / 2) -
         width / 2;
}

double narrower_part(double width) { return glm::min(width, 1 - width); }

Cell tile_of(const Cell& square) { return square - wrap(square, Cell(2)); }
Cell stripe_of(const Cell& square) { return {tile_of(square).x, 0, 0}; }
Cell check_of(const Cell& square) { return square; }
Cell brick_of(const Cell& square) { return {square.x - wrap(square.x + square.y, 2), square.y, 0}; }

}  // namespace

const Motif stripes_motif{stripe_distance, 0.5, narrower_part, stripe_of};
const Motif checks_motif{check_distance, 0.5, [](double /*width*/) { return 0.5; }, check_of,
                         false};
const Motif dots_motif{dot_distance, 0.6, narrower_part, tile_of};
const Motif tiles_motif{tile_distance, 0.1, narrower_part, tile_of};
const Motif bricks_motif{brick_distance, 0.08, narrower_part, brick_of};

double motif_field(const Motif& motif, double width, const glm::dvec2& place, double gain) {
  return glm::clamp(0.5 + 2 * gain * motif.distance(glm::fract(place), width), 0.0, 1.0);
}

glm::dvec2 CutMotif::clearance(const glm::dmat3x2& places) const {
  const double near = 1.0 / 128;  // Four levels of the field.
  glm::dvec2 shift(0);
  for (int axis = 0; axis < 2; ++axis) {
    const auto [low, high] = std::minmax({places[0][axis], places[1][axis], places[2][axis]});
    if (high - low > motif_lead / 2) continue;
    const int samples = 15;  // Odd, so that no two are mirror images with none between them.
    const auto field_at = [&](int sample, double step) {
      glm::dvec2 place((sample + 0.5) / samples);
      place[axis] = places[0][axis] + step;
      return motif_field(*motif, width, place);
    };
    // Only along a straight edge is the field the same from one sample to the next.
    const auto stays_the_same = [&](double step) {
      for (int i = 0; i < samples; ++i) {
        const double field = field_at(i, 0);
        if (field == field_at(i + 1, 0) && (field > threshold) != (field_at(i, step) > threshold))
          return false;
      }
      return true;
    };
    const double way = !stays_the_same(-near) ? 1 : !stays_the_same(near) ? -1 : 0;
    const double far = way * motif->thinnest(width) / 2;
    if (way != 0) shift[axis] = stays_the_same(far) ? far : way * near;
  }
  return shift;
}

int far_side(const Motif& motif, double width, bool sampled) {
  int side = 8;
  while (side < 64 && side * motif.thinnest(width) < 1.5) side *= 2;
  return sampled ? side / 4 : side;
}

Raster far_motif(const Motif& motif, double width, int side, const glm::ivec2& size) {
  const int fine = 128;
  const int samples = fine / size.x;
  Raster raster{size, std::vector<glm::vec4>(Rect{0, 0, size.x, size.y}.area(),
                                             {0, 0, 0, size.x < side ? 1 : 0})};
  for (int y = 0; y < fine; ++y) {
    for (int x = 0; x < fine; ++x) {
      const double inside = glm::clamp(
          0.5 + fine * motif.distance((glm::dvec2(x, y) + 0.5) / double(fine), width), 0.0, 1.0);
      raster.pixels[index_of(glm::ivec2(x, y) / samples, size.x)].r +=
          static_cast<float>(inside / (samples * samples));
    }
  }
  return raster;
}

}  // namespace ffnoise
