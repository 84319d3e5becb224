// The Bayesian trend model, which counts in sightings. An estimate N with u animals to a sighting has the
// log-likelihood (N / u) log(m / u) - m / u, where m = p_yj N_y times the errors that it shares.
#pragma once

#include "inference/sampler.hpp"
#include "status/trend_data.hpp"

namespace iruka {

// u for each estimate: its block's pooled ratio of variance to mean, or with `stated` its own.
Vector animals_per_sighting(const TrendData& data, bool stated, Result& result);

// The parameters are log N_ref, the logit of R within its range, sigma, delta, one for each block and
// year, and one for each shared error. Sigma may take either sign, which lets the chains pass through 0.
class TrendModel {
 public:
  TrendModel(const TrendData& data, const Vector& per_sighting);

  double operator()(const Vector& at, Vector& gradient);
  [[nodiscard]] Target target() const;
  // Puts the quantities at a point into a row of `draws`.
  void record(const Vector& at, Index row, TrendDraws& draws);

  [[nodiscard]] double reference_year() const { return reference_year_; }

 private:
  using Array = Eigen::ArrayXd;
  enum Place : Index { log_reference, growth_logit, sigma, first_delta };

  void choose_anchors(const TrendData& data, const Vector& per_sighting);
  double set_shares(const Vector& at);
  double log_likelihood(const Vector& at, double log_growth, Vector& gradient);
  double block_prior(const Vector& at, Vector& gradient) const;
  void chain_to_effects(const Vector& at, Vector& gradient);

  Index blocks_, years_, cells_;
  double reference_year_, least_growth_, growth_span_, prior_centre_;
  Vector offsets_;  // of the years from the reference
  // By cell, year after year; 0 where there was no survey.
  Array sightings_, inverse_unit_;
  Matrix shared_;

  // Guesses that shape the parameters and leave the posterior as it is.
  Array information_, anchor_;
  Vector typical_delta_, level_weights_;

  // Scratch space.
  Array shrink_, root_shrink_, gap_, standard_, linear_, weight_, factor_, by_linear_;
  Vector year_sums_, year_terms_;
};

// Samples the model, and adds the rows that need the chains' diagnostics.
TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result);

}  // namespace iruka
