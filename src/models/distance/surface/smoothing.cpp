#include "models/distance/surface/smoothing.hpp"

#include "base/errors.hpp"
#include "models/distance/surface/kernel.hpp"
#include "numerics/linear/small_cholesky.hpp"

namespace iruka::internal::surface {
namespace {

Optimum search(RestrictedLikelihood& likelihood) {
  return maximise(std::ref(likelihood), likelihood.start(), likelihood.bounds(), 1e-6);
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
  const Optimum best = search(likelihood);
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
  fit.deviance_explained = deviance_explained(regression, fit);
  return fit;
}

}  // namespace iruka::internal::surface
