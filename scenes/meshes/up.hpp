// The axis of a mesh file that points up. In a scene, y does.
#pragma once

#include "core/space.hpp"
#include "core/text.hpp"

namespace ffnoise {

enum class Up { x, y, z, minus_x, minus_y, minus_z };

struct UpRow {
  std::string_view name;
  Up value;
  Vec3 to_y;  ///< The rotation that stands such a mesh up.
};

inline constexpr std::array<UpRow, 6> up_axes{{
    {"x", Up::x, {0, 0, 90}},
    {"y", Up::y, {0, 0, 0}},
    {"z", Up::z, {-90, 0, 0}},
    {"-x", Up::minus_x, {0, 0, -90}},
    {"-y", Up::minus_y, {180, 0, 0}},
    {"-z", Up::minus_z, {90, 0, 0}},
}};

}  // namespace ffnoise
