// A shim stands between a loader and its caller, and replaces some of the driver's functions.
// Shims take their names and values from the system's GL header, not from the project's lists.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "ffnoise/renderer.hpp"

namespace ffnoise::shims {

/// One shim of each kind may be in use on a thread at a time, and must outlive its loader.
class Shim {
 public:
  explicit Shim(GlLoader below) : below_(std::move(below)) {}
  Shim(const Shim&) = delete;
  Shim& operator=(const Shim&) = delete;
  virtual ~Shim() = default;

  [[nodiscard]] GlLoader loader() const {
    return [this](const char* name) {
      const auto found = replaced_.find(name);
      return found != replaced_.end() ? found->second : below_(name);
    };
  }

  /// `lambda` takes the GL function's parameters.
  template <class Lambda>
  void replace(const char* name, Lambda lambda) {
    replaced_[name] = thunk(std::move(lambda), &Lambda::operator());
  }

  /// `around(draw, vertices)` is called in place of each draw, with the count of vertices it
  /// reaches.
  template <class Around>
  void wrap_draws(Around around) {
    replace("glDrawArrays", [this, around](GLenum mode, GLint first, GLsizei count) {
      around([&] { below<decltype(glDrawArrays)>("glDrawArrays")(mode, first, count); },
             first + count);
    });
    replace("glDrawElements", [this, around](GLenum mode, GLsizei count, GLenum type,
                                             const void* indices) {
      const auto last = [&](const auto* all) { return *std::max_element(all, all + count); };
      const GLuint most = type == GL_UNSIGNED_INT ? last(static_cast<const GLuint*>(indices))
                                                  : last(static_cast<const GLushort*>(indices));
      around([&] { below<decltype(glDrawElements)>("glDrawElements")(mode, count, type, indices); },
             static_cast<GLsizei>(most + 1));
    });
  }

  [[nodiscard]] GLint integer(GLenum name) const {
    std::array<GLint, 4> values{};
    below<decltype(glGetIntegerv)>("glGetIntegerv")(name, values.data());
    return values[0];
  }
  [[nodiscard]] bool is_on(GLenum name) const {
    return below<decltype(glIsEnabled)>("glIsEnabled")(name) == GL_TRUE;
  }

  /// The loader then finds nothing of that name.
  void remove(const char* name) { replaced_[name] = nullptr; }

  template <class Function>
  Function* below(const char* name) const {
    return reinterpret_cast<Function*>(below_(name));
  }

  /// Rewrites one of glGetString's answers.
  template <class Change>
  void change_string(GLenum name, const Change& change) {
    using GetString = decltype(glGetString);
    strings_[name] = change(reinterpret_cast<const char*>(below<GetString>("glGetString")(name)));
    // In a template, so that each caller's lambda has a slot of its own.
    replace("glGetString", [this](GLenum asked) {
      const auto found = strings_.find(asked);
      return found != strings_.end() ? reinterpret_cast<const GLubyte*>(found->second.c_str())
                                     : below<GetString>("glGetString")(asked);
    });
  }

 private:
  /// Each lambda has a type of its own, and so a slot of its own for a plain function to find.
  template <class Lambda, class Result, class... Parameters>
  static GlFunction thunk(Lambda lambda, Result (Lambda::* /*call*/)(Parameters...) const) {
    static thread_local std::optional<Lambda> slot;
    slot.emplace(std::move(lambda));
    return reinterpret_cast<GlFunction>(+[](Parameters... values) { return (*slot)(values...); });
  }

  GlLoader below_;
  std::map<std::string, GlFunction> replaced_;
  std::map<GLenum, std::string> strings_;
};

/// The function of the driver, or of the next shim down: BELOW(*this, glEnable)(GL_BLEND).
#define BELOW(shim, name) (shim).template below<decltype(name)>(#name)

}  // namespace ffnoise::shims
