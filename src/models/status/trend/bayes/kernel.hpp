// The posterior of model.hpp with its gradient, tuned for the sampler, in the parameters of kernel_map.hpp.
// The likelihood is that of each year's sum, which CurveKernel has, times that of its split between the
// blocks.
#pragma once

#include "models/status/trend/bayes/curve_kernel.hpp"
#include "models/status/trend/bayes/deltas_kernel.hpp"
#include "models/status/trend/series/draws.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal::trend {

// The parameters are the curve's; with several blocks sigma, delta, and one for each year of each block; and
// one for each shared error. Sigma may take either sign, which lets the chains pass through 0.
class Kernel {
 public:
  explicit Kernel(const Sightings& data, InstructionSet set = supported_instruction_sets().front());

  double operator()(const Vector& at, Vector& gradient);
  [[nodiscard]] Target target() const;
  // Puts the quantities at a point into a row of `draws`. Returns the log of the sightings that each year
  // should have had, but for its survey error.
  Vector record(const Vector& at, Index row, TrendDraws& draws);

  [[nodiscard]] const Cells& cells() const { return cells_; }
  [[nodiscard]] const RoughFit& rough() const { return deltas_.rough(); }
  [[nodiscard]] Vector yearly_sightings() const { return cells_.sightings.topRows(years_).rowwise().sum(); }

 private:
  double set_shared_errors(const Vector& at);
  void chain_to_shared_errors(const Vector& at, Vector& gradient) const;
  double set_shares(const Vector& at);
  double with_blocks(const Vector& at, Vector& gradient);

  Index blocks_, years_;
  Vector offsets_;
  Cells cells_;
  CurveKernel curve_;
  Index sigma_, first_delta_, first_raw_;  // places among the parameters
  Matrix shared_;                          // a row for each cell, padding too, and a column for each error
  DeltasKernel deltas_;
  SharesKernel shares_;
};

}  // namespace iruka::internal::trend
