// Rows of a table of captures that are not one animal each.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// The column `id`, or else a first column that names each row, as a pivot table's does.
std::optional<Column> take_names(const Frame& frame);
// Without the rows whose animal has a name such as "unknown" or, if it `needs_name`, none.
Frame identified(const Frame& frame, const Column& id, bool needs_name, Record record);
// Without a row that is named as the sum of the others, and is. Refuses any other row of sums.
Frame without_sums(const Frame& frame, const std::optional<Column>& names,
                   const std::vector<Column>& occasions);
// In a catalogue: the name with the most sightings, if it is unlike the others, as "calf" is among codes.
void warn_of_placeholder(const Frame& frame, const Column& id, Record record);
void warn_of_repeats(const Frame& frame, const Column& names, Record record);

}  // namespace iruka::internal
