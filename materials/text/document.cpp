#include "materials/text/document.hpp"

// toml++ is compiled in. Under this name it cannot clash with a program's own copy.
#define toml ffnoise_toml  // NOLINT(*-identifier-naming)
#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
#define TOML_ENABLE_WINDOWS_COMPAT 0
// It asserts, or with NDEBUG assumes, what some bad files make false. Left alone it reports them.
#define TOML_ASSERT(condition) static_assert(true)
#pragma push_macro("NDEBUG")
#undef NDEBUG
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")
#undef toml

#include <algorithm>
#include <set>
#include <sstream>
#include <utility>

#include "ffnoise/error.hpp"
#include "materials/text/text_file.hpp"
#include "materials/text/toml_guard.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

namespace toml = ffnoise_toml;

constexpr std::size_t largest_file = 1U << 20U;
constexpr const char* largest_file_name = "1 MiB for a TOML file";

/// Gives the nodes of one text their places.
struct Origin {
  std::string name;
  std::optional<std::string> folder;
  bool has_lines = true;

  [[nodiscard]] std::string place(const toml::source_position& at) const {
    if (!has_lines || !at) return name;
    return name + ":" + std::to_string(at.line) + ":" + std::to_string(at.column);
  }
};

Node convert(const toml::node& from, const Origin& source);

void convert_table(const toml::table& table, const Origin& source, Node& node) {
  std::vector<std::pair<const toml::key*, const toml::node*>> entries;
  for (const auto& [key, value] : table) entries.emplace_back(&key, &value);
  std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
    return a.first->source().begin < b.first->source().begin;
  });
  std::set<std::string> names;
  for (const auto& [key, value] : entries) {
    Node child = convert(*value, source);
    child.name = lower_case(key->str());
    child.place = source.place(key->source().begin);
    if (!names.insert(child.name).second) {
      child.fail(quote(child.name) + " is given twice, in different cases; remove one");
    }
    node.children.push_back(std::move(child));
  }
}

Node convert(const toml::node& from, const Origin& source) {
  Node node;
  node.place = source.place(from.source().begin);
  node.folder = source.folder;
  if (const toml::table* table = from.as_table()) {
    convert_table(*table, source, node);
  } else if (const toml::array* list = from.as_array()) {
    node.kind = Node::Kind::list;
    for (const toml::node& item : *list) {
      node.children.push_back(convert(item, source));
      node.children.back().name = std::to_string(node.children.size() - 1);
    }
  } else if (from.is_number()) {
    node.kind = Node::Kind::number;
    node.number = from.is_integer() ? static_cast<double>(from.as_integer()->get())
                                    : from.as_floating_point()->get();
  } else if (from.is_boolean()) {
    node.kind = Node::Kind::boolean;
    node.number = from.as_boolean()->get() ? 1 : 0;
  } else if (from.is_string()) {
    node.kind = Node::Kind::text;
    node.text = from.as_string()->get();
  } else {
    node.kind = Node::Kind::date;
  }
  return node;
}

std::vector<std::string> split_path(std::string_view path) {
  std::vector<std::string> parts;
  std::istringstream stream(lower_case(path));
  for (std::string part; std::getline(stream, part, '.');) parts.push_back(part);
  return parts;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

Node parse_value(const std::string& text, const Origin& source) {
  if (has_bare_non_ascii(text)) return convert(toml::value(text), source);
  guard_toml(text, source.name);
  std::vector<std::string> spellings{text};
  if (text.find(',') != std::string::npos) spellings.push_back("[" + text + "]");
  for (const std::string& spelling : spellings) {
    try {
      const toml::table table = toml::parse("value = " + spelling);
      if (table.size() == 1) return convert(*table.get("value"), source);
    } catch (const toml::parse_error&) {  // Then it is something else.
    }
  }
  if (const std::optional<double> number = parse_number(text)) {  // ".5" and "4." are not TOML.
    return convert(toml::value(*number), source);
  }
  return convert(toml::value(text), source);
}

bool is_index(const std::string& part) {
  return !part.empty() && part.find_first_not_of("0123456789") == std::string::npos;
}

/// Adds an empty one, written at `place`, if there is none.
Node& child_of(Node& parent, const std::string& name, const std::string& place) {
  if (Node* found = parent.child(name)) return *found;
  Node& child = parent.children.emplace_back();
  child.name = name;
  child.place = place;
  return child;
}

}  // namespace

