// Opens a file of captures, finds its layout and its occasions, and applies --where.
#pragma once

#include "models/capture/histories/occasions.hpp"

namespace iruka::internal {

struct HistoryTable {
  enum class Layout {
    strings,    // a column of histories
    matrix,     // a column for each occasion
    catalogue,  // a row for each sighting
  };

  Frame frame;  // the selected rows
  Layout layout = Layout::strings;
  Occasions occasions;
  std::vector<Column> columns;             // in a matrix, one for each occasion
  std::optional<Column> names, frequency;  // where a row is a history
  bool has_zeros = false;                  // in a matrix; without any, an empty cell means not seen
  std::vector<Index> occasion_of_row;      // in a catalogue; -1 outside the season
  std::optional<Frame> occasion_table;
  Names animal_covariates;
  bool by_season = false;  // the groups of --by come from the dates, and not from a column
};

// In formulas, the factor of the time since marking, unless the file has a column of that name.
constexpr std::string_view since_marking = "tsm";

// Each of `covariates` is a column of --occasions, or else of the file.
HistoryTable open_histories(const SurvivalOptions& options, const Names& covariates, const Calendar& calendar,
                            Record record);
// Once the covariates are taken: warns of unused columns, and records the account.
void close_histories(const HistoryTable& table, const SurvivalOptions& options, Record record);

// The part of open_histories that is a catalogue's own.
void open_catalogue(HistoryTable& table, const SurvivalOptions& options, const Calendar& calendar,
                    Record record);

// A history as its cell has it. Refuses anything but 0, 1 and MARK's dot.
std::string_view history_in(const Column& column, Index row);

}  // namespace iruka::internal
