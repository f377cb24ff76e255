#include "multipass/plan/rewrites/pixel_maps.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "ffnoise/error.hpp"
#include "multipass/plan/draft.hpp"

namespace ffnoise {
namespace {

bool maps_pixels(const Pass& pass) {
  const auto* copy = pass.as<PixelCopy>();
  return copy != nullptr && copy->path == TransferPath::pixel_maps;
}

/// Takes blue out of the masks of the look-ups whose blue nothing reads.
void drop_unread_blue(std::vector<Pass>& passes) {
  bool read = true;
  for (auto pass = passes.rbegin(); pass != passes.rend(); ++pass) {
    if (const auto* save = pass->as<SaveRect>()) {
      read = read ||
             (!save->lift && (save->into.format == keeps::rgb || save->into.format == keeps::rgba));
    } else if (pass->mask.b && maps_pixels(*pass)) {
      pass->mask.b = std::exchange(read, false);
    } else if (pass->mask.b && pass->blend.replaces()) {
      read = pass->is<PixelCopy>();
    }
  }
}

/// Red is the grey again afterwards.
void move_through_red(const Draft& draft, const Saved& grey, const Transfer& whole, int channel) {
  const std::string name = channel == 2 ? "blue" : "alpha";
  Transfer transfer;
  transfer.post_table =
      tabulate([&](double x) { return glm::dvec4(whole.of(glm::dvec4(x))[channel]); });
  Channels place(false);
  place[channel] = true;
  draft.copy("look up the colour's " + name + ", in red", transfer, TransferPath::pixel_maps,
             channels::red);
  const Saved found = draft.save("save it", keeps::grey_for_alpha);
  draft.add("draw it in " + name, DrawSaved{found}, blend::replace, place);
  draft.add("put the field back in red", DrawSaved{grey}, blend::replace, channels::red);
}

}  // namespace

void look_up_by_way_of_red(Plan& plan, const gl::Capabilities& can) {
  if (std::none_of(plan.passes.begin(), plan.passes.end(), maps_pixels)) return;
  if (can.quirks.grey_copies == gl::Support::broken ||
      can.features.intensity_copies == gl::Support::broken)
    throw Error("pixel maps need copies that take red alone");
  const bool blue_is_broken = !works(can.quirks.blue_pixel_map);
  if (blue_is_broken) drop_unread_blue(plan.passes);
  rewrite_each(plan, [&](Pass& pass, const Draft& draft) {
    const bool blue = blue_is_broken && pass.mask.b;
    if (!maps_pixels(pass) || !(blue || pass.mask.a)) return draft.keep(pass);
    const Transfer& transfer = std::get<PixelCopy>(pass.work).transfer;
    const Saved grey = draft.save("keep the field");
    if (blue) {
      if (can.features.grey_texel_bits < 8)
        throw Error("blue's map is broken, and the way round it needs 8-bit textures");
      draft.note("blue goes by way of red, since its own pixel map cannot be trusted");
      move_through_red(draft, grey, transfer, 2);
    }
    if (pass.mask.a) move_through_red(draft, grey, transfer, 3);
    pass.mask = {pass.mask.r, pass.mask.g, pass.mask.b && !blue, false};
    draft.keep(pass);
  });
}

}  // namespace ffnoise
