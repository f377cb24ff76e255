// Tables on standard output.
#pragma once

#include <string>
#include <vector>

namespace ffnoise::bench {

std::string fixed(double number, int decimals);
/// The first column is set to the left, and the others to the right.
void print_head(const std::vector<std::string>& names);
void print_row(const std::vector<std::string>& cells);

}  // namespace ffnoise::bench
