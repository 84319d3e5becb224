#include "demography/mortality_model.hpp"

#include "inference/optimiser.hpp"
#include "inference/special.hpp"

namespace iruka {
namespace {

enum Place : Index { first_abundance, log_growth, excess, first_index };

}  // namespace

Weibull fit_weibull(std::span<const double> values) {
  Eigen::ArrayXd logs = to_vector(values).array().log();
  const double largest = logs.maxCoeff();
  logs -= largest;
  const auto score = [&](double log_shape) {
    const Eigen::ArrayXd powers = (std::exp(log_shape) * logs).exp();
    return std::exp(-log_shape) + logs.mean() - (powers * logs).sum() / powers.sum();
  };
  const double shape = std::exp(find_root(score, -5, 30));
  return {shape, std::exp(largest) * std::pow((shape * logs).exp().mean(), 1 / shape)};
}

double MortalityModel::first_value(const Vector& at, Index series) const {
  return series == 0 ? abundance_max * logistic(at[first_abundance]) : std::exp(at[first_index + series - 1]);
}

double MortalityModel::natural_growth(const Vector& at) const {
  return prior.scale *
         std::pow(std::pow(growth(at) / prior.scale, prior.shape) + std::exp(at[excess]), 1 / prior.shape);
}

double MortalityModel::operator()(const Vector& at, Vector& gradient) const {
  // t = (natural growth / scale)^shape is exponential, and with M uniform, growth has the density 1 / natural
  // growth.
  const double floor = std::exp(prior.shape * (at[log_growth] - std::log(prior.scale)));
  const double above = std::exp(at[excess]);
  const double t = floor + above;
  const double by_t = -1 - 1 / (prior.shape * t);
  const double within = logistic(at[first_abundance]);
  double value =
      -t - std::log(t) / prior.shape + at[excess] + at[log_growth] + std::log(within * (1 - within));
  gradient.setZero();
  gradient.head(first_index) << 1 - 2 * within, 1 + by_t * prior.shape * floor, 1 + by_t * above;
  const Index shared = at.size() - 1;
  if (shared_sd > 0) {
    value -= square(at[shared]) / 2;
    gradient[shared] = -at[shared];
  }

  for (const Observation& one : observations) {
    const double log_expected =
        (one.series == 0 ? std::log(abundance_max * within) : at[first_index + one.series - 1]) +
        one.elapsed * at[log_growth] + shared_error(at, one.series);
    const double ratio = one.estimate * std::exp(-log_expected);
    value -= log_expected + square((ratio - 1) / one.cv) / 2;
    const double slope = ratio * (ratio - 1) / square(one.cv) - 1;
    gradient[log_growth] += slope * one.elapsed;
    if (one.series == 0) gradient[shared] += slope * shared_sd;
    gradient[one.series == 0 ? first_abundance : first_index + one.series - 1] +=
        one.series == 0 ? slope * (1 - within) : slope;
  }
  return value;
}

// The likelihood is nearly flat far above the data, so the chains start around the mode.
Target MortalityModel::target() const {
  Vector start = Vector::Zero(first_index + indices + (shared_sd > 0 ? 1 : 0));
  start[log_growth] = std::log(prior.scale) - 3 / prior.shape;
  Vector least = Vector::Constant(indices + 1, HUGE_VAL);
  double span = 1;
  for (const Observation& one : observations) {
    least[one.series] = std::min(least[one.series], std::log(one.estimate) - one.elapsed * start[log_growth]);
    span = std::max(span, one.elapsed);
  }
  if (std::isfinite(least[0]))
    start[first_abundance] = logit(std::min(0.5, std::exp(least[0]) / abundance_max));
  start.segment(first_index, indices) = least.tail(indices);
  const Optimum mode = maximise(*this, start, Bounds::symmetric(start.size(), 60));
  Vector spread = Vector::Constant(start.size(), 0.2);
  spread.segment(log_growth, 2) << std::min(0.2 / span, 1 / prior.shape), 1;
  return {*this, mode.at, spread, 0.9};
}

}  // namespace iruka
