// The files that a painted model becomes, in memory.
#pragma once

#include "scenes/models/painted.hpp"

namespace ffnoise::model {

struct Written {
  std::string main;
  std::map<std::string, std::string> beside;  ///< By their names, which have no folder.
  std::vector<std::string> lost;  ///< What the model's file has, and these do not. It may repeat.
  std::vector<std::string> warnings;
};

}  // namespace ffnoise::model
