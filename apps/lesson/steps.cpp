#include "apps/lesson/steps.hpp"

#include <algorithm>

#include "multipass/plan/draft.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t shortest_run = 4;

/// What the passes of a step share, from the finest to the coarsest.
enum class Grouping { octave, term, layer, plan };

/// A pass's purpose in its parts, as in "layer 1: add octaves 1 to 2".
struct Wording {
  std::string layer;   ///< "layer 1"
  std::string action;  ///< "add octaves 1 to 2"
  std::string octave;  ///< "octaves 1 to 2"
};

Wording wording_of(std::string_view purpose) {
  std::size_t start = 0;
  while (purpose.substr(start, 6) == "layer ") start = purpose.find(": ", start) + 2;
  Wording wording{std::string(purpose.substr(0, std::max<std::size_t>(start, 2) - 2)),
                  std::string(purpose.substr(start)),
                  {}};
  const std::string& action = wording.action;
  const std::size_t word = action.find("octave");
  const std::size_t number = action.find_first_of("123456789", word);
  if (number == std::string::npos) return wording;
  std::size_t end = action.find_first_not_of("0123456789", number);
  if (end != std::string::npos && action.compare(end, 4, " to ") == 0)
    end = action.find_first_not_of("0123456789", end + 4);
  wording.octave = action.substr(word, end - word);
  return wording;
}

/// A pass of the noise that names no octave works on the one before it.
std::vector<Wording> wordings_of(const Plan& plan) {
  std::vector<Wording> all;
  for (const Pass& pass : plan.passes) {
    Wording next = wording_of(pass.purpose);
    if (next.octave.empty() && pass.term == term::noise && !all.empty() &&
        all.back().layer == next.layer)
      next.octave = all.back().octave;
    all.push_back(std::move(next));
  }
  return all;
}

std::string without_numbers(std::string text) {
  text.erase(std::remove_if(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; }),
             text.end());
  return text;
}

/// The step that starts at `first`.
LessonStep step_from(std::size_t first, const Plan& plan, const std::vector<Wording>& wordings,
                     Grouping grouping) {
  const Wording& own = wordings[first];
  const bool is_a_run = grouping == Grouping::octave && own.octave.empty();
  const auto belongs = [&](std::size_t i) {
    if (grouping == Grouping::plan) return true;
    if (wordings[i].layer != own.layer) return false;
    if (grouping == Grouping::layer) return true;
    if (grouping == Grouping::term) return plan.passes[i].term == plan.passes[first].term;
    return is_a_run ? without_numbers(wordings[i].action) == without_numbers(own.action)
                    : wordings[i].octave == own.octave;
  };
  std::size_t last = first;
  while (last + 1 < wordings.size() && belongs(last + 1)) ++last;
  if (last == first || (is_a_run && last + 1 - first < shortest_run))
    return {first, first, own.layer, own.action};
  if (grouping == Grouping::octave && !is_a_run) return {first, last, own.layer, own.octave};
  return {first, last, own.layer, own.action + " ... " + wordings[last].action};
}

}  // namespace

std::vector<LessonStep> steps_of(const Plan& plan, std::size_t most) {
  const std::vector<Wording> wordings = wordings_of(plan);
  std::vector<LessonStep> steps;
  for (const Grouping grouping :
       {Grouping::octave, Grouping::term, Grouping::layer, Grouping::plan}) {
    steps.clear();
    for (std::size_t first = 0; first < wordings.size(); first = steps.back().last + 1)
      steps.push_back(step_from(first, plan, wordings, grouping));
    if (steps.size() <= most) break;
  }
  return steps;
}

}  // namespace ffnoise
