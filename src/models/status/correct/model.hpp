// The correction of an estimate for animals missed on the track line (Hakamada et al. 2018).
//
//   corrected N = N / g(0)
//   g(0) = sum(n_c) / sum(n_c / g_c) - offset     eq. 8: n_c sightings were in the class of conditions c
//   g_c = p_1, or p_2, or p_1 + p_2 - p_1 p_2     for one platform, or for either
//   logit p_k = x_ck' beta                        the mark-recapture model, at distance 0
//
// The CV of g(0) comes from the covariance of beta by the delta method, and all estimates share that error.
#pragma once

#include "numerics/autodiff/dual.hpp"

namespace iruka::internal::correct {

// x_ck, for each platform k whose sightings count.
using ClassTerms = std::vector<Vector>;

template <class T>
T g0_of_class(Point<T> beta, const ClassTerms& platforms) {
  T g = 0;
  for (const Vector& x : platforms) {
    T logit_p = 0;
    for (Index j = 0; j < x.size(); ++j) logit_p += x[j] * beta[j];
    const T p = logistic(logit_p);
    g = T(g + p - g * p);
  }
  return g;
}

// `shares` are n_c / sum(n_c).
template <class T>
T g0_of_estimate(Point<T> beta, const std::vector<ClassTerms>& classes, const Vector& shares, double offset) {
  T inverse = 0;
  for (Index c = 0; c < shares.size(); ++c) {
    if (shares[c] > 0) inverse += shares[c] / g0_of_class(beta, classes[c]);
  }
  return 1 / inverse - offset;
}

}  // namespace iruka::internal::correct
