// Typed reading of one table. A key that nothing asks for is an error.
#pragma once

#include <cstdint>
#include <optional>

#include "ffnoise/material.hpp"
#include "materials/text/document.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {

/// Each `read` leaves its target alone if the key is absent.
class Keys {
 public:
  /// `path` is what messages put before a key, such as "noise". `table` may be null.
  Keys(const Node* table, std::string path);

  /// Makes `key` a valid key of this table.
  const Node* find(std::string_view key);
  [[nodiscard]] Keys table(std::string_view key);
  /// For [[key]]. A lone [key] counts as a list of one.
  [[nodiscard]] std::vector<Keys> tables(std::string_view key);

  void read(std::string_view key, double& number);
  void read(std::string_view key, int& number);
  void read(std::string_view key, std::uint32_t& number);
  void read(std::string_view key, bool& truth);
  /// One number stands for all three.
  void read(std::string_view key, Vec3& numbers);
  void read(std::string_view key, Color& color);
  /// The node of a name or a path, or null.
  const Node* text(std::string_view key);

  template <class Value>
  void read(std::string_view key, std::optional<Value>& value) {
    if (find(key) != nullptr) read(key, value.emplace());
  }

  template <class Table, class Value>
  void read(std::string_view key, const Table& choices, Value& value) {
    const Node* node = text(key);
    if (node == nullptr) return;
    const auto* choice = find_named(choices, node->text);
    if (choice == nullptr)
      fail(*node, "is " + quote(node->text) + "; use " + one_of(names_in(choices)));
    value = choice->value;
  }

  /// Fails at the first key that was never asked for, and names the nearest that was.
  void finish() const;

  [[nodiscard]] const Node* node() const { return table_; }
  [[nodiscard]] std::string path_of(std::string_view key) const;

 private:
  [[noreturn]] void fail(const Node& node, const std::string& problem) const;
  template <class Integer>
  void read_whole(std::string_view key, Integer& number);

  const Node* table_;
  std::string path_;
  std::vector<std::string> known_;
};

}  // namespace ffnoise
