// The table of --occasions, with a row for each occasion and covariates such as effort.
#pragma once

#include "models/capture/histories/calendar.hpp"

namespace iruka::internal {

std::optional<Frame> open_occasion_table(const SurvivalOptions& options, Record record);
// Gives the occasions those columns. Its years date occasions that have only numbers, and give their
// intervals.
void read_occasion_table(const Frame& frame, const Names& columns, const SurvivalOptions& options,
                         Occasions& occasions, Record record);

}  // namespace iruka::internal
