// A PLY file as a header and the numbers after it, whatever they stand for.
#pragma once

#include <optional>

#include "materials/text/words.hpp"
#include "scenes/meshes/binary.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::ply {

inline constexpr double longest_count = 4e9;  ///< It fits in 32 bits.

enum class Encoding { text, little_endian, big_endian };

struct Type {
  std::string_view name;
  std::string_view sized_name;
  BinaryType binary;
};

struct Property {
  std::string name;
  const Type* type;
  const Type* count_type;  ///< Null unless it is a list.
};

struct Element {
  std::string name;
  std::size_t count;
  std::vector<Property> properties;
};

struct Header {
  Encoding encoding = Encoding::text;
  std::vector<Element> elements;

  [[nodiscard]] std::size_t count_of(std::string_view name) const {
    const Element* element = find_named(elements, name);
    return element != nullptr ? element->count : 0;
  }
};

Header read_header(WordLines& lines);

/// The numbers after the header, one by one. Text usually has a row for each entry, and then values
/// that the header does not name are passed over. Text whose lines break elsewhere must have just
/// the values that are named, since nothing else tells where an entry starts.
class Body {
 public:
  Body(WordLines& lines, const Header& header, const std::string& path);

  void start(const Element& element, std::size_t index);
  double next(const Type& type);
  /// After the last entry.
  void finish();

  [[noreturn]] void fail(const std::string& problem) const;

 private:
  double next_word();

  WordLines& lines_;
  std::size_t word_;
  std::string_view bytes_;
  Encoding encoding_;
  const std::string& path_;
  const Element* element_ = nullptr;
  std::size_t index_ = 0;
  bool in_rows_;
  std::optional<WordLines> long_row_;  ///< The first line that held more than the rest of an entry.
};

}  // namespace ffnoise::ply
