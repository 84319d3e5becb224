// The sampler's metric, as a linear change of variables x = F y under which y has about unit variance.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

class Metric {
 public:
  // A dense metric makes each step dearer, and the more so the more dimensions. Past this many it must earn
  // that.
  static constexpr Index always_dense = 16;

  // Diagonal, with these standard deviations.
  explicit Metric(const Vector& scales) : scales_(scales) {}

  // From draws and the gradients at them, a row each. The covariance is the geometric mean of that of the
  // draws and the inverse of that of the gradients, which is exact for a normal (Seyboldt et al., nutpie).
  static Metric estimate(const Matrix& draws, const Matrix& gradients, bool dense);

  // out = F in, and out = F' in. `out` is padded as in vector_math.hpp.
  void stretch(const Vector& in, Vector& out) const { apply(factor_, in, out); }
  void stretch_gradient(const Vector& in, Vector& out) const { apply(transposed_, in, out); }

  // The standard deviations of a diagonal metric; else null.
  [[nodiscard]] const double* diagonal() const { return factor_.size() == 0 ? scales_.data() : nullptr; }

 private:
  void apply(const Matrix& matrix, const Vector& in, Vector& out) const;

  Vector scales_;
  Matrix factor_, transposed_;  // empty for a diagonal metric
};

}  // namespace iruka::internal
