#include "status/reml.hpp"

#include "core/errors.hpp"
#include "inference/special.hpp"

namespace iruka {
namespace {

constexpr double largest_sd = 1000;

}  // namespace

Reml::Reml(const Vector& y, const Matrix& design, const Matrix& effects, const Matrix& sampling_factor) {
  const Spectrum whitened =
      spectrum(solve_lower(sampling_factor, solve_lower(sampling_factor, effects).transpose()));
  eigenvalues_ = whitened.values.cwiseMax(0);
  y_ = product(whitened.vectors.transpose(), solve_lower(sampling_factor, y));
  variances_ = product(whitened.vectors.transpose(),
                       solve_lower(sampling_factor, sampling_factor.rowwise().squaredNorm()));
  design_ = product(whitened.vectors.transpose(), solve_lower(sampling_factor, design));
}

// -log|V| / 2 - log|X' V^-1 X| / 2 - r' V^-1 r / 2, up to a constant.
Reml::Fit Reml::at(double sd) const {
  const Vector weights = (1 + square(sd) * eigenvalues_.array()).inverse();
  const Matrix weighted = design_.transpose() * weights.asDiagonal();
  const std::optional<Matrix> factor = cholesky(product(weighted, design_));
  if (!factor) fail("The block means cannot be computed at an additional SD of {}. Check the CVs.", sd);
  const Matrix inverse_factor = solve_lower(*factor, Matrix::Identity(design_.cols(), design_.cols()));
  const Matrix covariance = product(inverse_factor.transpose(), inverse_factor);
  const Vector beta = product(covariance, product(weighted, y_));
  const Vector residuals = y_ - product(design_, beta);
  const double log_likelihood = weights.array().log().sum() / 2 - factor->diagonal().array().log().sum() -
                                weights.dot(residuals.cwiseAbs2()) / 2;
  return {sd, log_likelihood, beta, covariance};
}

Reml::Fit Reml::best() const {
  // The profile may have two peaks, so a scan comes before the search.
  constexpr double ratio = 1.4;
  Fit best = at(0);
  for (int step = 0; step < 36; ++step) {
    Fit fit = at(2e-4 * std::pow(ratio, step));
    if (fit.log_likelihood > best.log_likelihood) best = std::move(fit);
  }
  if (best.sd == 0) return best;
  return at(find_maximum([&](double sd) { return at(sd).log_likelihood; }, best.sd / ratio, best.sd * ratio));
}

std::pair<double, double> Reml::interval(const Fit& best) const {
  const auto above_limit = [&](double sd) {
    return at(sd).log_likelihood - best.log_likelihood + square(z_975) / 2;
  };
  double far = best.sd + 1;
  while (far < largest_sd && above_limit(far) > 0) far *= 4;
  return {above_limit(0) >= 0 ? 0 : find_root(above_limit, 0, best.sd),
          far < largest_sd ? find_root(above_limit, best.sd, far) : HUGE_VAL};
}

// P = W - W X C X' W, where W is the inverse of V and C the covariance of beta.
Reml::Sensitivity Reml::sensitivity(const Fit& fit) const {
  const Eigen::ArrayXd weights = (1 + square(fit.sd) * eigenvalues_.array()).inverse();
  const Eigen::ArrayXd shares = weights * eigenvalues_.array();
  const auto weighted = [&](const Vector& by) {
    return product(fit.covariance, product(design_.transpose() * by.asDiagonal(), design_));
  };
  const Matrix once = weighted(weights * shares);
  const Matrix twice = weighted(weights * shares.square());
  return {product(once, fit.covariance),
          shares.square().sum() - 2 * twice.trace() + product(once, once).trace(),
          product(fit.covariance, product(design_.transpose(), Vector(weights * variances_.array())))};
}

std::pair<double, double> sum_of_blocks(const Vector& log_abundance, const Matrix& covariance) {
  return {(log_abundance + covariance.diagonal() / 2).array().exp().sum(),
          std::sqrt(quadratic_form(log_abundance.array().exp(), covariance))};
}

}  // namespace iruka
