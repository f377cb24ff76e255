// Walks the body against the header, and returns text PLY with positions, normals, UVs and faces
// alone.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "materials/text_file.hpp"
#include "materials/words.hpp"
#include "noise/text.hpp"
#include "scenes/meshes/mesh.hpp"
#include "scenes/meshes/prepare.hpp"

namespace ffnoise {
namespace {

constexpr double longest_count = 4e9;  ///< It fits in 32 bits.

enum class Encoding { text, little_endian, big_endian };
enum class Storage { signed_integer, unsigned_integer, real };

constexpr std::array<Named<Encoding>, 3> encodings{
    {{"ascii", Encoding::text},
     {"binary_little_endian", Encoding::little_endian},
     {"binary_big_endian", Encoding::big_endian}}};

struct Type {
  std::string_view name;
  std::string_view sized_name;
  std::size_t size;
  Storage storage;
};

constexpr std::array<Type, 8> types{{
    {"char", "int8", 1, Storage::signed_integer},
    {"uchar", "uint8", 1, Storage::unsigned_integer},
    {"short", "int16", 2, Storage::signed_integer},
    {"ushort", "uint16", 2, Storage::unsigned_integer},
    {"int", "int32", 4, Storage::signed_integer},
    {"uint", "uint32", 4, Storage::unsigned_integer},
    {"float", "float32", 4, Storage::real},
    {"double", "float64", 8, Storage::real},
}};

constexpr std::array<Named<std::size_t>, 6> vertex_parts{
    {{"x", 0}, {"y", 1}, {"z", 2}, {"nx", 3}, {"ny", 4}, {"nz", 5}}};

constexpr std::array<Named<int>, 8> uv_parts{{{"s", 0},
                                              {"t", 1},
                                              {"u", 0},
                                              {"v", 1},
                                              {"texture_s", 0},
                                              {"texture_t", 1},
                                              {"texture_u", 0},
                                              {"texture_v", 1}}};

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

const Type* read_type(const WordLines& lines, std::size_t word) {
  const std::string name = lower_case(lines.words()[word]);
  for (const Type& type : types) {
    if (name == type.name || name == type.sized_name) return &type;
  }
  lines.fail(quote(name) + " is no PLY type");
}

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

/// The numbers after the header, one by one.
class Body {
 public:
  Body(WordLines& lines, Encoding encoding, const std::string& path)
      : lines_(lines),
        word_(lines.words().size()),
        bytes_(lines.rest()),
        encoding_(encoding),
        path_(path) {}

  void start(const Element& element, std::size_t index) {
    element_ = &element;
    index_ = index;
  }

  double next(const Type& type) {
    return encoding_ == Encoding::text ? next_word() : next_bytes(type);
  }

  [[noreturn]] void fail(const std::string& problem) const {
    const std::string text = element_->name + " " + std::to_string(index_) + " of " +
                             std::to_string(element_->count) + ": " + problem;
    if (encoding_ == Encoding::text) lines_.fail(text);
    mesh_fault(path_, text);
  }

 private:
  double next_word() {
    if (word_ == lines_.words().size()) {
      if (!lines_.next()) fail("the file is truncated");
      word_ = 0;
    }
    const std::string_view word = lines_.words()[word_++];
    const std::optional<double> number = parse_number(word);
    if (!number) fail(quote(word) + " is not a number");
    return *number;
  }

  double next_bytes(const Type& type) {
    if (bytes_.size() < type.size) fail("the file is truncated");
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < type.size; ++i) {
      const char byte = bytes_[encoding_ == Encoding::big_endian ? i : type.size - 1 - i];
      bits = bits << 8U | static_cast<unsigned char>(byte);
    }
    bytes_.remove_prefix(type.size);
    if (type.storage == Storage::real) {
      return type.size == 4 ? real_from<float>(static_cast<std::uint32_t>(bits))
                            : real_from<double>(bits);
    }
    const double range = std::ldexp(1, static_cast<int>(8 * type.size));
    const auto number = static_cast<double>(bits);
    return type.storage == Storage::signed_integer && number >= range / 2 ? number - range : number;
  }

  template <class Real, class Bits>
  static double real_from(Bits bits) {
    Real real = 0;
    std::memcpy(&real, &bits, sizeof real);
    return real;
  }

  WordLines& lines_;
  std::size_t word_;
  std::string_view bytes_;
  Encoding encoding_;
  const std::string& path_;
  const Element* element_ = nullptr;
  std::size_t index_ = 0;
};

struct Ply {
  std::size_t vertex_count;
  Uvs wanted_uvs;
  std::vector<std::array<double, 6>> vertices{};
  std::vector<glm::dvec2> vertex_uvs{};
  std::vector<std::size_t> face_sizes{};
  std::vector<std::uint32_t> corners{};
  std::vector<double> corner_uvs{};  ///< Two numbers for each corner, as MeshLab writes them.
  Box bounds{};

