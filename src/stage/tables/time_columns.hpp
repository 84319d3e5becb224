// A table's instants: from a column of dates with times, or from one of each.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// The schema with the roles `time` and `date` added.
Schema with_times(Schema schema);
bool has_times(const Frame& frame);

struct Instants {
  std::vector<double> seconds;  // since 1970 in UTC, one for each of the frame's rows
  double ahead = 0;             // the seconds by which the first row's clock is ahead of UTC
};

// Reads the times of all a stage's tables, which must agree on their zone.
class Clocks {
 public:
  // The first is as for read_dates. The second is in hours, and is for the times that state no zone.
  Clocks(std::string date_order, std::optional<double> utc_offset)
      : date_order_(std::move(date_order)), utc_offset_(utc_offset) {}

  // `role` is that of the column with the time of day.
  Instants read(const Frame& frame, const char* role = "time");
  // Since 1970, for dates of the column that stand in these rows.
  std::vector<double> days(const Column& column, const std::vector<std::string_view>& dates,
                           const std::vector<Index>& rows);
  // Warns where only some times state a zone, and of the options that had no effect.
  void close(Record record) const;

 private:
  std::string date_order_;
  std::optional<double> utc_offset_;
  std::string zoned_, unzoned_;  // the name of a table that has such times
  bool order_matters_ = false;
};

// "2024-07-01", and "2024-07-01 06:00:00".
std::string day_text(double seconds);
std::string instant_text(double seconds);

}  // namespace iruka::internal
