// When a catalogue's sightings were made, and the occasions into which they are pooled.
#pragma once

#include <set>

#include "iruka/survival.hpp"
#include "stage/tables/date_column.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {

// The options that `recapture` adds to a catalogue's season. Without them each year is an occasion.
struct Calendar {
  std::string occasion;  // "day", "month" or "year"; empty for `usual`, or the finest that the file has
  std::string usual;     // empty for a stage that has no such option
  std::string from, to;
  Index most_occasions = 500;
  bool by_year = false;  // each season is to be analysed alone
};

// When an occasion was.
struct Period {
  int season = 0;    // the year in which its season began
  Date first, last;  // of its sightings

  [[nodiscard]] Period joined(const Period& other) const;
  // In years. A date without a day stands for its whole month or year.
  [[nodiscard]] double length() const;
};

struct Occasions {
  Names labels;
  std::vector<double> intervals;  // years between them
  std::vector<Period> periods;    // empty unless they are dated
  Covariates covariates;          // from --occasions; NaN where that has no value
};

// The years from all other occasions at which one is doubted, and refused.
constexpr double stray_occasion = 15, impossible_occasion = 50;

struct DatedRows {
  Occasions occasions;
  std::vector<Index> occasion_of_row;  // -1 outside the season
  std::vector<Index> kept;             // the rows from --from to --to
};

DatedRows pool_sightings(const Frame& frame, const SurvivalOptions& options, const Calendar& calendar,
                         Record record);

// Where each year is a season: warns if these months, in which there were sightings, run over the new year.
void warn_of_split_season(const std::set<int>& surveyed, const std::vector<double>& months, Record record);
// Whether --months does.
bool runs_over_new_year(const std::vector<double>& months);

// "2013", "2013-07" or "2013-07-14", by what the date has.
std::string date_label(const Date& date);

}  // namespace iruka::internal
