// The model of `combine` in variables where the sampling errors are independent, with a variance of 1, and
// the additional errors are independent too.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal::combine {

// X has an indicator for each block, and then the other columns.
struct BlockDesign {
  Index blocks = 0;
  std::vector<Index> block_of;
  Matrix others;

  [[nodiscard]] Index size() const { return blocks + others.cols(); }
};

// The estimates that share each additional error, all from one block. G is 1 within a group.
using EffectGroups = std::vector<std::vector<Index>>;

struct Whitened {
  Vector y, variances;  // the second was the diagonal of Sigma
  Vector eigenvalues;   // the diagonal of G
  BlockDesign design;
  Vector in_block;  // what has become of each row's indicator
  // The last columns of the design may be shared errors, whose coefficients are standard normal.
  Index shared = 0;
};

// For Sigma = diag(own^2) + shared shared'. The blocks stay apart, so the cost is linear in the estimates.
Whitened whiten(const Vector& y, const BlockDesign& design, const EffectGroups& groups, const Vector& own,
                const Matrix& shared);
// For any Sigma, from its lower Cholesky factor. The indicators become plain columns, and the cost is cubic.
Whitened whiten(const Vector& y, const BlockDesign& design, const EffectGroups& groups, const Matrix& factor);

}  // namespace iruka::internal::combine
