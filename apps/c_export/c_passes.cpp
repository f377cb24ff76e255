#include "apps/c_export/c_passes.hpp"

namespace ffnoise::c {
namespace {

std::string color_call(const glm::dvec3& color, double alpha = 1) {
  return call("glColor4f", {single(color.r), single(color.g), single(color.b), single(alpha)});
}

/// One statement for each part of the state; the caller leaves out those that change nothing.
std::array<std::string, 4> state_calls(const Pass& pass) {
  const auto bit = [](bool on) { return on ? "1" : "0"; };
  const StencilStep& step = pass.stencil;
  const bool tests = step.use == StencilUse::tests;
  const Mark reference = tests ? step.finds : step.leaves;
  return {
      call("glColorMask", {bit(pass.mask.r), bit(pass.mask.g), bit(pass.mask.b), bit(pass.mask.a)}),
      pass.blend.replaces()
          ? call("glDisable", {"GL_BLEND"})
          : call("glEnable", {"GL_BLEND"}) +
                call("glBlendFunc", {name(pass.blend.source), name(pass.blend.destination)}),
      call("glDepthFunc", {pass.lays_depth ? "GL_LEQUAL" : "GL_EQUAL"}) +
          call("glDepthMask", {bit(pass.lays_depth)}),
      step.use == StencilUse::none
          ? call("glDisable", {"GL_STENCIL_TEST"})
          : call("glEnable", {"GL_STENCIL_TEST"}) +
                call("glStencilFunc",
                     {tests ? "GL_EQUAL" : "GL_ALWAYS", bit(reference == Mark::set), "1"}) +
                call("glStencilOp", {"GL_KEEP", "GL_KEEP",
                                     step.leaves == reference ? "GL_REPLACE" : "GL_INVERT"})};
}

struct WorkCode {
  Tables& tables;
  Textures& textures;
  bool es;

  std::string operator()(const SurfaceDraw& draw) const {
    std::string code = call("draw_mesh", {"mesh"});
    if (draw.share == Share::alpha_below_half) {
      code = call("glEnable", {"GL_ALPHA_TEST"}) + call("glAlphaFunc", {"GL_LESS", "0.5f"}) + code +
             call("glDisable", {"GL_ALPHA_TEST"});
    }
    for (const Texturing& stage : draw.stages) {  // At most one, in the profiles that are exported.
      const std::string target = name(stage.texture.layout.target);
      const std::string matrix = tables.matrix(stage.matrix);
      const std::string on = call(
          "texture_on", {"mesh", target, textures.number_of(stage.texture),
                         stage.faces_the_eye ? "facing_the_eye(" + matrix + ", turned)" : matrix});
      code = (stage.faces_the_eye ? "  {\n    GLfloat turned[16];\n  " + on + "  }\n" : on) + code +
             call("texture_off", {target});
    }
    return color_call(draw.color, draw.alpha) + code;
  }

  std::string operator()(const LitDraw& draw) const {
    const Lighting& l = draw.lighting;
    return call("draw_lit", {"mesh", single(l.ambient), single(l.diffuse), single(l.specular),
                             single(l.shininess)});
  }

  std::string operator()(const RectFill& fill) const {
    return color_call(fill.color) + call("on_screen", {"viewport", "draw_square"});
  }
  std::string operator()(const SaveRect& save) const { return call("save_rect", slot(save.into)); }
  std::string operator()(const DrawSaved& saved) const {
    return color_call(saved.color) + call("draw_saved", slot(saved.saved));
  }

  std::string operator()(const PixelCopy& copy) const {
    const Transfer& transfer = copy.transfer;
    if (copy.path == TransferPath::pixel_maps) {
      return call("copy_through_maps",
                  {table(tabulate([&](double x) { return transfer.of(glm::dvec4(x)); }))});
    }
    const glm::dvec4& bias = transfer.post_bias;
    const std::string stages =
        list({table(transfer.table), tables.matrix(transfer.matrix),
              tables.array("bias", "GLfloat",
                           {single(bias.r), single(bias.g), single(bias.b), single(bias.a)}),
              table(transfer.post_table)});
    if (copy.path == TransferPath::native) return call("copy_through_matrix", {stages});
    return call("read_back", {slot(copy.result)[0], stages}) + (*this)(DrawSaved{copy.result});
  }

  std::string operator()(const SlabDraw& draw) const {
    if (draw.period == 0)
      throw InputError("export needs noise that repeats; give noise.period a value");
    std::vector<std::string> numbers;
    std::vector<std::string> shifts;
    for (std::int64_t k = 0; k < draw.period; ++k) {
      const Texturing plane = draw.plane(k);
      numbers.push_back(textures.number_of(plane.texture));
      shifts.push_back(single(plane.matrix[3].y));
    }
    const glm::dvec4& z = draw.slabs.to_z;
    return "  {\n    static const struct slabs slabs = {\n      {" +
           list({exact(z.x), exact(z.y), exact(z.z), exact(z.w)}) + "},\n      " +
           list({exact(draw.slabs.low), exact(draw.slabs.high), std::to_string(draw.period),
                 tables.array("planes", "unsigned short", numbers),
                 tables.array("shifts", "GLfloat", shifts), tables.matrix(draw.plane(0).matrix),
                 name(draw.weight.layout.target), textures.number_of(draw.weight),
                 std::to_string(draw.weight.layout.size.x), single(draw.shade)}) +
           "};\n  " +
           call("for_each_plane",
                {"&slabs", "mesh", draw.through_alpha ? "through_alpha" : "on_two_units"}) +
           "  }\n";
  }

  template <class Other>
  std::string operator()(const Other& /*work*/) const {
    throw Error("this material has a pass that cannot be exported");
  }

  [[nodiscard]] std::vector<std::string> slot(const Saved& saved) const {
    return {std::to_string(saved.number),
            name(es ? gl::packing_of(saved.format).format : saved.format)};
  }

  [[nodiscard]] std::string table(const ColorTable& entries) const {
    return entries.empty() ? "NULL"
                           : tables.bytes("colors", gl::packed(entries, gl::packing_of(gl::RGBA8)));
  }
};

}  // namespace

std::string passes_code(const Plan& plan, Tables& tables, Textures& textures, bool es) {
  std::string code;
  std::array<std::string, 4> state;
  int number = 0;
  for (const Pass& pass : plan.passes) {
    code += (code.empty() ? "  /* " : "\n  /* ") + std::to_string(++number) + ". " +
            comment_text(pass.purpose) + " */\n";
    const std::array<std::string, 4> wanted = state_calls(pass);
    for (std::size_t i = 0; i < state.size() && !pass.is<SaveRect>(); ++i) {
      if (state[i] != wanted[i]) code += state[i] = wanted[i];
    }
    code += std::visit(WorkCode{tables, textures, es}, pass.work);
    if (pass.is<LitDraw>()) state[0].clear();  // It may change the mask.
  }
  return code;
}

}  // namespace ffnoise::c
