#include "models/distance/surface/regression/kernel.hpp"

#include "numerics/linear/small_cholesky.hpp"
#include "numerics/special/quantile.hpp"

namespace iruka::internal::surface {

RestrictedLikelihood::RestrictedLikelihood(const Regression& regression)
    : regression_(regression),
      x_(regression.x),
      kernel_(regression.y),
      smooths_(std::ssize(regression.smooths)),
      unpenalised_(regression.x.cols()) {
  for (const Penalised& smooth : regression.smooths) unpenalised_ -= smooth.rank;
  choose_start();
}

void RestrictedLikelihood::choose_start() {
  using enum Counts::Family;
  const Vector& y = regression_.y;
  start_ = Vector::Zero(smooths_ + (regression_.family == tweedie ? 2 : 1));
  const Counts counts = counts_at(start_);
  Vector flat = Vector::Zero(regression_.x.cols());
  flat[0] = std::log(y.sum() / regression_.offset.array().exp().sum());
  move_to(flat, counts, flat);
  double squares = 0;
  double variances = 0;
  for (Index i = 0; i < y.size(); ++i) {
    squares += square(y[i] - std::exp(eta_[i]));
    variances += counts.variance(std::exp(eta_[i]));
  }
  if (regression_.family != negbin) start_[smooths_] = std::log(std::max(squares / variances, 0.01));
  information_ = x_.weighted_square(kernel_.weight);
  for (Index j = 0; j < smooths_; ++j) {
    Vector diagonal =
        information_.diagonal().segment(regression_.smooths[j].first, regression_.smooths[j].rank);
    start_[j] = std::log(quantile(span_of(diagonal), 0.5));
  }
}

Bounds RestrictedLikelihood::bounds() const {
  Bounds bounds{start_.array() - 14, start_.array() + 14};
  bounds.upper.head(smooths_).array() += 14;
  return bounds;
}

Counts RestrictedLikelihood::counts_at(const Vector& at) const {
  using enum Counts::Family;
  const double first = std::exp(at[smooths_]);
  if (regression_.family == negbin) return {negbin, 1, first};
  return {regression_.family, first,
          regression_.family == tweedie ? std::lerp(least_power, most_power, logistic(at[smooths_ + 1])) : 0};
}

Vector RestrictedLikelihood::penalty_at(const Vector& at) const {
  return regression_.penalty(at.head(smooths_).array().exp(), counts_at(at).phi);
}

double RestrictedLikelihood::move_to(const Vector& beta, const Counts& counts, const Vector& penalty) {
  beta_ = beta;
  eta_ = regression_.offset + x_.times(beta_);
  return kernel_.evaluate(counts, eta_) - beta_.cwiseAbs2().dot(penalty) / 2;
}

bool RestrictedLikelihood::factor(const Vector& penalty) {
  factor_ = information_;
  factor_.diagonal() += penalty;
  return factor_in_place(factor_, factor_.rows());
}

// Newton's method with halving. The curvature is the costly part, so it is kept while steps still shrink
// fast.
std::optional<double> RestrictedLikelihood::fit_beta(const Counts& counts, const Vector& penalty) {
  double value = move_to(beta_, counts, penalty);
  const double tolerance = 1e-19 * (1 + kernel_.weight.sum());
  bool usable = factor(penalty);
  bool fresh = false;
  double last_gain = HUGE_VAL;
  for (int iteration = 0; iteration < 500; ++iteration) {
    const Vector slope = x_.transposed_times(kernel_.score) - penalty.cwiseProduct(beta_);
    Vector step = slope;
    if (usable) solve_in_place(factor_, step.size(), step.data());
    const double gain = slope.dot(step);
    // Rounding may keep the gain above the tolerance.
    if (fresh && (gain < 100 * tolerance || (gain < 1e8 * tolerance && iteration > 100))) return value;
    if (!fresh && !(usable && gain > tolerance && gain < 0.03 * last_gain)) {
      information_ = x_.weighted_square(kernel_.weight);
      usable = fresh = factor(penalty);
      if (!usable) break;
      continue;
    }
    const Vector from = beta_;
    const double floor = value - 1e-12 * (1 + std::abs(value));
    for (int halvings = 0; !((value = move_to(from + step, counts, penalty)) >= floor) && halvings < 60;
         ++halvings)
      step /= 2;
    last_gain = gain;
    fresh = false;
  }
  return std::nullopt;
}

double RestrictedLikelihood::operator()(const Vector& at, Vector& gradient) {
  const Counts counts = counts_at(at);
  const Vector penalty = penalty_at(at);
  const Vector last = beta_;
  const std::optional<double> peak = fit_beta(counts, penalty);
  if (!peak) {
    beta_ = last;
    return -HUGE_VAL;
  }
  const CountKernel::Constant constant = kernel_.constant(counts);
  fill_gradient(counts, penalty, *peak, constant, gradient);
  double value =
      *peak / counts.phi + constant.value + static_cast<double>(unpenalised_) * std::log(counts.phi) / 2;
  for (Index j = 0; j < smooths_; ++j) value += static_cast<double>(regression_.smooths[j].rank) * at[j] / 2;
  // The factor's diagonal holds the inverses of the pivots.
  return value + factor_.diagonal().array().log().sum() / 2;
}

// The determinant depends on every parameter through beta too. `pull` is the derivative of its half logarithm
// by the slope in beta.
void RestrictedLikelihood::fill_gradient(const Counts& counts, const Vector& penalty, double peak,
                                         const CountKernel::Constant& constant, Vector& gradient) const {
  using enum Counts::Family;
  Matrix inverse(factor_.rows(), factor_.cols());
  invert_factored(factor_, inverse);
  const Vector leverage = x_.quadratic_forms(inverse);
  const CountKernel::Slopes slopes = kernel_.slopes(counts, eta_);
  const Vector pull =
      inverse.lazyProduct(x_.transposed_times(leverage.cwiseProduct(slopes.weight_by_eta))) / 2;
  const Vector by_log_penalty = penalty.array() * ((pull - beta_ / (2 * counts.phi)).array() * beta_.array() -
                                                   inverse.diagonal().array() / 2);

  gradient.resize(start_.size());
  for (Index j = 0; j < smooths_; ++j) {
    const auto [first, rank] = regression_.smooths[j];
    gradient[j] = by_log_penalty.segment(first, rank).sum() + static_cast<double>(rank) / 2;
  }
  const double by_shape = slopes.by_shape / counts.phi + constant.by_shape -
                          x_.times(pull).dot(slopes.score_by_shape) -
                          leverage.dot(slopes.weight_by_shape) / 2;
  gradient[smooths_] = counts.family == negbin
                           ? by_shape * counts.shape
                           : constant.by_log_phi - peak / counts.phi + static_cast<double>(unpenalised_) / 2 +
                                 by_log_penalty.tail(regression_.shifts).sum();
  if (counts.family == tweedie)
    gradient[smooths_ + 1] =
        by_shape * (counts.shape - least_power) * (most_power - counts.shape) / (most_power - least_power);
}

}  // namespace iruka::internal::surface
