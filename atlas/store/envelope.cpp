#include "atlas/store/envelope.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace ffnoise::store {
namespace {

/// Its first byte and its line end do not survive a transfer as text.
constexpr std::string_view signature{
    "\x89"
    "ffatl\r\n",
    8};
constexpr std::uint32_t newest_version = 1;

/// Fletcher's two sums, of 32-bit words and modulo 2^64. The second tells their order. It takes a
/// fraction of a CRC's time, which would be most of a load's.
std::array<std::uint64_t, 2> checksum_of(const std::uint8_t* bytes, std::size_t size) {
  std::uint64_t sum = 0;
  std::uint64_t sum_of_sums = 0;
  const auto add = [&](const std::uint8_t* four) {
    sum += four[0] | std::uint32_t{four[1]} << 8U | std::uint32_t{four[2]} << 16U |
           std::uint32_t{four[3]} << 24U;
    sum_of_sums += sum;
  };
  const std::size_t whole = size - size % 4;
  for (std::size_t at = 0; at < whole; at += 4) add(bytes + at);
  std::array<std::uint8_t, 4> last{};
  std::copy(bytes + whole, bytes + size, last.begin());
  add(last.data());
  return {sum, sum_of_sums};
}

}  // namespace

std::vector<std::uint8_t> sealed(std::vector<std::uint8_t> bytes) {
  bytes.resize(std::max(bytes.size(), header_size));
  Writer header;
  header.items(signature.data(), signature.size());
  header.number(newest_version);
  header.number(std::uint64_t{bytes.size()});
  for (const std::uint64_t sum :
       checksum_of(bytes.data() + header_size, bytes.size() - header_size))
    header.number(sum);
  std::copy(header.bytes.begin(), header.bytes.end(), bytes.begin());
  return bytes;
}

Reader opened(const std::uint8_t* bytes, std::size_t size) {
  Reader in(bytes, size);
  const auto fail_cut = [&](const std::string& of_all) {
    throw InputError("the atlas is cut off after " + std::to_string(size) + of_all +
                     " bytes; copy or bake it again");
  };
  for (std::size_t i = 0; i < std::min(size, signature.size()); ++i) {
    if (in.number<char>() == signature[i]) continue;
    throw InputError(
        "these bytes do not start as an atlas does; give those of atlas_bytes or of a .atlas "
        "file, read and written as binary");
  }
  if (size < header_size) fail_cut("");
  if (const auto version = in.number<std::uint32_t>(); version != newest_version) {
    throw InputError("the atlas is of version " + std::to_string(version) +
                     ", and this ffnoise reads version " + std::to_string(newest_version) +
                     "; get a newer ffnoise, or bake it again");
  }
  const auto length = in.number<std::uint64_t>();
  if (size < length) fail_cut(" of its " + std::to_string(length));
  if (size > length) {
    throw InputError("the atlas has " + std::to_string(length) + " bytes, and " +
                     std::to_string(size) + " were given; give no more than it");
  }
  for (const std::uint64_t sum : checksum_of(bytes + header_size, size - header_size)) {
    if (in.number<std::uint64_t>() != sum)
      throw InputError("the atlas is damaged: its checksum is wrong; copy or bake it again");
  }
  return in;
}

}  // namespace ffnoise::store
