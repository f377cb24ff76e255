#include "scenes/meshes/prepare_obj.hpp"

#include <charconv>
#include <set>

#include "materials/text/text_file.hpp"
#include "materials/text/words.hpp"
#include "scenes/meshes/mesh.hpp"

namespace ffnoise {
namespace {

/// All count from 1. A UV or a normal of 0 is none.
struct Corner {
  std::uint32_t position;
  std::uint32_t uv;
  std::uint32_t normal;
  bool starts_face;
};

struct Counts {
  std::size_t positions = 0;
  std::size_t uvs = 0;
  std::size_t normals = 0;
};

/// A face may come before the vertices that it uses, so they are counted first.
Counts count_vertices(const std::string& text, const std::string& path, Uvs uvs) {
  Counts counts;
  std::size_t triangles = 0;
  for (WordLines lines(text, path); lines.next();) {
    const std::string keyword = lower_case(lines.words()[0]);
    if (keyword == "v") ++counts.positions;
    if (keyword == "vt" && uvs == Uvs::wanted) ++counts.uvs;
    if (keyword == "vn") ++counts.normals;
    if (keyword == "f" && lines.words().size() > 3) triangles += lines.words().size() - 3;
  }
  require_triangle_limit(triangles, path);
  return counts;
}

/// A negative index counts back from the `so_far` that have been read.
std::uint32_t read_index(const WordLines& lines, std::string_view word, std::size_t so_far,
                         std::size_t count, const char* kind) {
  std::int64_t index = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), index);
  if (error == std::errc::invalid_argument || end != word.data() + word.size()) {
    lines.fail(quote(word) + " is not an index");
  }
  if (index < 0) index += static_cast<std::int64_t>(so_far) + 1;
  if (index < 1 || index > static_cast<std::int64_t>(count)) {
    lines.fail("index " + std::string(word) + " is out of range: the file has " +
               std::to_string(count) + " " + kind);
  }
  return static_cast<std::uint32_t>(index);
}

struct Obj {
  std::vector<glm::dvec3> positions;
  std::vector<glm::dvec2> uvs;
  std::vector<glm::dvec3> normals;
  std::vector<Corner> corners;
  std::size_t faces = 0;
  std::map<std::size_t, FaceNames> starts{{0, {}}};  ///< By the corner from which they hold.
  std::set<std::string> unread;
  std::vector<std::string> libraries;

  /// Those of the faces to come.
  FaceNames& next_names() {
    return starts.try_emplace(corners.size(), starts.rbegin()->second).first->second;
  }

  void read_face(const WordLines& lines, const Counts& counts) {
    if (lines.words().size() < 4) lines.fail("the face is truncated: it has under three corners");
    for (std::size_t i = 1; i < lines.words().size(); ++i) {
      const std::string_view word = lines.words()[i];  // position/texture/normal
      const std::size_t first_slash = word.find('/');
      const std::size_t last_slash = word.rfind('/');
      const bool has_normal =
          last_slash != first_slash && last_slash + 1 < word.size() && counts.normals > 0;
      const std::string_view rest = first_slash < word.size() ? word.substr(first_slash + 1) : "";
      const std::string_view uv = counts.uvs > 0 ? rest.substr(0, rest.find('/')) : "";
      corners.push_back({read_index(lines, word.substr(0, first_slash), positions.size(),
                                    counts.positions, "vertices"),
                         uv.empty() ? 0 : read_index(lines, uv, uvs.size(), counts.uvs, "UVs"),
                         has_normal ? read_index(lines, word.substr(last_slash + 1), normals.size(),
                                                 counts.normals, "normals")
                                    : 0,
                         i == 1});
    }
    ++faces;
  }

  void append_corner(std::string& out, const Corner& corner) const {
    out.append(corner.starts_face ? "\nf " : " ").append(std::to_string(corner.position));
    if (!uvs.empty()) out.append("/").append(std::to_string(corner.uv + 1));
    if (!normals.empty())
      out.append(uvs.empty() ? "//" : "/").append(std::to_string(corner.normal + 1));
  }

