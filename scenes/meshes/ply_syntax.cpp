#include "scenes/meshes/ply_syntax.hpp"

namespace ffnoise::ply {
namespace {

constexpr std::array<Named<Encoding>, 3> encodings{
    {{"ascii", Encoding::text},
     {"binary_little_endian", Encoding::little_endian},
     {"binary_big_endian", Encoding::big_endian}}};

constexpr std::array<Type, 8> types{{
    {"char", "int8", {1, Storage::signed_integer}},
    {"uchar", "uint8", {1, Storage::unsigned_integer}},
    {"short", "int16", {2, Storage::signed_integer}},
    {"ushort", "uint16", {2, Storage::unsigned_integer}},
    {"int", "int32", {4, Storage::signed_integer}},
    {"uint", "uint32", {4, Storage::unsigned_integer}},
    {"float", "float32", {4, Storage::real}},
    {"double", "float64", {8, Storage::real}},
}};

const Type* read_type(const WordLines& lines, std::size_t word) {
  const std::string name = lower_case(lines.words()[word]);
  for (const Type& type : types) {
    if (name == type.name || name == type.sized_name) return &type;
  }
  lines.fail(quote(name) + " is no PLY type");
}

bool has_a_row_for_each_entry(WordLines lines, const Header& header) {
  std::size_t entries = 0;
  for (const Element& element : header.elements)
    entries += element.properties.empty() ? 0 : element.count;
  std::size_t rows = 0;
  while (lines.next()) ++rows;
  return rows == entries;
}

}  // namespace

Header read_header(WordLines& lines) {
  if (!lines.next() || lower_case(lines.words()[0]) != "ply")
    lines.fail("a PLY file starts with \"ply\"");
  Header header;
  while (lines.next()) {
    const std::vector<std::string_view>& words = lines.words();
    const std::string keyword = lower_case(words[0]);
    const bool is_list = words.size() == 5 && lower_case(words[1]) == "list";
    if (keyword == "end_header") return header;
    if (keyword == "format" && words.size() > 1 && find_named(encodings, words[1]) != nullptr) {
      header.encoding = find_named(encodings, words[1])->value;
    } else if (keyword == "element" && lines.number(2) >= 0 && lines.number(2) < longest_count) {
      header.elements.push_back(
          {lower_case(words[1]), static_cast<std::size_t>(lines.number(2)), {}});
    } else if (keyword == "property" && !header.elements.empty() &&
               (is_list || words.size() == 3)) {
      header.elements.back().properties.push_back({lower_case(words.back()),
                                                   read_type(lines, words.size() - 2),
                                                   is_list ? read_type(lines, 2) : nullptr});
    } else if (keyword == "format" || keyword == "element" || keyword == "property") {
      lines.fail("the header's " + keyword + " line is not valid");
    }
  }
  lines.fail("the file is truncated: its header has no end");
}

Body::Body(WordLines& lines, const Header& header, const std::string& path)
    : lines_(lines),
      word_(lines.words().size()),
      bytes_(lines.rest()),
      encoding_(header.encoding),
      path_(path),
      in_rows_(encoding_ == Encoding::text && has_a_row_for_each_entry(lines, header)) {}

void Body::start(const Element& element, std::size_t index) {
  element_ = &element;
  index_ = index;
  if (in_rows_) {
    lines_.next();
    word_ = 0;
  } else if (word_ < lines_.words().size() && !long_row_) {
    long_row_.emplace(lines_);
  }
}

double Body::next(const Type& type) {
  if (encoding_ == Encoding::text) return next_word();
  if (bytes_.size() < type.binary.size) fail("the file is truncated");
  const double number = read_binary(
      bytes_, type.binary, encoding_ == Encoding::big_endian ? ByteOrder::big : ByteOrder::little);
  bytes_.remove_prefix(type.binary.size);
  return number;
}

void Body::finish() {
  if (long_row_ && (word_ < lines_.words().size() || lines_.next()))
    long_row_->fail(
        "the row has more values than the header names, and the file has other rows than it "
        "counts");
}

void Body::fail(const std::string& problem) const {
  const std::string text = element_->name + " " + std::to_string(index_) + " of " +
                           std::to_string(element_->count) + ": " + problem;
  if (encoding_ == Encoding::text) lines_.fail(text);
  mesh_fault(path_, text);
}

double Body::next_word() {
  if (word_ == lines_.words().size()) {
    if (in_rows_) fail("the row is truncated: it has fewer values than the header names");
    if (!lines_.next()) fail("the file is truncated");
    word_ = 0;
  }
  const std::string_view word = lines_.words()[word_++];
  const std::optional<double> number = parse_number(word);
  if (!number) fail(quote(word) + " is not a number");
  return *number;
}

}  // namespace ffnoise::ply
