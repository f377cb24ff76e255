#include "multipass/plan/describe.hpp"

#include "core/text.hpp"
#include "legacy_gl/trace.hpp"

namespace ffnoise {
namespace {

using Lines = std::vector<std::string>;

std::string enum_text(gl::Enum value) { return gl::find_enum(value).value().name; }

template <int Size>
std::string numbers_text(const glm::vec<Size, double>& numbers) {
  std::string text;
  for (int i = 0; i < Size; ++i) text += (i == 0 ? "(" : ", ") + number_text(numbers[i], 3);
  return text + ")";
}

std::string texture_text(const gl::TextureRecipe& texture) {
  const gl::TextureLayout& layout = texture.layout;
  std::string size = std::to_string(layout.size.x);
  if (layout.target != gl::TEXTURE_1D) size += " x " + std::to_string(layout.size.y);
  if (layout.target == gl::TEXTURE_3D) size += " x " + std::to_string(layout.size.z);
  return "texture: " + texture.name + ", " + enum_text(layout.target) + " " + size + ", " +
         enum_text(layout.format) + ", " + enum_text(layout.filter);
}

std::string path_text(TransferPath path) {
  if (path == TransferPath::native) return "glCopyPixels through ARB_imaging";
  if (path == TransferPath::pixel_maps) return "glCopyPixels through pixel maps";
  return "read-back: glReadPixels, tables and matrix on the CPU, and a texture of the result";
}

/// As a call: GL_ADD(GL_TEXTURE, GL_PREVIOUS) x 2.
std::string combination_text(const gl::Combination& combination, const glm::dvec3& constant) {
  std::string text;
  for (const gl::Operand& operand : combination.operands) {
    text += (text.empty() ? "(" : ", ") +
            std::string(operand.part == gl::ONE_MINUS_SRC_ALPHA ? "1 - " : "") +
            (operand.source == gl::CONSTANT ? numbers_text(constant) : enum_text(operand.source)) +
            (operand.part != gl::SRC_COLOR ? "'s alpha" : "");
  }
  return enum_text(combination.function) + text + ")" +
         (combination.scale != 1 ? " x " + number_text(combination.scale) : "");
}

std::string combiner_text(const gl::Combiner& combiner) {
  return "combiner: " + combination_text(combiner.rgb, combiner.constant) +
         (combiner.keeps_alpha()
              ? ""
              : "; alpha: " + combination_text(combiner.alpha, combiner.constant));
}

void describe_stages(const std::vector<Texturing>& stages, Lines& lines) {
  for (const Texturing& stage : stages) {
    lines.push_back(texture_text(stage.texture));
    if (stage.coordinates == Coordinates::uvs)
      lines.emplace_back("its coordinates are the mesh's UVs");
    if (stage.coordinates == Coordinates::normal)
      lines.emplace_back("its coordinates are the mesh's normals");
    if (stage.coordinates == Coordinates::sphere_map)
      lines.emplace_back("the CPU finds each vertex's place on the ball from its normal");
    if (stage.box) lines.emplace_back("in three draws: a texture matrix for each side of a box");
    if (stage.within_pixel)
      lines.push_back("the CPU moves its coordinates by " + numbers_text(*stage.within_pixel) +
                      " of a pixel");
    if (stage.clears)
      lines.emplace_back("faces that lie on its edges are drawn apart, and moved off them");
    if (stage.combiner) lines.push_back(combiner_text(*stage.combiner));
  }
}

std::string alpha_text(double alpha) {
  return alpha == 1 ? "" : ", with alpha " + number_text(alpha, 3);
}

struct WorkText {
  Lines operator()(const SurfaceDraw& draw) const {
    Lines lines{"triangles in colour " + numbers_text(glm::dvec4(draw.color, draw.alpha))};
    describe_stages(draw.stages, lines);
    if (draw.needs_alpha_below_half()) lines.emplace_back("alpha test: GL_LESS 0.5");
    return lines;
  }

  Lines operator()(const LitDraw& draw) const {
    const Lighting& lighting = draw.lighting;
    Lines lines{"triangles, lit: ambient " + number_text(lighting.ambient) + ", diffuse " +
                number_text(lighting.diffuse) + ", specular " + number_text(lighting.specular) +
                ", shininess " + number_text(lighting.shininess) +
                (lighting.emission > 0 ? ", emission " + number_text(lighting.emission) : "")};
    if (!draw.stages.empty()) describe_stages({draw.stages.begin() + 1, draw.stages.end()}, lines);
    return lines;
  }

  Lines operator()(const PixelCopy& copy) const {
    const Transfer& transfer = copy.transfer;
    Lines lines{path_text(copy.path)};
    const auto add_table = [&](const ColorTable& table) {
      if (!table.empty())
        lines.push_back("colour table: " + std::to_string(table.size()) + " entries");
    };
    add_table(transfer.table);
    const glm::dmat4& m = transfer.matrix;
    for (int row = 0; m != glm::dmat4(1) && row < 4; ++row) {
      lines.push_back((row == 0 ? "colour matrix: " : "               ") +
                      numbers_text(glm::dvec4(m[0][row], m[1][row], m[2][row], m[3][row])));
    }
    if (transfer.post_bias != glm::dvec4(0))
      lines.push_back("bias: " + numbers_text(transfer.post_bias));
    add_table(transfer.post_table);
    if (transfer.divides_by_alpha) lines.emplace_back("red, green and blue are divided by alpha");
    return lines;
  }

