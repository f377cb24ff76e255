// What a painted primitive takes over from the one that it replaces. Unwrapping splits vertices
// along seams and may cut triangles, so each attribute is worked out again for the new vertices.
#pragma once

#include "scenes/gltf/primitive.hpp"
#include "scenes/gltf_output/document.hpp"
#include "scenes/models/painted.hpp"

namespace ffnoise::gltf {

class Carrier {
 public:
  /// `lost` gets what cannot be taken over.
  Carrier(Asset& asset, const Field& old, Document& document, std::vector<std::string>& lost);

  /// Gives a primitive_of the patch the other attributes, the morph targets and the extras. If it
  /// has an atlas's UVs as its first set, the old first set comes after the others.
  void carry_over(const model::PaintedPatch& painted, Value& primitive);

  /// Whether any vertex has a colour other than white, which glTF multiplies the texture by.
  [[nodiscard]] bool tints(const model::Patch& patch) const;

 private:
  /// What an attribute is called now; or nothing, if it is not to be copied.
  [[nodiscard]] std::string new_name(const std::string& name,
                                     const model::PaintedPatch& painted) const;
  void carry_influences(const model::Patch& patch, Value& attributes);
  void carry_targets(const model::PaintedPatch& painted, Value& primitive);

  Asset& asset_;
  Field old_;
  Document& document_;
  std::vector<std::string>& lost_;
  Pose unposed_;
  Primitive reader_;
};

}  // namespace ffnoise::gltf
