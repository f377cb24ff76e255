// Which key frames show a moment, and which are to be made for the moments to come.
#pragma once

#include <map>

#include "atlas/draw/draw_batch.hpp"
#include "surface_cache/pace.hpp"

namespace ffnoise::cache {

struct KeyFrame {
  KeyFrame(const Painter& painter, const AtlasPage& texels, const TextureForm& form)
      : textures(painter, texels, form) {}

  PageTextures textures;
  // The last frames in which it was these.
  std::uint64_t drawn = 0;
  std::uint64_t wanted = 0;
};

/// Of one tile, by their times. A still material's one key frame is at 0.
using KeyFrames = std::map<double, KeyFrame>;

/// The time that a draw asks for.
struct Moment {
  double seconds = 0;
  bool cross_fades = false;  ///< Whether the draw can.
};

/// The best that a tile's key frames can do for a moment.
struct Rendering {
  enum class Fit {
    right,
    late,   ///< By about a key frame.
    stale,  ///< It is better only than nothing.
  };

  KeyFrames::iterator earlier;
  KeyFrames::iterator later;  ///< The same, unless two are cross-faded.
  double later_share;
  Fit fit;
};

/// The times of the key frames that a tile is to have.
struct Schedule {
  std::vector<double> now;   ///< For the moment that was drawn, unless others do for it.
  std::vector<double> next;  ///< For the frame to come. None, if the clock stands.
  std::optional<double> ahead;
  double renewal = 0;         ///< The key frames that each frame uses up.
  std::size_t in_a_loop = 0;  ///< If there is one.
};

class Timeline {
 public:
  explicit Timeline(const Pace& pace) : pace_(pace) {}

  [[nodiscard]] const Pace& pace() const { return pace_; }
  /// Once for each frame, with the least and the greatest of its draws' times.
  void tick(double earliest, double latest);

  /// There must be some key frames.
  [[nodiscard]] Rendering rendering(KeyFrames& key_frames, const Moment& moment) const;
  [[nodiscard]] Schedule schedule(const Moment& moment) const;
  /// Whether a key frame that has been shown is of no more use.
  [[nodiscard]] bool leaves_behind() const {
    return pace_.moves() && step() != 0 && pace_.loop == 0;
  }

 private:
  /// From one frame to the next; 0 while the clock stands.
  [[nodiscard]] double step() const;
  [[nodiscard]] double interval(const Moment& moment) const {
    return moment.cross_fades ? pace_.faded : pace_.held;
  }

  Pace pace_;
  std::optional<glm::dvec2> last_;  ///< What `tick` was given.
  std::array<double, 2> steps_{};   ///< The last two that were not 0.
  int frames_standing_ = 0;
};

}  // namespace ffnoise::cache
