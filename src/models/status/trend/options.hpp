// The options of `trend`.
#pragma once

#include "iruka/trend.hpp"
#include "stage/options/stage.hpp"

namespace iruka::internal::trend {

void declare(OptionSet& set, TrendOptions& options);
void check_range(const TrendOptions& options);
// Warns of those that are for the other method, and records the values chosen for those left open.
void settle_options(const TrendOptions& options, Record record);

}  // namespace iruka::internal::trend