const Node* Node::child(std::string_view key) const {
  const auto found = std::find_if(children.begin(), children.end(),
                                  [&](const Node& node) { return node.name == key; });
  return found != children.end() ? &*found : nullptr;
}

Node* Node::child(std::string_view key) {
  const Node* found = std::as_const(*this).child(key);
  return found != nullptr ? &children[static_cast<std::size_t>(found - children.data())] : nullptr;
}

const Node& Node::nearest_to(std::string_view path) const {
  const Node* node = this;
  for (const std::string& part : split_path(path)) {
    if (node->child(part) == nullptr) break;
    node = node->child(part);
  }
  return *node;
}

std::vector<double> Node::numbers() const {
  std::vector<double> all;
  for (const Node& item : children) {
    if (kind != Kind::list || item.kind != Kind::number) return {};
    all.push_back(item.number);
  }
  return all;
}

std::string Node::path() const { return path_from(folder.value_or(""), text); }

bool Node::names_a_file() const { return folder && is_file(path()); }

void Node::fail(const std::string& message) const { throw InputError(place + ": " + message); }

Node parse_document(std::string bytes, const std::string& name,
                    const std::optional<std::string>& folder) {
  require_size(bytes.size(), name, largest_file, largest_file_name);
  const std::string text = clean_text(std::move(bytes), name);
  const Origin source{name, folder};
  guard_toml(text, name);
  try {
    Node root = convert(toml::parse(text), source);
    root.place = name;
    return root;
  } catch (const toml::parse_error& error) {
    throw InputError(source.place(error.source().begin) + ": " + std::string(error.description()) +
                     "; write TOML, with names in quotes: octaves = 4, or kind = \"marble\"");
  }
}

Node read_document(const std::string& path) {
  return parse_document(read_file(path, largest_file, largest_file_name), path, folder_of(path));
}

Setting::Setting(const std::string& argument) {
  const std::size_t equals = argument.find('=');
  path = split_path(trimmed(std::string_view(argument).substr(0, equals)));
  if (equals == std::string::npos || path.empty() || path.size() > deepest_key) {
    throw InputError("--set " + quote(argument) + ": write KEY=VALUE, such as noise.octaves=5");
  }
  value = parse_value(std::string(trimmed(std::string_view(argument).substr(equals + 1))),
                      {"--set " + argument, "", false});
  value.name = path.back();
}

void Setting::apply_to(Node& root) const {
  Node* node = &root;
  for (const std::string& part : path) {
    if (node->kind == Node::Kind::table && node->children.empty() && is_index(part)) {
      node->kind = Node::Kind::list;
    }
    const std::string next = std::to_string(node->children.size());
    if (node->kind == Node::Kind::list && node->child(part) == nullptr && part != next) {
      value.fail(node->name + " is a list of " + next +
                 "; pick an entry by its number from 0, or " + next + " to add one");
    }
    if (node->kind != Node::Kind::list && node->kind != Node::Kind::table) {
      value.fail(node->name + " is a single value with no part " + quote(part) + "; set it whole");
    }
    node = &child_of(*node, part, value.place);
  }
  *node = value;
}

void merge(Node& base, const Node& changes) {
  if (base.kind != Node::Kind::table || changes.kind != Node::Kind::table) {
    base = changes;
    return;
  }
  for (const Node& change : changes.children)
    merge(child_of(base, change.name, change.place), change);
}

}  // namespace ffnoise
