#include "legacy_gl/api.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "legacy_gl/shim.hpp"

namespace ffnoise::gl {
namespace {

template <class Value>
Argument to_argument(Value value) {
  if constexpr (std::is_pointer_v<Value>) {
    return static_cast<const void*>(value);
  } else {
    return value;
  }
}

}  // namespace

/// Calls one entry of the table, or the shim's function in its place, then tells the observer.
template <class Function, class Member>
struct Api::Invocation {
  Function driver;
  Member shimmed;
  const Api& api;
  Call call;

  template <class... Values>
  auto operator()(Values... values) const {
    if (driver == nullptr && !api.shim_) {
      api.missing_ = call.name;
      return decltype(driver(values...))();
    }
    const auto function = [this](Values... all) {
      return api.shim_ ? (*api.shim_.*shimmed)(all...) : driver(all...);
    };
    const auto report = [&] {
      if (!api.observer_) return;
      api.observer_({call.name, call.parameters, call.origin, {to_argument(values)...}});
    };
    if constexpr (std::is_void_v<decltype(function(values...))>) {
      function(values...);
      report();
    } else {
      auto result = function(values...);
      report();
      return result;
    }
  }
};

Api::Api(const GlLoader& loader, Observer observer)
    : loader_(loader), observer_(std::move(observer)) {
  if (!loader) throw InputError("the GL loader is empty; pass one such as eglGetProcAddress");
#define FUNCTION(feature, es, Result, name, parameters, arguments) \
  name##_ = reinterpret_cast<decltype(name##_)>(loader("gl" #name));
#include "legacy_gl/functions.inc"
#undef FUNCTION
}

// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are types and parameter lists.
#define FUNCTION(feature, es, Result, name, parameters, arguments)                           \
  Result Api::name parameters const {                                                        \
    const Call call{"gl" #name, #arguments, {Feature::feature, InEs::es}, {}};               \
    return Invocation<decltype(name##_), decltype(&Shim::name)>{name##_, &Shim::name, *this, \
                                                                call} arguments;             \
  }
#include "legacy_gl/functions.inc"
#undef FUNCTION
// NOLINTEND(bugprone-macro-parentheses)

bool Api::respell(std::string_view names, const char* suffix) {
  bool all = true;
  const auto find = [&](const std::string& name, auto& function) {
    using Function = std::decay_t<decltype(function)>;
    if (!has_word(names, name)) return;
    const GlFunction found = loader_((name + suffix).c_str());
    if (found != nullptr) function = reinterpret_cast<Function>(found);
    all = all && found != nullptr;
  };
#define FUNCTION(feature, es, Result, name, parameters, arguments) find("gl" #name, name##_);
#include "legacy_gl/functions.inc"
#undef FUNCTION
  return all;
}

Api Api::bare() const {
  Api copy = *this;
  copy.observer_ = nullptr;
  copy.shim_ = nullptr;
  return copy;
}

void Api::abandon() {
  shim_ = nullptr;
#define FUNCTION(feature, es, Result, name, parameters, arguments) name##_ = nullptr;
#include "legacy_gl/functions.inc"
#undef FUNCTION
}

void Api::check_calls() const {
  if (shim_) shim_->driver.check_calls();
  if (missing_.empty()) return;
  throw Error("the GL loader did not find " + std::string(std::exchange(missing_, {})));
}

void Api::set_enabled(Enum capability, bool enabled) const {
  if (enabled) {
    Enable(capability);
  } else {
    Disable(capability);
  }
}

int Api::integer(Enum name) const {
  int value = 0;
  GetIntegerv(name, &value);
  return value;
}

unsigned Api::unsigned_integer(Enum name) const { return static_cast<unsigned>(integer(name)); }

Enum Api::enumerant(Enum name) const { return Enum{unsigned_integer(name)}; }

bool has_word(std::string_view list, std::string_view word) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

}  // namespace ffnoise::gl
