#include "apps/lesson/symbols.hpp"

#include "apps/lesson/html.hpp"
#include "multipass/plan/draft.hpp"

namespace ffnoise {

std::string definitions_of(const std::set<std::string_view>& terms) {
  const std::initializer_list<std::pair<std::string_view, std::string_view>> meanings{
      {term::noise,
       "The noise t, at the point x. T3 scales and rotates it, and x1 is its origin. It is a sum "
       "of octaves: noises s that are each finer and weaker than the last."},
      {term::position,
       "The point v, after the noise has pushed it. T1 scales and rotates the pattern, and x0 is "
       "its origin. T2 says how far the noise pushes: by a share A. A colour cannot hold a "
       "position, so a ramp, which is a repeating wave, stands in for each coordinate."},
      {term::radius, "The distance r from the trunk, plus the push d that the noise gives it."},
      {term::field,
       "The field: the one number, from 0 to 1, that the pattern f makes of the pushed point v."},
      {term::step,
       "The field, cut into 0 and 1 at a threshold. An edge is grey by the share of its pixel that "
       "is over."},
      {term::color, "The colour that the colour map C gives to the field f."},
      {term::layers, "Other materials, laid over the colour."},
      {term::slope, "A bump's slope. h is the height, and e is a short step along the surface."},
      {term::light,
       "The colour is multiplied by the ambient and diffuse light, and the highlights are added."},
      {term::fog, "The colour fades into that of the fog, with distance."},
      {term::backdrop, "What was behind the object, which shows through it."}};
  std::string items;
  for (const auto& [name, meaning] : meanings) {
    if (terms.count(name) > 0)
      items +=
          html::element("dt", html::escaped(name)) + html::element("dd", html::escaped(meaning));
  }
  return html::element("dl", items);
}

}  // namespace ffnoise
