#include "languages/lavendeux/library/library.h"

#include "library/lookup.h"

namespace quintet::lavendeux {

std::span<const Topic> library_topics() {
  // In the order of their titles. Neighbours with one title are shown as one.
  static const Topic kTopics[] = {
      api_functions(),     bitwise_functions(),   collection_functions(),  update_functions(),
      digest_functions(),  decorator_functions(), development_functions(), math_functions(),
      network_functions(), random_functions(),    string_functions(),      encoding_functions(),
      json_functions(),    system_functions(),    reflection_functions(),  trigonometry_functions(),
  };
  return kTopics;
}

const Native* find_library_function(std::string_view name) { return find_row(library_topics(), name); }

}  // namespace quintet::lavendeux
