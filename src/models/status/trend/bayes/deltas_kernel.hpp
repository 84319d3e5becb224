// The kernel's part for the blocks' lasting log shares, delta, and their prior.
#pragma once

#include "models/status/trend/bayes/anchors.hpp"

namespace iruka::internal::trend {

// The more the animals move, the less a few surveys say of delta. To avoid that funnel, each delta is its
// rough value plus a parameter times its rough SD at the present sigma.
class DeltasKernel {
 public:
  DeltasKernel() = default;
  explicit DeltasKernel(const RoughFit& rough);

  // Sets delta from the parameters, and returns their log prior.
  double set(const double* at, double sd);
  [[nodiscard]] const RoughFit& rough() const { return rough_; }
  [[nodiscard]] const double* values() const { return values_.data(); }
  // The prior's derivatives by delta, to which the likelihood adds its own.
  double* by_value() { return by_value_.data(); }
  // Turns those into derivatives by the parameters. Returns the derivative by sigma.
  double chain_back(double sd, double* gradient) const;

 private:
  RoughFit rough_;
  Eigen::ArrayXd spreads_, weights_, departures_, values_, by_value_, by_variance_;
};

}  // namespace iruka::internal::trend
