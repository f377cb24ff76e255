#include "core/text.hpp"

#include <locale>
#include <sstream>

namespace ffnoise {

std::string number_text(double number, int digits) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(digits);
  text << number + 0.0;  // The addition turns -0 into 0.
  return text.str();
}

}  // namespace ffnoise
