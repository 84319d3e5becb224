// The rows of a potential biological removal, and the check that its options were used.
#pragma once

#include "models/management/removals/limit.hpp"

namespace iruka::internal {

// Adds `n_min` and `pbr`.
void add_pbr(Result& result, const RemovalLimit& limit);
// Adds `removals` and `removals_to_pbr`, if there are removals.
void add_removals(Result& result, const RemovalLimit& limit);

// Refuses removals given for a group that the finished result does not have. `limits` are those of its
// groups' totals, so this is not for a run that --check has stopped.
void check_removal_groups(Result& result, const RemovalOptions& options,
                          const std::vector<RemovalLimit>& limits);

}  // namespace iruka::internal
