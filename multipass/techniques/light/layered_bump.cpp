// The bumps of layers. With m a layer's cover, S its slope and B the slope beneath:
//
//   over   (1 - m) B + m S        multiply and add   B + m S
//
// Paper: none.
// GL: a slope is a grey picture about 1/2, so it is laid much as a colour is.
// Precision: about a level for each layer, which is 2/255 of the light.
#include "multipass/techniques/light/layered_bump.hpp"

#include "materials/layers.hpp"
#include "multipass/techniques/light/bump.hpp"

namespace ffnoise {
namespace {

const glm::dvec3 level_ground(0.5);

/// The pixels become  m (what they are) + (1 - m) (what `other` draws).
void mix_by_cover(const Draft& draft, const Layer& layer, const Covers& covers,
                  const Pass::Work& other) {
  if (covers.count(&layer) == 0 && layer.opacity == 1) return;
  const Pass::Work cover = cover_of(layer, covers);
  draft.add("keep the slope where the layer covers", cover, blend::multiply);
  const Saved covered = draft.save("save that");
  draft.add("draw the slope for the rest", other, blend::replace);
  draft.add("keep it where the layer does not cover", cover, blend::darken);
  draft.add("add the two", DrawSaved{covered}, blend::add);
}

/// The sum of two slopes about 1/2 would pass 1 on its way, so their mean is doubled.
void add_to_slope(const Draft& draft, DrawSaved beneath) {
  beneath.alpha = 0.5;
  draft.add("take the mean of it and the slope beneath", beneath, blend::over);
  draft.add("subtract a quarter", RectFill{glm::dvec3(0.25)}, blend::subtract);
  draft.add("double it", RectFill{}, blend::brighten);
}

void add_slopes_of(const Brief& brief, const Draft& draft, const Material& material,
                   const Covers& covers, const glm::dvec3& way) {
  const std::optional<std::size_t> lowest = lowest_shown_layer(material);
  bool bumped = lowest ? has_bump(material.layers[*lowest].material) : material.bump.strength > 0;
  if (!bumped) {
    draft.add("start with no slope", RectFill{level_ground}, blend::replace, channels::rgba);
  } else if (lowest) {
    draft.for_layer(*lowest, [&](const Draft& own) {
      add_slopes_of(brief, own, material.layers[*lowest].material, covers, way);
    });
  } else {
    add_slope(brief.of_layer(bare(material)), draft, way);
  }
  for (std::size_t number = lowest ? *lowest + 1 : 0; number < material.layers.size(); ++number) {
    const Layer& layer = material.layers[number];
    if (layer.opacity == 0 || !changes_relief(layer, bumped)) continue;
    const bool over = layer.blend == LayerBlend::over;
    draft.for_layer(number, [&](const Draft& own) {
      const DrawSaved beneath{own.save("save the slope beneath", keeps::rgba)};
      add_slopes_of(brief, own, layer.material, covers, way);
      mix_by_cover(own, layer, covers, over ? Pass::Work(beneath) : RectFill{level_ground});
      if (!over && bumped) add_to_slope(own, beneath);
      bumped = true;
    });
  }
}

}  // namespace

void add_layered_slope(const Brief& brief, const Draft& draft, const Covers& covers,
                       const glm::dvec3& way) {
  add_slopes_of(brief, draft.on(term::slope), brief.material, covers, way);
}

}  // namespace ffnoise
