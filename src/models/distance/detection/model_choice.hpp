// The error of having chosen a detection function by AIC (Buckland et al. 1997).
#pragma once

#include "models/distance/survey/survey.hpp"
#include "numerics/linear/matrix.hpp"
#include "stage/rows/groups.hpp"

namespace iruka::internal {

// Widens the chosen model's abundance, schools and density, and keeps their estimates and degrees of freedom.
// With Akaike weights a_m, the variance of the log estimate is
//
//   max(log(1 + cv^2), sum a_m [log(1 + cv_m^2) + log^2(N_m / N)])
//
// All blocks have one detection function, so they share what is added.
void carry_model_choice(Result& chosen, const NamedResults& models, const Vector& aics, const Survey& survey);

}  // namespace iruka::internal
