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

  /// For the points from `first` to before `end`, whose cells are given as whole numbers.
  /// `fill(cells, count, entries)` makes those that are not known.
  template <class Fill>
  void look_up(const BatchVectors& cells, std::size_t first, std::size_t end, Found& found,
               const Fill& fill) {
    const std::size_t known = used_ < capacity_ ? used_ : 0;
    cells_.resize(std::max(cells_.size(), known + end - first));
    entries_.resize(cells_.size());
    std::size_t used = known;
    for (std::size_t i = first; i < end; ++i) {
      const Cell cell(vector_at(cells, i));
      std::uint16_t& number = numbers_[slot_of(cell, numbers_.size())];
      const Cell differences = cells_[number] ^ cell;
      if ((differences.x | differences.y | differences.z) != 0 || number >= used) {
        number = static_cast<std::uint16_t>(used);
        cells_[used++] = cell;
      }
      found[i] = &entries_[number];
    }
    used_ = used;
    if (used > known) fill(&cells_[known], used - known, &entries_[known]);
  }

 private:
  std::size_t capacity_;
  std::size_t used_ = 0;
  std::vector<Cell> cells_;  ///< Of each entry.
  std::vector<Entry> entries_;
  std::array<std::uint16_t, 2048> numbers_{};  ///< Of the last entry whose cell had this slot.
};

}  // namespace ffnoise
