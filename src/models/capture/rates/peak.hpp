// What a likelihood says near its peak: errors from its curvature, and profiles where that says nothing.
#pragma once

#include "models/capture/rates/quantity.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::capture {

// Parameters that are far from any special value.
Vector generic_point(Index size);
// Orthonormal directions in which nothing changes, from the derivatives of figures that determine all others.
Matrix idle_directions(const Matrix& slopes);

// Each `row` is the gradient of a figure, on the logit or log scale.
class Peak {
 public:
  // `confounded` holds idle directions at the generic point. Variances are multiplied by `c_hat`. By default
  // a direction with an SE over 30 is flat.
  Peak(const LogDensity& model, Optimum optimum, Matrix confounded, double c_hat,
       double least_information = 1e-3);

  [[nodiscard]] const Optimum& optimum() const { return optimum_; }
  [[nodiscard]] Index parameters() const { return optimum_.at.size() - confounded_.cols(); }
  // Whether no data could tell it, by its gradient at the generic point; and whether these do not.
  [[nodiscard]] bool confounded(const Vector& row) const;
  [[nodiscard]] bool flat(const Vector& row) const;
  // Its error from each independent source.
  [[nodiscard]] Vector errors(const Vector& row) const { return root_.transpose().lazyProduct(row); }

  [[nodiscard]] Quantity chance(Key key, double logit, const Vector& row, bool is_confounded) const;
  // The other end of the interval of a chance at 0 or 1. `profile` takes its logit.
  [[nodiscard]] double chance_limit(double bound, const std::function<double(double)>& profile) const;

  // Those that can be told, of a formula whose standardised parameters start at `first`.
  [[nodiscard]] std::vector<Estimate> coefficients(const Names& terms, const Matrix& transform,
                                                   Index first) const;

 private:
  Optimum optimum_;
  double c_hat_;
  Matrix confounded_, flat_, root_;
};

// How far a log-likelihood, measured from its peak, is above the end of a 95% interval.
double above_limit(double from_peak, double c_hat);
// The best log-likelihood at which row' * parameters has this value.
double maximum_with(const LogDensity& model, const Vector& row, double value, const Vector& start,
                    const Bounds& bounds);

}  // namespace iruka::internal::capture
