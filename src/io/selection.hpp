// --by and --where on a table whose rows are independent records.
#pragma once

#include "core/groups.hpp"
#include "io/frame.hpp"

namespace iruka {

// Refuses a --column that names a column which none of the frames has.
void check_renames(const std::vector<const Frame*>& frames, const TableOptions& options);

// Analyses the rows that --where selects, all together or for each value of --by. `common` holds what
// reading gave; the analysis adds to the result that it is handed.
Result analyse_selection(const Frame& frame, const TableOptions& options, Result common,
                         const std::function<void(const Frame&, const std::string& group, Result&)>& analyse);

}  // namespace iruka
