// The trials of `pva`.
#pragma once

#include "models/population/outlook/outlook.hpp"
#include "models/population/pva/data.hpp"

namespace iruka::internal::pva {

struct Fit {
  Estimate stochastic_growth;
  double animal_years;
  Index capped;  // the trials that were held at most_animals
  Outlook outlook;
};

Fit run_trials(const Data& data, const PvaOptions& options);

}  // namespace iruka::internal::pva
