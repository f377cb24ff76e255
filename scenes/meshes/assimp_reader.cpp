#include "scenes/meshes/assimp_reader.hpp"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <cmath>
#include <filesystem>
#include <glm/matrix.hpp>
#include <set>

#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

/// Gives Assimp the prepared bytes as the only file that there is.
class PreparedFiles final : public Assimp::DefaultIOSystem {
 public:
  PreparedFiles(std::string name, std::string bytes)
      : name_(std::move(name)), bytes_(std::move(bytes)) {}

  bool Exists(const char* name) const override { return name == name_; }

  Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
    if (name != name_) return nullptr;
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes_.data()),
                                      bytes_.size());
  }

 private:
  std::string name_;
  std::string bytes_;
};

/// Assimp clamps a bad index of 3DS, and says so only in its log.
class IndexWatch {
 public:
  IndexWatch() {
    Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0)
        ->attachStream(new Stream(seen_), Assimp::Logger::Warn | Assimp::Logger::Err);
  }
  IndexWatch(const IndexWatch&) = delete;
  IndexWatch& operator=(const IndexWatch&) = delete;
  ~IndexWatch() { Assimp::DefaultLogger::kill(); }

  [[nodiscard]] bool seen() const { return seen_; }

 private:
  struct Stream final : Assimp::LogStream {
    explicit Stream(bool& flag) : seen(flag) {}
    void write(const char* line) override {
      seen = seen || std::string_view(line).find("Vertex index overflow") != std::string_view::npos;
    }
    bool& seen;
  };

  bool seen_ = false;
};

glm::dvec3 from_assimp(const aiVector3D& v) { return {v.x, v.y, v.z}; }

glm::dmat4 from_assimp(const aiMatrix4x4& m) {
  return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2,
          m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

/// Checks what triangulation would trip over, and returns the box of the vertices.
Box check_part(const aiMesh& part, const std::string& place) {
  Box bounds;
  for (unsigned i = 0; i < part.mNumVertices; ++i) {
    const glm::dvec3 normal = part.HasNormals() ? from_assimp(part.mNormals[i]) : glm::dvec3(0);
    if (!std::isfinite(total(from_assimp(part.mVertices[i])) + total(normal))) {
      mesh_fault(place, "vertex " + std::to_string(i) + " is NaN, infinite or beyond 3e38");
    }
    bounds.include(from_assimp(part.mVertices[i]));
  }
  for (unsigned i = 0; i < part.mNumFaces; ++i) {
    const aiFace& face = part.mFaces[i];
    for (unsigned k = 0; k < face.mNumIndices; ++k) {
      if (face.mIndices[k] < part.mNumVertices) continue;
      mesh_fault(place, "face " + std::to_string(i) + " has an index out of range");
    }
  }
  return bounds;
}

/// Assimp's triangulation has fixed tolerances, so each part is first brought to a size of 2^10 or
/// so. The factor is a power of two, which loses nothing. Returns the factors that undo it.
std::vector<double> triangulate(Assimp::Importer& importer, const std::string& path) {
  const aiScene& scene = *importer.GetScene();
  std::vector<double> scales;
  for (unsigned n = 0; n < scene.mNumMeshes; ++n) {
    aiMesh& part = *scene.mMeshes[n];
    const double size = largest(check_part(part, path + ": mesh " + std::to_string(n)).size());
    const double scale = scales.emplace_back(size > 0 ? std::exp2(std::ilogb(size) - 10) : 1);
    for (unsigned i = 0; i < part.mNumVertices; ++i) {
      const glm::vec3 scaled(from_assimp(part.mVertices[i]) / scale);
      part.mVertices[i] = {scaled.x, scaled.y, scaled.z};
    }
  }
  if (importer.ApplyPostProcessing(aiProcess_Triangulate) == nullptr) {
    mesh_fault(path, importer.GetErrorString());
  }
  return scales;
}

void add_part(Soup& soup, const aiMesh& part, const glm::dmat4& to_world, Uvs uvs) {
  const glm::dmat3 normal_matrix = glm::transpose(glm::inverse(glm::dmat3(to_world)));
  for (unsigned i = 0; i < part.mNumFaces; ++i) {
    const aiFace& face = part.mFaces[i];
    for (unsigned k = 0; face.mNumIndices == 3 && k < 3; ++k) {
      soup.corners.push_back(apply(to_world, from_assimp(part.mVertices[face.mIndices[k]])));
      if (uvs == Uvs::wanted) {
        soup.uvs.emplace_back(part.HasTextureCoords(0)
                                  ? from_assimp(part.mTextureCoords[0][face.mIndices[k]])
                                  : glm::dvec3(0));
      }
      soup.normals.emplace_back(
          part.HasNormals()
              ? unit_or_zero(normal_matrix * from_assimp(part.mNormals[face.mIndices[k]]))
              : glm::dvec3(0));
    }
  }
}

Soup gather(const aiScene& scene, const std::vector<double>& scales, const std::string& path,
            Uvs uvs) {
  std::vector<std::pair<const aiNode*, glm::dmat4>> nodes{{scene.mRootNode, glm::dmat4(1)}};
  std::size_t triangles = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const aiNode& node = *nodes[i].first;
    const glm::dmat4 to_world = nodes[i].second *= from_assimp(node.mTransformation);
    const glm::dvec3 farthest(std::numeric_limits<float>::max());
    if (!std::isfinite(total(apply(to_world, farthest)))) {
      mesh_fault(path, "node " + quote(node.mName.C_Str()) + " has a NaN or infinite transform");
    }
    for (unsigned k = 0; k < node.mNumChildren; ++k)
      nodes.emplace_back(node.mChildren[k], to_world);
    for (unsigned k = 0; k < node.mNumMeshes; ++k)
      triangles += scene.mMeshes[node.mMeshes[k]]->mNumFaces;
  }
  require_triangle_limit(triangles, path);

  Soup soup;
  soup.corners.reserve(3 * triangles);
  for (const auto& [node, to_world] : nodes) {
    for (unsigned k = 0; k < node->mNumMeshes; ++k) {
      const unsigned part = node->mMeshes[k];
      const unsigned material = scene.mMeshes[part]->mMaterialIndex;
      if (uvs == Uvs::wanted && material < scene.mNumMaterials)
        soup.parts[soup.corners.size()] = {scene.mMaterials[material]->GetName().C_Str(),
                                           node->mName.C_Str()};
      add_part(soup, *scene.mMeshes[part], to_world * scaling(glm::dvec3(scales.at(part))), uvs);
    }
  }
  return soup;
}

