#include "scenes/gltf_output/painted_file.hpp"

#include <utility>

#include "materials/layers.hpp"
#include "scenes/gltf/parts.hpp"
#include "scenes/gltf_output/carried.hpp"
#include "scenes/gltf_output/leftovers.hpp"
#include "scenes/gltf_output/materials.hpp"
#include "scenes/gltf_output/primitives.hpp"
#include "scenes/models/closed.hpp"

namespace ffnoise::gltf {
namespace {

/// A mesh as one node has it: the coat of each of its pieces, if that has one.
using Dress = std::map<std::size_t, std::optional<std::size_t>>;

struct DressedNode {
  const model::Part* first_part;
  Dress dress;
};

/// In the order of their first parts. A model that is not from glTF has a node for each mesh.
std::vector<DressedNode> dressed_nodes(const model::CoatedModel& coated) {
  std::map<std::pair<std::optional<std::size_t>, std::size_t>, std::size_t> numbers;
  std::vector<DressedNode> nodes;
  for (std::size_t i = 0; i < coated.choices.size(); ++i) {
    const model::Part& part = coated.model.parts[i];
    const auto [entry, is_new] =
        numbers.try_emplace({part.node, coated.model.pieces[part.piece].mesh}, nodes.size());
    if (is_new) nodes.push_back({&part, {}});
    std::optional<std::size_t>& coat = nodes[entry->second].dress[part.piece];
    if (!coat) coat = coated.choices[i];
  }
  return nodes;
}

void give_name(Value& item, const std::string& name) {
  if (!name.empty()) item["name"] = name;
}

class FileWriter {
 public:
  FileWriter(const model::CoatedModel& coated, const model::PaintedModel& painted,
             Document& document, model::Written& written)
      : coated_(coated),
        model_(coated.model),
        painted_(painted),
        document_(document),
        written_(written),
        materials_(document, painted.pages) {}

  /// Nodes that share a mesh go on sharing it if they have the same coats.
  void change_meshes() {
    const Leftovers leftovers(document_.root);
    std::map<Dress, std::size_t> numbers;
    std::set<std::size_t> taken;
    for (const auto& [part, dress] : dressed_nodes(coated_)) {
      const std::size_t old = model_.pieces[part->piece].mesh;
      const auto [entry, is_new] = numbers.try_emplace(dress, old);
      if (is_new && taken.insert(old).second) {
        document_.root["meshes"][static_cast<unsigned>(old)] = changed_mesh(old, dress);
      } else if (is_new) {
        entry->second = document_.add("meshes", changed_mesh(old, dress));
      }
      if (part->node)
        document_.root["nodes"][static_cast<unsigned>(*part->node)]["mesh"] =
            number_of(entry->second);
    }
    if (!has_draco()) document_.drop_extension(draco_name);
    leftovers.remove_from(document_.root);
  }

  void make_nodes() {
    Value scene;
    for (const auto& [part, dress] : dressed_nodes(coated_)) {
      const std::string& group = model_.pieces[part->piece].mesh_name;
      Value mesh = new_mesh(*part, dress);
      give_name(mesh, group.empty() ? part->name : group);
      Value node;
      give_name(node, part->name.empty() ? group : part->name);
      node["mesh"] = number_of(document_.add("meshes", mesh));
      const glm::dmat4& m = part->instances[0].to_world;
      if (glm::dmat3(m) != glm::dmat3(1)) {
        for (int i = 0; i < 16; ++i) node["matrix"].append(m[i / 4][i % 4]);
      } else if (m != glm::dmat4(1)) {
        node["translation"] = list_of({m[3].x, m[3].y, m[3].z});
      }
      scene["nodes"].append(number_of(document_.add("nodes", node)));
    }
    document_.root["scene"] = number_of(document_.add("scenes", scene));
  }

 private:
  /// The back of a face can be seen through a hole, or through what is not opaque.
  [[nodiscard]] std::set<std::size_t> single_sided_pieces(const Dress& dress) const {
    std::set<std::size_t> numbers;
    std::vector<const model::Piece*> opaque;
    for (const auto& [number, coat] : dress) {
      const model::Piece& piece = model_.pieces[number];
      if (coat ? is_translucent(coated_.coats[*coat].material) : !piece.look.opaque) continue;
      numbers.insert(number);
      opaque.push_back(&piece);
    }
    return model::show_only_fronts(opaque) ? numbers : std::set<std::size_t>();
  }

