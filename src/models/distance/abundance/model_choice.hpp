// Carries the error of having chosen a detection function into each block's figures.
#pragma once

#include "models/distance/density/horvitz_thompson.hpp"

namespace iruka::internal::abundance {

// Widens the chosen model's abundance, schools and density, and keeps their estimates and degrees of freedom.
// All blocks have one detection function, so they share what is added.
void carry_model_choice(SurveyAbundance& chosen, const Survey& survey,
                        const std::vector<const SurveyAbundance*>& models, const Vector& aics);

}  // namespace iruka::internal::abundance
