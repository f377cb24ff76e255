// Pieces of C: literals, comments, and the tables at the end of the file.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/space.hpp"
#include "legacy_gl/api.hpp"

namespace ffnoise::c {

/// The shortest literals that give these values back.
std::string single(double value);
std::string exact(double value);
std::string name(gl::Enum value);
std::string list(const std::vector<std::string>& items);
/// A statement of one call.
std::string call(const std::string& function, const std::vector<std::string>& arguments);

/// Lines that define an enumerant which a header of GL 1.1 lacks.
std::string defined(gl::Enum value);

inline constexpr const char* push_state =
    "  glPushAttrib(GL_ALL_ATTRIB_BITS);\n  glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);\n";
inline constexpr const char* pop_state = "  glPopClientAttrib();\n  glPopAttrib();\n";

/// Any text, made safe inside a comment: it cannot end it, start another or form a trigraph.
std::string comment_text(const std::string& text);

class Tables {
 public:
  /// Each returns the name of a constant; equal ones are shared.
  std::string array(const std::string& stem, const std::string& type,
                    const std::vector<std::string>& items);
  std::string bytes(const std::string& stem, const std::vector<std::uint8_t>& values);
  std::string matrix(const glm::dmat4& matrix);

  [[nodiscard]] const std::string& declarations() const { return declarations_; }
  [[nodiscard]] const std::string& definitions() const { return definitions_; }

 private:
  std::map<std::string, std::string> names_;
  std::map<std::string, int> counts_;
  std::string declarations_;
  std::string definitions_;
};

}  // namespace ffnoise::c
