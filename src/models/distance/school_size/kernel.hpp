// The sum of log_size_probability of model.hpp and its gradient, tuned for the sampler and large surveys.
// Only the survey's own sightings enter, as groups that share a detection function differ in size.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

class SizeKernel {
 public:
  // The parameters are a1, a2 unless the size is constant, and log phi.
  SizeKernel(const Survey& survey, bool regression);

  [[nodiscard]] Index size() const { return regression_ ? 3 : 2; }
  [[nodiscard]] Names term_names() const;
  [[nodiscard]] Vector start() const;
  // Size - 1, for each of the survey's own sightings.
  [[nodiscard]] const Vector& extra() const { return extra_; }
  // Puts some points in the place of the sightings: each counts `weights` times, and has `extra` in all.
  // Only log_likelihood() and by_log_g() may follow.
  void merge_sightings(Vector weights, Vector extra);

  // Without the terms that no parameter enters. `g` is the detection function at each sighting.
  double log_likelihood(const double* at, const Vector& g, double* gradient);
  // After that: its derivative by each log g_i, and each sighting's whole log probability.
  [[nodiscard]] const Vector& by_log_g() const { return by_log_g_; }
  [[nodiscard]] double pointwise(Index i) const;

 private:
  bool regression_;
  Index count_;
  Vector extra_, weights_;  // no weights unless merged
  Profiles sizes_;
  Vector distinct_, repeats_,
      log_factorials_;  // one more than the distinct sizes: the last stands for phi alone
  Vector value_, by_log_g_, log_gammas_, digammas_;
  double phi_log_phi_ = 0;
};

}  // namespace iruka::internal
