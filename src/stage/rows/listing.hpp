// Tables for the summary and the report, made from a result's rows.
#pragma once

#include "stage/rows/digits.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {

// The rows of one quantity, under the name that a reader sees.
struct Item {
  std::string title, quantity;
  Labels labels;
};

// The report shows the summary's tables, and folds the others away. Diagnostics have a fold of their own.
enum class Shown { in_summary, in_report, as_diagnostic, in_summary_as_diagnostic };

// Adds a table of the items' rows, with a column for each label and figure that they have.
void add_listing(Result& result, std::string title, const std::vector<Item>& items, Shown shown);
// Adds a table for the report with a column for each item, and a row for each set of labels.
void add_wide_listing(Result& result, std::string title, const std::vector<Item>& items);
// A stage's first highlight is its answer, whose range heads a result of several groups.
void add_highlight(Result& result, std::string title, std::string quantity, const Labels& labels = {});
// A later one whose range is in that headline too.
void add_headline_highlight(Result& result, std::string title, std::string quantity,
                            const Labels& labels = {});
// One highlight if the rows agree, and otherwise the lowest and the highest.
void add_range_highlights(Result& result, const std::string& title, const std::vector<const Estimate*>& rows);

// The rows with the least and the greatest estimate. There must be at least one.
std::pair<const Estimate*, const Estimate*> extremes_of(const std::vector<const Estimate*>& rows);

// What the rows are called: by their labels, but so that only one is "Total". Empty for a total that repeats
// another.
Names row_names(const std::vector<const Estimate*>& rows);

}  // namespace iruka::internal
