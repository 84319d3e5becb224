// A table's instants: from a column of dates with times, or from one of each.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// The schema with the roles `time` and `date` added.
Schema with_times(Schema schema);
bool has_times(const Frame& frame);

struct TimeRules {
  std::string date_order;            // as for read_dates
  std::optional<double> utc_offset;  // in hours, of the times that state no zone
};

struct Instants {
  std::vector<double> seconds;  // since 1970 in UTC, one for each of the frame's rows
  bool zoned = false;           // every cell, or the header, states its zone
  double ahead = 0;             // the seconds by which the first row's clock is ahead of UTC
};

// `role` is that of the column with the time of day.
Instants read_instants(const Frame& frame, const TimeRules& rules, const char* role = "time");

// "2024-07-01", and "2024-07-01 06:00:00".
std::string day_text(double seconds);
std::string instant_text(double seconds);

}  // namespace iruka::internal
