// Which material goes on which part of a model.
#pragma once

#include "scenes/models/model.hpp"

namespace ffnoise::model {

/// A material, and how it is to be put on.
struct Coat {
  std::string name;  ///< For messages.
  Material material;
  bool own_uvs = false;
};

/// One --part, or one [[part]].
struct Rule {
  std::string pattern;  ///< A name, in which * stands for any text.
  std::string place;    ///< Where it was written.
  Coat coat;
};

/// For each part, a number in a list; or none.
using Choices = std::vector<std::optional<std::size_t>>;

/// For each model, the rule that each of its parts obeys. One that gives a whole name comes before
/// those with a *, and otherwise the last wins. Case counts only if some part has it just so.
/// Throws InputError, which lists the parts, for a rule that names none.
std::vector<Choices> choose_rules(const std::vector<Model>& models, const std::vector<Rule>& rules);

/// A piece, and a coat that it has at some node.
using PieceAndCoat = std::pair<std::size_t, std::size_t>;

struct CoatedModel {
  Model model;
  std::vector<Coat> coats;  ///< Their materials are in the units of Instance::rest.
  Choices choices;

  /// The instances of a piece that have one coat share their texels. Those are painted for this
  /// one.
  [[nodiscard]] std::map<PieceAndCoat, const Instance*> leaders() const;
};

}  // namespace ffnoise::model
