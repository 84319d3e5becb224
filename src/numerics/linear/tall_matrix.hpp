// A design matrix of many rows, laid out for the products that a regression repeats.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

class TallMatrix {
 public:
  explicit TallMatrix(const Matrix& x);

  // X b, and X' v.
  [[nodiscard]] Vector times(const Vector& b) const;
  [[nodiscard]] Vector transposed_times(const Vector& v) const;
  // X' diag(weights) X.
  [[nodiscard]] Matrix weighted_square(const Vector& weights) const;
  // x' m x for each row x.
  [[nodiscard]] Vector quadratic_forms(const Matrix& m) const;

 private:
  Index rows_, columns_;
  Matrix x_;
  Matrix transposed_;  // padded with zeros both ways
};

}  // namespace iruka::internal
