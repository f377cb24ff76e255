#include "scenes/files/png_file.hpp"

#include <png.h>

#include "ffnoise/error.hpp"

namespace ffnoise {
namespace {

void write_bytes(png_structp png, png_bytep data, std::size_t size) {
  static_cast<OutputFile*>(png_get_io_ptr(png))->write({reinterpret_cast<const char*>(data), size});
}

void flush_nothing(png_structp /*png*/) {}

}  // namespace

PngWriter::Handles::Handles()
    : png(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr)),
      info(png_create_info_struct(png)) {
  if (png == nullptr) throw std::bad_alloc();
}

PngWriter::Handles::~Handles() { png_destroy_write_struct(&png, &info); }

/// libpng reports a failure by longjmp, so `calls` must hold nothing that has a destructor.
template <class Calls>
void PngWriter::guarded(const Calls& calls) {
  if (setjmp(png_jmpbuf(handles_.png)) != 0) throw Error("libpng could not encode the picture");
  calls();
  file_.check();
}

PngWriter::PngWriter(const std::string& path, int width, int height, bool alpha)
    : file_(path), width_(static_cast<std::size_t>(width)) {
  guarded([&] {
    png_structp png = handles_.png;
    png_set_write_fn(png, &file_, write_bytes, flush_nothing);
    png_set_IHDR(png, handles_.info, static_cast<png_uint_32>(width),
                 static_cast<png_uint_32>(height), 8,
                 alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, handles_.info);
    if (!alpha) png_set_filler(png, 0, PNG_FILLER_AFTER);
  });
}

void PngWriter::write(const Texels& rows) {
  guarded([&] {
    for (std::size_t start = 0; start < rows.size(); start += width_) {
      png_write_row(handles_.png, reinterpret_cast<png_const_bytep>(&rows[start]));
    }
  });
}

void PngWriter::commit() {
  guarded([&] { png_write_end(handles_.png, nullptr); });
  file_.commit();
}

}  // namespace ffnoise
