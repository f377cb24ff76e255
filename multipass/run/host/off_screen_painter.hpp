// Drawing off screen. Passes use the framebuffer as their notepad, so they cannot run under the
// host's blending, masks and tests, nor in a multisampled or unclamped framebuffer. There the
// object is first finished somewhere else, into textures. Then its triangles are drawn once, as a
// textured mesh whose every fragment looks up its own pixel.
#pragma once

#include "multipass/geometry/plies.hpp"
#include "multipass/run/painter.hpp"

namespace ffnoise {

/// What of an object can reach the framebuffer.
enum class Shown { nearest_faces, all_faces, all_outlines };

class OffScreenPainter {
 public:
  /// The painter must outlive this.
  explicit OffScreenPainter(Painter& painter);

  /// Makes a picture of each ply, lit and with its alpha but without fog. That is done in a
  /// framebuffer object; or else in the surface's rectangle, which is put back.
  Plan paint(const Material& material, const Surface& surface, Subject subject, PlanOptions options,
             Shown shown);
  /// Draws that surface, in its own order, with the pictures on the first unit. It changes the
  /// arrays, that unit and the scissor box, and leaves all else to the caller.
  void lay(const Surface& surface) const;
  /// Lets go of the pictures and the framebuffer, unless the painter's limit has room for them.
  void trim();

 private:
  void split(const Surface& surface, const Subject& subject, bool every_ply);
  void paint_ply(const Plan& plan, const Surface& surface, const Ply& ply, Snapshot& picture);
  void widen(const Surface& ply, const Rect& rect, Snapshot& picture) const;

  Painter& painter_;
  const gl::Api& gl_;
  const gl::Capabilities& can_;
  gl::FramebufferObject framebuffer_;
  Plies plies_;
  Shown shown_ = Shown::nearest_faces;
  std::deque<Snapshot> pictures_;  ///< One for each ply. They are kept for the next object.
  std::optional<Snapshot> hosts_picture_;
  bool pictures_have_alpha_ = false;
};

}  // namespace ffnoise
