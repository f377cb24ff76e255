#include "legacy_gl/trace.hpp"

#include <map>

#include "core/text.hpp"

namespace ffnoise::gl {
namespace {

struct EnumRow {
  std::string_view name;
  Enum value;
  Origin origin;
};

// NOLINTNEXTLINE(modernize-avoid-c-arrays): there are too many for std::array to count.
constexpr EnumRow enum_rows[]{
#define ENUM(feature, es, name, value) EnumRow{"GL_" #name, name, {Feature::feature, InEs::es}},
#include "legacy_gl/enums.inc"
#undef ENUM
};

/// An enumerant whose name ends in 0 starts a numbered run; Mesa's runs have eight members.
constexpr int run_length = 8;

/// Of two names for one value, the first is kept.
std::map<Enum, EnumInfo> index_enums() {
  std::map<Enum, EnumInfo> all;
  for (const EnumRow& row : enum_rows) {
    all.emplace(row.value, EnumInfo{std::string(row.name), row.origin});
    const std::string stem(row.name.substr(0, row.name.size() - 1));
    for (int n = 1; row.name.back() == '0' && n < run_length; ++n)
      all.emplace(nth(row.value, n), EnumInfo{stem + std::to_string(n), row.origin});
  }
  return all;
}

struct ArgumentText {
  std::string operator()(Enum value) const {
    const std::optional<EnumInfo> info = find_enum(value);
    return info ? info->name : std::to_string(static_cast<std::uint32_t>(value));
  }
  std::string operator()(bool value) const { return value ? "GL_TRUE" : "GL_FALSE"; }
  std::string operator()(int value) const { return std::to_string(value); }
  std::string operator()(unsigned value) const { return std::to_string(value); }
  std::string operator()(double value) const { return number_text(value); }
  std::string operator()(const void* value) const { return value != nullptr ? "..." : "NULL"; }
};

}  // namespace

std::optional<EnumInfo> find_enum(Enum value) {
  static const std::map<Enum, EnumInfo> all = index_enums();
  const auto found = all.find(value);
  return found != all.end() ? std::optional(found->second) : std::nullopt;
}

std::string to_string(const Call& call) {
  std::string text(call.name);
  std::string_view rest = call.parameters;
  for (const Argument& argument : call.arguments) {
    const std::size_t end = rest.find_first_of(",)", 1);
    text.append(rest.substr(0, end)).append(" = ").append(std::visit(ArgumentText{}, argument));
    rest.remove_prefix(end);
  }
  return text.append(rest);
}

}  // namespace ffnoise::gl
