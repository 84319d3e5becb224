// The model of model.hpp, fitted by maximum likelihood, and the chances of detection that it gives.
#pragma once

#include "models/distance/g0/data.hpp"
#include "models/distance/g0/kernel.hpp"
#include "numerics/linear/design.hpp"
#include "numerics/optimise/optimiser.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal::g0 {

class MarkRecapture {
 public:
  // The data must outlive it.
  MarkRecapture(const Data& data, Formula formula);

  [[nodiscard]] const Formula& formula() const { return formula_; }
  [[nodiscard]] const Design& design() const { return design_; }
  [[nodiscard]] const Optimum& optimum() const { return optimum_; }
  [[nodiscard]] Index size() const { return design_.size(); }
  [[nodiscard]] double aic() const { return 2 * (static_cast<double>(size()) - optimum_.value); }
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

 private:
  const Data* data_;
  Formula formula_;
  Design design_;
  Matrix rows_, transform_, covariance_;
  Optimum optimum_;
  bool separated_ = false;
};

}  // namespace iruka::internal::g0
