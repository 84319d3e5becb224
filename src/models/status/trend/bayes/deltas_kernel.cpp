#include "models/status/trend/bayes/deltas_kernel.hpp"

#include "models/status/trend/bayes/model.hpp"

namespace iruka::internal::trend {

DeltasKernel::DeltasKernel(const RoughFit& rough)
    : rough_(rough),
      spreads_(rough.delta.size()),
      weights_(rough.delta.size()),
      departures_(rough.delta.size()),
      values_(rough.delta.size()),
      by_value_(rough.delta.size()),
      by_variance_(rough.delta.size()) {}

// Shares do not change when every delta moves alike, so that direction takes a firm prior of its own.
double DeltasKernel::set(const double* at, double sd) {
  constexpr double precision = 1 / square(delta_prior_sd);
  double firmness = 0;
  double pull = 0;
  double log_jacobian = 0;
  double product = 1;
  double sum = 0;
  for (Index j = 0; j < values_.size(); ++j) {
    const double variance = rough_.variance[j] + square(sd) * rough_.variance_by_movement[j];
    spreads_[j] = std::sqrt(variance);
    weights_[j] = 1 / variance;
    departures_[j] = spreads_[j] * at[j];
    values_[j] = rough_.delta[j] + departures_[j];
    firmness += weights_[j];
    pull += departures_[j] * weights_[j];
    sum += values_[j];
    product *= variance;
    if (j % 8 == 7) log_jacobian += std::log(std::exchange(product, 1));
  }
  log_jacobian += std::log(product * firmness);
  const double looseness = 1 / firmness;
  const double level = pull * looseness;
  const double mean = sum / static_cast<double>(values_.size());
  double squares = 0;
  for (Index j = 0; j < values_.size(); ++j) {
    const double weight = weights_[j];
    const double by_weight = (looseness + square(level)) / 2 - level * departures_[j];
    by_value_[j] = precision * (mean - values_[j]) - level * weight;
    by_variance_[j] = weight / 2 - by_weight * square(weight);
    squares += square(values_[j] - mean);
  }
  return (log_jacobian - precision * squares - level * pull) / 2;
}

double DeltasKernel::chain_back(double sd, double* gradient) const {
  double by_sd = 0;
  for (Index j = 0; j < values_.size(); ++j) {
    gradient[j] = by_value_[j] * spreads_[j];
    by_sd += (2 * by_variance_[j] + by_value_[j] * departures_[j] * weights_[j]) * sd *
             rough_.variance_by_movement[j];
  }
  return by_sd;
}

}  // namespace iruka::internal::trend
