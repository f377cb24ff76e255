// The planner's memory of what it chose. Choosing takes milliseconds, and a choice that was made
// anew for each frame would flicker wherever two ways cost about the same.
#pragma once

#include <list>
#include <map>
#include <string>
#include "multipass/geometry/sight.hpp"
#include "multipass/plan/subject.hpp"

namespace ffnoise {

struct Choice {
  std::string way;
  std::string note;  ///< What won, and why the others lost.
  double error = 0;  ///< As a Way's.
};

/// The choices for one material on one object, as long as it is seen about as it first was.
class Outlook {
 public:
  explicit Outlook(const Subject& subject);

  [[nodiscard]] bool suits(const Subject& subject, const Sight& sight) const;
  /// The size of box, in the material, that a volume has to hold; or nothing for all of the object.
  /// It is settled by the first call, with room for the eye to move.
  const std::optional<glm::dvec3>& window(const Subject& subject, const Sight& sight);

  std::map<std::string, Choice> choices;  ///< By what was chosen.

 private:
  std::array<double, 5> sizes_;
  bool has_settled_window_ = false;
  std::optional<glm::dvec3> window_;
};

class Choices {
 public:
  /// Of those that suit, the one that was used last. The subject must have a surface.
  Outlook& outlook_for(const Material& material, const gl::Capabilities& can,
                       const Subject& subject, const PlanOptions& options, const Sight& sight);

 private:
  std::map<std::vector<double>, std::list<Outlook>> outlooks_;
};

}  // namespace ffnoise
