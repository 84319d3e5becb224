// The key functions of model.hpp and their integrals, with their derivatives written out for speed.
// Distances and scales are in units of the truncation distance.
#pragma once

#include <functional>
#include <vector>

#include "models/distance/detection/curve_form.hpp"

namespace iruka::internal {

// A value with its derivatives by log sigma and log theta.
struct KeyValue {
  double value = 0, by_scale = 0, by_shape = 0;
};

struct KeyCurve {
  KeyFunction key;
  double log_scale = 0, shape = 1;

  // exp(-x^2 / 2 sigma^2), or 1 - exp(-(x / sigma)^-theta).
  [[nodiscard]] KeyValue at(double x) const;
  // Visits the nodes and weights of a rule that follows the curve however narrow it is. No panel is
  // longer than `longest`.
  void for_each_node(double from, double to, double longest,
                     const std::function<void(double x, double weight)>& visit) const;
  // The integral, in closed form or by that rule.
  [[nodiscard]] KeyValue area(double from, double to) const;
};

// Integrals of the hazard-rate from 0, for many scales with one shape. With v = theta log(x / sigma), the
// curve is the same function of v for every scale, so whole panels in v are summed once and shared.
class HazardRateAreas {
 public:
  // areas[i] is the integral up to x = 1 at log_scales[i].
  void compute(double shape, const double* log_scales, Index count, KeyValue* areas);

 private:
  struct Sums {
    double plain = 0, times_v = 0;  // of g e^(v / theta), and of v times that
  };

  void sum_panels(double shape, Index panels);

  std::vector<Sums> below_;  // each panel's lower edge
  std::vector<double> exponents_, minus_v_, g_;
};

}  // namespace iruka::internal
