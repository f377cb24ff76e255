#include "materials/text/table_reader.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/text.hpp"
#include "materials/text/unicode.hpp"

namespace ffnoise {
namespace {

using Kind = Node::Kind;

/// The basic colours of CSS.
constexpr std::array<Named<std::string_view>, 19> color_names{{
    {"black", "#000000"},         {"silver", "#c0c0c0"}, {"gray", "#808080"},
    {"grey", "#808080"},          {"white", "#ffffff"},  {"maroon", "#800000"},
    {"red", "#ff0000"},           {"purple", "#800080"}, {"fuchsia", "#ff00ff"},
    {"green", "#008000"},         {"lime", "#00ff00"},   {"olive", "#808000"},
    {"yellow", "#ffff00"},        {"navy", "#000080"},   {"blue", "#0000ff"},
    {"teal", "#008080"},          {"aqua", "#00ffff"},   {"orange", "#ffa500"},
    {"transparent", "#00000000"},
}};

/// Three or four channels from #rgb, #rgba, #rrggbb, #rrggbbaa or a name; else none.
std::vector<double> channels_in(std::string_view text) {
  if (const auto* named = find_named(color_names, text)) text = named->value;
  if (text.substr(0, 1) != "#") return {};
  const std::string digits = lower_case(text.substr(1));
  const std::size_t width = digits.size() > 4 ? 2 : 1;
  if (digits.find_first_not_of("0123456789abcdef") != std::string::npos ||
      digits.size() % width != 0) {
    return {};
  }
  std::vector<double> channels;
  for (std::size_t i = 0; i < digits.size(); i += width) {
    channels.push_back(std::stoi(digits.substr(i, width), nullptr, 16) /
                       (width == 2 ? 255.0 : 15.0));
  }
  return channels;
}

}  // namespace

Keys::Keys(const Node* table, std::string path) : table_(table), path_(std::move(path)) {
  if (table_ != nullptr && table_->kind != Kind::table) {
    table_->fail(path_ + " must be a table of keys; write it under a [heading]");
  }
}

const Node* Keys::find(std::string_view key) {
  known_.emplace_back(key);
  return table_ != nullptr ? table_->child(key) : nullptr;
}

Keys Keys::table(std::string_view key) { return {find(key), path_of(key)}; }

std::vector<Keys> Keys::tables(std::string_view key) {
  const Node* list = find(key);
  if (list == nullptr) return {};
  if (list->kind != Kind::list) return {Keys(list, path_of(key))};
  std::vector<Keys> entries;
  for (const Node& entry : list->children)
    entries.emplace_back(&entry, path_of(key) + "." + entry.name);
  return entries;
}

void Keys::read(std::string_view key, double& number) {
  const Node* node = find(key);
  if (node == nullptr) return;
  if (node->kind != Kind::number) fail(*node, "must be a number, with no quotes");
  number = node->number;
}

template <class Integer>
void Keys::read_whole(std::string_view key, Integer& number) {
  const Node* node = find(key);
  if (node == nullptr) return;
  if (node->kind != Kind::number) fail(*node, "must be a whole number, with no quotes");
  const std::string given = "is " + number_text(node->number, 12);
  if (node->number != std::floor(node->number)) fail(*node, given + "; it must be a whole number");
  const double low = std::numeric_limits<Integer>::min();
  const double high = std::numeric_limits<Integer>::max();
  if (node->number < low || node->number > high) {
    fail(*node,
         given + "; it must be from " + number_text(low, 12) + " to " + number_text(high, 12));
  }
  number = static_cast<Integer>(node->number);
}

void Keys::read(std::string_view key, int& number) { read_whole(key, number); }
void Keys::read(std::string_view key, std::uint32_t& number) { read_whole(key, number); }

void Keys::read(std::string_view key, bool& truth) {
  const Node* node = find(key);
  if (node == nullptr) return;
  if (node->kind != Kind::boolean) fail(*node, "must be true or false, with no quotes");
  truth = node->number != 0;
}

void Keys::read(std::string_view key, Vec3& numbers) {
  const Node* node = find(key);
  if (node == nullptr) return;
  const std::vector<double> given =
      node->kind == Kind::number ? std::vector<double>(3, node->number) : node->numbers();
  if (given.size() != 3) fail(*node, "must be a number or a list of three, such as [1, 2, 1]");
  numbers = {given[0], given[1], given[2]};
}

void Keys::read(std::string_view key, Color& color) {
  const Node* node = find(key);
  if (node == nullptr) return;
  std::vector<double> channels =
      node->kind == Kind::text ? channels_in(node->text) : node->numbers();
  if (channels.size() == 3) channels.push_back(1);
  const auto in_range = [](double channel) { return channel >= 0 && channel <= 1; };
  if (channels.size() != 4 || !std::all_of(channels.begin(), channels.end(), in_range)) {
    fail(*node, (node->kind == Kind::text ? "is " + quote(node->text) : "is no colour") +
                    R"(; write "#rrggbb", "#rrggbbaa", 3 or 4 numbers from 0 to 1, or one of )" +
                    one_of(names_in(color_names)));
  }
  color = {channels[0], channels[1], channels[2], channels[3]};
}

const Node* Keys::text(std::string_view key) {
  const Node* node = find(key);
  if (node == nullptr) return nullptr;
  if (node->kind != Kind::text) fail(*node, "must be a name in quotes");
  if (node->text.find(replacement_character) != std::string::npos) {
    fail(*node, "is " + quote(node->text) + ", which is not UTF-8; save the file as UTF-8");
  }
  return node;
}

void Keys::finish() const {
  if (table_ == nullptr) return;
  for (const Node& child : table_->children) {
    if (std::count(known_.begin(), known_.end(), child.name) > 0) continue;
    if (child.name == "from")
      child.fail(path_of("from") +
                 " is not a key; write `from` above the first [heading] of its material");
    child.fail("unknown key " + quote(path_of(child.name)) + "; the nearest valid key is " +
               quote(path_of(nearest(child.name, known_))));
  }
}

std::string Keys::path_of(std::string_view key) const {
  return (path_.empty() ? "" : path_ + ".") + std::string(key);
}

void Keys::fail(const Node& node, const std::string& problem) const {
  node.fail(path_of(node.name) + " " + problem);
}

}  // namespace ffnoise
