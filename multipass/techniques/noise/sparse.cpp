// Sparse convolution noise:  s = 1/2 + a sum of v_i w(p - p_i).
//
// Paper: Frisvad and Wyvill, "Fast High-Quality Noise", sections 3 to 6. Their solid noise needs a
// shader. But a plane at distance h cuts the cubic kernel in the 2D kernel, of radius
// sqrt(1 - h^2) and height (1 - h^2)^3, and the Gaussian in itself; so one 2D texture serves.
// GL: textured sprites, patches or triangles, added and then subtracted. A solid picture kernel has
// no such cut, and needs a 3D texture.
// Precision: each of the 16 to 24 sources over a pixel rounds, which makes about 1.3 levels rms.
#include "multipass/techniques/noise/sparse.hpp"

#include "multipass/techniques/noise/splats.hpp"
#include "noise/bases/sparse.hpp"

namespace ffnoise {
namespace {

/// Past it the Gaussian is under 1 / 510, which no texel can hold.
constexpr double gaussian_radius = 1.2;
/// The positive sources of one round add up to this on average. More could reach 1 and be cut off.
constexpr double most_in_a_round = 0.16;

/// A sprite is half a texel in 64 wider than its kernel on each side.
constexpr double sprite_margin = 1.02;
/// What adds less than this to a pixel is lost in its rounding.
constexpr double faintest = 0.4 / 255;

/// The sum starts at level 128, half a level too high. On average the sources take that back,
/// unless they are so few that each would change by a level.
double height_of(const Sparse& sparse, const Source& source) {
  const double lean = glm::min(0.25 / 255 / sparse.positive_mean, 0.008);
  return sparse.amplitude * (std::abs(source.value) - lean * source.value);
}

void use_cubic(SplatDraw& draw, const Brief& brief, const Sparse& sparse) {
  draw.kernels = {kernel_texture(brief, "cubic kernel", 64,
                                 [](const glm::dvec2& q) { return cubic_kernel(glm::dot(q, q)); })};
  draw.stamp = [sparse](const Source& source, const Cut& in_cells, std::vector<Stamp>& stamps) {
    const glm::dmat3 to_kernel = sparse.stretch == 1 ? glm::dmat3(2) : sparse.to_kernel(source);
    const Cut cut = sparse.stretch == 1 ? in_cells.scaled(2) : in_cells.mapped(to_kernel);
    const double squared = cut.distance * cut.distance;
    if (squared >= 1) return;
    const double height = height_of(sparse, source) * cubic_kernel(squared);
    if (height > faintest)
      stamps.push_back(
          {0, height, cut.to_disc(std::sqrt(1 - squared)) * to_kernel, faintest / height});
  };
}

void use_gaussian(SplatDraw& draw, const Brief& brief, const Sparse& sparse) {
  draw.scatter.reach = gaussian_radius / 2;
  draw.kernels = {kernel_texture(brief, "Gaussian kernel", 64, [](const glm::dvec2& q) {
    return gaussian_kernel(glm::dot(q, q) * gaussian_radius * gaussian_radius);
  })};
  draw.stamp = [sparse](const Source& source, const Cut& in_cells, std::vector<Stamp>& stamps) {
    const glm::dmat3 to_kernel = sparse.to_kernel(source);
    const Cut cut = in_cells.mapped(to_kernel);
    const double height = gaussian_kernel(cut.distance * cut.distance);
    stamps.push_back(
        {0, height_of(sparse, source) * height, cut.to_disc(gaussian_radius) * to_kernel});
  };
}

void use_picture(SplatDraw& draw, const Brief& brief, const Sparse& sparse) {
  const bool solid = sparse.scatter.solid;
  if (solid &&
      (!works(brief.features.texture_3d) || brief.features.max_3d_texture_size < spot_nodes)) {
    throw Error(
        "a solid picture kernel needs 3D textures of 64 texels, which this profile or "
        "driver lacks; noise.dimensions = 2 works");
  }
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): it loses track of std::function.
  gl::TextureRecipe kernel = kernel_texture(brief, "picture kernel", spot_nodes,
                                            [spot = sparse.spot](const glm::dvec2& q) {
                                              return spot.at({q, 0});
                                            });
  kernel.parameters = gl::parameters_of(brief.material.noise.kernel_image);
  // z lies along the texture's first axis, which softpipe filters rightly only if it is short.
  const glm::dmat3 to_texture = solid ? glm::dmat3(0, 1, 0, 0, 0, 1, 1, 0, 0) : glm::dmat3(1);
  if (solid) {
    const glm::ivec3 size(gl::sound_3d_width, spot_nodes, spot_nodes);
    kernel.layout.target = gl::TEXTURE_3D;
    kernel.layout.size = size;
    kernel.bake = gl::texelwise([=, spot = sparse.spot](const glm::ivec3& at) {
      return glm::dvec4(spot.at((2.0 * glm::dvec3(at) / glm::dvec3(size - 1) - 1.0) * to_texture));
    });
  }
  draw.kernels = {kernel};
  draw.round = false;
  draw.stamp = [=](const Source& source, const Cut& /*cut*/, std::vector<Stamp>& stamps) {
    stamps.push_back({0, height_of(sparse, source), to_texture * sparse.to_kernel(source)});
  };
}

/// Sprites are square, upright and of one size.
void choose_sprites(SplatDraw& draw, const Brief& brief, const Draft& draft, const Sparse& sparse) {
  if (sparse.scatter.solid || brief.subject.surface == nullptr) return;
  const double size =
      2 * draw.scatter.reach * pixels_per_cell(*brief.subject.surface, draw.to_lattice);
  std::string obstacle;
  if (!works(brief.features.point_sprites)) {
    obstacle = "point sprites are " + name_of(gl::supports, brief.features.point_sprites);
  } else if (size == 0 || sparse.stretch != 1 || !draw.round || brief.bits.stencil == 0) {
    obstacle = "sprites need a stencil, and round spots on a flat object seen head on";
  } else if (size * sprite_margin > brief.features.max_point_size) {
    obstacle =
        "the driver's points stop at " + std::to_string(brief.features.max_point_size) + " pixels";
  } else {
    draw.sprite_size = size;
  }
  draft.note(obstacle.empty() ? "sources: point sprites, and quads at the viewport's border"
                              : "sources: quads and triangles, since " + obstacle);
}

SplatDraw sparse_splats(const Brief& brief, const Draft& draft, const Octave& octave,
                        const Sparse& sparse) {
  SplatDraw draw = splats_of(brief, octave, sparse.scatter);
  switch (brief.material.noise.kernel) {
    case Kernel::cubic: use_cubic(draw, brief, sparse); break;
    case Kernel::gaussian: use_gaussian(draw, brief, sparse); break;
    case Kernel::image: use_picture(draw, brief, sparse); break;
  }
  choose_sprites(draw, brief, draft, sparse);
  return draw;
}

}  // namespace

void add_sparse_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                       const Realization& which) {
  const Sparse sparse(which);
  const SplatDraw all = sparse_splats(brief, draft, octave, sparse);
  const int rounds = static_cast<int>(std::ceil(sparse.positive_mean / most_in_a_round));
  draft.fill(glm::dvec3(0.5));
  for (int round = 0; round < rounds; ++round) {
    const auto sources = [&](bool positive) {
      return all.only(2 * rounds, [=](const Cell& /*cell*/, const Source& source) {
        return source.number % rounds == round && (source.value > 0) == positive;
      });
    };
    draft.add("add the positive sources of " + octave.name(), sources(true), blend::add);
    draft.add("subtract its negative sources", sources(false), blend::subtract);
  }
}

}  // namespace ffnoise
