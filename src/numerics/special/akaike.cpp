#include "numerics/special/akaike.hpp"

#include <algorithm>
#include <cmath>

namespace iruka::internal {

std::vector<double> akaike_weights(std::span<const double> scores) {
  const double least = *std::min_element(scores.begin(), scores.end());
  std::vector<double> weights;
  double total = 0;
  for (const double score : scores) total += weights.emplace_back(std::exp((least - score) / 2));
  for (double& weight : weights) weight /= total;
  return weights;
}

}  // namespace iruka::internal
