// The model of the stock, for many side by side.
//
// Here a stock that is overdrawn goes on below 0, where nothing crowds it. Its size in any year is then a
// smooth, rising and concave function of K, as long as r z is at most 1.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

using Array = Eigen::ArrayXd;

struct Stocks {
  Stocks(Array capacities, Array rates, double z);

  // One year on.
  void advance(const Eigen::Ref<const Array>& killed);

  Array capacity, r, size;
  double shape;

 private:
  Array crowding_;
};

struct Capacities {
  Array capacity;
  Array slope;  // of the size by K, there
};

// For each stock, the K at which `size_at` comes within a share `tolerance` of its target, or as near as K
// has digits for. The search starts from a K that is no greater.
Capacities solve_capacities(const std::function<Array(const Array& capacity)>& size_at, const Array& target,
                            Array start, double tolerance);

}  // namespace iruka::internal
