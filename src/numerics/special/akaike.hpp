// The weights of rival models.
#pragma once

#include <span>
#include <vector>

namespace iruka::internal {

// From AICs, or any criterion on the scale of a deviance. They sum to 1.
std::vector<double> akaike_weights(std::span<const double> scores);

}  // namespace iruka::internal
