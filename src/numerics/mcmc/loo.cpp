#include "numerics/mcmc/loo.hpp"

#include <algorithm>

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/quantile.hpp"

namespace iruka::internal {
namespace {

struct Pareto {
  double shape, scale;
};

double mean_log1p(const Vector& x, double factor, Vector& scratch) {
  scratch = 1 + factor * x.array();
  vector_math().log(scratch.data(), scratch.data(), scratch.size());
  return scratch.mean();
}

// The generalised Pareto fit of Zhang and Stephens (2009) to ascending excesses, its shape drawn a little
// towards 0.5.
Pareto fit_pareto(const Vector& excess) {
  const auto n = static_cast<double>(excess.size());
  const Index points = 30 + static_cast<Index>(std::sqrt(n));
  const double quartile = excess[std::lround(n / 4) - 1];
  Vector rates(points);
  Vector weights(points);
  Vector scratch;
  for (Index j = 0; j < points; ++j) {
    rates[j] = 1 / excess[excess.size() - 1] +
               (1 - std::sqrt(static_cast<double>(points) / (static_cast<double>(j) + 0.5))) / (3 * quartile);
    const double shape = mean_log1p(excess, -rates[j], scratch);
    weights[j] = n * (std::log(-rates[j] / shape) - shape - 1);
  }
  weights = (weights.array() - weights.maxCoeff()).exp();
  const double rate = rates.dot(weights) / weights.sum();
  const double shape = mean_log1p(excess, -rate, scratch);
  return {(shape * n + 5) / (n + 10), -shape / rate};
}

}  // namespace

PointwiseFit pointwise_fit(const Vector& log_likelihood) {
  const Index draws = log_likelihood.size();
  const auto count = static_cast<double>(draws);
  const double most = log_likelihood.maxCoeff();
  const double least = log_likelihood.minCoeff();
  Vector ratios = log_likelihood.array() - most;
  vector_math().exp(ratios.data(), ratios.data(), draws);
  const double variance = (log_likelihood.array() - log_likelihood.mean()).square().sum() / (count - 1);
  PointwiseFit fit{.waic = most + std::log(ratios.mean()) - variance};

  // Importance ratios, the largest being 1. A draw's ratio times its likelihood is exp(least).
  ratios = least - log_likelihood.array();
  vector_math().exp(ratios.data(), ratios.data(), draws);
  const auto tail = static_cast<Index>(std::ceil(std::min(count / 5, 3 * std::sqrt(count))));
  put_in_place(span_of(ratios), draws - tail - 1);
  std::sort(ratios.end() - tail, ratios.end());
  const double cutoff = ratios[draws - tail - 1];
  double predicted = count;
  const Pareto pareto = tail < 5 ? Pareto{NAN, NAN} : fit_pareto(ratios.tail(tail).array() - cutoff);
  if (std::isfinite(pareto.shape) && std::isfinite(pareto.scale)) {
    fit.pareto_k = pareto.shape;
    for (Index i = 0; i < tail; ++i) {
      const double survivor = 1 - (static_cast<double>(i) + 0.5) / static_cast<double>(tail);
      const double smoothed = std::min(
          1.0, cutoff + pareto.scale * std::expm1(-pareto.shape * std::log(survivor)) / pareto.shape);
      predicted += smoothed / std::exchange(ratios[draws - tail + i], smoothed) - 1;
    }
  }
  fit.loo = least + std::log(predicted / ratios.sum());
  return fit;
}

}  // namespace iruka::internal
