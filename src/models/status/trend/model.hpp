// The Bayesian trend model, which counts in sightings. An estimate N with u animals to a sighting has the
// log-likelihood (N / u) log(m / u) - m / u, where m = p_yj N_y exp(eta_y) times the errors that it shares.
// That is the likelihood of each year's sum, which TrendCurve has, times that of its split between the
// blocks.
#pragma once

#include "models/status/trend/curve.hpp"
#include "models/status/trend/data.hpp"
#include "models/status/trend/deltas.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal::trend {

// The parameters are the curve's; with several blocks sigma, delta, and one for each year of each block; and
// one for each shared error. Sigma may take either sign, which lets the chains pass through 0.
class TrendModel {
 public:
  // `per_sighting` is u, for each estimate.
  TrendModel(const TrendData& data, const Vector& per_sighting, const TrendOptions& options);

  double operator()(const Vector& at, Vector& gradient);
  [[nodiscard]] Target target() const;
  // Puts the quantities at a point into a row of `draws`. Returns the log of the sightings that each year
  // should have had, but for its survey error.
  Vector record(const Vector& at, Index row, TrendDraws& draws);

  [[nodiscard]] double reference_year() const { return reference_year_; }
  [[nodiscard]] Vector yearly_sightings() const { return cells_.sightings.topRows(years_).rowwise().sum(); }

 private:
  double set_shared_errors(const Vector& at);
  void chain_to_shared_errors(const Vector& at, Vector& gradient) const;
  double with_blocks(const Vector& at, Vector& gradient);

  Index blocks_, years_;
  double reference_year_;
  Vector offsets_;
  TrendCells cells_;
  TrendCurve curve_;
  Index sigma_, first_delta_, first_raw_;  // places among the parameters
  Matrix shared_;                          // a row for each cell, padding too, and a column for each error
  TrendDeltas deltas_;
  TrendKernel kernel_ = trend_kernel();
  Vector unused_gradient_;
};

}  // namespace iruka::internal::trend
