// From the formulas for survival and recapture to their design matrices.
#pragma once

#include "models/capture/rates/terms.hpp"
#include "numerics/linear/design.hpp"

namespace iruka::internal::survival {

// Whether the formula has the factor `tsm`: `first` in the interval after an animal's first sighting, and
// then `later`.
bool has_marking_time(const Formula& formula, const Histories& histories);

// The linear predictor of one rate, for each set of covariates and each interval.
struct RateModel {
  // `shift` is 0 to name an interval by its first occasion, and 1 by its last.
  RateModel(Formula model, const Histories& histories, const Profiles& profiles, Index shift);

  // For these covariates, in the standardised terms that are fitted.
  [[nodiscard]] Matrix rows(const Covariates& values, Index count) const {
    return product(design.rows(values, count), transform);
  }

  Formula formula;
  Covariates covariates;  // at row profile * intervals + interval
  Design design;
  Matrix transform, matrix;
};

struct Predictors {
  Predictors(const Histories& histories, const Formula& phi, const Formula& p);

  // The parameters are those of survival, and then those of recapture.
  [[nodiscard]] Index size() const { return survival.matrix.cols() + recapture.matrix.cols(); }

  std::vector<double> intervals;  // in years
  Profiles profiles;              // the distinct sets of covariates
  RateModel survival, recapture;
};

}  // namespace iruka::internal::survival
