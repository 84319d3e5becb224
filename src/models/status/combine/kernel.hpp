// The restricted likelihood of model.hpp, up to a constant, in time that is linear in the estimates.
#pragma once

#include "models/status/combine/whitening.hpp"

namespace iruka::internal::combine {

class Reml {
 public:
  explicit Reml(Whitened rows) : rows_(std::move(rows)) {}

  struct Fit {
    double sd, log_likelihood;
    Vector beta;
    Matrix covariance;
  };

  [[nodiscard]] double log_likelihood(double sd) const;
  [[nodiscard]] Fit at(double sd) const;
  [[nodiscard]] Fit best() const;
  // The profile's 95% interval. The upper end is infinite where the profile never falls that far.
  [[nodiscard]] std::pair<double, double> interval(const Fit& best) const;

  // What the uncertainty of the SD does to a linear function p' beta, with h the weights that it gives y.
  struct Sensitivity {
    Matrix by_variance;  // of the covariance of beta, so that h' G h is p' by_variance p
    double information;  // tr(P G P G), which is twice that about the variance
    Vector sampling;     // h' diag(Sigma) is p' sampling
  };

  [[nodiscard]] Sensitivity sensitivity(const Fit& fit) const;

 private:
  Whitened rows_;
};

}  // namespace iruka::internal::combine
