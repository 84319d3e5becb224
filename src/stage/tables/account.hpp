// What reading a table left over: columns that may be a missing role, and options that changed nothing.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

using Frames = std::vector<const Frame*>;

// What a column holds in some rows, without refusing any of it.
struct Contents {
  Contents(const Column& column, const std::vector<Index>& rows_to_read);

  [[nodiscard]] bool complete() const { return given > 0 && given == rows; }
  [[nodiscard]] bool numeric() const { return given > 0 && numbers == given; }
  [[nodiscard]] bool counts() const { return numeric() && whole; }
  [[nodiscard]] bool years() const { return counts() && least >= 1900 && most <= 2100; }
  [[nodiscard]] bool numbers_the_rows() const {
    return distinct == rows && most - least < 2.0 * static_cast<double>(rows);
  }
  // A few values that repeat, as the names of strata do.
  [[nodiscard]] bool classes() const {
    return complete() && distinct > 1 && distinct < rows && (!numeric() || whole);
  }

  Index rows = 0, given = 0, numbers = 0, distinct = 0;
  double least = infinity, most = -infinity;
  bool whole = true;
};

// An unused column that might play a role which the table lacks: by its name, or because it `fits`.
using Fits = std::function<bool(const Column&)>;
std::optional<Column> find_lookalike(const Frame& frame, const std::string& role, const Fits& fits);
// Warns `unused-column` of one. `consequence` says what was done without the role.
void warn_of_lookalike(const Frame& frame, const std::string& role, std::string_view consequence,
                       const Fits& fits, Record record);

// Refuses a --column or --ignore that names a column which none of the frames has.
void check_named_columns(const Frames& frames, const TableOptions& options);
// Once a stage has taken its columns: records each table's account, and warns of options that had no effect.
void close_accounts(const Frames& frames, const TableOptions& options, Record record);
// For input that is no table: warns of the options that say how a table is laid out.
void warn_unused_reading(Record record, const TableOptions& options, std::string_view reason);

}  // namespace iruka::internal
