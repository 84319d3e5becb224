// The trials of `project`.
#pragma once

#include "models/population/outlook/outlook.hpp"
#include "models/population/project/data.hpp"

namespace iruka::internal::project {

struct Fit {
  Estimate growth;
  Outlook outlook;
  std::optional<Estimate> mortality;  // from a life history
};

Fit run_trials(const LifeData& data, const ProjectOptions& options);
Fit run_trials(const DeclineData& data, const ProjectOptions& options);

}  // namespace iruka::internal::project
