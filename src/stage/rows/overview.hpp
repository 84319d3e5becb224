// Several analyses at a glance: a table and a headline from their highlights.
#pragma once

#include "stage/rows/rows.hpp"

namespace iruka::internal {

using NamedResults = std::vector<std::pair<std::string, Result>>;

// A result's own row for the column, whose year or category may differ from another's.
const Estimate* highlighted_row(const Result& result, const Highlight& column);

// The highlights of all groups, once each, with those of one quantity together.
std::vector<Highlight> overview_columns(const NamedResults& groups);

// A row for each result and a column for each highlight.
Listing side_by_side(std::string title, std::string heading, const NamedResults& results,
                     const std::vector<Highlight>& columns);

// The range of the groups' first highlight, if it is the same for all, and of those that are `in_headline`.
std::string overview_in_words(const std::string& label, const NamedResults& groups,
                              const std::vector<Highlight>& columns);

}  // namespace iruka::internal
