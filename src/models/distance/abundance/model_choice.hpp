// The error of having chosen a detection function by AIC (Buckland et al. 1997).
#pragma once

#include "models/distance/density/horvitz_thompson.hpp"

namespace iruka::internal::abundance {

// Widens the chosen model's abundance, schools and density, and keeps their estimates and degrees of freedom.
// With Akaike weights a_m, the variance of the log estimate is
//
//   max(log(1 + cv^2), sum a_m [log(1 + cv_m^2) + log^2(N_m / N)])
//
// All blocks have one detection function, so they share what is added.
void carry_model_choice(SurveyAbundance& chosen, const Survey& survey,
                        const std::vector<const SurveyAbundance*>& models, const Vector& aics);

}  // namespace iruka::internal::abundance
