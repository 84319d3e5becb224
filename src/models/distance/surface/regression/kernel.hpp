// The restricted likelihood of model.hpp and its gradient. Each call fits beta anew, from where the last
// ended.
#pragma once

#include "models/distance/surface/regression/count_kernel.hpp"
#include "numerics/linear/tall_matrix.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::surface {

// Its parameters are each log lambda; then log phi, but for the negative binomial; then log theta, or the
// logit of the power between its limits.
class RestrictedLikelihood {
 public:
  explicit RestrictedLikelihood(const Regression& regression);

  static constexpr double least_power = 1.01, most_power = 1.99;

  // With no trend, and about half of each smooth's columns shrunk away.
  [[nodiscard]] const Vector& start() const { return start_; }
  [[nodiscard]] Bounds bounds() const;
  [[nodiscard]] Counts counts_at(const Vector& at) const;
  [[nodiscard]] Vector penalty_at(const Vector& at) const;

  // Minus the criterion, as a LogDensity. The next two then describe that fit.
  double operator()(const Vector& at, Vector& gradient);
  [[nodiscard]] const Vector& beta() const { return beta_; }
  [[nodiscard]] const Vector& eta() const { return eta_; }
  [[nodiscard]] const TallMatrix& x() const { return x_; }

 private:
  void choose_start();
  // The penalised sum of log_kernel, at a beta that it moves to.
  double move_to(const Vector& beta, const Counts& counts, const Vector& penalty);
  bool factor(const Vector& penalty);
  // That sum at its peak, with the factor of its curvature there; or nothing.
  std::optional<double> fit_beta(const Counts& counts, const Vector& penalty);
  void fill_gradient(const Counts& counts, const Vector& penalty, double peak,
                     const CountKernel::Constant& constant, Vector& gradient) const;

  const Regression& regression_;
  TallMatrix x_;
  CountKernel kernel_;
  Index smooths_, unpenalised_;
  Vector start_, beta_, eta_;
  Matrix information_, factor_;  // X' W X at some recent beta, and that of it plus S
};

}  // namespace iruka::internal::surface
