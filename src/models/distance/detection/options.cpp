#include "models/distance/detection/options.hpp"

namespace iruka::internal {

void declare_min_shape(OptionSet& set, double& min_shape) {
  set.add("min-shape", &min_shape, "X", "The least shape that the hazard-rate may have").within({0.25, 20});
}

}  // namespace iruka::internal
