// A live draw in someone else's program: in place if its state and its framebuffer allow that, and
// otherwise off screen.
#pragma once

#include "legacy_gl/host_state.hpp"
#include "legacy_gl/target.hpp"
#include "multipass/run/host/off_screen_painter.hpp"

namespace ffnoise {

/// What the host has asked of a renderer.
struct HostOptions {
  bool obeys = false;
  std::optional<int> lent_bit;  ///< -1 for none.
};

class HostedPainter {
 public:
  explicit HostedPainter(std::shared_ptr<Painter> painter)
      : painter_(std::move(painter)), off_screen_(*painter_) {}

  /// As Renderer::draw, for a material that has been made ready. Returns its warning.
  std::string draw(const Material& material, const Triangles& triangles,
                   const HostOptions& host_options);
  /// After the painter's limit has changed.
  void trim() { off_screen_.trim(); }

 private:
  struct Job;

  [[nodiscard]] std::optional<int> stencil_bit(const HostOptions& host_options) const;
  Plan draw_in_place(const Job& job, gl::Target target);
  Plan draw_off_screen(const Job& job, bool every_ply);
  void lay_under_hosts_state(const Job& job) const;
  void lay_under_own_state(const Job& job) const;

  std::shared_ptr<Painter> painter_;
  OffScreenPainter off_screen_;
  bool host_uses_stencil_ = false;  ///< It has been seen to, at any draw.
};

}  // namespace ffnoise
