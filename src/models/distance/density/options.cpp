#include "models/distance/density/options.hpp"

namespace iruka::internal {

void declare_variance(OptionSet& set, std::string& estimator) {
  set.add("variance", &estimator, "NAME", "The estimator of the encounter rate's variance")
      .one_of({"R2", "R3", "S2", "O2"});
}

}  // namespace iruka::internal
