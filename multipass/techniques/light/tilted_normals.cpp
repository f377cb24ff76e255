// Bumps that tilt the normal. With S the slopes along the three axes, and for each light the way to
// it L and the half-way vector H:
//
//   N' = (N + S) / sqrt(1 + S . S)
//   diffuse = N' . L
//   highlight = (1 - |N' - H|^2 / 2)^shininess
//
// Paper: Frisvad and Wyvill, "Fast High-Quality Noise", section 8 and figure 6.
// GL: dot3 on two texture units. N' is drawn once, as a picture, and L and H come as the colours of
// the vertices. The root and the power are colour tables. For unit vectors the highlight's term is
// N' . H, but 8 bits of that would leave only a few steps across a highlight.
// Precision: N' is kept at half its length, in steps of 4/255, which is about a level of the light.
#include "multipass/techniques/light/tilted_normals.hpp"

#include "materials/layers.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/light/bump.hpp"
#include "multipass/techniques/light/layered_bump.hpp"
#include "multipass/techniques/light/lighting.hpp"
#include "multipass/techniques/light/terms.hpp"

namespace ffnoise {
namespace {

const gl::Operand snapshot_texel{gl::TEXTURE};
const gl::Operand vertex_vector{gl::PRIMARY_COLOR};
const gl::Operand last_unit{gl::PREVIOUS};
const gl::Combiner mean_with_the_vertex{
    {gl::INTERPOLATE, {snapshot_texel, vertex_vector, {gl::CONSTANT}}}, {}, glm::vec4(0.5F)};

gl::Combiner squared_length(float scale) { return {{gl::DOT3_RGB, {last_unit, last_unit}, scale}}; }

/// GL lights in eye space. The slopes lie along the object's axes, so vectors are rotated to those.
class Frame {
 public:
  explicit Frame(const glm::dmat4& modelview)
      : modelview_(modelview),
        for_normals_(glm::transpose(glm::inverse(glm::dmat3(modelview)))),
        axes_(modelview) {
    for (int k = 0; k < 3; ++k) {
      for (int before = 0; before < k; ++before)
        axes_[k] -= axes_[before] * glm::dot(axes_[before], axes_[k]);
      axes_[k] = unit_or_zero(axes_[k]);
    }
  }

  [[nodiscard]] glm::dvec3 point(const glm::dvec3& position) const {
    return apply(modelview_, position);
  }
  [[nodiscard]] glm::dvec3 normal(const glm::dvec3& given) const {
    return unit_or_zero(for_normals_ * given);
  }
  [[nodiscard]] glm::dvec3 to_axes(const glm::dvec3& way) const { return way * axes_; }

