#include "models/status/trend/bayes/line_kernel.hpp"

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::trend {

LineKernel::LineKernel(const Vector& offsets, const NormalCounts& counts, Priors prior)
    : prior_(std::move(prior)),
      offsets_(offsets),
      counts_(counts),
      gaps_(Vector::Zero(padded(offsets.size()))),
      ratios_(gaps_) {
  const double prior_weight = 1 / square(level_prior_sd);
  const double precision = counts.weights.sum() + prior_weight;
  level_gains_ = counts.weights / precision;
  level_shift_ = prior_weight * prior_.centre / precision;
  level_sd_ = 1 / std::sqrt(precision);
  tilt_ = level_gains_.dot(offsets);
  const Vector levers = counts.weights.array() * (offsets.array() - tilt_);
  const double variance = 1 / (levers.dot(offsets) + 1 / square(slope_prior_sd));
  slope_gains_ = prior_.range.empty() ? Vector(variance * levers) : Vector::Zero(offsets.size());
  slope_shift_ = -variance * tilt_ * prior_weight * prior_.centre;
  slope_sd_ = std::sqrt(variance);
}

double LineKernel::operator()(const double* at, const double* log_exposure, double* gradient,
                              double* by_log_exposure) {
  const Index years = offsets_.size();
  double level = level_shift_ + level_sd_ * at[1];
  double slope = slope_shift_ + slope_sd_ * at[0];
  for (Index y = 0; y < years; ++y) {
    const double target = counts_.log_observed[y] - log_exposure[y];
    level += level_gains_[y] * target;
    slope += slope_gains_[y] * target;
    gaps_[y] = -target;
  }
  // The prior of r, its derivatives by r and by r's parameter, and the derivative of r by that.
  double value = -square(slope / slope_prior_sd) / 2;
  double by_slope = -slope / square(slope_prior_sd);
  double by_own = 0;
  double stretch = slope_sd_;
  if (!prior_.range.empty()) {
    const double within = logistic(at[0]);
    const double width = prior_.range[1] - prior_.range[0];
    const double growth = prior_.range[0] + width * within;
    slope = std::log(growth);
    value = std::log(within * (1 - within));
    by_slope = 0;
    by_own = 1 - 2 * within;
    stretch = width * within * (1 - within) / growth;
  }
  level -= slope * tilt_;
  for (Index y = 0; y < years; ++y) gaps_[y] += level + slope * offsets_[y];
  vector_math().exp(gaps_.data(), ratios_.data(), gaps_.size());

  value -= square((level - prior_.centre) / level_prior_sd) / 2;
  double by_level = (prior_.centre - level) / square(level_prior_sd);
  const auto excess = [&](Index y) { return counts_.sightings[y] - counts_.observed[y] * ratios_[y]; };
  for (Index y = 0; y < years; ++y) {
    value += counts_.sightings[y] * gaps_[y] - counts_.observed[y] * (ratios_[y] - 1);
    by_level += excess(y);
    by_slope += excess(y) * offsets_[y];
  }
  by_slope -= by_level * tilt_;
  gradient[0] = by_own + by_slope * stretch;
  gradient[1] = by_level * level_sd_;
  for (Index y = 0; y < years && by_log_exposure != nullptr; ++y)
    by_log_exposure[y] = excess(y) - by_level * level_gains_[y] - by_slope * slope_gains_[y];
  return value;
}

}  // namespace iruka::internal::trend
