// The textures for a mesh that is lit in terms. A term's map holds its picture, a C + b of
// materials/light_terms.hpp, so that one texture unit can draw the term.
#pragma once

#include <optional>

#include "core/texels.hpp"
#include "ffnoise/baked_mesh.hpp"
#include "materials/light_terms.hpp"

namespace ffnoise {

struct MappedTerm {
  LightTerm term;
  std::optional<std::size_t> map;  ///< Or none, if the colours serve.
  double scale;                    ///< For the vertices' colour, where GL does not light them.
};

struct TermMaps {
  TermMaps() = default;
  /// Of lightings_of.
  explicit TermMaps(const std::vector<Lighting>& lightings);

  [[nodiscard]] bool reflects() const {
    return !terms.empty() && terms[0].term.kind == TermKind::reflection;
  }
  /// Of one map at one size.
  [[nodiscard]] Texels texels(const AtlasPage& page, std::size_t map, std::size_t level) const;

  std::vector<MappedTerm> terms;  ///< None, if GL's lighting equation will do.
  std::vector<TermWeights> maps;
};

}  // namespace ffnoise