  Value new_mesh(const model::Part& part, const Dress& dress) {
    const std::set<std::size_t> single_sided = single_sided_pieces(dress);
    Value mesh;
    for (const auto& [number, coat] : dress) {
      const model::Piece& piece = model_.pieces[number];
      const bool single = single_sided.count(number) > 0;
      const auto add = [&](const model::PaintedPatch& patch, Value material) {
        give_name(material, piece.look.name);
        material["doubleSided"] = !single;
        Value& primitive = mesh["primitives"].append(primitive_of(document_, patch, patch.uvs()));
        primitive["material"] = number_of(materials_.add(material));
      };
      if (!coat) {
        add({patch_of(piece, part.instances[0])},
            materials_.of_look(piece.look, !piece.uvs.empty(), written_.lost));
        continue;
      }
      for (const model::PaintedPatch& patch : painted_.patches.at({number, *coat}))
        add(patch, materials_.of_coat(coated_.coats[*coat].material, patch.page, {}));
    }
    return mesh;
  }

  Value changed_mesh(std::size_t number, const Dress& dress) {
    const Field old = model_.gltf->asset.root["meshes"].item(number);
    Value mesh = *old.identity();
    std::map<std::size_t, model::PieceAndCoat> changed;
    for (const auto& [piece, coat] : dress) {
      if (coat) changed[model_.pieces[piece].number] = {piece, *coat};
    }
    if (changed.empty()) return mesh;
    const std::set<std::size_t> single_sided = single_sided_pieces(dress);
    const std::vector<Field> primitives = old["primitives"].items();
    Value& list = mesh["primitives"] = Value();
    for (std::size_t i = 0; i < primitives.size(); ++i) {
      const auto found = changed.find(i);
      if (found == changed.end()) {
        list.append(*primitives[i].identity());
        continue;
      }
      const model::PieceAndCoat& key = found->second;
      const std::vector<Value>& made = replacements(key, primitives[i]);
      for (std::size_t k = 0; k < made.size(); ++k) {
        Value material = material_for(primitives[i], key.second, painted_.patches.at(key)[k]);
        material["doubleSided"] = single_sided.count(key.first) == 0;
        list.append(made[k])["material"] = number_of(materials_.add(material));
      }
    }
    return mesh;
  }

  /// A primitive for each patch. They are written once, however many meshes have them.
  const std::vector<Value>& replacements(const model::PieceAndCoat& key, const Field& old) {
    const auto [entry, is_new] = replacements_.try_emplace(key);
    if (!is_new) return entry->second;
    Carrier carrier(model_.gltf->asset, old, document_, written_.lost);
    for (const model::PaintedPatch& patch : painted_.patches.at(key)) {
      carrier.carry_over(
          patch, entry->second.emplace_back(primitive_of(document_, patch, patch.atlas_uvs)));
      if (carrier.tints(patch.patch)) {
        written_.warnings.push_back("the vertex colours of " +
                                    quote(model_.pieces[key.first].mesh_name) +
                                    " are kept, and glTF multiplies its new texture by them; "
                                    "export it without them for the material's own colours");
      }
    }
    return entry->second;
  }

  /// It has the name and the extras of the old one, which programs may know it by.
  Value material_for(const Field& old, std::size_t coat, const model::PaintedPatch& patch) {
    const Asset& asset = model_.gltf->asset;
    Value reading;
    if (patch.atlas_uvs.empty()) {
      const UvSet set = uv_set_of(asset, old);
      reading["texCoord"] = number_of(set.number);
      if (set.transform)
        (reading["extensions"]["KHR_texture_transform"] = *set.transform.identity())
            .removeMember("texCoord");
    }
    Value material = materials_.of_coat(coated_.coats[coat].material, patch.page, reading);
    if (!old["material"]) return material;
    for (const char* key : {"name", "extras"}) {
      if (const Field kept = asset.get("materials", old["material"])[key])
        material[key] = *kept.identity();
    }
    return material;
  }

  [[nodiscard]] bool has_draco() const {
    const auto is_compressed = [](const Value& primitive) {
      return primitive["extensions"].isObject() && primitive["extensions"].isMember(draco_name);
    };
    const Value& meshes = std::as_const(document_.root)["meshes"];
    return std::any_of(meshes.begin(), meshes.end(), [&](const Value& mesh) {
      return std::any_of(mesh["primitives"].begin(), mesh["primitives"].end(), is_compressed);
    });
  }

  const model::CoatedModel& coated_;
  const model::Model& model_;
  const model::PaintedModel& painted_;
  Document& document_;
  model::Written& written_;
  Materials materials_;
  std::map<model::PieceAndCoat, std::vector<Value>> replacements_;
};

}  // namespace

model::Written painted_file(const model::CoatedModel& coated, const model::PaintedModel& painted,
                            Kind kind) {
  const model::Model& model = coated.model;
  model::Written written;
  try {
    Document document = model.gltf ? Document(model.gltf->asset, written.warnings) : Document();
    FileWriter writer(coated, painted, document, written);
    model.gltf ? writer.change_meshes() : writer.make_nodes();
    written.main = document.bytes(kind);
  } catch (const ::Json::Exception&) {  // Only what is read for painting has been checked.
    mesh_fault(model.path, "its JSON has a list or an object where glTF has something else");
  }
  return written;
}

}  // namespace ffnoise::gltf
