// Prints a hash of each basis's values, and its instruction set, for each that this build can use.
// Two builds have the same bits if they print the same hashes.
#include <cstdio>
#include <cstring>

#include "noise/batch/batch_sum.hpp"

namespace {

using namespace ffnoise;

std::uint64_t hash_of(const Noise& noise, Instructions instructions) {
  BatchSum sum(noise, octaves_of(noise, 0), {true, false, false}, instructions);
  const Samples grid({translation({-3.1, 0.2, 7}) * scaling(glm::dvec3(0.02)), {19, 12, 3}},
                     {{0.03, 0, 0}});
  Samples scattered;
  scattered.start_run({});
  for (std::uint64_t i = 0; i < 500; ++i) scattered.add(100.0 * random_point(scramble(i)) - 50.0);
  std::uint64_t hash = 0;
  const auto take = [&](const BatchSum::Part& part) {
    for (std::size_t i = 0; i < part.count; ++i) {
      for (const double number :
           {part.channels[0][i], part.slopes[0][0][i], part.slopes[0][2][i]}) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &number, sizeof bits);
        hash = scramble(hash ^ bits);
      }
    }
  };
  sum.add_up(grid, BatchSum::Wants::channels, take);
  sum.add_up(scattered, BatchSum::Wants::slopes, take);
  return hash;
}

}  // namespace

int main() {
  for (const Instructions instructions : available_instructions()) {
    std::printf("set %d:", static_cast<int>(instructions));
    for (const BasisRow& basis : bases) {
      for (const int dimensions : {2, 3}) {
        Noise noise;
        noise.basis = basis.value;
        noise.dimensions = dimensions;
        noise.period = dimensions == 2 ? 16 : 0;
        noise.feature = CellFeature::f2_minus_f1;
        std::printf(" %016llx", static_cast<unsigned long long>(hash_of(noise, instructions)));
      }
    }
    std::puts("");
  }
}
