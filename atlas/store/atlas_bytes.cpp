// The saved form of an atlas, which docs/shipping.md sets out. Every release must read each version
// that an earlier one wrote, so a change to what is written here needs a new version.
#include <algorithm>

#include "atlas/draw/shading.hpp"
#include "atlas/lightings.hpp"
#include "atlas/paint/mipmaps.hpp"
#include "atlas/soundness.hpp"
#include "atlas/store/envelope.hpp"
#include "core/dither.hpp"
#include "materials/own_lighting.hpp"

namespace ffnoise {
namespace store {
namespace {

constexpr std::size_t most_mipmaps = 15;
constexpr std::size_t longest_picture_side = 16384;

static_assert(sizeof(BakedVertex) == 48 && sizeof(VertexSource) == 24);

constexpr std::array<bool Atlas::*, 4> flags{&Atlas::translucent, &Atlas::has_normals,
                                             &Atlas::sixteen_bits, &Atlas::displaced};
constexpr std::array<double Lighting::*, 7> terms{
    &Lighting::ambient,  &Lighting::diffuse, &Lighting::specular,      &Lighting::shininess,
    &Lighting::emission, &Lighting::metal,   &Lighting::exported_metal};

/// Of each channel of its colours, if they take 16.
std::optional<glm::ivec4> color_bits(const Atlas& atlas) {
  return atlas.sixteen_bits ? std::optional(sixteen_bits_for(atlas.translucent)) : std::nullopt;
}

void write_mipmaps(Writer& out, const Mipmaps& mipmaps, const std::optional<glm::ivec4>& bits) {
  out.number(std::uint64_t{mipmaps.size()});
  for (const std::vector<std::uint8_t>& level : mipmaps) {
    if (bits) {
      out.list(in_16_bits(texels_of(level), *bits));
    } else {
      out.list(level);
    }
  }
}

Mipmaps read_mipmaps(Reader& in, const std::optional<glm::ivec4>& bits) {
  Mipmaps mipmaps(in.count(most_mipmaps));
  for (std::vector<std::uint8_t>& level : mipmaps) {
    level =
        bits ? bytes_of(from_16_bits(in.list<std::uint16_t>(), *bits)) : in.list<std::uint8_t>();
  }
  return mipmaps;
}

void write_page(Writer& out, const AtlasPage& page, const Atlas& atlas) {
  for (const int side : {page.width, page.height}) out.number(std::int32_t{side});
  out.list(page.vertices);
  out.list(page.sources);
  out.list(page.own_uvs);
  out.list(page.indices);
  write_mipmaps(out, page.colors, color_bits(atlas));
  write_mipmaps(out, page.normals, {});
  write_mipmaps(out, page.lighting_shares, {});
}

AtlasPage read_page(Reader& in, const Atlas& atlas) {
  AtlasPage page;
  for (int* side : {&page.width, &page.height}) *side = in.number<std::int32_t>();
  page.vertices = in.list<BakedVertex>();
  page.sources = in.list<VertexSource>();
  page.own_uvs = in.list<std::array<float, 2>>();
  page.indices = in.list<std::uint32_t>();
  page.colors = read_mipmaps(in, color_bits(atlas));
  page.normals = read_mipmaps(in, {});
  page.lighting_shares = read_mipmaps(in, {});
  return page;
}

/// All share the first one's reflection.
void write_lightings(Writer& out, const std::vector<Lighting>& lightings) {
  const Image& ball = lightings[0].reflection;
  const std::size_t pixels = texel_count({ball.width(), ball.height(), 1});
  out.number(static_cast<std::uint64_t>(ball.width()));
  out.list(std::vector(ball.rgba(), ball.rgba() + 4 * pixels));
  out.number(std::uint64_t{lightings.size()});
  for (const Lighting& lighting : lightings) {
    for (const auto term : terms) out.number(lighting.*term);
  }
}

std::vector<Lighting> read_lightings(Reader& in) {
  Lighting shared;
  const std::size_t width = in.count(longest_picture_side);
  std::vector<std::uint8_t> rgba = in.list<std::uint8_t>();
  if (width > 0) {
    const auto height = static_cast<int>(std::min(rgba.size() / 4 / width, longest_picture_side));
    shared.reflection = Image(static_cast<int>(width), height, std::move(rgba));
  }
  std::vector<Lighting> lightings(in.count(1 + most_own_lightings), shared);
  if (lightings.empty()) in.fail();
  for (Lighting& lighting : lightings) {
    for (const auto term : terms) lighting.*term = in.number<double>();
  }
  return lightings;
}

void write_body(Writer& out, const Atlas& atlas) {
  for (const auto flag : flags) out.number(static_cast<std::uint8_t>(atlas.*flag));
  out.number(static_cast<std::uint8_t>(atlas.by == BakedBy::gl));
  out.number(atlas.density);
  out.number(atlas.coverage);
  out.number(std::int32_t{atlas.charts});
  out.list(atlas.note);
  write_lightings(out, lightings_of(atlas));
  out.number(std::uint64_t{atlas.pages.size()});
  for (const AtlasPage& page : atlas.pages) write_page(out, page, atlas);
}

Atlas read_body(Reader& in) {
  Atlas atlas;
  for (const auto flag : flags) atlas.*flag = in.number<std::uint8_t>() != 0;
  atlas.by = in.number<std::uint8_t>() != 0 ? BakedBy::gl : BakedBy::definition;
  atlas.density = in.number<double>();
  atlas.coverage = in.number<double>();
  atlas.charts = in.number<std::int32_t>();
  const std::vector<char> note = in.list<char>();
  atlas.note.assign(note.begin(), note.end());
  set_lightings(atlas, read_lightings(in));
  for (std::size_t left = in.count(in.left()); left > 0; --left)
    atlas.pages.push_back(read_page(in, atlas));
  if (in.left() > 0) in.fail();
  return atlas;
}

}  // namespace
}  // namespace store

std::vector<std::uint8_t> atlas_bytes(const Atlas& atlas) {
  require_sound(atlas);
  store::Writer out;
  out.bytes.resize(store::header_size);
  store::write_body(out, atlas);
  return store::sealed(std::move(out.bytes));
}

Atlas read_atlas(const void* bytes, std::size_t size) {
  if (bytes == nullptr && size > 0) throw InputError("the atlas's bytes are NULL");
  store::Reader in = store::opened(static_cast<const std::uint8_t*>(bytes), size);
  Atlas atlas = store::read_body(in);
  require_sound(atlas);
  return atlas;
}

}  // namespace ffnoise
