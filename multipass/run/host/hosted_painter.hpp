// A live draw in someone else's program: in place if its state and its framebuffer allow that, and
// otherwise aside.
#pragma once

#include "legacy_gl/host_state.hpp"
#include "legacy_gl/target.hpp"
#include "multipass/run/host/aside.hpp"

namespace ffnoise {

/// What the host has asked of a renderer.
struct HostOptions {
  bool obeys = false;
  std::optional<int> lent_bit;  ///< -1 for none.
};

class HostedPainter {
 public:
  explicit HostedPainter(std::shared_ptr<Painter> painter)
      : painter_(std::move(painter)), aside_(*painter_) {}

  /// As Renderer::draw, for a material that has been made ready. Returns its warning.
  std::string draw(const Material& material, const Triangles& triangles,
                   const HostOptions& host_options);

 private:
  struct Job;

  [[nodiscard]] std::optional<int> stencil_bit(const HostOptions& host_options) const;
  Plan draw_in_place(const Job& job, gl::Target target);
  Plan draw_aside(const Job& job, bool every_layer);
  void lay_under_hosts_state(const Job& job) const;
  void lay_under_own_state(const Job& job) const;

  std::shared_ptr<Painter> painter_;
  Aside aside_;
  bool host_uses_stencil_ = false;  ///< It has been seen to, at any draw.
};

}  // namespace ffnoise