 private:
  glm::dmat4 modelview_;
  glm::dmat3 for_normals_;
  glm::dmat3 axes_;
};

bool sets(const gl::HostsTerm& hosts, gl::Enum term) {
  return hosts.term == term || (hosts.term == gl::AMBIENT_AND_DIFFUSE && term != gl::SPECULAR);
}

/// The material's own, or the host's in its place.
glm::dvec3 reflectance(const Brief& brief, gl::Enum term, double own) {
  for (const gl::HostsTerm& hosts : brief.options.hosts_terms) {
    if (sets(hosts, term) && hosts.face != gl::BACK) return hosts.color;
  }
  return glm::dvec3(own);
}

/// Passes the grey pixels through a function, and keeps the result.
Saved look_up(const Brief& brief, const Draft& draft, const std::string& what,
              const std::function<double(double)>& function) {
  Transfer transfer;
  transfer.post_table = tabulate([&](double x) { return glm::dvec4(function(x)); });
  add_lookup(brief, draft, "look up " + what, transfer, channels::rgb);
  return draft.save("keep that");
}

/// Keeps 1/2 + N'/4.
Saved save_normals(const Brief& brief, const Draft& draft, const Covers& covers,
                   const Frame& frame) {
  Saved slopes;
  for (int axis = 0; axis < 3; ++axis) {
    add_layered_slope(brief, draft, covers, glm::dmat3(1)[axis]);
    if (axis > 0)
      draft.add("put the other slopes beside it", DrawSaved{slopes}, blend::replace,
                {true, axis > 1, false, false});
    slopes = draft.save("keep the slopes", keeps::rgb);
  }
  const Draft of_light = draft.on(term::light);
  const auto no_vector = [](const glm::dvec3& /*position*/, const glm::dvec3& /*normal*/) {
    return glm::dvec3(0.5);
  };
  of_light.add("draw S . S / 4",
               VectorDraw{{{slopes, mean_with_the_vertex}, {slopes, squared_length(1)}}, no_vector},
               blend::replace);
  const Saved shortening = look_up(brief, of_light, "1 / sqrt(1 + S . S)",
                                   [](double quarter) { return 1 / std::sqrt(1 + 4 * quarter); });
  const gl::Combiner shortened{
      {gl::INTERPOLATE, {last_unit, {gl::CONSTANT}, snapshot_texel}}, {}, glm::vec4(0.5F)};
  const auto own_normal = [frame](const glm::dvec3& /*position*/, const glm::dvec3& normal) {
    return 0.5 + frame.to_axes(frame.normal(normal)) / 2.0;
  };
  of_light.add("draw the tilted normal",
               VectorDraw{{{slopes, mean_with_the_vertex}, {shortening, shortened}},
                          own_normal,
                          brief.subject.lights.two_sided},
               blend::replace);
  return of_light.save("keep the normal", keeps::rgb);
}

/// Draws |N' - H|^2, as large as leaves room for the whole highlight, and returns that factor.
double add_distance_from_half_way(const Brief& brief, const Lighting& lighting, const Draft& draft,
                                  const Saved& normals, const Frame& frame,
                                  const gl::LightSource& light) {
  const double room = lighting.shininess / 11;  // There the highlight is 1/255.
  const float spread = room >= 4 ? 4.0F : room >= 1 ? 2.0F : 1.0F;
  const double factor = spread * spread / 4;
  const float more = room >= 2 * factor && works(brief.features.dot3_ramps) ? 2 : 1;
  // Either leaves 1/2 + spread (N' - H) / 4.
  const gl::Combiner difference{
      {spread > 1 ? gl::SUBTRACT : gl::ADD_SIGNED, {snapshot_texel, vertex_vector}, spread}};
  const auto half_way = [=, local = brief.subject.lights.local_viewer](
                            const glm::dvec3& position, const glm::dvec3& /*normal*/) {
    const glm::dvec3 point = frame.point(position);
    const glm::dvec3 to_eye = local ? -unit_or_zero(point) : glm::dvec3(0, 0, 1);
    const glm::dvec3 quarter = frame.to_axes(unit_or_zero(light.way_from(point) + to_eye)) / 4.0;
    return spread > 1 ? 0.5 + quarter - 0.5 / spread : 0.5 - quarter;
  };
  draft.add("draw how far the normal is from a light's half-way vector",
            VectorDraw{{{normals, difference}, {normals, squared_length(more)}}, half_way},
            blend::replace);
  return factor * more;
}

/// The most that a light's attenuation and spot come to at a vertex; or 1, if that is more.
double greatest_strength(const Brief& brief, const Frame& frame, const gl::LightSource& light) {
  const Surface& surface = *brief.subject.surface;
  double greatest = 1;
  for (std::size_t i = 0; light.attenuation.x < 1 && i < surface.corner_count; ++i)
    greatest = std::max(greatest, light.strength_at(frame.point(surface.corner(i).position)));
  return std::min(greatest, 16.0);
}

/// Of all lights, if there are any.
std::optional<Saved> save_highlights(const Brief& brief, const Lighting& lighting,
                                     const Draft& draft, const Saved& normals, const Frame& frame) {
  std::optional<Saved> sum;
  for (const gl::LightSource& light : brief.subject.lights.sources) {
    const glm::dvec3 color = light.specular * reflectance(brief, gl::SPECULAR, lighting.specular);
    const double peak = largest(color) * greatest_strength(brief, frame, light);
    if (!(peak > 0)) continue;
    const double gain = std::max(peak, 1.0);  // A vertex's colour stops at 1.
    const double factor = add_distance_from_half_way(brief, lighting, draft, normals, frame, light);
    const Saved highlight = look_up(brief, draft, "its highlight", [&](double distance) {
      return gain * std::pow(std::max(1 - distance / factor / 2, 0.0), lighting.shininess);
    });
    const auto tint = [=](const glm::dvec3& position, const glm::dvec3& normal) {
      const glm::dvec3 point = frame.point(position);
      const bool faces = glm::dot(frame.normal(normal), light.way_from(point)) > 0;
      return color * (faces ? light.strength_at(point) / gain : 0);
    };
    draft.add("draw it in the light's colour",
              VectorDraw{{{highlight, {{gl::MODULATE, {snapshot_texel, vertex_vector}}}}},
                         tint,
                         brief.subject.lights.two_sided},
              blend::replace);
    if (sum) draft.add("add the highlights so far", DrawSaved{*sum}, blend::add);
    sum = draft.save("keep the highlights", keeps::rgb);
  }
  return sum;
}

void add_ambient_light(const Brief& brief, const Lighting& lighting, const Draft& draft) {
  LitDraw ambient{{lighting.ambient, 0, 0, 0, lighting.emission}};
  for (const gl::HostsTerm& hosts : brief.options.hosts_terms) {
    if (hosts.term == gl::EMISSION) ambient.hosts_terms.push_back(hosts);
    if (sets(hosts, gl::AMBIENT))
      ambient.hosts_terms.push_back({hosts.face, gl::AMBIENT, hosts.color});
  }
  draft.add("draw the ambient light", ambient, blend::replace, channels::rgba);
}

void add_diffuse_light(const Brief& brief, const Lighting& lighting, const Draft& draft,
                       const Saved& normals, const Frame& frame, const gl::LightSource& light) {
  const double strongest = greatest_strength(brief, frame, light);
  const glm::dvec3 color = strongest * light.diffuse *
                           reflectance(brief, gl::DIFFUSE, lighting.diffuse) *
                           (1 - lighting.emission);
  const auto way = [=](const glm::dvec3& position, const glm::dvec3& /*normal*/) {
    const glm::dvec3 point = frame.point(position);
    return 0.5 + frame.to_axes(light.way_from(point)) *
                     (std::min(light.strength_at(point) / strongest, 1.0) / 2);
  };
  const int parts =
      static_cast<int>(std::ceil(glm::clamp(largest(color), 0.0, 16.0)));  // A colour stops at 1.
  for (int part = 0; part < parts; ++part) {
    const gl::Combiner tinted{
        {gl::MODULATE, {last_unit, {gl::CONSTANT}}, 2}, {}, {color / double(parts), 1}};
    draft.add(
        "add a light's N' . L",
        VectorDraw{
            {{normals, {{gl::DOT3_RGB, {snapshot_texel, vertex_vector}}}}, {normals, tinted}}, way},
        blend::add);
  }
}

void add_matte_light(const Brief& brief, const Lighting& lighting, const Draft& draft,
                     const Saved& normals, const Frame& frame) {
  add_ambient_light(brief, lighting, draft);
  for (const gl::LightSource& light : brief.subject.lights.sources)
    add_diffuse_light(brief, lighting, draft, normals, frame, light);
}

/// A reflection cannot follow the tilted normal, so it is embossed.
Pass::Work tilted_light(const Brief& brief, const Draft& draft, const Covers& covers,
                        const Saved& normals, const Frame& frame, const LightTerm& term) {
  if (term.kind == TermKind::highlight) {
    const std::optional<Saved> highlights =
        save_highlights(brief, term.lighting, draft, normals, frame);
    return highlights ? Pass::Work(DrawSaved{*highlights}) : RectFill{glm::dvec3(0)};
  }
  if (term.kind == TermKind::diffuse) {
    add_matte_light(brief, term.lighting, draft, normals, frame);
  } else {
    add_layered_slope(brief, draft, covers, brief.subject.to_light);
    draft.add("multiply the reflection by twice the slope", plain_light(brief, term),
              {gl::DST_COLOR, gl::SRC_COLOR});
  }
  return DrawSaved{draft.save("keep that light", keeps::rgb)};
}

/// Why the normals cannot be tilted, or nothing.
std::string obstacle_to_tilting(const Brief& brief) {
  if (!works(brief.features.dot3)) return "dot3 is " + name_of(gl::supports, brief.features.dot3);
  if (!works(brief.features.combiners) || brief.features.texture_units < 2)
    return "there are not two combiners";
  if (!brief.can_project()) return "this driver's textures have no perspective";
  if (std::min(brief.bits.color, brief.features.texel_bits()) < 8)
    return "a normal needs 8 bits a colour";
  for (const gl::HostsTerm& hosts : brief.options.hosts_terms) {
    if (brief.subject.lights.two_sided && hosts.face != gl::FRONT_AND_BACK &&
        (sets(hosts, gl::DIFFUSE) || sets(hosts, gl::SPECULAR)))
      return "glColorMaterial is set for one side only";
  }
  return {};
}

}  // namespace

bool will_tilt_normals(const Brief& brief, const Draft& draft) {
  if (!has_relief(brief) || brief.subject.surface == nullptr || !tilts_normals(brief.material))
    return false;
  const std::string obstacle = obstacle_to_tilting(brief);
  if (!obstacle.empty())
    draft.plan.warn(
        "the bump is embossed under the first light and does not tilt the normal, since " +
        obstacle);
  return obstacle.empty();
}

void add_tilted_lighting(const Brief& brief, const Draft& draft, const Covers& covers) {
  const Frame frame(brief.subject.surface->view.modelview);
  const Saved unlit = draft.save("save the colours", keeps::rgba);
  const Saved normals = save_normals(brief, draft, covers, frame);
  if (is_lit_in_terms(brief.material)) {
    return add_light_terms(brief, draft, covers, unlit, [&](const LightTerm& term) {
      return tilted_light(brief, draft, covers, normals, frame, term);
    });
  }
  const Lighting& lighting = brief.material.lighting;
  const std::optional<Saved> highlights = save_highlights(brief, lighting, draft, normals, frame);
  add_matte_light(brief, lighting, draft, normals, frame);
  draft.add("multiply the light by the colours", DrawSaved{unlit}, blend::multiply, channels::rgba);
  if (highlights) add_highlights(brief, draft, DrawSaved{*highlights});
}

}  // namespace ffnoise
