#include "noise/basis.hpp"

#include "noise/value.hpp"

namespace ffnoise {

const std::array<BasisRow, 1> bases{{
    {"value", Basis::value, value_noise, value_mean_magnitude},
}};

}  // namespace ffnoise
