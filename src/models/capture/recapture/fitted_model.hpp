// One model at its maximum: its rates and numbers of animals, with their errors.
#pragma once

#include "models/capture/rates/comparison.hpp"
#include "models/capture/rates/peak.hpp"
#include "models/capture/recapture/figures.hpp"

namespace iruka::internal::recapture {

// With fewer animals missed than this, none was.
constexpr double none_missed = 1e-3;

// An estimate past this has run to infinity.
constexpr double most_per_animal_seen = 100;
// Fewer leave a mixture with more parameters than the data have figures.
constexpr Index least_for_mixture = 4;

class FittedModel {
 public:
  // A model that has no abundance, or one that runs to infinity, has a flaw.
  FittedModel(const Data& data, const Specification& specification, const capture::Criterion& criterion);

  [[nodiscard]] const capture::ModelFit& fit() const { return fit_; }
  // Finds the intervals of figures on a bound, by their profiles. That is slow, so only the best model has
  // them.
  void add_limits(capture::Quantities& quantities) const;

 private:
  FittedModel(const Likelihood& model, const Likelihood& conditional, const capture::Criterion& criterion);

  void estimate_figures(const Likelihood& conditional);
  [[nodiscard]] capture::Quantity count(Index figure, bool confounded) const;
  void estimate_coefficients();
  [[nodiscard]] std::string find_flaw() const;

  Likelihood model_;
  double c_hat_;
  capture::Peak peak_;
  Figures figures_;
  Matrix slopes_;
  capture::ModelFit fit_;
};

// The upper ends of the intervals of totals of which no animal was missed, by the full likelihood's profile.
std::vector<double> limits_of_totals(const Data& data, const Specification& specification,
                                     const std::vector<Index>& totals, double c_hat);

}  // namespace iruka::internal::recapture
