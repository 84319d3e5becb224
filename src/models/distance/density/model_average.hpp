// The error of having chosen a detection function by AIC (Buckland et al. 1997).
#pragma once

#include "iruka/result.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// With Akaike weights a_m, the variance of the log estimate is
//
//   max(log(1 + cv^2), sum a_m [log(1 + cv_m^2) + log^2(N_m / N)])
double averaged_cv(const Estimate& row, const std::vector<const Estimate*>& rivals, const Vector& aics);

}  // namespace iruka::internal