/// 3DS does not say which code page its names are in.
std::string clean_name(std::string name) {
  std::replace_if(
      name.begin(), name.end(), [](unsigned char letter) { return letter < ' ' || letter > '~'; },
      '_');
  return name;
}

/// Of the formats only 3DS has names that Assimp reads. It makes some up for the others.
void name_parts(Soup& soup, const std::vector<FaceNames>& numbered, std::string_view extension) {
  for (auto& [corner, names] : soup.parts) {
    if (extension == ".3ds") {
      names = {clean_name(names.material), clean_name(names.object)};
      continue;
    }
    const double number = parse_number(names.material).value_or(-1);
    const bool known = number >= 0 && number < static_cast<double>(numbered.size());
    names = known ? numbered[static_cast<std::size_t>(number)] : FaceNames();
  }
  std::set<std::string> seen{""};
  std::vector<std::string> labels;
  for (const FaceNames& names : numbered) {
    if (seen.insert(names.label()).second) labels.push_back(quote(names.label()));
  }
  if (labels.size() > 1) soup.lost.push_back("the parts " + list_text(labels));
}

}  // namespace

Soup import_soup(Prepared prepared, std::string_view extension, const std::string& path, Uvs uvs) {
  // Assimp picks its reader by the extension, so it sees ours and never guesses at another format.
  const std::string name = std::filesystem::path(path).replace_extension(extension).string();
  Assimp::Importer importer;
  importer.SetIOHandler(new PreparedFiles(name, std::move(prepared.bytes)));
  const IndexWatch bad_index;
  const aiScene* scene = importer.ReadFile(name, 0);
  if (bad_index.seen()) mesh_fault(path, "a face has an index out of range");
  if (scene == nullptr) mesh_fault(path, importer.GetErrorString());
  if (scene->mRootNode == nullptr || scene->mNumMeshes == 0)
    mesh_fault(path, "it has no triangles");
  const std::vector<double> scales = triangulate(importer, path);
  Soup soup = gather(*importer.GetScene(), scales, path, uvs);
  soup.units = prepared.units;
  soup.unread = prepared.unread;
  soup.libraries = prepared.libraries;
  name_parts(soup, prepared.parts, extension);
  return soup;
}

}  // namespace ffnoise
