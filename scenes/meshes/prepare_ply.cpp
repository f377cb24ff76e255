#include "scenes/meshes/prepare_ply.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.hpp"
#include "materials/text/text_file.hpp"
#include "materials/text/unicode.hpp"
#include "materials/text/words.hpp"
#include "scenes/meshes/mesh.hpp"
#include "scenes/meshes/ply_syntax.hpp"

namespace ffnoise {
namespace {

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

struct Ply {
  std::size_t vertex_count;
  Uvs wanted_uvs;
  std::vector<std::array<double, 6>> vertices{};
  std::vector<glm::dvec2> vertex_uvs{};
  std::vector<std::size_t> face_sizes{};
  std::vector<std::uint32_t> corners{};
  std::vector<double> corner_uvs{};  ///< Two numbers for each corner, as MeshLab writes them.
  Box bounds{};

  void read_list(ply::Body& body, const ply::Property& property, bool of_face,
                 std::size_t first_corner) {
    const double count = body.next(*property.count_type);
    if (!(count >= 0 && count < ply::longest_count))
      body.fail("a list cannot have " + number_text(count) + " entries");
    const bool of_corners = of_face && count >= 3 && property.name.substr(0, 10) == "vertex_ind";
    const bool of_uvs =
        of_face && count >= 6 && property.name == "texcoord" && wanted_uvs == Uvs::wanted;
    if (of_corners) face_sizes.push_back(static_cast<std::size_t>(count));
    if (of_uvs) corner_uvs.resize(2 * first_corner);  // Earlier faces may have had none.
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

  static double finite_uv(const ply::Body& body, double number) {
    if (!std::isfinite(number)) body.fail("its UV is NaN or infinite");
    return number;
  }

  void read_entry(ply::Body& body, const ply::Element& element) {
    std::array<double, 6> vertex{};
    glm::dvec2 uv(0);
    const std::size_t first_corner = corners.size();
    for (const ply::Property& property : element.properties) {
      if (property.count_type != nullptr) {
        read_list(body, property, element.name == "face", first_corner);
        continue;
      }
      const double number = body.next(*property.type);
      if (const auto* part = find_named(vertex_parts, property.name)) vertex[part->value] = number;
      if (wanted_uvs == Uvs::ignored) continue;
      if (const auto* part = find_named(uv_parts, property.name))
        uv[part->value] = finite_uv(body, number);
    }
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
    corner_uvs.resize(2 * corners.size());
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

/// Only the header of a binary file is text. Rhino ends its lines with CR alone.
std::string cleaned(std::string bytes, const std::string& path) {
  const std::string start = lower_case(std::string_view(bytes).substr(0, 65536));
  if (start.find("format binary_") >= start.find("end_header"))
    return clean_text(std::move(bytes), path);
  const std::string last_line = "\rend_header\r";
  if (const std::size_t at = start.find(last_line); at != std::string::npos)
    std::replace(bytes.data(), bytes.data() + at + last_line.size(), '\r', '\n');
  if (starts_with(bytes, byte_order_mark)) bytes.erase(0, byte_order_mark.size());
  return bytes;
}

}  // namespace

Prepared prepare_ply(std::string bytes, const std::string& path, Uvs uvs) {
  bytes = cleaned(std::move(bytes), path);
  WordLines lines(bytes, path);
  const ply::Header header = ply::read_header(lines);
  require_triangle_limit(header.count_of("face"), path);
  Ply mesh{header.count_of("vertex"), uvs};
  ply::Body body(lines, header, path);
  for (const ply::Element& element : header.elements) {
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      body.start(element, i);
      mesh.read_entry(body, element);
    }
  }
  body.finish();
  if (mesh.face_sizes.empty() || mesh.vertices.empty()) mesh_fault(path, "it has no faces");
  mesh.move_uvs_to_vertices();
  return mesh.text();
}

}  // namespace ffnoise
