// The Cormack-Jolly-Seber likelihood, conditional on first capture, with logit survival and recapture.
#pragma once

#include "models/capture/survival/cjs_free_rates.hpp"
#include "numerics/linear/design.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::survival {

// In formulas, `time` is a factor and `Time` a trend in years.
inline bool is_time(std::string_view column) { return column == "time" || column == "Time"; }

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

class Cjs {
 public:
  Cjs(const Histories& histories, const Formula& survival, const Formula& recapture);

  double operator()(const Vector& at, Vector& gradient) const;
  // The best of several starts, since the logit's flat ends can trap a search.
  [[nodiscard]] Optimum fit() const;
  // The best log-likelihood, as a function of the value at which row' * parameters is held.
  [[nodiscard]] std::function<double(double)> profile(const Vector& row, const Vector& near) const;
  // The same at one value, by the slower search that suits any formula.
  [[nodiscard]] double profile_at(const Vector& row, double value, const Vector& near) const;
  // Parameters that are far from any special value.
  [[nodiscard]] Vector generic_point() const;
  // Orthonormal directions in which no data of this design could tell the parameters, at that point.
  [[nodiscard]] Matrix confounded_directions() const;

  [[nodiscard]] Index size() const { return survival_.matrix.cols() + recapture_.matrix.cols(); }
  [[nodiscard]] const RateModel& survival() const { return survival_; }
  [[nodiscard]] const RateModel& recapture() const { return recapture_; }
  [[nodiscard]] const std::vector<double>& intervals() const { return intervals_; }

 private:
  // The same rates, with those near 0 or 1 drawn back.
  [[nodiscard]] Vector softened(const Vector& at) const;

  std::vector<double> intervals_;
  Profiles profiles_;
  RateModel survival_, recapture_;
  CjsCounts counts_;
  std::optional<FreeRates> free_rates_;
  // The first and last cells from one search for an animal to the next, and whether there is a later one.
  std::vector<std::tuple<Index, Index, bool>> spans_;
};

// Adds the rates, the coefficients and the criteria of a fitted model.
void add_cjs_rows(Result& result, const Cjs& model, const Histories& histories);

}  // namespace iruka::internal::survival
