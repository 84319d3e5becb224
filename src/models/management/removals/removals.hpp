// Potential biological removal, for its own stage and for those that end in it.
#pragma once

#include <span>

#include "stage/options/stage.hpp"

namespace iruka::internal {

void declare_removals(OptionSet& set, RemovalOptions& options);

// The 20th percentile.
double minimum_abundance(std::span<const double> draws);
double minimum_abundance(double estimate, double cv);

// Adds `n_min` and `pbr`.
void add_pbr(Result& result, const Labels& labels, double n_min, const RemovalOptions& options);
// Sets the group's removals, if any are given, beside the PBR with these labels. Adds the table, the
// highlights and the words that go with them. `years` are those of the abundance, if known.
void present_pbr(Result& result, const Labels& labels, const RemovalOptions& options,
                 const std::string& group, const std::string& years);
// Refuses removals given for a group that the finished result does not have.
void check_removal_groups(Result& result, const RemovalOptions& options);

}  // namespace iruka::internal