  [[nodiscard]] Prepared text(Uvs use) const {
    Box bounds;
    for (const Corner& corner : corners) bounds.include(positions[corner.position - 1]);
    std::string out;
    const auto append = [&](const char* keyword, const glm::dvec3& vector) {
      out += keyword;
      for (int axis = 0; axis < 3; ++axis) append_number(out, vector[axis]);
    };
    for (const glm::dvec3& position : positions) append("\nv", to_unit_size(position, bounds));
    // The first of each stands in for those that corners lack.
    if (!normals.empty()) out += "\nvn 0 0 0";
    for (const glm::dvec3& normal : normals) append("\nvn", normal);
    if (!uvs.empty()) out += "\nvt 0 0 0";
    for (const glm::dvec2& uv : uvs) append("\nvt", {uv, 0});
    std::map<FaceNames, std::size_t> numbers;
    std::vector<FaceNames> parts;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Corner& corner = corners[i];
      if (const auto start = corner.starts_face ? starts.find(i) : starts.end();
          start != starts.end()) {
        const auto [entry, is_new] = numbers.try_emplace(start->second, parts.size());
        if (is_new) parts.push_back(start->second);
        if (use == Uvs::wanted) out += "\nusemtl " + std::to_string(entry->second);
      }
      append_corner(out, corner);
    }
    return {
        out + "\n", OwnUnits().before(bounds), parts, {unread.begin(), unread.end()}, libraries};
  }
};

/// And what the line has that is not read.
void note_names(const std::string& keyword, const WordLines& lines, Obj& obj) {
  if (keyword == "usemtl") obj.next_names().material = lines.words_from(1);
  if (keyword == "g") obj.next_names().group = lines.words_from(1);
  if (keyword == "o") {
    obj.next_names().object = lines.words_from(1);
    obj.next_names().group.clear();
  }
  if (keyword == "mtllib") obj.libraries.push_back(lines.words_from(1));
  if (keyword == "l" || keyword == "p") obj.unread.insert("its lines and points");
  if (keyword == "curv" || keyword == "surf") obj.unread.insert("its curves");
  if (keyword == "v" && lines.words().size() > 6) obj.unread.insert("its vertex colours");
}

/// OBJ has no count and no end mark. But MeshLab notes the count in a comment, and a file that
/// falls short of it and stops in the middle of a line was surely cut.
void check_noted_count(const std::string& text, std::size_t faces, const WordLines& lines) {
  const std::string_view label = "# Faces: ";
  const std::size_t at = std::string_view(text).substr(0, 1024).find(label);
  std::size_t noted = 0;
  if (at != std::string::npos)
    std::from_chars(&text[at + label.size()], text.data() + text.size(), noted);
  if (faces >= noted || text.back() == '\n') return;
  lines.fail("the file is truncated after " + std::to_string(faces) + " of its " +
             std::to_string(noted) + " faces");
}

}  // namespace

Prepared prepare_obj(std::string bytes, const std::string& path, Uvs uvs) {
  const std::string text = clean_text(std::move(bytes), path);
  const Counts counts = count_vertices(text, path, uvs);
  Obj obj;
  WordLines lines(text, path);
  while (lines.next()) {
    const std::string keyword = lower_case(lines.words()[0]);
    if (keyword == "f") obj.read_face(lines, counts);
    note_names(keyword, lines, obj);
    if (keyword == "vt" && uvs == Uvs::wanted)
      obj.uvs.emplace_back(lines.number(1), lines.words().size() > 2 ? lines.number(2) : 0);
    if (keyword != "v" && keyword != "vn") continue;
    const glm::dvec3 vector{lines.number(1), lines.number(2), lines.number(3)};
    (keyword == "v" ? obj.positions : obj.normals).push_back(vector);
  }
  if (obj.faces == 0)
    mesh_fault(path, "it has no faces: it is empty, truncated or not an OBJ file");
  check_noted_count(text, obj.faces, lines);
  return obj.text(uvs);
}

}  // namespace ffnoise
