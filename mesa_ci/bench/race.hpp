// Runs contestants in turn, frame by frame, so that a slow moment of the machine falls on all.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "scenes/contexts/context.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise::bench {

struct Contestant {
  std::string name;
  double items;                               ///< The pixels or samples of a frame.
  std::function<void(double seconds)> frame;  ///< Returns when the work is done.
  std::function<std::string()> details = [] { return "-\t-"; };  ///< Its passes and its error.
  std::optional<double> mebibytes{};  ///< Its own peak, if that was noted before others were made.
};

/// Prints a line for each: work, name, median ms, that over the first's, millions of items a
/// second, passes, error, and the peak memory of the process. Tabs lie between them.
void race(const std::string& work, const std::vector<Contestant>& contestants);

/// A context, and the library's contestants in it.
class Track {
 public:
  explicit Track(const glm::ivec2& pixels);

  /// The default material, changed by `settings`, which are as for --set.
  static Scene scene(const std::string& mesh, const std::vector<std::string>& settings,
                     bool lit = false);
  [[nodiscard]] double pixels() const { return double(size.x) * size.y; }
  [[nodiscard]] Contestant library(const std::string& name, const Scene& scene,
                                   Profile profile = Profile::automatic) const;

  glm::ivec2 size;
  std::unique_ptr<gl::Context> context;
};

}  // namespace ffnoise::bench
