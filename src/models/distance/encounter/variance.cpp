#include "models/distance/encounter/variance.hpp"

#include <numeric>

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

RateVariance encounter_variance(std::string_view estimator, std::span<const double> y,
                                std::span<const double> length) {
  const std::size_t lines = y.size();
  const auto k = static_cast<double>(lines);
  const double total = std::reduce(length.begin(), length.end());
  const double rate = std::reduce(y.begin(), y.end()) / total;
  double sum = 0;
  if (estimator == "S2") {
    const std::size_t pairs = lines / 2;
    for (std::size_t h = 0; h < pairs; ++h) {
      const std::size_t count = h + 1 == pairs ? lines - 2 * h : 2;
      const auto own = length.subspan(2 * h, count);
      sum += square(std::reduce(own.begin(), own.end())) *
             encounter_variance("R2", y.subspan(2 * h, count), own).variance;
    }
    return {sum / square(total), static_cast<double>(lines - pairs)};
  }
  if (estimator == "O2") {
    for (std::size_t i = 0; i + 1 < lines; ++i)
      sum += square(length[i] * length[i + 1] / (length[i] + length[i + 1]) *
                    (y[i] / length[i] - y[i + 1] / length[i + 1]));
    return {2 * k / (square(total) * (k - 1)) * sum, k - 1};
  }
  for (std::size_t i = 0; i < lines; ++i)
    sum += (estimator == "R3" ? length[i] : square(length[i])) * square(y[i] / length[i] - rate);
  return {sum / (total * (k - 1)) * (estimator == "R3" ? 1 : k / total), k - 1};
}

}  // namespace iruka::internal
