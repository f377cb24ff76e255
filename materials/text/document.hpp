// A TOML file as a tree in which every value knows where it was written.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ffnoise {

struct Node {
  enum class Kind { table, list, number, text, boolean, date };

  Kind kind = Kind::table;
  std::string name;   ///< Its key, in lower case, or its index in a list.
  std::string place;  ///< "wood.toml:3:1", or the --set that gave it.
  /// That a path in it starts from. A preset has none: its names are never those of files.
  std::optional<std::string> folder = "";
  double number = 0;  ///< A boolean is 0 or 1.
  std::string text;
  std::vector<Node> children;  ///< In the order written.
  /// It is no part of the file, but the table that its parent changes.
  bool inherited = false;

  [[nodiscard]] const Node* child(std::string_view key) const;
  [[nodiscard]] Node* child(std::string_view key);
  /// The deepest node that exists along a path such as "colormap.2.at".
  [[nodiscard]] const Node& nearest_to(std::string_view path) const;
  /// None, unless it is a list of nothing else.
  [[nodiscard]] std::vector<double> numbers() const;
  /// Its text, as a path from its folder.
  [[nodiscard]] std::string path() const;
  [[nodiscard]] bool names_a_file() const;
  /// Throws InputError with the place in front.
  [[noreturn]] void fail(const std::string& message) const;
};

/// `name` is what messages call it.
Node parse_document(std::string bytes, const std::string& name,
                    const std::optional<std::string>& folder);
Node read_document(const std::string& path);

/// One --set: "noise.octaves=5". Text needs no quotes, and a list of numbers no brackets.
struct Setting {
  explicit Setting(const std::string& argument);

  /// A number in the path picks from a list; one past its end adds to it.
  void apply_to(Node& root) const;

  std::vector<std::string> path;
  Node value;
};

/// Tables merge key by key. Any other value in `changes` replaces the old one whole.
void merge(Node& base, const Node& changes);

}  // namespace ffnoise
