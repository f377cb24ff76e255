#include "apps/bake_mesh.hpp"

#include <deque>
#include <filesystem>

#include "apps/drawing.hpp"
#include "apps/progress.hpp"
#include "apps/warning.hpp"
#include "atlas/bake.hpp"
#include "materials/layers.hpp"
#include "materials/text/words.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/meshes/displacement.hpp"
#include "scenes/meshes/gltf_writer.hpp"
#include "scenes/meshes/obj_writer.hpp"
#include "scenes/meshes/placed_mesh.hpp"
#include "scenes/own_uvs.hpp"
#include "scenes/uv_overlap.hpp"

namespace ffnoise {
namespace {

namespace fs = std::filesystem;

enum class Output { glb, gltf, obj, own_uvs };

constexpr std::array<Named<Output>, 4> outputs{{{".glb", Output::glb},
                                                {".gltf", Output::gltf},
                                                {".obj", Output::obj},
                                                {".png", Output::own_uvs}}};

constexpr int default_uv_side = 1024;
/// A mesh is brought to this size in its material.
const Box unit_cube{glm::dvec3(-0.5), glm::dvec3(0.5)};

/// The context to bake in, if there is to be one and it can be had.
class Workshop {
 public:
  Workshop(const Arguments& arguments, const Material& material) {
    const AtlasSettings settings = atlas_settings(arguments);
    job.material = at_time(material, arguments.time);
    job.by = settings.by;
    job.plan = settings.plan;
    job.progress = [this](double done) { line_.update(done); };
    if (const std::string reason = reason_for_the_cpu(arguments, material); !reason.empty()) {
      job.by = BakedBy::definition;
      job.why_by_definition = reason;
    }
    if (job.by == BakedBy::definition) return;
    try {
      context_ = open_context(arguments, {512, 512});
    } catch (const InputError&) {
      throw;
    } catch (const Error&) {
      if (job.by == BakedBy::gl) throw;
      return;
    }
    job.painter = &painter_.emplace(context_->loader(), arguments.request);
  }

  PaintJob job;

 private:
  ProgressLine line_;
  std::unique_ptr<gl::Context> context_;
  std::optional<Painter> painter_;
};

/// Files that appear together or not at all.
class Outputs {
 public:
  Inputs inputs;

  OutputFile& open(const fs::path& path) {
    inputs.keep_from(path);
    return files_.emplace_back(path.string());
  }

  void commit() {
    for (OutputFile& file : files_) file.close();
    // The first refers to the others, so it appears last.
    for (auto file = files_.rbegin(); file != files_.rend(); ++file) file->commit();
  }

