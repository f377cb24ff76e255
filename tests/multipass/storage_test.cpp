// Snapshots share storage by their lifetimes.
#include "multipass/plan/rewrites/storage.hpp"
#include "multipass/plan/draft.hpp"
#include "tests/support/testing.hpp"

using namespace ffnoise;

BOOST_AUTO_TEST_SUITE(snapshot_storage)

BOOST_AUTO_TEST_CASE(each_is_read_as_it_was_saved_and_no_more_are_held_than_are_alive) {
  testing::Random random(3);
  for (int round = 0; round < 50; ++round) {
    Plan plan;
    const Draft draft(plan, term::color);
    std::vector<Saved> alive;
    std::size_t most_alive = 0;
    for (int step = 0; step < 40 || !alive.empty(); ++step) {
      if (alive.empty() || (step < 40 && random.between(0, 1) < 0.5)) {
        alive.push_back(draft.save(std::to_string(plan.snapshots)));
        most_alive = std::max(most_alive, alive.size());
        continue;
      }
      const auto one =
          alive.begin() + static_cast<int>(random.between(0, static_cast<double>(alive.size())));
      draft.add(std::to_string(one->number), DrawSaved{*one}, blend::add);
      if (random.between(0, 1) < 0.7) alive.erase(one);
    }
    assign_storage(plan);
    std::map<int, std::string> held;
    for (const Pass& pass : plan.passes) {
      if (const auto* save = pass.as<SaveRect>()) held[save->into.number] = pass.purpose;
      if (const auto* draw = pass.as<DrawSaved>())
        BOOST_CHECK_EQUAL(held[draw->saved.number], pass.purpose);
    }
    BOOST_CHECK_LE(held.size(), most_alive);
  }
}

BOOST_AUTO_TEST_SUITE_END()
