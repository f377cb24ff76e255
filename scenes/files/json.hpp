// JSON output.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ffnoise {

/// The text of one JSON value. Only the functions below make one, so text is always escaped.
class Json {
 public:
  using Members = std::vector<std::pair<std::string, Json>>;

  static Json string(std::string_view text);
  static Json number(double value);
  /// With every digit.
  static Json exact(double value);
  static Json boolean(bool value) { return Json(value ? "true" : "false"); }
  static Json array(const std::vector<Json>& items);
  static Json object(const Members& members);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  explicit Json(std::string text) : text_(std::move(text)) {}

  std::string text_;
};

}  // namespace ffnoise
