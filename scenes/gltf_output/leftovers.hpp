// Taking out of a file what only the replaced primitives used: their materials, pictures and data.
#pragma once

#include <set>

#include "scenes/gltf_output/document.hpp"

namespace ffnoise::gltf {

class Leftovers {
 public:
  /// Notes what is in use before any change. What is unused already is the author's, and stays.
  explicit Leftovers(Value& root);

  /// The rest is numbered anew. So nothing is removed if an extension might hold such a number in a
  /// place that is not known here.
  void remove_from(Value& root) const;

 private:
  std::vector<std::set<unsigned>> were_used_;  ///< Of each list.
};

}  // namespace ffnoise::gltf
