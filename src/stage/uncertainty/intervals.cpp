#include "stage/uncertainty/intervals.hpp"

#include <numeric>

#include "numerics/special/bucket_sort.hpp"
#include "numerics/special/quantile.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

Estimate with_se(Key key, double value, double se, std::string unit) {
  Estimate row = point(std::move(key), value, std::move(unit));
  row.se = se;
  return row;
}

Estimate with_moments(Key key, std::span<const double> draws, std::string unit) {
  const auto count = static_cast<double>(draws.size());
  const double mean = std::reduce(draws.begin(), draws.end()) / count;
  const double squares = std::transform_reduce(draws.begin(), draws.end(), 0.0, std::plus(),
                                               [&](double draw) { return (draw - mean) * (draw - mean); });
  Estimate row = with_se(std::move(key), 0, std::sqrt(squares / (count - 1)), std::move(unit));
  row.mean = mean;
  if (mean > 0 && std::none_of(draws.begin(), draws.end(), [](double draw) { return draw < 0; }))
    row.cv = row.se.value_or(0) / mean;
  return row;
}

}  // namespace

Estimate normal_row(Key key, double value, double se, std::string unit) {
  Estimate row = with_se(std::move(key), value, se, std::move(unit));
  row.lower = value - z_975 * se;
  row.upper = value + z_975 * se;
  return row;
}

Estimate lognormal_row(Key key, double value, double se, double df, std::string unit) {
  if (value == 0) return point(std::move(key), 0, std::move(unit));
  Estimate row = with_se(std::move(key), value, se, std::move(unit));
  const double factor = std::exp(student_quantile(0.975, df) * std::sqrt(log_variance(se / value)));
  row.cv = se / value;
  row.lower = value / factor;
  row.upper = value * factor;
  row.df = df;
  return row;
}

Estimate probability_row(Key key, double value, double se) {
  Estimate row = with_se(std::move(key), value, se, "");
  row.cv = se / value;
  if (value <= 0 || value >= 1) return row;
  const double reach = z_975 * se / (value * (1 - value));
  row.lower = logistic(logit(value) - reach);
  row.upper = logistic(logit(value) + reach);
  return row;
}

Estimate share_row(Key key, double count, double trials) {
  const double share = count / trials;
  Estimate row = point(std::move(key), share);
  row.mcse = std::sqrt(share * (1 - share) / trials);
  return row;
}

void check_replicates(Record record, Index replicates, std::string_view flag) {
  if (replicates >= 100) return;
  warn(record, "few-replicates",
       "With only {} resamples the intervals are rough, and too narrow on average. Raise {} to 1000 or more.",
       replicates, flag);
}

Estimate sorted_draws_row(Key key, std::span<const double> sorted, std::string unit) {
  Estimate row = with_moments(std::move(key), sorted, std::move(unit));
  row.estimate = sorted_quantile(sorted, 0.5);
  row.lower = sorted_quantile(sorted, 0.025);
  row.upper = sorted_quantile(sorted, 0.975);
  return row;
}

Estimate draws_row(Key key, std::span<const double> draws, std::string unit) {
  Estimate row = with_moments(std::move(key), draws, std::move(unit));
  const std::vector<double> found = quantiles(draws, {0.5, 0.025, 0.975});
  row.estimate = found[0];
  row.lower = found[1];
  row.upper = found[2];
  return row;
}

void set_product_moments(Estimate& row, double mean, double cv, double factor_cv) {
  const double whole_cv = std::sqrt(std::expm1(log_variance(cv) + log_variance(factor_cv)));
  const double whole_mean = mean * std::exp(log_variance(factor_cv) / 2);
  row.mean = whole_mean;
  row.cv = whole_cv;
  row.se = whole_mean * whole_cv;
}

bool steady_long_tail(Estimate& row, std::vector<double> draws) {
  const double mean = row.mean.value_or(0);
  const double se = row.se.value_or(HUGE_VAL);
  // Then the top thousandth cannot hold half the variance, which spares the search for it.
  const auto is_far = [&](double draw) { return draw > mean + 15 * se; };
  if (row.se && draws.size() >= 1000 && std::none_of(draws.begin(), draws.end(), is_far)) return false;
  const double cut = quantile(draws, 0.999);
  double tail = 0;
  for (const double draw : draws) tail += draw > cut ? (draw - mean) * (draw - mean) : 0;
  const double low = quantile(draws, normal_cdf(-1));
  if (low <= 0 || (row.se && 2 * tail <= se * se * static_cast<double>(draws.size()))) return false;
  row.cv = std::sqrt(std::expm1(std::pow(std::log(quantile(draws, normal_cdf(1)) / low) / 2, 2)));
  row.se = *row.cv * row.estimate.value_or(0);
  row.mean = row.mcse = std::nullopt;
  return true;
}

}  // namespace iruka::internal
