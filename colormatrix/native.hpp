// The colour matrix and colour tables of a driver that has ARB_imaging.
#pragma once

#include "colormatrix/transfer.hpp"
#include "core/space.hpp"
#include "legacy_gl/api.hpp"

namespace ffnoise {

/// Borrows the imaging state, and leaves it doing nothing to pixels except during `copy`.
/// It lives inside a gl::BorrowedState, and saves what the attribute stack does not.
class NativeImaging {
 public:
  explicit NativeImaging(const gl::Api& gl);
  NativeImaging(const NativeImaging&) = delete;
  NativeImaging& operator=(const NativeImaging&) = delete;
  ~NativeImaging();

  void copy(const Rect& rect, const Transfer& transfer) const;

 private:
  struct SavedTable {
    gl::Enum target;
    gl::Enum format;
    ColorTable entries;
  };

  void set(const Transfer& transfer) const;

  const gl::Api& gl_;
  glm::dmat4 matrix_;
  std::vector<SavedTable> tables_;
};

}  // namespace ffnoise
