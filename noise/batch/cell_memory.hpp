// What the points of a cell all need, worked out once and kept while there is room.
//
// The cells that are new to a batch are filled together, so hashing them is a tight loop too.
#pragma once

#include <algorithm>
#include <vector>

#include "noise/batch/batch.hpp"
#include "noise/batch/triple.hpp"
#include "noise/cell.hpp"

namespace ffnoise {

template <class Entry>
class CellMemory {
 public:
  /// Good until the next look-up.
  using Found = std::array<const Entry*, batch_size>;

  /// When it is full it forgets all. One look-up may take it beyond its capacity.
  explicit CellMemory(std::size_t capacity = 512) : capacity_(capacity) {}

  /// For so many cells, which are given as whole numbers. `fill(cells, count, entries)` makes those
  /// that are not known.
  template <class Fill>
  void look_up(const BatchVectors& cells, std::size_t count, Found& found, const Fill& fill) {
    const std::size_t known = used_;
    if (entries_.size() < known + count) entries_.resize(known + count);
    if (cells_.size() < known + count) cells_.resize(known + count);
    std::size_t used = known;
    Entry* entry = nullptr;
    for (std::size_t i = 0; i < count; found[i++] = entry) {
      if (i > 0 && vector_at(cells, i) == vector_at(cells, i - 1)) continue;
      const Cell cell(vector_at(cells, i));
      std::uint16_t& number = numbers_[slot_of(cell, numbers_.size())];
      if (cells_[number] != cell || number >= used) {
        number = static_cast<std::uint16_t>(used);
        cells_[used++] = cell;
      }
      entry = &entries_[number];
    }
    if (used > known) fill(&cells_[known], used - known, &entries_[known]);
    // Scattered points find nothing. They are faster if they use the same few entries again.
    used_ = used >= capacity_ || used - known == batch_size ? 0 : used;
  }

 private:
  std::size_t capacity_;
  std::size_t used_ = 0;
  std::vector<Cell> cells_;  ///< Of each entry.
  std::vector<Entry> entries_;
  std::array<std::uint16_t, 2048> numbers_{};  ///< Of the last entry whose cell had this slot.
};

}  // namespace ffnoise
