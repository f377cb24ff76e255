// The only door to GL: one table of functions, filled from the caller's loader.
// It has its own types and enumerants, so the library builds with no GL header.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>

#include "ffnoise/renderer.hpp"

#if defined(_WIN32) && !defined(_WIN64)
#define FFNOISE_GL_CALL __stdcall
#else
#define FFNOISE_GL_CALL
#endif

namespace ffnoise::gl {

/// The version or extension that brought a function or an enumerant.
enum class Feature {
  gl10,
  gl11,
  gl12,
  gl13,
  imaging,
  blend_minmax,
  blend_subtract,
  point_sprite,
  framebuffer_object,
  later,  ///< In no profile. It serves only to switch off the caller's own use of it.
};

/// Whether OpenGL ES 1.1 has it.
enum class InEs { no, yes };

struct Origin {
  Feature feature;
  InEs es;
};

using Byte = unsigned char;
enum class Enum : std::uint32_t {};

#define ENUM(feature, es, name, value) inline constexpr Enum name{value};
#include "legacy_gl/enums.inc"
#undef ENUM

/// The nth of a numbered run, such as GL_LIGHT0 + n.
constexpr Enum nth(Enum first, int n) {
  return Enum{static_cast<std::uint32_t>(first) + static_cast<std::uint32_t>(n)};
}

inline constexpr unsigned depth_buffer_bit = 0x100;
inline constexpr unsigned stencil_buffer_bit = 0x400;
inline constexpr unsigned color_buffer_bit = 0x4000;

using Argument = std::variant<Enum, bool, int, unsigned, float, double, const void*>;

/// A call that has just been made. It lasts only as long as the observer's own call.
struct Call {
  std::string_view name;        ///< "glBlendFunc"
  std::string_view parameters;  ///< "(sfactor, dfactor)"
  Origin origin;
  std::initializer_list<Argument> arguments;
};

using Observer = std::function<void(const Call&)>;

class Shim;

class Api {
 public:
  explicit Api(const GlLoader& loader, Observer observer = {});

#define FUNCTION(feature, es, Result, name, parameters, arguments) Result name parameters const;
#include "legacy_gl/functions.inc"
#undef FUNCTION

  /// A function that the loader lacks does nothing, so that destructors may call GL. This throws
  /// Error if one has been called since the last check.
  void check_calls() const;
  /// Finds functions again, under an extension's names. Spaces part the `names`.
  /// Says whether the loader had them all.
  bool respell(std::string_view names, const char* suffix);
  /// The same functions, with no observer and no shim.
  [[nodiscard]] Api bare() const;
  /// Later calls go through it, and so do those of later copies of this.
  void put_under(std::shared_ptr<Shim> shim) { shim_ = std::move(shim); }
  /// Every later call does nothing: the context is gone.
  void abandon();
  void set_enabled(Enum capability, bool enabled) const;
  [[nodiscard]] int integer(Enum name) const;
  /// For a mask, or the name of an object.
  [[nodiscard]] unsigned unsigned_integer(Enum name) const;
  [[nodiscard]] Enum enumerant(Enum name) const;

 private:
  template <class Function, class Member>
  struct Invocation;

  // NOLINTBEGIN(bugprone-macro-parentheses): these arguments are types and parameter lists.
#define FUNCTION(feature, es, Result, name, parameters, arguments) \
  Result(FFNOISE_GL_CALL* name##_) parameters = nullptr;
#include "legacy_gl/functions.inc"
#undef FUNCTION
  // NOLINTEND(bugprone-macro-parentheses)

  GlLoader loader_;
  Observer observer_;
  std::shared_ptr<Shim> shim_;
  mutable std::string_view missing_;
};

/// Whether a list that spaces part has this word.
bool has_word(std::string_view list, std::string_view word);

}  // namespace ffnoise::gl
