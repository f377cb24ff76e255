// The JSON of a glTF file, with each value's place in it for messages.
#pragma once

#include <json/forwards.h>
#include <memory>
#include <string>
#include <vector>

#include "core/space.hpp"
#include "materials/text/words.hpp"

namespace ffnoise::gltf {

/// A value that may be absent; null counts as that. Reading it as what it is not throws InputError.
class Field {
 public:
  /// A whole document. A fault in its syntax is named by line and column.
  static Field parse(const std::string& text, const std::string& path);

  explicit operator bool() const;
  /// The same for two fields only if they are one.
  [[nodiscard]] const ::Json::Value* identity() const { return value_; }

  [[nodiscard]] Field operator[](const std::string& key) const;
  [[nodiscard]] Field extension(const std::string& name) const {
    return (*this)["extensions"][name];
  }
  /// The item of this list that `reference` names: by number, or in glTF 1.0 by key.
  [[nodiscard]] Field named_by(const Field& reference) const;
  /// Of an array.
  [[nodiscard]] Field item(std::size_t index) const;
  /// Of an array or an object; none if it is absent.
  [[nodiscard]] std::vector<Field> items() const;

  /// A number is taken as its digits.
  [[nodiscard]] std::string text() const;
  /// Of an object, for a message: on one line. A fault in it stops nothing.
  [[nodiscard]] std::string name_or(const std::string& absent) const;
  [[nodiscard]] double number() const;
  /// From 0, and below 2^32.
  [[nodiscard]] std::size_t whole() const;
  [[nodiscard]] std::size_t whole_or(std::size_t absent) const { return *this ? whole() : absent; }
  [[nodiscard]] bool truth_or(bool absent) const;
  /// An array of `size` numbers, in place of the first components of `absent`.
  [[nodiscard]] glm::dvec4 vector_or(int size, glm::dvec4 absent) const;
  /// Column by column; if it is absent, the identity.
  [[nodiscard]] glm::dmat4 matrix() const;

  /// The row of a table that has this name.
  template <class Table>
  [[nodiscard]] const typename Table::value_type& row_in(const Table& table) const {
    const auto* row = find_named(table, text());
    if (row == nullptr) fail("cannot be " + quote(text()) + " here");
    return *row;
  }

  /// The problem follows the field's name, as in "is missing".
  [[noreturn]] void fail(const std::string& problem) const;

 private:
  struct Document;

  Field(std::shared_ptr<const Document> document, const ::Json::Value& value, std::string name);

  void require(bool is_right, const std::string& kind) const;

  std::shared_ptr<const Document> document_;
  const ::Json::Value* value_;
  std::string name_;
};

}  // namespace ffnoise::gltf
