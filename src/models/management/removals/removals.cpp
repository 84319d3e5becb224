#include "models/management/removals/removals.hpp"

#include "models/management/removals/page.hpp"
#include "models/management/removals/rows.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {

void add_pbr(Result& result, const Labels& labels, double n_min, const RemovalOptions& options) {
  add_pbr(result, removal_limit(labels, n_min, options, ""));
}

void present_pbr(Result& result, const Labels& labels, const RemovalOptions& options,
                 const std::string& group, const std::string& years) {
  const RemovalLimit limit = removal_limit(labels, value_of(result, "n_min", labels), options, group);
  add_removals(result, limit);
  present_pbr(result, limit, options, years);
}

void check_removal_groups(Result& result, const RemovalOptions& options) {
  if (result.estimates.empty()) return;  // under --check
  std::vector<RemovalLimit> limits(rows_of(result, "pbr").size());
  for (const Estimate* row : rows_of(result, "removals")) limits.push_back({.removals = row->estimate});
  check_removal_groups(result, options, limits);
}

}  // namespace iruka::internal
