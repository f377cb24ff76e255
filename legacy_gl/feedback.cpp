#include "legacy_gl/feedback.hpp"

#include "legacy_gl/borrowed_state.hpp"
#include "legacy_gl/error_trap.hpp"

namespace ffnoise::gl {
namespace {

/// GL_3D_COLOR, whose name C++ does not allow here: x, y, z and RGBA for each vertex.
constexpr unsigned position_and_color = 0x0602;
constexpr std::size_t floats_a_corner = 7;
constexpr std::size_t first_buffer_size = 1U << 18U;
/// Over ten million triangles.
constexpr std::size_t last_buffer_size = 1U << 28U;

/// The count of floats that were written; it is negative if there was no room for all.
int fill_buffer(const Api& gl, std::vector<float>& buffer, const std::function<void()>& draw) {
  int written = 0;
  {
    Undo undo(gl);
    void* hosts = nullptr;
    gl.GetPointerv(FEEDBACK_BUFFER_POINTER, &hosts);
    undo.later([&written, hosts, size = gl.integer(FEEDBACK_BUFFER_SIZE),
                type = gl.unsigned_integer(FEEDBACK_BUFFER_TYPE)](const Api& api) {
      written = api.RenderMode(RENDER);
      // GL keeps the pointer, so ours must not outlive the buffer. Older Mesa forgets it too, but
      // calls a null one an error.
      const ErrorTrap errors(api);
      api.FeedbackBuffer(size, type, static_cast<float*>(hosts));
    });
    gl.FeedbackBuffer(static_cast<int>(buffer.size()), position_and_color, buffer.data());
    gl.RenderMode(FEEDBACK);
    draw();
  }
  return written;
}

std::vector<FedCorner> triangles_in(const float* at, const float* end) {
  std::vector<FedCorner> corners;
  corners.reserve(static_cast<std::size_t>(end - at) / floats_a_corner);
  while (end - at >= 2) {
    const float token = *at++;
    const float number = *at++;
    if (token == static_cast<float>(PASS_THROUGH_TOKEN)) continue;
    if (token != static_cast<float>(POLYGON_TOKEN)) {
      throw InputError(
          "the shape has points, lines or pixels, which a solid texture cannot cover; draw those "
          "yourself, and set glPolygonMode outside the callback");
    }
    if (!(number >= 0 && number * floats_a_corner <= static_cast<double>(end - at))) break;
    const auto count = static_cast<std::size_t>(number);
    for (std::size_t last = 2; last < count; ++last) {
      for (const std::size_t corner : {std::size_t{0}, last - 1, last}) {
        const float* f = at + corner * floats_a_corner;
        corners.push_back({{f[0], f[1], f[2]}, {f[3], f[4], f[5], f[6]}});
      }
    }
    at += count * floats_a_corner;
  }
  if (at != end) throw Error("this driver's feedback is garbled; give the shape as Triangles");
  return corners;
}

}  // namespace

std::vector<FedCorner> feed_back(const Api& gl, std::vector<float>& buffer,
                                 const std::function<void()>& draw) {
  for (std::size_t size = std::max(buffer.size(), first_buffer_size); size <= last_buffer_size;
       size *= 4) {
    buffer.resize(size);
    if (const int written = fill_buffer(gl, buffer, draw); written >= 0)
      return triangles_in(buffer.data(), buffer.data() + written);
  }
  buffer = std::vector<float>();
  throw InputError("the shape has over 10 million triangles, which is the limit; draw it in parts");
}

}  // namespace ffnoise::gl
