#include "tests/support/testing.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "core/hash.hpp"
#include "ffnoise/error.hpp"

namespace ffnoise::testing {

namespace fs = std::filesystem;

std::string shared_path(const std::string& name) { return fs::absolute("../shared/" + name); }

std::string build_path(const std::string& name) {
  return fs::absolute(boost::unit_test::framework::master_test_suite().argv[0]).parent_path() /
         name;
}

boost::test_tools::assertion_result has_shared(boost::unit_test::test_unit_id /*unit*/) {
  boost::test_tools::assertion_result found(fs::exists(shared_path("imaging-vectors.json")));
  found.message() << "there is no ../shared";
  return found;
}

void check_contains(const std::string& text, const std::string& part, const char* file, int line) {
  BOOST_CHECK_MESSAGE(text.find(part) != std::string::npos,
                      file << ":" << line << ": no \"" << part << "\" in \"" << text << "\"");
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

std::string contents_of(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  BOOST_REQUIRE(text.find(from) != std::string::npos);
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string utf16(const std::string& text, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char letter : text)
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

Scratch::Scratch() : folder_(fs::temp_directory_path() / "ffnoise-test-XXXXXX") {
  BOOST_REQUIRE(mkdtemp(folder_.data()) != nullptr);
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories(fs::path(path(name)).parent_path());
  std::ofstream(path(name), std::ios::binary) << bytes;
  // The fuzzer starts from the files that the tests write.
  if (const char* seeds = std::getenv("FFNOISE_SEEDS")) {
    const std::string unique = std::to_string(std::hash<std::string>()(bytes));
    std::ofstream(fs::path(seeds) / (unique + fs::path(name).extension().string()),
                  std::ios::binary)
        << bytes;
  }
  return path(name);
}

int Scratch::file_count() const {
  return static_cast<int>(std::distance(fs::directory_iterator(folder_), fs::directory_iterator()));
}

double Random::between(double low, double high) {
  return low + (high - low) * std::ldexp(static_cast<double>(scramble(state_++) >> 11U), -53);
}

}  // namespace ffnoise::testing
