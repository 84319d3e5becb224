// TO REMOVE: limit.hpp, rows.hpp and page.hpp, for a stage that has no Fit yet.
#pragma once

#include "models/management/removals/limit.hpp"

namespace iruka::internal {

void add_pbr(Result& result, const Labels& labels, double n_min, const RemovalOptions& options);
void present_pbr(Result& result, const Labels& labels, const RemovalOptions& options,
                 const std::string& group, const std::string& years);
void check_removal_groups(Result& result, const RemovalOptions& options);

}  // namespace iruka::internal
