#include "colormatrix/transfer.hpp"

#include <cstring>

namespace ffnoise {
namespace {

glm::dvec4 look_up(const ColorTable& table, const glm::dvec4& color) {
  if (table.empty()) return color;
  const glm::dvec4 index =
      glm::clamp(color, 0.0, 1.0) * static_cast<double>(table.size() - 1) + 0.5;
  const auto entry = [&](int channel) {
    return table[static_cast<std::size_t>(index[channel])][channel];
  };
  return from_levels({entry(0), entry(1), entry(2), entry(3)});
}

}  // namespace

glm::dvec4 Transfer::of(const glm::dvec4& color) const {
  const glm::dvec4 mixed = matrix * look_up(table, color * scale + bias);
  return glm::clamp(look_up(post_table, mixed * post_scale + post_bias), 0.0, 1.0);
}

bool Transfer::mixes_channels() const {
  for (int from = 0; from < 4; ++from) {
    for (int to = 0; to < 4; ++to) {
      if (from != to && matrix[from][to] != 0) return true;
    }
  }
  return false;
}

TransferTables::TransferTables(const Transfer& transfer)
    : last_(transfer.post_table), unmixed_(!transfer.mixes_channels()) {
  for (int from = 1; from < 4; ++from)
    red_alone_ = red_alone_ && transfer.matrix[from] == glm::dvec4(0);
  if (red_alone_ || unmixed_) {
    last_ = tabulate([&](double level) { return transfer.of(glm::dvec4(level)); });
    return;
  }
  if (last_.empty()) last_ = tabulate([](double x) { return glm::dvec4(x); });
  const auto top = static_cast<double>(last_.size() - 1);
  for (std::size_t level = 0; level < 256; ++level) {
    const glm::dvec4 first =
        look_up(transfer.table, static_cast<double>(level) / 255 * transfer.scale + transfer.bias);
    int from = 0;
    for (std::array<glm::vec4, 256>& shares : shares_) {
      glm::dvec4 share = transfer.matrix[from] * first[from] * transfer.post_scale * top;
      if (from++ == 0) share += transfer.post_bias * top + 0.5;
      shares[level] = share;
      one_index_ = one_index_ && share == glm::dvec4(share.x);
    }
  }
}

void TransferTables::apply(Texels& pixels) const {
  const Rgba8* last = last_.data();
  if (red_alone_) {
    // An assignment would go byte by byte, which takes three times as long.
    for (Rgba8& pixel : pixels) std::memcpy(&pixel.r, &last[pixel.r].r, sizeof pixel);
    return;
  }
  if (unmixed_) {
    for (Rgba8& pixel : pixels)
      pixel = {last[pixel.r].r, last[pixel.g].g, last[pixel.b].b, last[pixel.a].a};
    return;
  }
  const auto top = static_cast<float>(last_.size() - 1);
  for (Rgba8& pixel : pixels) {
    const auto entry = [&](int c) {
      const float index = shares_[0][pixel.r][c] + shares_[1][pixel.g][c] + shares_[2][pixel.b][c] +
                          shares_[3][pixel.a][c];
      return last[static_cast<int>(glm::clamp(index, 0.0F, top))];
    };
    pixel = one_index_ ? entry(0) : Rgba8(entry(0).r, entry(1).g, entry(2).b, entry(3).a);
  }
}

}  // namespace ffnoise
