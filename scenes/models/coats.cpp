#include "scenes/models/coats.hpp"

#include <set>

#include "ffnoise/error.hpp"
#include "materials/text/words.hpp"

namespace ffnoise::model {
namespace {

constexpr std::size_t most_listed_names = 40;

enum class Case { counts, ignored };

bool fits(std::string_view pattern, std::string_view name) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name;
  if (!starts_with(name, pattern.substr(0, star))) return false;
  name.remove_prefix(star);
  pattern.remove_prefix(star + 1);
  // Each text between two stars is taken where it first comes, which leaves most for the rest.
  for (std::size_t next = 0; (next = pattern.find('*')) != std::string_view::npos;) {
    const std::size_t found = name.find(pattern.substr(0, next));
    if (found == std::string_view::npos) return false;
    name.remove_prefix(found + next);
    pattern.remove_prefix(next + 1);
  }
  return name.size() >= pattern.size() && name.substr(name.size() - pattern.size()) == pattern;
}

bool names(const Rule& rule, const Model& model, const Part& part, Case letters) {
  const auto is_named = [&](const std::string& name) {
    return letters == Case::counts ? fits(rule.pattern, name)
                                   : fits(lower_case(rule.pattern), lower_case(name));
  };
  const Piece& piece = model.pieces[part.piece];
  return is_named(part.name) || is_named(piece.mesh_name) || is_named(piece.look.name) ||
         std::any_of(part.groups.begin(), part.groups.end(), is_named);
}

/// `the materials "a" and "b"`; or nothing.
std::string clause_of(const std::string& word, const std::vector<std::string>& all) {
  std::set<std::string> seen{""};
  std::vector<std::string> labels;
  for (const std::string& name : all) {
    if (seen.insert(name).second) labels.push_back(quote(name));
  }
  if (labels.empty()) return {};
  const char* plural = word == "mesh" ? "es " : "s ";
  return "the " + word + (labels.size() > 1 ? plural : " ") + list_text(labels, most_listed_names);
}

[[noreturn]] void fail_to_find(const Rule& rule, const std::vector<Model>& models) {
  std::string known;
  for (const Model& model : models) {
    std::vector<std::string> materials;
    std::vector<std::string> nodes;
    std::vector<std::string> meshes;
    for (const Part& part : model.parts) {
      materials.push_back(model.pieces[part.piece].look.name);
      nodes.push_back(part.name);
      meshes.push_back(model.pieces[part.piece].mesh_name);
    }
    std::string has;
    add_clause(has, clause_of("material", materials));
    add_clause(has, clause_of(model.node_word(), nodes));
    add_clause(has, clause_of(model.mesh_word(), meshes));
    known += " " + model.path + " has " + has + ".";
  }
  throw InputError(rule.place + ": no part is called " + quote(rule.pattern) + "." + known +
                   " `ffnoise list MODEL` shows all");
}

/// Gives the rule to each part that it names. Returns whether there was one.
bool apply_rule(std::size_t number, const Rule& rule, Case letters,
                const std::vector<Model>& models, std::vector<Choices>& choices) {
  bool found = false;
  for (std::size_t m = 0; m < models.size(); ++m) {
    for (std::size_t i = 0; i < models[m].parts.size(); ++i) {
      if (!names(rule, models[m], models[m].parts[i], letters)) continue;
      choices[m][i] = number;
      found = true;
    }
  }
  return found;
}

}  // namespace

std::vector<Choices> choose_rules(const std::vector<Model>& models,
                                  const std::vector<Rule>& rules) {
  std::vector<Choices> choices;
  choices.reserve(models.size());
  for (const Model& model : models) choices.emplace_back(model.parts.size());
  const auto is_whole = [&](std::uint32_t i) {
    return rules[i].pattern.find('*') == std::string::npos;
  };
  for (const std::uint32_t i : sorted_by(rules.size(), is_whole)) {
    if (!apply_rule(i, rules[i], Case::counts, models, choices) &&
        !apply_rule(i, rules[i], Case::ignored, models, choices))
      fail_to_find(rules[i], models);
  }
  return choices;
}

std::map<PieceAndCoat, const Instance*> CoatedModel::leaders() const {
  const auto merit = [](const Instance& instance) {
    return std::pair(glm::determinant(glm::dmat3(instance.to_world)) != 0, instance.shown);
  };
  std::map<PieceAndCoat, const Instance*> found;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (!choices[i]) continue;
    const Instance*& leader = found[{model.parts[i].piece, *choices[i]}];
    for (const Instance& instance : model.parts[i].instances) {
      if (leader == nullptr || merit(instance) > merit(*leader)) leader = &instance;
    }
  }
  return found;
}

}  // namespace ffnoise::model
