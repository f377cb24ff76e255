#include "scenes/spectrum.hpp"

#include <algorithm>
#include <complex>

#include "evaluate/evaluator.hpp"
#include "materials/units.hpp"

namespace ffnoise {
namespace {

using Complex = std::complex<double>;

constexpr std::size_t row_length = spectrum_side;
constexpr int windows = 64;
constexpr int pixels_a_cell = 8;

constexpr std::size_t strands = 12;
constexpr std::size_t strand_length = row_length / strands;
static_assert(strands * strand_length == row_length);

/// The Fourier transform by one step of Cooley and Tukey's: every twelfth value is a strand, and
/// the strands' own transforms are summed. `roots` are the roots of 1, clockwise.
std::vector<Complex> transform(const std::vector<Complex>& values,
                               const std::vector<Complex>& roots) {
  std::vector<Complex> result(row_length);
  for (std::size_t strand = 0; strand < strands; ++strand) {
    for (std::size_t m = 0; m < strand_length; ++m) {
      Complex sum = 0;
      for (std::size_t i = 0; i < row_length; i += strands)
        sum += values[i + strand] * roots[i * m % row_length];
      for (std::size_t k = m; k < row_length; k += strand_length)
        result[k] += sum * roots[strand * k % row_length];
    }
  }
  return result;
}

/// The Fourier transform of each row under a Hann window, as a column; frequency 0 is in the
/// middle.
std::vector<Complex> transform_rows(const std::vector<Complex>& square) {
  std::vector<Complex> roots;
  for (std::size_t i = 0; i < row_length; ++i)
    roots.push_back(std::polar(1.0, -2 * pi * static_cast<double>(i) / row_length));
  std::vector<Complex> result(square.size());
  for (std::size_t row = 0; row < row_length; ++row) {
    std::vector<Complex> values(row_length);
    for (std::size_t i = 0; i < row_length; ++i)
      values[i] = square[row * row_length + i] * (1 - roots[i].real());
    values = transform(values, roots);
    for (std::size_t k = 0; k < row_length; ++k)
      result[k * row_length + row] = values[(k + row_length / 2) % row_length];
  }
  return result;
}

}  // namespace

Texels power_spectrum(const Material& material, const PlaneFrame& frame) {
  const double pixel = cell_width(material.noise.frequency[0]) / pixels_a_cell;
  std::vector<double> power(row_length * row_length);
  for (int window = 0; window < windows; ++window) {
    // Each has another seed, since a basis with a period would soon repeat.
    Material sample = material;
    sample.noise.seed += static_cast<std::uint32_t>(window);
    const std::vector<double> fields =
        Evaluator(sample, pixel).fields(frame.samples({0, 0, spectrum_side, spectrum_side}, pixel));
    double mean = 0;
    for (const double field : fields) mean += field / (row_length * row_length);
    std::vector<Complex> square(fields.begin(), fields.end());
    for (Complex& value : square) value -= mean;
    square = transform_rows(transform_rows(square));
    for (std::size_t i = 0; i < power.size(); ++i) power[i] += std::norm(square[i]);
  }
  const double peak = std::max(*std::max_element(power.begin(), power.end()), 1e-12);
  return bake_texels({row_length, row_length, 1}, [&](const glm::ivec3& at) {
    return glm::dvec4(glm::dvec3(std::sqrt(power[index_of(at, spectrum_side)] / peak)), 1);
  });
}

}  // namespace ffnoise