  Lines operator()(const SplatDraw& draw) const {
    std::string kernel = texture_text(draw.kernels.front());
    if (draw.kernels.size() > 1)
      kernel += "; and " + std::to_string(draw.kernels.size() - 1) + " more";
    return {
        draw.sprite_size > 0
            ? "a point sprite of " + number_text(draw.sprite_size, 3) + " pixels for each source"
            : "for each source, the triangles that it reaches or a patch of them",
        kernel};
  }

  Lines operator()(const SlabDraw& draw) const {
    return {"for each lattice plane, the triangles that it reaches, in grey " +
                number_text(draw.shade, 3),
            texture_text(draw.plane(0).texture),
            texture_text(draw.weight) +
                (draw.through_alpha ? ", drawn into alpha first" : ", on the second unit")};
  }

  Lines operator()(const WedgeDraw& draw) const {
    return {"triangles cut into wedges, with the radius as their coordinate, in grey " +
                number_text(draw.shade, 3),
            texture_text(draw.texture)};
  }

  Lines operator()(const CellDraw& /*draw*/) const {
    return {"triangles cut into a piece for each cell, in that cell's grey"};
  }
  Lines operator()(const VectorDraw& draw) const {
    Lines lines{"triangles with a vector as each vertex's colour, textured with what was kept"};
    for (const VectorDraw::Unit& unit : draw.units) lines.push_back(combiner_text(unit.combiner));
    return lines;
  }
  Lines operator()(const FogDraw& draw) const {
    return {draw == FogDraw::clearness ? "white triangles in black fog" : "black triangles in fog"};
  }

  Lines operator()(const StepDraw& draw) const {
    return {"the object's rectangle " + std::to_string(draw.offsets.size()) +
                " times, with the field filtered at another place in each pixel",
            "alpha test: GL_GREATER " + number_text(draw.threshold)};
  }

  Lines operator()(const BandDraw& draw) const {
    const auto steps = std::count_if(draw.bands.begin(), draw.bands.end(),
                                     [](const Band& band) { return band.is_step(); });
    return {"the object's rectangle " + std::to_string(draw.bands.size()) +
                " times, each in the colour of one band of the field",
            std::to_string(steps) + " of them cut by the alpha test, and the others ramped by " +
                "GL_DOT3_RGBA"};
  }

  Lines operator()(const ReducedDraw& draw) const {
    const Rect& size = draw.view.viewport;
    Lines lines{"the object's plane at " + std::to_string(size.width) + " x " +
                std::to_string(size.height) + " pixels:"};
    for (const Pass& pass : draw.passes) {
      const auto* copy = pass.as<PixelCopy>();
      lines.push_back("- " + pass.purpose +
                      (copy != nullptr ? ", by " + path_text(copy->path) : ""));
    }
    return lines;
  }

  Lines operator()(const RectFill& fill) const {
    return {"the object's rectangle in colour " + numbers_text(fill.color) +
            alpha_text(fill.alpha)};
  }

  Lines operator()(const SaveRect& save) const {
    return {save.lift == Lift::read_back
                ? "read-back: glReadPixels of the object's rectangle, and a texture of that"
                : "glCopyTexSubImage2D of the object's rectangle"};
  }

  Lines operator()(const DrawSaved& saved) const {
    return {"the object's rectangle, textured with what was kept" + alpha_text(saved.alpha)};
  }
};

std::string mask_text(const Channels& mask) {
  std::string text;
  for (int channel = 0; channel < 4; ++channel) {
    if (mask[channel]) text += "RGBA"[channel];
  }
  return text.empty() ? "no colour" : text;
}

std::string stencil_text(const StencilStep& step) {
  if (step.use == StencilUse::none) return "no stencil";
  const auto digit = [](Mark mark) { return mark == Mark::set ? "1" : "0"; };
  const std::string writes = std::string("leaves ") + digit(step.leaves);
  return "stencil: " + (step.use == StencilUse::tests
                            ? std::string("needs ") + digit(step.finds) + ", " + writes
                            : writes);
}

}  // namespace

Lines describe(const Pass& pass) {
  Lines lines = std::visit(WorkText{}, pass.work);
  if (pass.is<SaveRect, ReducedDraw>()) return lines;
  std::string state = pass.blend.replaces() ? "no blending"
                                            : "blend: " + enum_text(pass.blend.source) + ", " +
                                                  enum_text(pass.blend.destination);
  if (pass.blend.equation != gl::FUNC_ADD_EXT) state += ", " + enum_text(pass.blend.equation);
  if (!pass.covers_rect() && !pass.is<WedgeDraw, CellDraw>())
    state += pass.lays_depth ? "; depth: written" : "; depth: GL_EQUAL";
  lines.push_back(state + "; writes " + mask_text(pass.mask) + "; " + stencil_text(pass.stencil));
  return lines;
}

std::string_view computed_term(const Pass& pass) {
  const auto* draw = pass.as<SurfaceDraw>();
  const bool is_plain = pass.is<DrawSaved, RectFill>() || (draw != nullptr && draw->stages.empty());
  return pass.is<SaveRect>() || (is_plain && pass.blend.replaces()) ? std::string_view()
                                                                    : pass.term;
}

std::string describe(const Plan& plan, std::size_t first) {
  std::string text;
  for (const std::string& note : plan.notes) text += "  * " + note + "\n";
  std::size_t number = first - 1;
  for (const Pass& pass : plan.passes) {
    ++number;
    text += (number < 10 ? "\n  " : "\n ") + std::to_string(number) + ". " + pass.purpose + "\n";
    for (const std::string& line : describe(pass)) text += "       " + line + "\n";
  }
  return text;
}

}  // namespace ffnoise
