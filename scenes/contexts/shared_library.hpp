// A library that is opened at run time, so that the command starts where it is not installed.
#pragma once

#include <string>

#include "ffnoise/error.hpp"

namespace ffnoise::gl {

/// Its symbols stay its own, so two drivers do not call into each other. It is never closed:
/// drivers leave threads and exit handlers behind.
class SharedLibrary {
 public:
  /// `name` is a file, or a name for the system to search for. Failures end in `remedy`, and are
  /// InputError if the user gave the name.
  enum class Chosen { by_the_user, by_default };
  SharedLibrary(std::string name, Chosen chosen, std::string remedy);

  /// Null if there is none.
  [[nodiscard]] void* find(const char* symbol) const;
  template <class Type>
  [[nodiscard]] Type* require(const char* symbol) const {
    void* address = find(symbol);
    if (address == nullptr) fail(name_ + ": has no " + symbol);
    return reinterpret_cast<Type*>(address);
  }
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  [[noreturn]] void fail(const std::string& fault) const;

  std::string name_;
  Chosen chosen_;
  std::string remedy_;
  void* handle_ = nullptr;
};

/// A function that a header declares, as this library has it: FROM(egl, eglGetError)().
#define FROM(library, function) (library).require<decltype(function)>(#function)

}  // namespace ffnoise::gl
