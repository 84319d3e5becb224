#include "models/distance/surface/regression/smoothing.hpp"

#include "base/errors.hpp"
#include "models/distance/surface/regression/kernel.hpp"
#include "numerics/linear/small_cholesky.hpp"

namespace iruka::internal::surface {
namespace {

// A log lambda well below the optimum's, at which the likelihood rises towards a lower one still.
std::optional<Vector> slope_to_other_peak(RestrictedLikelihood& likelihood, Vector at, Index smooth) {
  const double start = likelihood.start()[smooth];
  Vector gradient;
  for (at[smooth] = std::min(at[smooth] - 2, start + 6); at[smooth] > start - 3; at[smooth] -= 1.5) {
    if (std::isfinite(likelihood(at, gradient)) && gradient[smooth] < 0) return at;
  }
  return std::nullopt;
}

// As lambda grows the likelihood levels off, and a search that lands there may have passed a higher peak.
Optimum search(RestrictedLikelihood& likelihood, Index smooths) {
  const auto from = [&](const Vector& start) {
    return maximise(std::ref(likelihood), start, likelihood.bounds(), 1e-6);
  };
  Optimum best = from(likelihood.start());
  for (Index j = 0; j < smooths; ++j) {
    const std::optional<Vector> start =
        best.at[j] > likelihood.start()[j] + 3 ? slope_to_other_peak(likelihood, best.at, j) : std::nullopt;
    if (Optimum other = start ? from(*start) : Optimum(); other.beats(best)) best = std::move(other);
  }
  return best;
}

// Fletcher (2012).
double fletcher_dispersion(const Vector& y, const Vector& mu, double edf) {
  const Eigen::ArrayXd relative = (y - mu).array() / mu.array();
  return (relative * (y - mu).array()).sum() / (static_cast<double>(y.size()) - edf) /
         (1 + std::max(-0.9, relative.mean()));
}

// Against the intercept and the offset alone.
double deviance_explained(const Regression& regression, const Smoothed& fit) {
  const Vector& y = regression.y;
  CountKernel kernel(y);
  const double plain = std::log(y.sum() / regression.offset.array().exp().sum());
  const double intercept = find_root(
      [&](double level) {
        kernel.evaluate(fit.counts, regression.offset.array() + level);
        return kernel.score.sum();
      },
      plain - 20, plain + 20);
  double left = 0;
  double whole = 0;
  for (Index i = 0; i < y.size(); ++i) {
    left += fit.counts.deviance(y[i], fit.mu[i]);
    whole += fit.counts.deviance(y[i], std::exp(regression.offset[i] + intercept));
  }
  return 1 - left / whole;
}

}  // namespace

Smoothed fit_smoothness(const Regression& regression) {
  RestrictedLikelihood likelihood(regression);
  const Optimum best = search(likelihood, std::ssize(regression.smooths));
  Vector unused;
  if (!std::isfinite(likelihood(best.at, unused)))
    fail("The surface could not be fitted. Use fewer terms, or lower ranks.");
  Smoothed fit{likelihood.counts_at(best.at), likelihood.beta(),
               likelihood.eta().cwiseMax(-300).array().exp()};
  fit.converged = best.converged;

  const Vector penalty = likelihood.penalty_at(best.at);
  Matrix factor = likelihood.x().weighted_square(
      fit.mu.unaryExpr([&](double mu) { return mu * mu / fit.counts.variance(mu); }));
  factor.diagonal() += penalty;
  if (!factor_in_place(factor, factor.rows()))
    fail("The segments do not determine the surface. Use fewer terms, or lower ranks.");
  fit.covariance.resize(factor.rows(), factor.cols());
  invert_factored(factor, fit.covariance);
  fit.edf = 1 - fit.covariance.diagonal().cwiseProduct(penalty).array();
  // The shifts' penalty was set with the likelihood's phi, so that one is kept.
  if (regression.family == Counts::Family::quasipoisson && regression.shifts == 0)
    fit.counts.phi = fletcher_dispersion(regression.y, fit.mu, fit.edf.sum());
  fit.covariance *= fit.counts.phi;
  const Vector variances =
      fit.mu.unaryExpr([&](double mu) { return fit.counts.phi * fit.counts.variance(mu); });
  fit.pearson_ratio = (regression.y - fit.mu).cwiseAbs2().cwiseQuotient(variances).sum() /
                      (static_cast<double>(fit.mu.size()) - fit.edf.sum());
  fit.deviance_explained = deviance_explained(regression, fit);
  return fit;
}

}  // namespace iruka::internal::surface
