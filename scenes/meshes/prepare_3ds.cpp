#include "scenes/meshes/prepare_3ds.hpp"

#include "materials/text/words.hpp"
#include "scenes/meshes/binary.hpp"

namespace ffnoise {

Prepared prepare_3ds(std::string bytes, const std::string& path, Uvs /*uvs*/) {
  if (!starts_with(bytes, "MM")) mesh_fault(path, "it does not start as a 3DS file does");
  if (bytes.size() < 6 || bytes.size() < read_uint32(bytes, 2))
    mesh_fault(path, "the file is truncated at byte " + std::to_string(bytes.size()));
  return {std::move(bytes)};
}

}  // namespace ffnoise
