#include "legacy_gl/error_trap.hpp"

#include "legacy_gl/state.hpp"

namespace ffnoise::gl {
namespace {

/// GL has a flag for each kind. With no context, some drivers tell of an error for ever.
constexpr std::size_t most_errors = 8;

void overflow_a_stack(const Api& gl) {
  const int room = gl.integer(MAX_PROJECTION_STACK_DEPTH) - gl.integer(PROJECTION_STACK_DEPTH);
  for (int i = 0; i <= room; ++i) gl.PushMatrix();
  for (int i = 0; i < room; ++i) gl.PopMatrix();
}

void underflow_a_stack(const Api& gl) {
  std::vector<glm::dmat4> from_the_top;
  for (int depth = gl.integer(PROJECTION_STACK_DEPTH); depth > 0; --depth) {
    from_the_top.push_back(get_matrix(gl, PROJECTION_MATRIX));
    gl.PopMatrix();
  }
  for (std::size_t i = from_the_top.size(); i-- > 1;) {
    gl.PushMatrix();
    load_matrix(gl, PROJECTION, from_the_top[i - 1]);
  }
}

void clear_an_empty_framebuffer(const Api& gl) {
  const unsigned drawn = gl.unsigned_integer(DRAW_FRAMEBUFFER_BINDING);
  // A driver with one binding for both refuses this query, and leaves the value alone.
  auto read = static_cast<int>(drawn);
  gl.GetIntegerv(READ_FRAMEBUFFER_BINDING, &read);
  gl.GetError();
  unsigned empty = 0;
  gl.GenFramebuffers(1, &empty);
  gl.BindFramebuffer(FRAMEBUFFER, empty);
  gl.Clear(color_buffer_bit);
  gl.BindFramebuffer(FRAMEBUFFER, drawn);
  if (read != static_cast<int>(drawn))
    gl.BindFramebuffer(READ_FRAMEBUFFER, static_cast<unsigned>(read));
  gl.DeleteFramebuffers(1, &empty);
}

/// While a display list is being compiled, by calls that are run and never recorded.
void raise_beside_a_list(const Api& gl, Enum error, unsigned list) {
  const int depth = gl.integer(CLIENT_ATTRIB_STACK_DEPTH);
  if (error == INVALID_ENUM) {
    gl.IsEnabled(ZERO);
  } else if (error == INVALID_VALUE) {
    gl.PixelStorei(PACK_ALIGNMENT, 3);
  } else if (error == STACK_UNDERFLOW && depth == 0) {
    gl.PopClientAttrib();
  } else if (error == STACK_OVERFLOW) {
    const int room = gl.integer(MAX_CLIENT_ATTRIB_STACK_DEPTH) - depth;
    for (int i = 0; i <= room; ++i) gl.PushClientAttrib(0);
    for (int i = 0; i < room; ++i) gl.PopClientAttrib();
  } else {
    gl.NewList(list, COMPILE);
  }
}

void raise_again(const Api& gl, Enum error, bool es) {
  if (error == INVALID_ENUM) return gl.Disable(ZERO);
  if (error == INVALID_VALUE) return gl.PointSize(-1);
  if (error == INVALID_FRAMEBUFFER_OPERATION) return clear_an_empty_framebuffer(gl);
  if (error == STACK_OVERFLOW || error == STACK_UNDERFLOW) {
    const Enum mode = gl.enumerant(MATRIX_MODE);
    gl.MatrixMode(PROJECTION);
    error == STACK_OVERFLOW ? overflow_a_stack(gl) : underflow_a_stack(gl);
    return gl.MatrixMode(mode);
  }
  if (!es) return gl.EndList();
  gl.TexImage2D(TEXTURE_2D, 0, RGB, 1, 1, 0, RGBA, UNSIGNED_BYTE, nullptr);  // ES converts nothing.
}

}  // namespace

ErrorTrap::~ErrorTrap() {
  const char* version = hosts_.empty() ? nullptr : gl_.GetString(VERSION);
  const unsigned list =
      version != nullptr && !is_es(version) ? gl_.unsigned_integer(LIST_INDEX) : 0;
  take();  // A driver may have refused that question, too.
  if (version == nullptr) return;
  for (const Enum error : hosts_) {
    list != 0 ? raise_beside_a_list(gl_, error, list) : raise_again(gl_, error, is_es(version));
  }
}

std::vector<Enum> ErrorTrap::take_all() const {
  std::vector<Enum> errors;
  const auto drain = [&] {
    for (unsigned error = 0; errors.size() < most_errors && (error = gl_.GetError()) != 0;)
      errors.push_back(Enum{error});
  };
  drain();
  // gl4es tells of the errors of the driver under it only after a call that it has passed on.
  static_cast<void>(gl_.integer(SUBPIXEL_BITS));
  drain();
  return errors;
}

std::optional<Enum> ErrorTrap::take() const {
  const std::vector<Enum> errors = take_all();
  return errors.empty() ? std::nullopt : std::optional(errors[0]);
}

void ErrorTrap::check(const std::string& work) const {
  const std::optional<Enum> error = take();
  if (!error) return;
  if (error == OUT_OF_MEMORY) {
    throw Error("the GL driver ran out of memory while " + work +
                "; free some textures, or draw a smaller picture");
  }
  throw Error("the GL driver raised error " + std::to_string(static_cast<unsigned>(*error)) +
              " while " + work + "; try a lower profile, such as gl11");
}

}  // namespace ffnoise::gl
