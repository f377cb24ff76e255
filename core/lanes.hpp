// Four doubles that are worked on side by side.
//
// They fill one register of AVX2, two of SSE2 or NEON, or four plain ones. Code that is written for
// them does the same roundings in the same order on each, and so gives the same bits.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "core/instructions.hpp"

// Code for lanes is fast only if it is all inlined into the function that picks the instruction
// set. GCC's `flatten` sees to that. Clang's goes one call deep, so such code stands between these
// two.
#if defined(__clang__) && defined(__OPTIMIZE__)
#define FFNOISE_START_INLINING \
  _Pragma("clang attribute push(__attribute__((always_inline)), apply_to = function)")
#define FFNOISE_STOP_INLINING _Pragma("clang attribute pop")
#else
#define FFNOISE_START_INLINING
#define FFNOISE_STOP_INLINING
#endif

namespace ffnoise {

inline constexpr std::size_t lane_count = 4;

/// Their numbers in memory. It is aligned, so that it never lies across two lines of the cache.
struct alignas(32) Four : std::array<double, lane_count> {};

/// As many numbers as fill so many bytes; or with 0, just one.
template <class Number, std::size_t Bytes>
struct Register {
  using Type [[gnu::vector_size(Bytes)]] = Number;
};
template <class Number>
struct Register<Number, 0> {
  using Type = Number;
};

FFNOISE_START_INLINING

template <std::size_t Bytes>
class Lanes {
 public:
  static constexpr std::size_t bytes = Bytes;
  static constexpr std::size_t width =
      Bytes == 0 ? 1 : Bytes / sizeof(double);  ///< Of one register.

  /// The same number in each lane.
  Lanes(double all = 0) {  // NOLINT(*-explicit-*): so that formulas read as they do for doubles.
    each([&](std::size_t i) { parts_[i] = all - Part{}; });
  }

  static Lanes at(const double* four) {
    Lanes lanes;
    lanes.each(
        [&](std::size_t i) { std::memcpy(&lanes.parts_[i], four + i * width, sizeof(Part)); });
    return lanes;
  }
  /// `number(lane)` gives each.
  template <class Function>
  static Lanes from(const Function& number) {
    return at(std::array<double, lane_count>{number(0), number(1), number(2), number(3)}.data());
  }
  /// The whole numbers (word >> shift) & mask, which must be below 2^52.
  static Lanes of_bits(const std::uint64_t* four, unsigned shift, std::uint64_t mask) {
    const std::uint64_t bits_of_2_to_the_52 = std::uint64_t{0x433} << 52U;
    Lanes lanes;
    lanes.each([&](std::size_t i) {
      Words words;
      std::memcpy(&words, four + i * width, sizeof words);
      words = ((words >> shift) & mask) | bits_of_2_to_the_52;
      std::memcpy(&lanes.parts_[i], &words, sizeof words);
    });
    return lanes - 0x1p52;
  }

  /// With `first`, `first` + 1 and so on in their lowest seven bits. That changes each by 3e-14 of
  /// itself at most.
  [[nodiscard]] Lanes tagged(std::size_t first) const {
    static constexpr std::array<std::uint64_t, lane_count> steps{0, 1, 2, 3};
    Lanes lanes;
    each([&](std::size_t i) {
      Words words;
      Words tags;
      std::memcpy(&words, &parts_[i], sizeof words);
      std::memcpy(&tags, &steps[i * width], sizeof tags);
      words = (words & ~tag_mask) | (tags + first);
      std::memcpy(&lanes.parts_[i], &words, sizeof words);
    });
    return lanes;
  }
  static std::size_t tag_of(double tagged) {
    std::uint64_t word = 0;
    std::memcpy(&word, &tagged, sizeof word);
    return static_cast<std::size_t>(word & tag_mask);
  }

  void store(double* four) const {
    each([&](std::size_t i) { std::memcpy(four + i * width, &parts_[i], sizeof(Part)); });
  }
  [[nodiscard]] std::array<double, lane_count> numbers() const {
    std::array<double, lane_count> four{};
    store(four.data());
    return four;
  }
  [[nodiscard]] double total() const {
    const auto [a, b, c, d] = numbers();
    return (a + b) + (c + d);
  }
  [[nodiscard]] double least() const {
    const auto [a, b, c, d] = numbers();
    return std::min(std::min(a, b), std::min(c, d));
  }
  /// `function` takes a double, and gives one.
  template <class Function>
  [[nodiscard]] Lanes mapped(const Function& function) const {
    return from([&, four = numbers()](std::size_t lane) { return function(four[lane]); });
  }

