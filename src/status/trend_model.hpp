// The Bayesian trend model, which counts in sightings. An estimate N with u animals to a sighting has the
// log-likelihood (N / u) log(m / u) - m / u, where m = p_yj N_y times the errors that it shares.
#pragma once

#include "inference/sampler.hpp"
#include "status/trend_data.hpp"
#include "status/trend_kernel.hpp"

namespace iruka {

// The parameters are log N_ref as the surveys see it, the logit of R within its range, sigma, delta, one for
// each year of each block, and one for each shared error. Sigma may take either sign, which lets the chains
// pass through 0.
class TrendModel {
 public:
  // `per_sighting` is u, for each estimate.
  TrendModel(const TrendData& data, const Vector& per_sighting);

  double operator()(const Vector& at, Vector& gradient);
  [[nodiscard]] Target target() const;
  // Puts the quantities at a point into a row of `draws`.
  void record(const Vector& at, Index row, TrendDraws& draws);

  [[nodiscard]] double reference_year() const { return reference_year_; }

 private:
  enum Place : Index { log_seen, growth_logit, sigma, first_delta };

  void choose_anchors(const TrendData& data, const Vector& per_sighting);
  [[nodiscard]] double log_reference(const Vector& at) const;
  double block_prior(const Vector& at, Vector& gradient) const;
  double set_shared_errors(const Vector& at);
  void chain_to_shared_errors(const Vector& at, Vector& gradient) const;

  Index blocks_, years_;
  double reference_year_, least_growth_, growth_span_, prior_centre_;
  TrendCells cells_;
  Matrix shared_;       // a row for each cell, padding too, and a column for each error
  Vector mean_shared_;  // the rows' mean, weighted by sightings
  Vector typical_delta_, level_weights_;
  TrendKernel kernel_ = trend_kernel();
  Vector unused_gradient_;
};

}  // namespace iruka
