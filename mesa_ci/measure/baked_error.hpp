// How far a baked draw, at one sample a pixel, is from the definition at sixteen.
#pragma once

#include "scenes/difference.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise::measure {

/// A square picture of a baked scene, and what each pixel shows. All have rows from the top.
struct BakedView {
  /// `side` must fit the painter's framebuffer.
  BakedView(Painter& painter, const BakedScene& baked, const Scene& scene, int side);

  Texels pixels;
  /// Those whose eight neighbours show an object too. On an outline one sample and sixteen differ
  /// whatever the material is.
  Mask inner;
  /// These two share out the inner pixels through which the surface runs on unbroken: those that
  /// the border of a chart crosses, and the others.
  Mask seams, rest;
};

Texels definition_at_16_samples(const Scene& scene, int side);

}  // namespace ffnoise::measure