 private:
  std::deque<OutputFile> files_;
};

Output check_usage(const Arguments& arguments) {
  for (const char* flag :
       {"--plane", "--origin", "--z", "--tile", "--height", "--spectrum", "--slices", "--frames"}) {
    if (arguments.given.count(flag) > 0)
      throw InputError(std::string(flag) + " is for a plane; leave it out, or leave out --mesh");
  }
  if (arguments.depth != 8 && arguments.map != MapKind::height)
    throw InputError("--depth 16 is for a plane; leave it out, or leave out --mesh");
  const auto* output = find_named(outputs, fs::path(arguments.output).extension().string());
  if (output == nullptr)
    throw InputError(arguments.output + ": is no format that a mesh is baked to; use " +
                     one_of(names_in(outputs)));
  if (arguments.directx && (output->value == Output::glb || output->value == Output::gltf))
    throw InputError(
        "a glTF file's normal map must have green up; leave out --directx, or write .obj");
  const glm::ivec2& size = arguments.size.pixels;
  const glm::ivec2 usable =
      glm::max({power_of_two_from(size.x), power_of_two_from(size.y)}, glm::ivec2(smallest_page));
  if (output->value != Output::own_uvs && size != usable) {
    throw InputError("the sides of an atlas are powers of two from " +
                     std::to_string(smallest_page) + "; try --size " +
                     std::to_string(std::max(usable.x, usable.y)));
  }
  return output->value;
}

std::string normal_map_png(std::uint8_t* rgba, const glm::ivec2& size, const Arguments& arguments) {
  for (std::size_t i = 0; arguments.directx && i < Rect{0, 0, size.x, size.y}.area(); ++i)
    rgba[4 * i + 1] = static_cast<std::uint8_t>(255 - rgba[4 * i + 1]);
  return png_bytes(rgba, {size});
}

/// Some readers of OBJ take a picture's brightness for the opacity, and others its alpha.
std::string opacity_png(std::vector<std::uint8_t> rgba, const glm::ivec2& size) {
  for (std::size_t i = 0; i < rgba.size(); ++i) rgba[i] = rgba[i / 4 * 4 + 3];
  return png_bytes(rgba.data(), {size, true});
}

void warn_of_uvs(const std::string& mesh, const Soup& soup, double left_out, double contested) {
  if (left_out >= 0.001) {
    warn(quote(mesh) + " has no usable UVs on " + number_text(100 * left_out, 3) +
         "% of its surface, which is left out; .glb, .gltf and .obj get an atlas of all of it");
  }
  if (contested == 0) return;
  const std::string groups = overlapping_groups(soup);
  warn(quote(mesh) + " has UVs that overlap, on " + number_text(100 * contested, 3) +
       "% of the texels in use. " +
       (groups.empty()
            ? "Those show only one of their places on the mesh; "
            : "It needs a picture for each of " + groups +
                  ", and this one mixes them; export each as a mesh of its own and bake that. ") +
       ".glb, .gltf and .obj get an atlas with no overlap");
}

void warn_of_losses(const std::string& name, const Mesh& mesh) {
  if (mesh.lost.empty()) return;
  std::string losses;
  for (const std::string& lost : mesh.lost) add_clause(losses, lost);
  warn(quote(name) + " is written as one still mesh, without " + losses +
       ". To keep them, bake a .png into its own UVs");
}

void bake_own_uvs(const Arguments& arguments, std::ostream& out) {
  Outputs files;
  const auto [material, soup] = load_unwrapped_object(files.inputs.noting(arguments.scene));
  if (arguments.map == MapKind::normal && !has_bump(material)) {
    throw InputError(arguments.scene.name +
                     ": has no bump for --normal-map to show; add --set bump.strength=1");
  }
  const std::string& mesh = arguments.scene.mesh;
  const glm::ivec2 size =
      arguments.given.count("--size") > 0 ? arguments.size.pixels : glm::ivec2(default_uv_side);
  const OwnUvs uvs = sheet_of_uvs(soup, size, mesh);
  if (uvs.sheet.triangles.empty()) {
    const auto is_given = [](const glm::vec2& uv) { return uv != glm::vec2(0); };
    throw InputError(
        mesh +
        (std::any_of(soup.uvs.begin(), soup.uvs.end(), is_given) ? ": its UVs have no area"
                                                                 : ": has no UVs") +
        " to bake a picture into; write .glb, .gltf or .obj, which get an atlas of their own");
  }
  Workshop workshop(arguments, material);
  if (arguments.map == MapKind::height) {
    workshop.job.by = BakedBy::definition;
    workshop.job.why_by_definition = "a height needs more than GL's 8 bits";
    if (!has_bump(material))
      workshop.job.material = with_the_field_as_relief(workshop.job.material, 1);
  }
  OutputFile& file = files.open(arguments.output);
  Painted painted = paint_map(arguments.map, uvs.sheet, workshop.job);
  PaintedSheet& sheet = painted.sheets[0];
  if (arguments.directx) turn_green_down(sheet.colors.colors);
  file.write(png_bytes(&sheet.colors.colors[0].r, format_of(arguments.map, size, material)));
  files.commit();
  out << arguments.output << ": " << size.x << " x " << size.y << ", " << painted.note << '\n';
  warn_of_uvs(mesh, soup, uvs.left_out, sheet.contested);
  warn_if_faded_away(arguments.scene.name, workshop.job.material, unit_cube, 1 / uvs.sheet.density);
}

Atlas bake_page(const Arguments& arguments, const PlacedMesh& mesh, const PaintJob& job) {
  LayoutWishes wishes;
  wishes.largest_side = largest_page;
  wishes.square = true;
  if (arguments.given.count("--size") > 0) wishes.one_page = arguments.size.pixels;
  BakedAtlas baked = make_atlas(mesh.triangles(), wishes, job, Sizes::largest);
  warn(baked.warning);
  return std::move(baked.atlas);
}

/// OBJ has no way to quote a name: these would end its line, start a comment or join two lines. A
/// space would make two names of one.
ObjNames names_beside(const fs::path& obj) {
  std::string stem = obj.stem().string();
  const auto is_special = [](unsigned char letter) {
    return letter < ' ' || letter == '#' || letter == '\\';
  };
  if (std::any_of(stem.begin(), stem.end(), is_special))
    throw InputError(obj.string() +
                     ": an OBJ file cannot refer to files of this name; choose a plainer one");
  std::replace(stem.begin(), stem.end(), ' ', '_');
  return {stem + ".mtl", stem + ".png", stem + "-opacity.png", stem + "-normal.png"};
}

Atlas write_obj(const Arguments& arguments, const PlacedMesh& mesh, const PaintJob& job,
                Outputs& files) {
  const ObjNames names = names_beside(arguments.output);
  const fs::path folder = fs::path(arguments.output).parent_path();
  OutputFile& obj = files.open(arguments.output);
  OutputFile& library = files.open(folder / names.library);
  OutputFile& colors = files.open(folder / names.colors);
  OutputFile* opacity =
      is_translucent(job.material) ? &files.open(folder / names.opacity) : nullptr;
  OutputFile* normals = has_bump(job.material) ? &files.open(folder / names.normals) : nullptr;
  Atlas atlas = bake_page(arguments, mesh, job);
  AtlasPage& page = atlas.pages[0];
  const glm::ivec2 size(page.width, page.height);
  obj.write(obj_of(atlas, mesh.origin, names));
  library.write(mtl_of(atlas, names));
  colors.write(png_bytes(page.colors[0].data(), {size}));
  if (opacity != nullptr) opacity->write(opacity_png(page.colors[0], size));
  if (normals != nullptr) normals->write(normal_map_png(page.normals[0].data(), size, arguments));
  return atlas;
}

}  // namespace

void bake_mesh(const Arguments& arguments, std::ostream& out) {
  const Output output = check_usage(arguments);
  if (output == Output::own_uvs) return bake_own_uvs(arguments, out);
  Outputs files;
  const Scene scene = load_lone_object(files.inputs.noting(arguments.scene));
  Workshop workshop(arguments, scene.objects[0].material);
  const Mesh moved = displaced(scene.objects[0].mesh, workshop.job.material);
  const PlacedMesh mesh(moved, arguments.scene.mesh);
  Atlas atlas;
  if (output == Output::obj) {
    atlas = write_obj(arguments, mesh, workshop.job, files);
  } else {
    OutputFile& file = files.open(arguments.output);
    atlas = bake_page(arguments, mesh, workshop.job);
    file.write(
        gltf_of(atlas, mesh.origin, output == Output::glb ? GltfKind::binary : GltfKind::text));
  }
  files.commit();
  out << arguments.output << ": " << summary_of(atlas) << '\n';
  warn_of_losses(arguments.scene.mesh, moved);
  if (!atlas.layer_lightings.empty())
    warn("the file has one lighting for all of the mesh, so own_lighting is left out");
  if (output == Output::obj && atlas.lighting.metal > 0)
    warn("OBJ has no metals, so lighting.metal is left out; write .glb to keep it");
  warn_if_faded_away(arguments.scene.name, workshop.job.material, unit_cube, 1 / atlas.density);
}

}  // namespace ffnoise
