// Tables for the summary and the report, made from a result's rows.
#pragma once

#include "stage/rows/rows.hpp"

namespace iruka::internal {

// The rows of one quantity, under the name that a reader sees.
struct Item {
  std::string title, quantity;
  Labels labels;
};

enum class Shown { in_summary, in_report };

// Adds a table of the items' rows, with a column for each label and figure that they have.
void add_listing(Result& result, std::string title, const std::vector<Item>& items, Shown shown);
// Adds a table for the report with a column for each item, and a row for each set of labels.
void add_wide_listing(Result& result, std::string title, const std::vector<Item>& items);
void add_highlight(Result& result, std::string title, std::string quantity, const Labels& labels = {});

// "1,234", or "1,234 (1,000 to 1,500)" where there is an interval.
std::string with_interval(const Estimate& row);
// "1,234 animals (95% interval 1,000 to 1,500)".
std::string in_words(const Estimate& row, std::string_view noun = "");

}  // namespace iruka::internal
