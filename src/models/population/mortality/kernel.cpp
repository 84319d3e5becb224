#include "models/population/mortality/kernel.hpp"

#include "models/population/mortality/model.hpp"

namespace iruka::internal::mortality {

double kernel(const Data& data, const Vector& at, Vector& gradient) {
  const double floor = std::exp(data.prior.shape * (at[log_lambda] - std::log(data.prior.scale)));
  const double above = std::exp(at[log_excess]);
  const double u = floor + above;
  const double by_u = -1 - 1 / (data.prior.shape * u);
  const double within = logistic(at[logit_first]);
  double value =
      -u - std::log(u) / data.prior.shape + at[log_excess] + at[log_lambda] + std::log(within * (1 - within));
  gradient.setZero();
  gradient.head(first_index) << 1 - 2 * within, 1 + by_u * data.prior.shape * floor, 1 + by_u * above;
  const Index shared = at.size() - 1;
  if (data.shared_sd > 0) {
    value -= square(at[shared]) / 2;
    gradient[shared] = -at[shared];
  }

  for (const Observation& one : data.observations) {
    const double log_mean =
        (one.series == 0 ? std::log(data.abundance_max * within) : at[first_index + one.series - 1]) +
        one.elapsed * at[log_lambda] + (one.series == 0 ? data.shared_sd * at[shared] : 0);
    const double ratio = one.estimate * std::exp(-log_mean);
    value -= log_mean + square((ratio - 1) / one.cv) / 2;
    const double slope = ratio * (ratio - 1) / square(one.cv) - 1;
    gradient[log_lambda] += slope * one.elapsed;
    if (one.series == 0) gradient[shared] += slope * data.shared_sd;
    gradient[one.series == 0 ? logit_first : first_index + one.series - 1] +=
        one.series == 0 ? slope * (1 - within) : slope;
  }
  return value;
}

}  // namespace iruka::internal::mortality
