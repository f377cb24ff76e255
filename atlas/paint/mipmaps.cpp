#include "atlas/paint/mipmaps.hpp"

#include "core/parallel.hpp"

namespace ffnoise {
namespace {

/// Each step overshoots, which is safe below 2. These few leave the worst-fitted detail soft.
constexpr int fitting_steps = 3;
constexpr float overshoot = 1.6F;

Rgba8 rounded(const glm::vec4& levels) { return glm::clamp(levels, 0.0F, 255.0F) + 0.5F; }

inline glm::vec4 weight_of(const Painting& painting, std::size_t i, Fourth fourth) {
  const float opacity =
      fourth == Fourth::opacity ? static_cast<float>(painting.colors[i].a + 1) / 256 : 1;
  return glm::vec4(opacity, opacity, opacity, 1) * static_cast<float>(painting.weights[i]);
}

/// The mean of each square of four.
Painting halved(const Painting& fine, Fourth fourth) {
  Painting coarse{(fine.size + 1) / 2, {}, {}};
  for (int y = 0; y < coarse.size.y; ++y) {
    for (int x = 0; x < coarse.size.x; ++x) {
      glm::vec4 sum(0);
      glm::vec4 weights(0);
      for (int k = 0; k < 4; ++k) {
        const std::size_t i =
            index_of(glm::min({2 * x + k % 2, 2 * y + k / 2}, fine.size - 1), fine.size.x);
        const glm::vec4 weight = weight_of(fine, i, fourth);
        sum += weight * glm::vec4(fine.colors[i]);
        weights += weight;
      }
      coarse.colors.push_back(rounded(sum / glm::max(weights, 1e-9F)));
      coarse.weights.push_back(static_cast<std::uint8_t>(std::ceil(weights.a / 4)));
    }
  }
  return coarse;
}

/// Along one axis, the filter at a fine texel takes 3/4 of the nearer coarse one, and 1/4 of the
/// farther.
struct Taps {
  Taps(int fine, int coarse_size)
      : nearer(static_cast<std::size_t>(fine / 2)),
        farther(static_cast<std::size_t>((fine / 2 + (fine % 2 == 0 ? coarse_size - 1 : 1)) %
                                         coarse_size)) {}

  std::size_t nearer, farther;
};

using Levels = std::vector<glm::vec4>;

/// For each coarse texel, the sum of `term(fine texel, the filter's value there)` over the painted
/// texels that read it, each times the share that it reads.
template <class Function>
Levels gathered(const Levels& coarse, const glm::ivec2& size, const Painting& fine,
                const Function& term) {
  const auto width = static_cast<std::size_t>(size.x);
  std::vector<Taps> columns;
  columns.reserve(2 * width);
  for (int x = 0; x < fine.size.x; ++x) columns.emplace_back(x, size.x);
  Levels sums(coarse.size(), glm::vec4(0));
  Levels row(width);
  Levels row_sums(width);
  for (int y = 0; y < fine.size.y; ++y) {
    const Taps rows(y, size.y);
    for (std::size_t x = 0; x < width; ++x) {
      row[x] = 0.75F * coarse[rows.nearer * width + x] + 0.25F * coarse[rows.farther * width + x];
      row_sums[x] = glm::vec4(0);
    }
    std::size_t i = index_of({0, y}, fine.size.x);
    for (const Taps& taps : columns) {
      if (fine.weights[i++] == 0) continue;
      const glm::vec4 value = term(i - 1, 0.75F * row[taps.nearer] + 0.25F * row[taps.farther]);
      row_sums[taps.nearer] += 0.75F * value;
      row_sums[taps.farther] += 0.25F * value;
    }
    for (std::size_t x = 0; x < width; ++x) {
      sums[rows.nearer * width + x] += 0.75F * row_sums[x];
      sums[rows.farther * width + x] += 0.25F * row_sums[x];
    }
  }
  return sums;
}

/// Moves the texels of `start` so that, magnified, they come nearer to `fine`.
Texels fitted(const Painting& start, const Painting& fine, Fourth fourth) {
  Levels texels(start.colors.begin(), start.colors.end());
  const Levels weights = gathered(
      texels, start.size, fine,
      [&](std::size_t i, const glm::vec4& /*filtered*/) { return weight_of(fine, i, fourth); });
  for (int step = 0; step < fitting_steps; ++step) {
    const Levels errors =
        gathered(texels, start.size, fine, [&](std::size_t i, const glm::vec4& filtered) {
          return weight_of(fine, i, fourth) * (glm::vec4(fine.colors[i]) - filtered);
        });
    for (std::size_t i = 0; i < texels.size(); ++i)
      texels[i] =
          glm::clamp(texels[i] + overshoot * errors[i] / (weights[i] + 1e-9F), 0.0F, 255.0F);
  }
  Texels result;
  result.reserve(texels.size());
  for (const glm::vec4& texel : texels) result.push_back(rounded(texel));
  return result;
}

void fill_from(const Painting& coarse, Painting& fine) {
  for (int y = 0; y < fine.size.y; ++y) {
    for (int x = 0; x < fine.size.x; ++x) {
      const std::size_t i = index_of({x, y}, fine.size.x);
      if (fine.weights[i] == 0)
        fine.colors[i] = coarse.colors[index_of({x / 2, y / 2}, coarse.size.x)];
    }
  }
}

/// The painting, then its halves down to one texel, all with their gaps filled.
std::vector<Painting> pyramid_of(Painting painting, Fourth fourth) {
  std::vector<Painting> levels;
  levels.push_back(std::move(painting));
  while (levels.back().size != glm::ivec2(1)) levels.push_back(halved(levels.back(), fourth));
  for (std::size_t level = levels.size() - 1; level > 0; --level)
    fill_from(levels[level], levels[level - 1]);
  return levels;
}

}  // namespace

void fill_gaps(Painting& painting) {
  painting = std::move(pyramid_of(std::move(painting), Fourth::number)[0]);
}

Mipmaps mipmaps_of(Painting painting, Fourth fourth) {
  const std::vector<Painting> means = pyramid_of(std::move(painting), fourth);
  Mipmaps mipmaps(means.size());
  in_turns(means.size(), [&](const auto& next) {
    while (const std::optional<std::size_t> k = next())
      mipmaps[*k] =
          *k == 0 ? bytes_of(means[0].colors) : bytes_of(fitted(means[*k], means[*k - 1], fourth));
  });
  return mipmaps;
}

Mipmaps mean_mipmaps_of(Painting painting, Fourth fourth) {
  Mipmaps mipmaps;
  for (const Painting& mean : pyramid_of(std::move(painting), fourth))
    mipmaps.push_back(bytes_of(mean.colors));
  return mipmaps;
}

}  // namespace ffnoise
