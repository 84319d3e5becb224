// --where and --by on the rows of a table.
#pragma once

#include "base/condition.hpp"
#include "stage/rows/groups.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {

// Refuses a value that the column does not have, naming the nearest.
void check_selection(const Frame& frame, const Selection& selection, Record record);

struct Selected {
  std::vector<Index> kept, refused;
  // Rows that meet all other conditions, but have no value in this column.
  std::map<std::string, std::vector<Index>> blank;
};

Selected apply_selection(const Frame& frame, const Selection& selection);
// The reason that the account gives for the rows that a selection leaves out.
std::string left_out_by(const Selection& selection);

// The rows of each value of a column; those without one are under the empty name.
std::map<std::string, std::vector<Index>> rows_by_value(const Frame& frame, const std::string& column);

// What becomes of a row that has no value to select by.
enum class Blanks { refuse, leave_out };

// For a table whose rows are independent records.
Frame select_rows(const Frame& frame, const Selection& selection, Blanks blanks, Record record);
// The groups of --by, refusing a row that is in none.
std::map<std::string, Frame> divide_rows(const Frame& frame, const std::string& by);

// Analyses the selected rows, all together or for each value of --by. `common` holds what reading gave; the
// analysis adds to the result that it is handed.
Result analyse_rows(const Frame& selected, const TableOptions& options, Result common,
                    const std::function<void(const Frame&, const std::string& group, Result&)>& analyse);

}  // namespace iruka::internal