  friend Lanes operator+(const Lanes& a, const Lanes& b) {
    return a.with(b, [](Part& x, const Part& y) { x += y; });
  }
  friend Lanes operator-(const Lanes& a, const Lanes& b) {
    return a.with(b, [](Part& x, const Part& y) { x -= y; });
  }
  friend Lanes operator*(const Lanes& a, const Lanes& b) {
    return a.with(b, [](Part& x, const Part& y) { x *= y; });
  }
  friend Lanes operator/(const Lanes& a, const Lanes& b) {
    return a.with(b, [](Part& x, const Part& y) { x /= y; });
  }
  /// 1 where it holds, and else 0.
  friend Lanes operator<(const Lanes& a, const Lanes& b) {
    return a.with(b, [](Part& x, const Part& y) { x = x < y ? Part{} + 1 : Part{}; });
  }
  friend Lanes min(const Lanes& a, const Lanes& b) {
    return a.with(b, [](Part& x, const Part& y) { x = x < y ? x : y; });
  }
  friend Lanes max(const Lanes& a, const Lanes& b) {
    return a.with(b, [](Part& x, const Part& y) { x = y < x ? x : y; });
  }
  friend Lanes mix(const Lanes& a, const Lanes& b, const Lanes& share) {
    return a + (b - a) * share;
  }
  friend Lanes sqrt(const Lanes& a) {
    return a.mapped([](double x) { return std::sqrt(x); });
  }
  /// To the nearest whole number, of numbers below 2^51. A sum so large has no bits for a fraction.
  friend Lanes round(const Lanes& a) {
    if constexpr (Bytes == 0) return a.mapped([](double x) { return std::rint(x); });
    return (a + 0x1.8p52) - 0x1.8p52;
  }
  friend Lanes floor(const Lanes& a) { return round(a) - (a < round(a)); }

 private:
  using Part = typename Register<double, Bytes>::Type;
  using Words = typename Register<std::uint64_t, Bytes>::Type;
  static constexpr std::uint64_t tag_mask = 127;

  template <class Function>
  static void each(const Function& visit) {
    visit(0);
    for (std::size_t i = 1; i < lane_count / width; ++i) visit(i);
  }
  template <class Function>
  [[nodiscard]] Lanes with(const Lanes& other, const Function& change) const {
    Lanes result;
    each([&](std::size_t i) { change(result.parts_[i] = parts_[i], other.parts_[i]); });
    return result;
  }

  Part parts_[lane_count / width];  // NOLINT(*-c-arrays): std::array would drop the vector's size.
};

/// For a formula that takes either a double or lanes.
inline double at_least_0(double x) { return std::max(x, 0.0); }
template <std::size_t Bytes>
Lanes<Bytes> at_least_0(const Lanes<Bytes>& x) {
  return max(x, 0);
}

FFNOISE_STOP_INLINING

// All that `work` calls is inlined in these two, and so takes their instruction set.
#ifdef FFNOISE_AVX2
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void with_avx2(const Work& work) {
  work(static_cast<Lanes<32>*>(nullptr));
}
#endif
template <std::size_t Bytes, class Work>
[[gnu::flatten]] void with_registers_of(const Work& work) {
  work(static_cast<Lanes<Bytes>*>(nullptr));
}

/// Calls `work(kind)`. The argument is null; LanesOf<decltype(kind)> is what it is to work with.
template <class Work>
void with_lanes([[maybe_unused]] Instructions instructions, const Work& work) {
#ifdef FFNOISE_AVX2
  if (instructions == Instructions::avx2) return with_avx2(work);
#endif
#ifdef FFNOISE_VECTOR128
  if (instructions == Instructions::vector128) return with_registers_of<16>(work);
#endif
  with_registers_of<0>(work);
}

template <class Kind>
using LanesOf = std::remove_pointer_t<Kind>;

}  // namespace ffnoise
