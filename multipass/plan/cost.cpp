#include "multipass/plan/cost.hpp"

#include <array>
#include <cmath>
#include <string_view>
#include "core/text.hpp"

namespace ffnoise {
namespace {

struct CostItem {
  std::string_view name;  ///< Empty if it is told only as time.
  double Cost::*amount;
  /// Nanoseconds for each. The first is fitted to llvmpipe on two cores. The second is an
  /// assumption, for a card of about the year 2000 in a computer of its day.
  double in_software, on_a_card;
};

/// How many times slower that computer's processor is taken to be.
constexpr double old_processor = 4;

constexpr std::array<CostItem, 15> cost_items{{
    {"draws", &Cost::draws, 20'000, 5'000},
    {"triangles", &Cost::triangles, 150, 200},
    {"pixels filled", &Cost::filled, 1.7, 4},
    {"texture lookups", &Cost::fetched, 2.6, 2},
    {"pixels copied", &Cost::copied, 2, 8},
    // These wait for the card to finish, which loses about a frame. So do read-backs.
    {"copies through tables", &Cost::mappings, 50'000, 16'000'000},
    {"pixels through tables", &Cost::mapped, 10, 140},
    {"read-backs", &Cost::read_backs, 100'000, 16'000'000},
    {"pixels read", &Cost::read, 3, 100},
    {"bytes uploaded", &Cost::uploaded, 0.25, 4},
    // A large texture misses the processor's caches, and crowds others out of a card.
    {"bytes held", &Cost::held, 0.04, 2},
    {"texels baked beforehand", &Cost::baked, 0, 0},
    {"sources and pieces placed", &Cost::placed, 0, 0},
    {"", &Cost::own_time, 1, old_processor},
    {"", &Cost::baking_time, 0, 0},
}};

}  // namespace

Cost& Cost::operator+=(const Cost& other) {
  for (const CostItem& item : cost_items) this->*item.amount += other.*item.amount;
  return *this;
}

double frame_ms(const Cost& cost, Machine machine) {
  double sum = 0;
  for (const CostItem& item : cost_items)
    sum += cost.*item.amount * (machine == Machine::software ? item.in_software : item.on_a_card);
  return sum / 1e6;
}

double baking_ms(const Cost& cost, Machine machine) {
  return cost.baking_time * (machine == Machine::software ? 1 : old_processor) / 1e6;
}

std::string milliseconds_text(double milliseconds) {
  return (milliseconds < 10 ? number_text(milliseconds, 2)
                            : std::to_string(std::llround(milliseconds))) +
         " ms";
}

std::string describe(const Cost& cost, Machine machine) {
  std::string text = "  cost of a frame, estimated:\n";
  for (const CostItem& item : cost_items) {
    const std::string amount = std::to_string(std::llround(cost.*item.amount));
    if (item.name.empty() || amount == "0") continue;
    text += std::string(amount.size() < 14 ? 14 - amount.size() : 0, ' ') + amount + " " +
            std::string(item.name) + "\n";
  }
  return text + "    about " + milliseconds_text(frame_ms(cost, machine)) + " " +
         (machine == Machine::software ? "in software" : "on an old card") + ", after " +
         milliseconds_text(baking_ms(cost, machine)) + " of baking\n";
}

}  // namespace ffnoise
