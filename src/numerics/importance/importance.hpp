// Importance sampling, for a few parameters whose priors are independent standard normals.
//
// Trial rounds move a multivariate t from the prior to the posterior, giving the likelihood more weight each
// time. The draws then come from that t, or now and then from the prior, which bounds every weight.
#pragma once

#include "iruka/options.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// For a batch of points, a row for each. Minus infinity rules a point out. Threads call it at once.
using BatchLikelihood = std::function<Vector(const Matrix& points)>;

constexpr Index importance_batch = 64;

struct ImportanceSample {
  Matrix draws;  // resampled to equal weights, a row for each; none if every point was ruled out
  double effective_size = 0;
  Index proposals = 0;
};

// Goes on until the effective size is `count`, or the proposals are about a hundred times that.
ImportanceSample sample_by_importance(const BatchLikelihood& log_likelihood, Index dimensions, Index count,
                                      const RunOptions& options);

}  // namespace iruka::internal
