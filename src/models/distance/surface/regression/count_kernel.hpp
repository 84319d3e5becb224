// The log density of model.hpp over all segments, with the derivatives that the restricted likelihood needs.
#pragma once

#include "models/distance/surface/regression/model.hpp"

namespace iruka::internal::surface {

class CountKernel {
 public:
  explicit CountKernel(const Vector& y);

  // The sum of log_kernel at eta = log mu. It sets `score` and `weight`, its first derivative by each eta and
  // minus its second.
  double evaluate(const Counts& counts, const Vector& eta);

  // Where it was last evaluated.
  struct Slopes {
    Vector weight_by_eta, score_by_shape, weight_by_shape;
    double by_shape = 0;
  };
  [[nodiscard]] Slopes slopes(const Counts& counts, const Vector& eta) const;

  // The sum of log_constant.
  struct Constant {
    double value = 0, by_log_phi = 0, by_shape = 0;
  };
  [[nodiscard]] Constant constant(const Counts& counts) const;

  Vector score, weight;

 private:
  Eigen::ArrayXd y_;
  std::vector<std::pair<double, double>> tallies_;  // each y above 0, and how often it occurs
  // y mu^(1 - p) and mu^(2 - p); or mu, and log(1 + mu / theta).
  Eigen::ArrayXd first_, second_;
};

}  // namespace iruka::internal::surface
