// The occasions of a table that has a column for each, from the names of those columns.
#pragma once

#include "models/capture/histories/calendar.hpp"

namespace iruka::internal {

struct OccasionColumns {
  Occasions occasions;
  std::vector<Column> columns;
};

// How many unused columns could be occasions, by their names and their cells.
Index count_occasion_columns(const Frame& frame);
// Takes those columns, in the order of time. They must be one series of years, seasons, dates or numbers,
// unless the options give the intervals.
OccasionColumns take_occasion_columns(const Frame& frame, const SurvivalOptions& options, Record record);

// How often a cell says that the animal was seen: a count, or 1 for an x or a yes. Empty for any other text.
std::optional<double> times_seen(std::string_view cell);

}  // namespace iruka::internal
