// Times of day as people and instruments write them.
#pragma once

#include <optional>
#include <string_view>

namespace iruka::internal {

constexpr double seconds_in_day = 86400;

// The two parts of "2024-07-01 06:00", "20240701T0600" or a spreadsheet's 45474.25. Either may be empty.
struct Stamp {
  std::string_view date, clock;
};

Stamp split_stamp(std::string_view text);

struct ClockTime {
  double seconds = 0;                // since midnight
  std::optional<double> utc_offset;  // in seconds, if the text has a zone
};

// "6:05", "06:05:30.5", "6:05 PM", "06.05.30", each with any zone; or a share of the day, as 0.25.
// Bare digits are hhmmss where `digits_have_seconds`, and else hhmm.
std::optional<ClockTime> parse_clock(std::string_view text, bool digits_have_seconds);
// Whether it is five or six bare digits.
bool is_hhmmss(std::string_view clock);

}  // namespace iruka::internal
