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
  enum Place : Index { log_reference, growth_logit, sigma, first_delta };

  void choose_anchors(const TrendData& data, const Vector& per_sighting);
  double set_shares(const Vector& at);
  double log_likelihood(const Vector& at, double log_growth, Vector& gradient);
  double block_prior(const Vector& at, Vector& gradient) const;
  void chain_to_effects(const Vector& at, Vector& gradient);

  Index blocks_, years_;
  double reference_year_, least_growth_, growth_span_, prior_centre_;
  Vector offsets_;  // of the years from the reference
  // A block in a year.
  struct Cell {
    double sightings = 0, inverse_unit = 0;  // 0 where there was no survey
    double information = 0,
           anchor = 0;  // guesses that shape the parameters, and leave the posterior as it is
    double shrink = 1, root_shrink = 1, standard = 0, slope = 0;  // at the last point evaluated
  };

  std::vector<Cell> cells_;  // year after year
  Matrix shared_;
  Vector typical_delta_, level_weights_;
  // Padded for the vector functions: by cell, delta + xi, its exp and the shared errors' factor; by year, the
  // sum of those exps, its log, and N_y.
  Vector linear_, weights_, factors_, sums_, log_sums_, totals_;
};

// Samples the model, and adds the rows that need the chains' diagnostics.
TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result);

}  // namespace iruka
