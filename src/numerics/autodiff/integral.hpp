// The integral of a smooth function whose values may carry derivatives.
#pragma once

#include "numerics/autodiff/dual.hpp"

namespace iruka::internal {

// By Gauss-Legendre on equal panels, so f should change little within a sixteenth of the range.
template <class T, class Function>
T integral(const Function& f, double from, double to) {
  constexpr int panels = 16;
  const Quadrature& rule = gauss_legendre();
  const double step = (to - from) / panels;
  T sum = 0;
  for (int panel = 0; panel < panels; ++panel) {
    for (int k = 0; k < Quadrature::size; ++k)
      sum += step * rule.weights[k] * f(from + step * (panel + rule.nodes[k]));
  }
  return sum;
}

}  // namespace iruka::internal
