#include "mesa_ci/bench/markdown.hpp"

#include <iomanip>
#include <iostream>
#include <sstream>

namespace ffnoise::bench {

std::string fixed(double number, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << number;
  return text.str();
}

void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << '|' << std::endl;
}

void print_head(const std::vector<std::string>& names) {
  print_row(names);
  std::cout << "|---";
  for (std::size_t i = 1; i < names.size(); ++i) std::cout << "|--:";
  std::cout << "|\n";
}

}  // namespace ffnoise::bench
