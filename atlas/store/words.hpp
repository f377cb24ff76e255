// Numbers as a saved atlas holds them: little-endian, and real ones by IEEE 754.
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "ffnoise/error.hpp"

namespace ffnoise::store {

inline bool is_little_endian() {
  const std::uint16_t one = 1;
  return *reinterpret_cast<const std::uint8_t*>(&one) == 1;
}

/// Between this processor's order and the file's, either way. Each number takes `Width` bytes.
template <std::size_t Width>
void reorder(std::uint8_t* bytes, std::size_t size) {
  for (std::size_t at = 0; at < size && Width > 1 && !is_little_endian(); at += Width) {
    for (std::size_t k = 0; k < Width / 2; ++k) std::swap(bytes[at + k], bytes[at + Width - 1 - k]);
  }
}

/// An item of a list is one number, or else a structure of 32-bit ones.
template <class Item>
inline constexpr std::size_t width_in = std::is_arithmetic_v<Item> ? sizeof(Item) : 4;

class Writer {
 public:
  template <class Number>
  void number(Number value) {
    items(&value, 1);
  }

  /// The count, then the items.
  template <class List>
  void list(const List& all) {
    number(std::uint64_t{all.size()});
    items(all.data(), all.size());
  }

  template <class Item>
  void items(const Item* first, std::size_t count) {
    const auto* start = reinterpret_cast<const std::uint8_t*>(first);
    const std::size_t before = bytes.size();
    bytes.insert(bytes.end(), start, start + count * sizeof(Item));
    reorder<width_in<Item>>(bytes.data() + before, bytes.size() - before);
  }

  std::vector<std::uint8_t> bytes;
};

/// It never reads past the end, nor makes room for more than is left to read.
class Reader {
 public:
  Reader(const std::uint8_t* bytes, std::size_t size) : start_(bytes), size_(size) {}

  template <class Number>
  Number number() {
    Number value{};
    copy_to(&value, 1);
    return value;
  }

  /// A count that must not be over `most`.
  std::size_t count(std::size_t most) {
    const auto found = number<std::uint64_t>();
    if (found > most) fail();
    return static_cast<std::size_t>(found);
  }

  template <class Item>
  std::vector<Item> list() {
    const std::size_t found = count(left() / sizeof(Item));
    if constexpr (sizeof(Item) == 1) {  // These are most of an atlas, so they are not zeroed first.
      const std::uint8_t* first = take(found);
      return {first, first + found};
    } else {
      std::vector<Item> all(found);
      copy_to(all.data(), found);
      return all;
    }
  }

  [[nodiscard]] std::size_t left() const { return size_ - at_; }

  [[noreturn]] void fail() const {
    throw InputError("the atlas is damaged before byte " + std::to_string(at_) + "; bake it again");
  }

 private:
  const std::uint8_t* take(std::size_t size) {
    if (size > left()) fail();
    at_ += size;
    return start_ + (at_ - size);
  }

  template <class Item>
  void copy_to(Item* first, std::size_t count) {
    if (count == 0) return;
    std::memcpy(first, take(count * sizeof(Item)), count * sizeof(Item));
    reorder<width_in<Item>>(reinterpret_cast<std::uint8_t*>(first), count * sizeof(Item));
  }

  const std::uint8_t* start_;
  std::size_t size_;
  std::size_t at_ = 0;
};

}  // namespace ffnoise::store
