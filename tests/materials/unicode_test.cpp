// The project's own decoder, against the compiler's encodings and the standard's bad cases.
#include "materials/text/unicode.hpp"

#include "tests/support/testing.hpp"

using namespace ffnoise;
using namespace ffnoise::testing;

namespace {

template <class Unit>
std::string bytes_of_units(std::basic_string_view<Unit> units, bool big_endian) {
  std::string bytes;
  for (const Unit unit : units) {
    for (std::size_t i = 0; i < sizeof unit; ++i)
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
  }
  return bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(unicode)

BOOST_AUTO_TEST_CASE(the_first_and_last_character_of_each_length_come_through) {
#define EDGES(prefix) prefix##"a\x7f\u0080\u07ff\u0800\ud7ff\ue000\uffff\U00010000\U0010ffff"
  const std::string expected = EDGES(u8);
  BOOST_CHECK_EQUAL(to_utf8(expected, "f"), expected);
  for (const bool big : {false, true}) {
    BOOST_CHECK_EQUAL(to_utf8(bytes_of_units<char16_t>(EDGES(u), big), "f"), expected);
    BOOST_CHECK_EQUAL(to_utf8(bytes_of_units<char32_t>(EDGES(U), big), "f"), expected);
  }
#undef EDGES
}

BOOST_AUTO_TEST_CASE(each_byte_of_bad_utf8_is_replaced) {
  for (const std::string bad : {"\xE9", "\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xED\xA0\x80",
                                "\xF4\x90\x80\x80", "\xE2\x82"}) {
    std::string expected = "ab";
    for (std::size_t i = 0; i < bad.size(); ++i) expected += replacement_character;
    BOOST_CHECK_EQUAL(to_utf8("ab" + bad, "f"), expected);
    BOOST_CHECK_EQUAL(to_utf8("ab" + bad + "c", "f"), expected + "c");
  }
}

BOOST_AUTO_TEST_CASE(a_lone_surrogate_and_half_a_unit_are_refused) {
  for (const std::u16string& bad : {std::u16string{'a', 0xD800}, {'a', 0xDC00, 'b'}})
    CHECK_CONTAINS(ERROR_OF(to_utf8(bytes_of_units<char16_t>(bad, false), "f")), "f: byte 2 is");
  CHECK_CONTAINS(ERROR_OF(to_utf8(utf16("ab") + "c", "f")), "byte 6 is not valid UTF-16LE");
}

BOOST_AUTO_TEST_SUITE_END()
