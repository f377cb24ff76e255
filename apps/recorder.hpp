// What the framebuffer holds after each pass, for the viewer and the lesson.
#pragma once

#include "multipass/run/executor.hpp"

namespace ffnoise {

/// Rows from the bottom.
struct Still {
  Texels colors;
  Texels stencil;  ///< White where the bit is set. Empty on ES, which cannot read it.
};

Still take_still(const gl::Api& gl, const gl::Capabilities& can);

/// Calls `after(pass, its number in the picture)`.
class PassCounter final : public PassWatcher {
 public:
  using Callback = std::function<void(const Pass&, int)>;

  PassCounter(Callback before, Callback after)
      : before_(std::move(before)), after_(std::move(after)) {}

  void before(const Pass& pass) override {
    ++count_;
    if (before_) before_(pass, count_);
  }
  void after(const Pass& pass) override { after_(pass, count_); }
  [[nodiscard]] int count() const { return count_; }

 private:
  Callback before_;
  Callback after_;
  int count_ = 0;
};

}  // namespace ffnoise
