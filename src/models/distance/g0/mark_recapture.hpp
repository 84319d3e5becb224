// The mark-recapture part of a double-platform model (Laake and Borchers 2004). With logit p_j = x_j' beta
// and p. = p1 + p2 - p1 p2, a sighting's history has the probability
//
//   p1^y1 (1 - p1)^(1 - y1) p2^y2 (1 - p2)^(1 - y2) / p.
#pragma once

#include "models/distance/g0/double_platform.hpp"
#include "numerics/linear/design.hpp"
#include "numerics/optimise/optimiser.hpp"
#include "stage/handoff/shared_errors.hpp"

namespace iruka::internal::g0 {

// A probability for each sighting, and its gradient by the parameters.
struct Chances {
  Vector p;
  Matrix gradient;
};

class MarkRecapture {
 public:
  // Platforms 1 and 2, and either.
  using ByPlatform = std::array<Chances, 3>;

  MarkRecapture(const DoublePlatform& data, Formula formula);

  [[nodiscard]] const Formula& formula() const { return formula_; }
  [[nodiscard]] const Design& design() const { return design_; }
  [[nodiscard]] const Optimum& optimum() const { return optimum_; }
  [[nodiscard]] Index size() const { return design_.size(); }
  // Of the standardised parameters, to which the gradients refer.
  [[nodiscard]] const Matrix& covariance() const { return covariance_; }
  [[nodiscard]] Coefficients coefficients() const;
  // The errors of the standardised parameters, under the names that `correct --model` gives them.
  [[nodiscard]] Errors errors() const;
  // The likelihood rises without end, because some sightings are always or never duplicates.
  [[nodiscard]] bool separated() const { return separated_; }

  [[nodiscard]] ByPlatform as_observed() const { return chances(rows_, optimum_.at); }
  // Had every sighting been at this distance.
  [[nodiscard]] ByPlatform at_distance(double distance) const;
  // The mean of p. over the strip.
  [[nodiscard]] Chances over_strip() const;

  double log_likelihood(const Vector& at, Vector& gradient) const;

 private:
  [[nodiscard]] static ByPlatform chances(const Matrix& rows, const Vector& at);

  const DoublePlatform* data_;
  Formula formula_;
  Design design_;
  Matrix rows_, transform_, covariance_;
  Optimum optimum_;
  bool separated_ = false;
};

}  // namespace iruka::internal::g0
