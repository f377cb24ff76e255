#include "multipass/techniques/chooser.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <tuple>
#include "ffnoise/error.hpp"
#include "multipass/plan/pricing.hpp"
#include "multipass/plan/rewrites/for_driver.hpp"
#include "multipass/plan/rewrites/storage.hpp"
#include "multipass/techniques/color/color_error.hpp"

namespace ffnoise {
namespace {

/// Mean squares: of 38 dB, of 30, and of the 20 dB under which a picture is of no use.
constexpr double error_worth_four_times = 1.6e-4;
constexpr double poor_error = 1e-3;
constexpr double useless_error = 1e-2;
/// What any error has to be paid for with, since times are only estimates.
constexpr double least_gain = 1.15;
/// Baking is spread over this many frames, but for what goes beyond a wait that anyone would
/// notice.
constexpr double frames_to_repay = 100;
constexpr double bearable_baking_ms = 250;
/// A longer frame is worse than in proportion. It is also what the papers' ways may take, under a
/// profile that keeps to them, before another is looked at.
constexpr double bearable_frame_ms = 1000;
/// About a minute on llvmpipe.
constexpr double most_placed = 1e8;
constexpr double most_baking_ms = 60'000;
constexpr std::size_t most_losers_told = 3;

struct Offer {
  std::size_t index = 0;
  Choice choice;
  Cost cost;
  double error = 0;  ///< With that of the choices within it.
  std::exception_ptr obstacle;
  std::string verdict;
  double score = std::numeric_limits<double>::infinity();
};

/// What a frame takes whatever is chosen: a few plain draws, and the object's share of the rest.
double plain_frame_ms(const Brief& brief) {
  const Surface& surface = *brief.subject.surface;
  Cost plain;
  plain.triangles = static_cast<double>(surface.corner_count) / 3;
  plain.filled = plain.fetched = brief.sight->census().fragments;
  plain.draws = 1;
  return 2 * frame_ms(plain, brief.machine()) + 4 * brief.share_of_the_viewport();
}

/// `inherent` is an error that all the ways have, beside which their own shows less.
double error_factor(const Brief& brief, double error, double inherent) {
  // Tiles may choose differently, and must not show it.
  const double shown =
      error * (brief.options.tiles > 1 ? 4 : 1) * (brief.subject.lit ? lit_share_of_an_error : 1);
  return ((error > 0 ? least_gain : 1) + 3 * shown / (error_worth_four_times + inherent)) *
         std::max(shown / poor_error, 1.0);
}

double weighed_ms(const Brief& brief, const Cost& cost) {
  const double baking = baking_ms(cost, brief.machine());
  const bool fits = cost.held <= static_cast<double>(brief.features.cache_bytes);
  const double time = frame_ms(cost, brief.machine()) + (fits ? baking / frames_to_repay : baking) +
                      std::max(baking - bearable_baking_ms, 0.0) / 10;
  const double slowness = std::max(time * brief.noise_count / bearable_frame_ms, 1.0);
  return time * slowness * slowness;
}

double handicap_ms(const Brief& brief, const Way& way) {
  return way.style == Style::fastest && brief.features.keeps_to_papers()
             ? bearable_frame_ms / brief.noise_count
             : 0;
}

/// Fills in the cost, and adds the error of the choices within it.
void try_out(const Brief& brief, const Draft& draft, const Way& way, Offer& offer) {
  Plan trial;
  way.add_passes(draft.of(trial));
  rewrite_for_driver(trial, brief.driver, brief.bounds);
  if (brief.subject.surface == nullptr) return;
  if (trial.scatters() && !brief.subject.flat()) trial.leaves_hidden_out = brief.subject.hiding;
  assign_storage(trial);
  offer.cost = cost_of(trial, *brief.subject.surface, *brief.sight,
                       brief.bits.stencil > 0 || brief.subject.alone);
  offer.error += trial.forecast.coarse_noise;
  // Each tile of a picture bakes a volume of its own.
  const int bakings = way.style == Style::fastest ? brief.options.tiles : 1;
  if (bakings * baking_ms(offer.cost, brief.machine()) > most_baking_ms)
    throw Error("its textures would take minutes to bake; lower noise.frequency or noise.octaves");
  const double placed = offer.cost.placed * brief.options.tiles;
  if (placed <= most_placed) return;
  throw InputError("the plan would draw at least " + number_text(placed / 1e6, 6) +
                   " million sources, and the limit is " + number_text(most_placed / 1e6) +
                   " million; lower noise.frequency, noise.octaves or noise.sources, or use "
                   "--engine cpu");
}

std::string decibels_text(double error) { return number_text(-10 * std::log10(error), 2) + " dB"; }

/// It is not built if its error, or its handicap, is enough to lose to the score `best`.
Offer offer_of(const Brief& brief, const Draft& draft, const Way& way, double best,
               double inherent) {
  Offer offer;
  offer.choice.way = way.name;
  const bool priced = brief.subject.surface != nullptr;
  try {
    if (priced && way.error) offer.error = offer.choice.error = way.error();
    const double least_ms = (priced ? plain_frame_ms(brief) : 0) + handicap_ms(brief, way);
    if (!(offer.error <= useless_error) ||
        least_ms * error_factor(brief, offer.error, inherent) >= best) {
      if (least_ms < best)
        offer.verdict = offer.error < 1 ? "only " + decibels_text(offer.error) : "far too coarse";
      return offer;
    }
    try_out(brief, draft, way, offer);
    offer.score = priced ? (least_ms + weighed_ms(brief, offer.cost)) *
                               error_factor(brief, offer.error, inherent)
                         : 0;
    if (priced) offer.verdict = milliseconds_text(frame_ms(offer.cost, brief.machine()));
    if (const double baking = baking_ms(offer.cost, brief.machine()); baking >= 10)
      offer.verdict += " after " + milliseconds_text(baking) + " of baking";
    if (offer.error > 1e-6) offer.verdict += ", " + decibels_text(offer.error);
  } catch (const Error& error) {
    offer.obstacle = std::current_exception();
    const std::string text = error.what();
    offer.verdict = text.substr(0, text.find(';'));
  }
  return offer;
}

/// Of offers with the best first. Each of the papers' ways is told, and the nearest of the others.
std::string note_of(const std::string& job, const std::vector<Way>& ways,
                    const std::vector<Offer>& offers) {
  const auto told = [](const Offer& offer) {
    return offer.choice.way + (offer.verdict.empty() ? "" : " (" + offer.verdict + ")");
  };
  std::string note = job + ": " + told(offers[0]);
  for (std::size_t i = 1; i < offers.size(); ++i) {
    if (!offers[i].verdict.empty() &&
        (i <= most_losers_told || ways[offers[i].index].style == Style::papers))
      note += "; not " + told(offers[i]);
  }
  return note;
}

/// The stand-in's fault is the one that a user can mend.
std::string refusal_of_both(const Offer& unsupported, const Offer& stand_in) {
  const std::string start = unsupported.verdict + ", and " + stand_in.choice.way;
  try {
    if (stand_in.obstacle) std::rethrow_exception(stand_in.obstacle);
  } catch (const Error& error) {
    return start + " cannot stand in: " + error.what();
  }
  return start + " would be too coarse (" + decibels_text(stand_in.error) +
         "); soften the colour map, the step or the bump, or let the CPU bake it";
}

Choice choose_afresh(const Brief& brief, const Draft& draft, const std::string& job,
                     const std::vector<Way>& ways, double inherent) {
  std::vector<Offer> offers;
  double best = std::numeric_limits<double>::infinity();
  for (const Way& way : ways) {
    Offer& offer = offers.emplace_back(offer_of(brief, draft, way, best, inherent));
    offer.index = offers.size() - 1;
    best = std::min(best, offer.score);
  }
  std::exception_ptr refusal = offers[0].obstacle;
  if (!ways[0].supported)
    refusal = std::make_exception_ptr(Error(refusal_of_both(offers[0], offers.at(1))));
  std::stable_sort(offers.begin(), offers.end(), [](const Offer& a, const Offer& b) {
    return std::tie(a.score, a.error) < std::tie(b.score, b.error);
  });
  // A limit that stops the first way is no reason to draw a poor picture.
  if (refusal && (!std::isfinite(best) || offers[0].error > poor_error))
    std::rethrow_exception(refusal);
  if (!std::isfinite(best)) throw Error("it would be too coarse");
  if (ways.size() > 1) offers[0].choice.note = draft.layer() + note_of(job, ways, offers);
  return offers[0].choice;
}

/// The way that was taken before, for as long as it is offered.
std::pair<std::size_t, double> decide(const Brief& brief, const Draft& draft,
                                      const std::string& job, const std::vector<Way>& ways,
                                      bool of_noise) {
  Choice unkept;
  Choice& choice =
      brief.outlook != nullptr ? brief.outlook->choices[brief.scope + draft.layer() + job] : unkept;
  const auto is_chosen = [&](const Way& way) { return way.name == choice.way; };
  if (std::none_of(ways.begin(), ways.end(), is_chosen)) {
    const bool compared = of_noise && ways.size() > 1 && brief.subject.surface != nullptr;
    choice = choose_afresh(brief, draft, job, ways, compared ? least_color_error(brief) : 0);
  }
  if (!choice.note.empty()) draft.note(choice.note);
  return {std::find_if(ways.begin(), ways.end(), is_chosen) - ways.begin(), choice.error};
}

}  // namespace

std::size_t choose(const Brief& brief, const Draft& draft, const std::string& job,
                   const std::vector<Way>& ways) {
  return decide(brief, draft, job, ways, false).first;
}

void add_best(const Brief& brief, const Draft& draft, const std::string& job,
              const std::vector<Way>& ways) {
  const auto [index, error] = decide(brief, draft, job, ways, true);
  ways[index].add_passes(draft);
  draft.plan.forecast.coarse_noise += error;
}

}  // namespace ffnoise
