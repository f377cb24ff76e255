#include "scenes/difference.hpp"

#include "core/space.hpp"

namespace ffnoise {

Difference difference(const Texels& expected, const Texels& actual, const Mask& mask) {
  double squares = 0;
  double count = 0;
  double most = 0;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (!mask.empty() && !mask[i]) continue;
    const glm::dvec4 error = glm::abs(glm::dvec4(expected[i]) - glm::dvec4(actual[i]));
    squares += total(error * error);
    count += 3;
    most = glm::max(most, glm::max(largest(error), error.a));
  }
  return {std::sqrt(squares / count), most};
}

Texels picture_of_difference(const Texels& expected, const Texels& actual) {
  Texels errors;
  errors.reserve(expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i)
    errors.push_back(to_levels(
        {16.0 * glm::abs(glm::dvec3(from_levels(expected[i]) - from_levels(actual[i]))), 1}));
  return errors;
}

}  // namespace ffnoise
