// libFuzzer's way into what the project itself reads. An input's first byte chooses the reader.
// Bad input may throw ffnoise::Error; anything else that goes wrong is a finding.
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "atlas/store/envelope.hpp"
#include "evaluate/definition.hpp"
#include "materials/text/material_file.hpp"
#include "materials/text/text_file.hpp"
#include "materials/tiling/tiling.hpp"
#include "materials/units.hpp"
#include "materials/validate.hpp"
#include "multipass/geometry/displaced.hpp"
#include "multipass/plan/describe.hpp"
#include "multipass/techniques/planner.hpp"
#include "scenes/files/png_reader.hpp"
#include "scenes/gltf/container.hpp"
#include "scenes/gltf_output/painted_file.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "scenes/models/drawn_parts.hpp"
#include "scenes/models/obj_writer.hpp"
#include "scenes/models/paint_model.hpp"

namespace ffnoise {
namespace {

gl::Capabilities driver_for(std::size_t choice) {
  gl::Capabilities can;
  can.features.profile = std::array{Profile::automatic, Profile::gl11, Profile::es11}[choice % 3];
  if (can.features.profile == Profile::automatic) {
    can.features.blend_subtract = can.features.blend_minmax = can.features.combiners =
        can.features.point_sprites = gl::Support::works;
    can.features.texture_units = 8;
  } else {
    can.features.texture_3d = gl::Support::absent;
  }
  can.features.max_texture_size = can.features.max_3d_texture_size = can.features.max_point_size =
      64 << (choice % 5);
  can.bits.color = can.bits.depth = 8;
  can.bits.alpha = choice % 7 == 0 ? 0 : 8;
  can.bits.stencil = choice % 11 == 0 ? 0 : 8;
  return can;
}

void plan_for(const Material& material, const Triangles& triangles, std::size_t choice) {
  const Rect window{0, 0, 200, 200};
  const Surface surface(triangles, {glm::dmat4(1), glm::dmat4(1), window}, window);
  const Plan plan = make_plan(
      material, driver_for(choice),
      {surface.material_bounds, 0.01, true, true, 0.01, {0, 0.6, 0.8}, &surface, Faces::all});
  describe(plan);
  if (plan.leaves_hidden_out) unhidden_indices(surface, *plan.leaves_hidden_out);
}

/// Lines that start with -- are settings, and the others a file.
void try_material(const std::string& text) {
  std::string toml;
  std::vector<Setting> settings;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind("--", 0) == 0) {
      settings.emplace_back(line.substr(2));
    } else {
      toml += line + "\n";
    }
  }
  // A name with a slash in it could be any file on the machine, and an escape could spell one.
  for (const char* slash : {"/", "\\u", "\\U"}) {
    if (text.find(slash) != std::string::npos) return;
  }
  Node document = parse_document(toml, "input", "no such folder");
  for (const Setting& setting : settings) setting.apply_to(document);
  document = resolve(document, {});
  Keys keys(&document, "");
  Material material = read_material(keys, {{}, read_png});
  if (text.size() % 4 == 0) {
    make_repeat(material, {{0, 0.5, 0}, {1, 0.75, 0}});
    validate(material);
  }
  material = in_mesh_units(at_time(material, 1.5));
  material_text(material);
  const std::array<float, 9> corners{-0.5F, -0.5F, 0, 0.5F, -0.5F, 0.1F, 0, 0.5F, 0.3F};
  const std::array<float, 9> normals{0, 0, 1, 0, 0.6F, 0.8F, 0.6F, 0, 0.8F};
  const std::array<float, 6> uvs{0, 0, 1, 0, 0.5F, 1};
  Triangles triangle{corners.data(), normals.data(), 3};
  triangle.uvs = uvs.data();
  plan_for(material, Displaced(material, triangle).triangles(), text.size());
  static_cast<void>(
      to_levels(Definition(material, 0.01).color({0.1, 0.2, 0.3}, {{0.01, 0, 0}, {0, 0.01, 0}})));
}