  void read_list(Body& body, const Property& property, bool of_face) {
    const double count = body.next(*property.count_type);
    if (!(count >= 0 && count < longest_count))
      body.fail("a list cannot have " + number_text(count) + " entries");
    const bool of_corners = of_face && count >= 3 && property.name.substr(0, 10) == "vertex_ind";
    const bool of_uvs =
        of_face && count >= 6 && property.name == "texcoord" && wanted_uvs == Uvs::wanted;
    if (of_corners) face_sizes.push_back(static_cast<std::size_t>(count));
    for (auto left = static_cast<std::size_t>(count); left > 0; --left) {
      const double number = body.next(*property.type);
      if (of_uvs) corner_uvs.push_back(finite_uv(body, number));
      if (!of_corners) continue;
      if (!(number >= 0 && number < static_cast<double>(vertex_count))) {
        body.fail("index " + number_text(number, 12) + " is out of range: the file has " +
                  std::to_string(vertex_count) + " vertices");
      }
      corners.push_back(static_cast<std::uint32_t>(number));
    }
  }

  static double finite_uv(const Body& body, double number) {
    if (!std::isfinite(number)) body.fail("its UV is NaN or infinite");
    return number;
  }

  void read_entry(Body& body, const Element& element) {
    std::array<double, 6> vertex{};
    glm::dvec2 uv(0);
    for (const Property& property : element.properties) {
      if (property.count_type != nullptr) {
        read_list(body, property, element.name == "face");
        continue;
      }
      const double number = body.next(*property.type);
      if (const auto* part = find_named(vertex_parts, property.name)) vertex[part->value] = number;
      if (wanted_uvs == Uvs::ignored) continue;
      if (const auto* part = find_named(uv_parts, property.name))
        uv[part->value] = finite_uv(body, number);
    }
    // A face with no UVs of its own must not take those of the next.
    if (!corner_uvs.empty()) corner_uvs.resize(2 * corners.size());
    if (element.name != "vertex") return;
    if (!std::all_of(vertex.begin(), vertex.end(), [](double x) { return std::isfinite(x); })) {
      body.fail("it is NaN or infinite");
    }
    vertices.push_back(vertex);
    if (wanted_uvs == Uvs::wanted) vertex_uvs.push_back(uv);
    bounds.include({vertex[0], vertex[1], vertex[2]});
  }

  /// Assimp keeps one UV for a vertex, so each corner gets a vertex of its own.
  void move_uvs_to_vertices() {
    if (corner_uvs.empty()) return;
    const auto shared = std::exchange(vertices, {});
    vertex_uvs.clear();
    for (std::size_t i = 0; i < corners.size(); ++i) {
      vertices.push_back(shared.at(std::exchange(corners[i], i)));
      vertex_uvs.emplace_back(corner_uvs[2 * i], corner_uvs[2 * i + 1]);
    }
  }

  /// Normals that the file lacks are zero, which counts as none.
  [[nodiscard]] Prepared text() const {
    std::string out =
        "ply\nformat ascii 1.0\nelement vertex " + std::to_string(vertices.size()) + "\n";
    for (const auto& part : vertex_parts)
      out.append("property float ").append(part.name).append("\n");
    if (!vertex_uvs.empty()) out += "property float s\nproperty float t\n";
    out += "element face " + std::to_string(face_sizes.size()) +
           "\nproperty list uint uint vertex_indices\nend_header\n";
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      const std::array<double, 6>& vertex = vertices[i];
      const glm::dvec3 p = to_unit_size({vertex[0], vertex[1], vertex[2]}, bounds);
      std::string line;
      for (const double number : {p.x, p.y, p.z, vertex[3], vertex[4], vertex[5]}) {
        append_number(line, number);
      }
      for (int k = 0; k < 2 && !vertex_uvs.empty(); ++k) append_number(line, vertex_uvs[i][k]);
      out.append(line, 1).append("\n");
    }
    auto corner = corners.begin();
    for (const std::size_t size : face_sizes) {
      out += std::to_string(size);
      for (std::size_t k = 0; k < size; ++k) out += " " + std::to_string(*corner++);
      out += "\n";
    }
    return {std::move(out), OwnUnits().before(bounds)};
  }
};

}  // namespace

Prepared prepare_ply(std::string bytes, const std::string& path, Uvs uvs) {
  const bool binary = lower_case(std::string_view(bytes).substr(0, 4096)).find("format binary_") !=
                      std::string::npos;
  if (!binary) bytes = clean_text(std::move(bytes), path);
  WordLines lines(bytes, path);
  const Header header = read_header(lines);
  require_triangle_limit(header.count_of("face"), path);
  Ply ply{header.count_of("vertex"), uvs};
  Body body(lines, header.encoding, path);
  for (const Element& element : header.elements) {
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      body.start(element, i);
      ply.read_entry(body, element);
    }
  }
  if (ply.face_sizes.empty() || ply.vertices.empty()) mesh_fault(path, "it has no faces");
  ply.move_uvs_to_vertices();
  return ply.text();
}

}  // namespace ffnoise
