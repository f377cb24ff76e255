#include "scenes/files/png_file.hpp"

#include <png.h>

#include "ffnoise/error.hpp"

namespace ffnoise {
namespace {

void flush_nothing(png_structp /*png*/) {}

int color_type_of(const PngFormat& format) {
  if (format.grey) return PNG_COLOR_TYPE_GRAY;
  return format.alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
}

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
  if (file_) file_->check();
}

void PngWriter::take_bytes(png_structp png, png_bytep data, std::size_t size) {
  auto& writer = *static_cast<PngWriter*>(png_get_io_ptr(png));
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  if (writer.file_) return writer.file_->write(bytes);
  try {
    writer.bytes_ += bytes;
    return;
  } catch (const std::bad_alloc&) {  // It must not pass through C.
  }
  png_longjmp(png, 1);
}

PngWriter::PngWriter(const std::string& path, const PngFormat& format) : PngWriter(format, &path) {}

PngWriter::PngWriter(const PngFormat& format, const std::string* path) : format_(format) {
  if (path != nullptr) file_.emplace(*path);
  guarded([&] {
    png_structp png = handles_.png;
    png_set_write_fn(png, this, take_bytes, flush_nothing);
    png_set_IHDR(png, handles_.info, static_cast<png_uint_32>(format.size.x),
                 static_cast<png_uint_32>(format.size.y), format.depth, color_type_of(format),
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    // zlib would take most of a large picture's time.
    if (format.size.x * format.size.y >= 1 << 20) {
      png_set_compression_level(png, 2);
      png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    }
    png_write_info(png, handles_.info);
    if (!format.alpha && !format.grey) png_set_filler(png, 0, PNG_FILLER_AFTER);
  });
}

void PngWriter::write_rows(const std::uint8_t* bytes, std::size_t pixels) {
  const auto pixel_size = static_cast<std::size_t>(format_.depth / (format_.grey ? 8 : 2));
  guarded([&] {
    for (std::size_t start = 0; start < pixels; start += static_cast<std::size_t>(format_.size.x)) {
      png_write_row(handles_.png, bytes + start * pixel_size);
    }
  });
}

void PngWriter::write_texels(const std::uint8_t* rgba, std::size_t count) {
  if (!format_.grey) return write_rows(rgba, count);
  std::vector<std::uint8_t> greys;
  for (std::size_t i = 0; i < count; ++i)
    greys.insert(greys.end(), rgba + 4 * i, rgba + 4 * i + format_.depth / 8);
  write_rows(greys.data(), count);
}

void PngWriter::write(const Texels& rows) { write_texels(&rows[0].r, rows.size()); }

void PngWriter::write(const std::vector<glm::vec<4, std::uint16_t>>& rows) {
  std::vector<std::uint8_t> bytes(rows.size() * static_cast<std::size_t>(format_.depth / 2));
  auto next = bytes.begin();
  for (const auto& pixel : rows) {
    for (int channel = 0; channel < 4; ++channel) {
      *next++ = static_cast<std::uint8_t>(pixel[channel] / 256);
      if (format_.depth == 16) *next++ = static_cast<std::uint8_t>(pixel[channel] % 256);
    }
  }
  write_rows(bytes.data(), rows.size());
}

void PngWriter::commit() {
  guarded([&] { png_write_end(handles_.png, nullptr); });
  if (file_) file_->commit();
}

std::string png_bytes(const std::uint8_t* rgba, const PngFormat& format) {
  PngWriter png(format, nullptr);
  for (int y = format.size.y; y-- > 0;)
    png.write_texels(rgba + 4 * index_of({0, y}, format.size.x),
                     static_cast<std::size_t>(format.size.x));
  png.commit();
  return std::move(png.bytes_);
}

}  // namespace ffnoise