/// A file that lasts as long as this does.
class ScratchFile {
 public:
  ScratchFile(const std::string& bytes, const std::string& extension)
      : path(std::filesystem::temp_directory_path() /
             ("ffnoise-fuzz-" + std::to_string(getpid()) + extension)) {
    std::ofstream(path, std::ios::binary) << bytes;
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path.c_str()); }

  const std::string path;
};

/// A buffer's address or a library's name could be any file on the machine, and an escape or
/// another encoding could spell the key.
bool may_name_a_file(const std::string& bytes, const std::string& extension) {
  if (extension == ".obj")
    return lower_case(clean_text(bytes, "input")).find("mtllib") != std::string::npos;
  if (extension != ".glb") return false;
  const std::string json =
      clean_text(std::string(gltf::open_container(bytes, "input").json), "input");
  return json.find("uri") != std::string::npos || json.find("\\u") != std::string::npos;
}

/// Through to the files, which must be read again. The length chooses the coats.
void try_painting(const std::string& bytes, const std::string& extension) {
  if (may_name_a_file(bytes, extension)) return;
  const ScratchFile file(bytes, extension);
  model::CoatedModel coated{read_model(file.path), {{}, {}}, {}};
  std::size_t corners = 0;
  for (const model::Part& part : coated.model.parts) {
    corners += coated.model.pieces[part.piece].corners.size() * part.instances.size();
    const std::size_t choice =
        coated.choices.empty() ? 0 : (bytes.size() + coated.choices.size()) % 3;
    coated.choices.push_back(choice < 2 ? std::optional(choice) : std::nullopt);
  }
  if (corners > 3000) return;
  for (model::Coat& coat : coated.coats) coat.material.noise.octaves = 1;
  coated.coats[0].material.bump.strength = static_cast<double>(bytes.size() % 2);
  coated.coats[0].own_uvs = bytes.size() % 5 == 0;
  model::PaintOptions options;
  options.wishes.one_page = options.picture_size = glm::ivec2(32);
  const model::PaintedModel painted = paint_model(coated, options);
  if (!coated.model.gltf) obj_files(coated, painted, "out.obj", false);
  const model::Written written = gltf::painted_file(coated, painted, gltf::Kind::binary);
  read_model(ScratchFile(written.main, ".out.glb").path);
  drawn_parts(coated);
}

/// The checksum is put right, or next to nothing would get past it. What is read must be saved too.
void try_atlas(const std::string& body) {
  const std::vector<std::uint8_t> bytes = store::sealed({body.begin(), body.end()});
  atlas_bytes(read_atlas(bytes.data(), bytes.size()));
}

void try_mesh(const std::string& bytes, const std::string& extension) {
  if (may_name_a_file(bytes, extension)) return;
  const ScratchFile file(bytes, extension);
  const Soup soup = read_soup(file.path, bytes.size() % 2 == 0 ? Uvs::wanted : Uvs::ignored);
  if (soup.corners.size() > 3000) return;  // A few bytes can ask for millions, which take long.
  Material material;
  material.noise.basis = Basis::sparse;
  material.noise.octaves = 2;
  plan_for(material, make_mesh(soup, file.path).triangles(), bytes.size());
}

}  // namespace
}  // namespace ffnoise

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string rest(data + 1, size - 1);
  try {
    switch (data[0]) {
      case 'o': ffnoise::try_mesh(rest, ".obj"); break;
      case 'p': ffnoise::try_mesh(rest, ".ply"); break;
      case 's': ffnoise::try_mesh(rest, ".stl"); break;
      case '3': ffnoise::try_mesh(rest, ".3ds"); break;
      case 'g': ffnoise::try_mesh(rest, ".glb"); break;
      case 'O': ffnoise::try_painting(rest, ".obj"); break;
      case 'G': ffnoise::try_painting(rest, ".glb"); break;
      case 'a': ffnoise::try_atlas(rest); break;
      case 'A': ffnoise::read_atlas(rest.data(), rest.size()); break;
      case 'i': ffnoise::read_png(ffnoise::ScratchFile(rest, ".png").path); break;
      default: ffnoise::try_material(rest);
    }
  } catch (const ffnoise::Error&) {  // A refusal is a right answer.
  }
  return 0;
}
