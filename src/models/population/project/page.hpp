// What `project` says of its own trials, ahead of what every projection says.
#pragma once

#include "models/population/project/data.hpp"

namespace iruka::internal::project {

std::string methods(const LifeData& data, const ProjectOptions& options);
std::string methods(const DeclineData& data, const ProjectOptions& options);
// Puts the scenario and the first year on record.
void note_scenario(Record record, const DeclineData& data);

}  // namespace iruka::internal::project
