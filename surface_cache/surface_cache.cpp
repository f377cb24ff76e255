#include "surface_cache/surface_cache.hpp"

#include <utility>

#include "atlas/draw/textured_draw.hpp"
#include "legacy_gl/state.hpp"
#include "materials/own_lighting.hpp"
#include "multipass/run/mesh_draw.hpp"

namespace ffnoise::cache {
namespace {

/// A mesh that is drawn more often between two refreshes has its later draws left unheeded.
constexpr std::size_t most_sightings = 4096;
/// A host may draw a frame or two before its first refresh.
constexpr std::size_t sightings_before_a_warning = 3;
/// Leaves are joined when nothing has needed them for so many frames.
constexpr std::uint64_t frames_until_pruned = 64;

AtlasPage base_of(AtlasPage coarsest) {
  const int mipmap = CachedSurface::base_mipmap;
  coarsest.width = coarsest.height = tile_side >> mipmap;
  for (Mipmaps* mipmaps : {&coarsest.colors, &coarsest.normals, &coarsest.lighting_shares}) {
    if (!mipmaps->empty()) mipmaps->erase(mipmaps->begin(), mipmaps->begin() + mipmap);
  }
  return coarsest;
}

bool seen_alike(const std::vector<Sighting>& these, const std::vector<Sighting>& those) {
  return !these.empty() && std::equal(these.begin(), these.end(), those.begin(), those.end(),
                                      [](const Sighting& a, const Sighting& b) {
                                        return a.view.to_clip() == b.view.to_clip();
                                      });
}

/// The inside of a closed mesh is never seen, even if the host does not cull it.
Side side_that_shows(const Painter& painter, const CachedSurface& surface,
                     const Viewpoint& viewpoint, Side drawn) {
  const Side outer = surface.mesh.outer_side();
  const bool hides_its_inside = drawn == Side::both && outer != Side::both &&
                                viewpoint.looks_from_outside(surface.tree.root().box) &&
                                draws_solidly(painter.gl(), painter.capabilities()) &&
                                nearest_shows(painter.gl(), painter.capabilities());
  return hides_its_inside ? outer : drawn;
}

/// Drops the key frames for which `goes(key frame)`.
template <class Function>
void drop_key_frames(CachedSurface& surface, const Function& goes) {
  for (auto tile = surface.tiles.begin(); tile != surface.tiles.end();) {
    KeyFrames& key_frames = tile->second;
    for (auto one = key_frames.begin(); one != key_frames.end();)
      one = goes(one->second) ? key_frames.erase(one) : std::next(one);
    tile = key_frames.empty() ? surface.tiles.erase(tile) : std::next(tile);
  }
}

std::string mebibytes_text(std::size_t bytes) {
  return number_text(static_cast<double>(bytes) / (1U << 20U), 2) + " MiB";
}

std::string softness_text(int softness) {
  return number_text(std::exp2(double(softness) / steps_a_level), 2) + " times softer";
}

}  // namespace

void SurfaceCache::enter_context(const Painter& painter) {
  if (painter_ == &painter) return;
  painter_ = &painter;
  try {
    for (CachedSurface& surface : surfaces_) upload_base(surface);
  } catch (...) {
    painter_ = nullptr;  // The next call tries again.
    throw;
  }
}

void SurfaceCache::lose_context() {
  for (CachedSurface& surface : surfaces_) {
    surface.tiles.clear();
    surface.base.reset();
    surface.sphere_map.reset();
  }
  directions_.reset();
  filler_.release(true);
  painter_ = nullptr;
}

void SurfaceCache::upload_base(CachedSurface& surface) {
  const gl::Capabilities& can = painter_->capabilities();
  surface.form.by_dot3 = works(can.features.dot3);
  // GL 1.1's own clamp would mix the border's colour into the smallest mipmaps.
  const bool has_edges = gl::allows(can.features.profile, {gl::Feature::gl12, gl::InEs::yes});
  surface.form.wrap = has_edges ? gl::CLAMP_TO_EDGE : gl::REPEAT;
  const gl::ErrorTrap errors(painter_->gl());
  const Workspace workspace(painter_->gl(), can);
  if (surface.form.has_slopes() && !directions_) directions_.emplace(*painter_);
  if (surface.form.term_maps.reflects())
    surface.sphere_map.emplace(*painter_, lightings_of(surface.painter.job().material));
  surface.base.emplace(*painter_, surface.base_texels, surface.form);
  painter_->gl().check_calls();
}

CachedSurface& SurfaceCache::add(const Triangles& triangles, PaintJob job, bool sixteen_bits) {
  CachedSurface& surface = surfaces_.emplace_back(triangles, std::move(job), sixteen_bits,
                                                  painter_->capabilities().features);
  if (softness_.least < 0) surface.painter.average_whole_texels();
  try {
    // The new base needs some, and so may GL's passes.
    surface.form.by_dot3 = works(painter_->capabilities().features.dot3);
    make_room(0, false);
    std::vector<Order> coarsest{{&surface, {}, 0}};
    const gl::ErrorTrap errors(painter_->gl());
    filler_.paint(coarsest, *painter_, limit_);
    PaintedTile& painted = coarsest[0].painted.value();
    surface.tree.note_roughness({}, painted.roughness);
    surface.base_texels = base_of(std::move(painted.texels));
    upload_base(surface);
  } catch (...) {
    remove(surface);
    throw;
  }
  release_idle_scratch();
  return surface;
}

void SurfaceCache::remove(const CachedSurface& surface) {
  surfaces_.remove_if([&](const CachedSurface& one) { return &one == &surface; });
  release_idle_scratch();
}

void SurfaceCache::release_idle_scratch() {
  if (!any_surface([](const CachedSurface& one) { return one.painter.tries_gl(); }))
    filler_.release(false);
  if (!any_surface([](const CachedSurface& one) { return one.form.has_slopes(); }))
    directions_.reset();
}

void SurfaceCache::limit(std::size_t bytes) {
  if (bytes == limit_) return;
  limit_ = bytes;
  filler_.release(false);
  make_room(0, false);
}

std::string SurfaceCache::draw(CachedSurface& surface, double seconds) {
  const gl::Api& gl = painter_->gl();
  Sighting sighting{gl::current_view(gl), Side::both, {seconds}};
  const Viewpoint viewpoint(sighting.view);
  const Side drawn = viewpoint.side_of(unculled_faces(gl));
  std::string shortfall;
  if (viewpoint.misses(surface.tree.root().box)) {
    sighting.side = drawn;
    sighting.moment.cross_fades = true;
  } else {
    TexturedDraw draw(*painter_, {surface.painter.job().material.lighting, surface.form,
                                  directions_ ? &*directions_ : nullptr, surface.mesh.has_normals(),
                                  surface.mesh.has_doubled_faces(), true,
                                  surface.sphere_map ? &*surface.sphere_map : nullptr});
    sighting.side = side_that_shows(*painter_, surface, viewpoint, drawn);
    sighting.moment.cross_fades = surface.timeline.pace().moves() && draw.can_cross_fade();
    draw.run(batches_.gather(surface, viewpoint, sighting.side, sighting.moment, frame_));
    shortfall = draw.shortfall();
  }
  if (surface.sightings.size() < most_sightings) surface.sightings.push_back(sighting);
  if (surface.sightings.size() >= (frame_ == 1 ? sightings_before_a_warning : most_sightings)) {
    add_clause(shortfall,
               "a cached mesh is drawn again and again with no refresh, so it gets no sharper and "
               "does not move; call refresh once a frame");
  }
  return shortfall;
}

bool SurfaceCache::refresh(std::size_t texels) {
  start_frame();
  // A budget that is too small for a tile is saved up.
  const std::size_t in_hand = texels < tile_texels ? saved_texels_ + texels : texels;
  std::size_t affordable = in_hand / tile_texels;
  saved_texels_ = 0;
  // A tile that turns out to be rough calls for finer ones.
  for (;;) {
    std::vector<Order> orders = missing_key_frames(texels);
    if (affordable == 0 && !orders.empty()) saved_texels_ = in_hand % tile_texels;
    const bool affords_all = orders.size() <= affordable;
    orders.resize(std::min(orders.size(), affordable));
    affordable -= orders.size();
    if (!make(std::move(orders))) return affords_all;
    if (affordable == 0) return false;
  }
}

std::vector<Order> SurfaceCache::missing_key_frames(std::size_t texels) {
  ++frame_;
  Allotment allotment(surfaces_, frame_);
  softness_ = allotment.settle(softness_, limit_ - std::min(limit_, fixed_bytes()), texels);
  std::vector<Order> orders = allotment.orders(softness_);
  for (CachedSurface& surface : surfaces_) {
    surface.tree.close_cracks();
    if (surface.last_sightings.empty() || !surface.timeline.leaves_behind()) continue;
    drop_key_frames(surface, [&](const KeyFrame& one) {
      return one.wanted < frame_ && one.drawn < last_drawn_;
    });
  }
  return orders;
}

void SurfaceCache::start_frame() {
  // A refresh that follows another goes on with the same frame's wishes.
  if (!any_surface([](const CachedSurface& one) { return !one.sightings.empty(); })) return;
  last_drawn_ = frame_;
  for (CachedSurface& surface : surfaces_) {
    // While the eye stands the tree does too, and so the picture stays as it is.
    if (!seen_alike(surface.sightings, surface.last_sightings)) {
      surface.tree.prune([&](const Node& leaf) {
        return leaf.needed + frames_until_pruned > frame_ || surface.tiles.count(leaf.square) > 0;
      });
    }
    surface.last_sightings = std::exchange(surface.sightings, {});
    if (surface.last_sightings.empty()) continue;
    const auto [earliest, latest] = std::minmax_element(
        surface.last_sightings.begin(), surface.last_sightings.end(),
        [](const Sighting& a, const Sighting& b) { return a.moment.seconds < b.moment.seconds; });
    surface.timeline.tick(earliest->moment.seconds, latest->moment.seconds);
  }
}

bool SurfaceCache::make(std::vector<Order> orders) {
  if (orders.empty()) return false;
  std::size_t needed = 0;
  for (const Order& order : orders) needed += order.surface->form.bytes(tile_side);
  make_room(needed, true);
  // Trying a lesser softness splits leaves, after which the wishes may be a few more than fit.
  for (const std::size_t held = bytes(); !orders.empty() && held + needed > limit_;
       orders.pop_back())
    needed -= orders.back().surface->form.bytes(tile_side);
  const gl::ErrorTrap errors(painter_->gl());
  filler_.paint(orders, *painter_, limit_);
  release_idle_scratch();
  const Workspace workspace(painter_->gl(), painter_->capabilities());
  bool surprised = false;
  for (const auto& [surface, square, seconds, painted] : orders) {
    surprised = surface->tree.note_roughness(square, painted.value().roughness) || surprised;
    // A tile is never left with no key frame, should the driver refuse this one.
    KeyFrames made;
    made.try_emplace(seconds, *painter_, painted.value().texels, surface->form)
        .first->second.wanted = frame_;
    surface->tiles[square].merge(made);
  }
  painter_->gl().check_calls();
  return surprised;
}

void SurfaceCache::make_room(std::size_t needed, bool spares_wishes) {
  std::size_t held = bytes();
  if (held + needed <= limit_) return;
  struct Candidate {
    std::uint64_t used;
    CachedSurface* surface;
    Square square;
    double seconds;
  };
  std::vector<Candidate> all;
  for (CachedSurface& surface : surfaces_) {
    for (const auto& [square, key_frames] : surface.tiles) {
      for (const auto& [seconds, one] : key_frames) {
        if (!spares_wishes || one.wanted < frame_)
          all.push_back({std::max(one.wanted, one.drawn), &surface, square, seconds});
      }
    }
  }
  // The stalest go first, and of those the finest.
  for (const std::uint32_t i : sorted_by(all.size(), [&](std::uint32_t k) {
         return std::pair(all[k].used, -all[k].square.level);
       })) {
    if (held + needed <= limit_) return;
    const auto& [used, surface, square, seconds] = all[i];
    KeyFrames& key_frames = surface->tiles.at(square);
    key_frames.erase(seconds);
    if (key_frames.empty()) surface->tiles.erase(square);
    held -= surface->form.bytes(tile_side);
  }
}

std::size_t SurfaceCache::fixed_bytes() const {
  std::size_t sum = 0;
  for (const CachedSurface& surface : surfaces_) {
    sum += surface.form.bytes(tile_side >> CachedSurface::base_mipmap);
    if (surface.form.term_maps.reflects()) sum += SphereMap::bytes;
  }
  if (any_surface([](const CachedSurface& one) { return one.form.has_slopes(); }))
    sum += LightDirections::bytes;
  if (any_surface([](const CachedSurface& one) { return one.painter.tries_gl(); }))
    sum += Filler::scratch_bytes(limit_);
  return sum;
}

std::size_t SurfaceCache::bytes() const {
  std::size_t sum = fixed_bytes();
  for (const CachedSurface& surface : surfaces_) {
    const std::size_t each = surface.form.bytes(tile_side);
    for (const auto& [square, key_frames] : surface.tiles) sum += key_frames.size() * each;
  }
  return sum;
}

std::size_t SurfaceCache::tile_count() const {
  std::size_t count = 0;
  for (const CachedSurface& surface : surfaces_) count += surface.tiles.size();
  return count;
}

std::string SurfaceCache::summary() const {
  const std::size_t count = tile_count();
  return std::to_string(count) + (count == 1 ? " tile in " : " tiles in ") +
         mebibytes_text(bytes());
}

std::string SurfaceCache::warning() const {
  std::string line;
  if (fixed_bytes() > limit_) {
    line = "the coarsest tiles alone take " + mebibytes_text(fixed_bytes()) +
           ", which is over the surface cache's limit; raise it, or cache fewer meshes";
  } else if (softness_.for_memory >= steps_a_level / 2) {
    line = "the surface cache's " + mebibytes_text(limit_) + " make the picture " +
           softness_text(softness_.for_memory) + "; raise that limit";
  }
  if (softness_.for_motion >= std::max(softness_.for_memory + 1, steps_a_level / 2)) {
    add_clause(line, "the budget makes what moves " + softness_text(softness_.for_motion) +
                         "; raise that budget of texels");
  }
  return line;
}

}  // namespace ffnoise::cache
