// School size (Kanaji et al. 2023, eqs 5 and 6): size - 1 is negative binomial, with mean
// exp(a1 + a2 g(x)) and dispersion phi. Large schools are seen farther out, where g is small.
// Only the survey's own sightings enter, as groups that share a detection function differ in size.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "stage/handoff/shared_errors.hpp"

namespace iruka::internal {

class SizeModel {
 public:
  // The parameters are a1, a2 unless the size is constant, and log phi.
  SizeModel(const Survey& survey, bool regression);

  [[nodiscard]] Index size() const { return regression_ ? 3 : 2; }
  [[nodiscard]] Names term_names() const;
  [[nodiscard]] Vector start() const;

  // Without the terms that no parameter enters. `g` is the detection function at each sighting.
  double log_likelihood(const double* at, const Vector& g, double* gradient);
  // After that: its derivative by each log g_i, and each sighting's whole log probability.
  [[nodiscard]] const Vector& by_log_g() const { return by_log_g_; }
  [[nodiscard]] double pointwise(Index i) const;
  // The mean size on the track line, where g = 1.
  [[nodiscard]] double on_line(const double* at) const {
    return 1 + std::exp(at[0] + (regression_ ? at[1] : 0));
  }

 private:
  bool regression_;
  Vector extra_;  // size - 1
  Profiles sizes_;
  Vector distinct_, repeats_,
      log_factorials_;  // one more than the distinct sizes: the last stands for phi alone
  Vector value_, by_log_g_, log_gammas_, digammas_;
  double phi_log_phi_ = 0;
};

// Maximum likelihood given g. Empty where the sizes cannot support it.
Coefficients fit_sizes(const Survey& survey, const Vector& g);

}  // namespace iruka::internal
