// Potential biological removal, for its own stage and for those that end in it.
#pragma once

#include "models/management/removals/model.hpp"
#include "stage/options/stage.hpp"

namespace iruka::internal {

struct RemovalLimit {
  Labels labels;  // of its rows
  double n_min = 0, pbr = 0;
  std::optional<double> removals;  // each year, where the user gives them for this group
};

void declare_removals(OptionSet& set, RemovalOptions& options);
// The group, or empty for all, and the number of animals, from "250" or "minke=250".
std::pair<std::string, double> parse_removals(const std::string& text);

RemovalLimit removal_limit(Labels labels, double n_min, const RemovalOptions& options,
                           const std::string& group);

}  // namespace iruka::internal
