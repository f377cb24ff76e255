#include "scenes/gltf/meshopt.hpp"

#include <meshoptimizer.h>

#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {
namespace {

// meshoptimizer asserts what these allow, so they are asked first.
struct Codec {
  std::string_view name;
  int (*decode)(void* out, std::size_t count, std::size_t stride, const unsigned char* in,
                std::size_t size);
  bool (*allows)(std::size_t count, std::size_t stride);
};

struct Filter {
  std::string_view name;
  void (*undo)(void* data, std::size_t count, std::size_t stride);
  bool (*allows)(std::size_t stride);
};

constexpr std::array<Codec, 3> codecs{{
    {"attributes", meshopt_decodeVertexBuffer,
     [](std::size_t, std::size_t stride) {
       return stride > 0 && stride <= 256 && stride % 4 == 0;
     }},
    {"triangles", meshopt_decodeIndexBuffer,
     [](std::size_t count, std::size_t stride) {
       return count % 3 == 0 && (stride == 2 || stride == 4);
     }},
    {"indices", meshopt_decodeIndexSequence,
     [](std::size_t, std::size_t stride) { return stride == 2 || stride == 4; }},
}};

constexpr std::array<Filter, 4> filters{{
    {"none", [](void*, std::size_t, std::size_t) {}, [](std::size_t) { return true; }},
    {"octahedral", meshopt_decodeFilterOct,
     [](std::size_t stride) { return stride == 4 || stride == 8; }},
    {"quaternion", meshopt_decodeFilterQuat, [](std::size_t stride) { return stride == 8; }},
    {"exponential", meshopt_decodeFilterExp, [](std::size_t stride) { return stride % 4 == 0; }},
}};

}  // namespace

std::string decode_meshopt(const Field& extension, std::string_view packed) {
  const Codec& codec = extension["mode"].row_in(codecs);
  const Filter& filter = extension["filter"] ? extension["filter"].row_in(filters) : filters[0];
  const std::size_t count = extension["count"].whole();
  const std::size_t stride = extension["byteStride"].whole();
  if (!codec.allows(count, stride) || !filter.allows(stride))
    extension.fail("has a count or a byteStride that its mode and filter do not allow");
  if (count > largest_mesh_file / stride) extension.fail("unpacks to over the limit of 1 GiB");
  std::string bytes(count * stride, '\0');
  if (codec.decode(bytes.data(), count, stride,
                   reinterpret_cast<const unsigned char*>(packed.data()), packed.size()) != 0)
    extension.fail("has data that cannot be decoded");
  filter.undo(bytes.data(), count, stride);
  return bytes;
}

}  // namespace ffnoise::gltf
