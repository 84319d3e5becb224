#include "report/account.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace iruka::internal {
namespace {

// Neighbours with one role, as the occasions of a history are, go together.
std::vector<ColumnRole> in_runs(const std::vector<ColumnRole>& columns) {
  std::vector<ColumnRole> runs;
  for (auto first = columns.begin(); first != columns.end();) {
    const auto end = std::find_if(first, columns.end(),
                                  [&](const ColumnRole& other) { return other.role != first->role; });
    if (end - first > 3 && !first->role.empty()) {
      runs.push_back(
          {fmt::format("{} to {}, {} columns", first->name, end[-1].name, end - first), first->role});
    } else {
      runs.insert(runs.end(), first, end);
    }
    first = end;
  }
  return runs;
}

}  // namespace

std::string rows_in_words(const Reading& reading) {
  std::string text =
      fmt::format("Read {}: {}{}, {} kept", reading.table, count_of(reading.rows, "row"),
                  reading.first_row > 2 ? fmt::format(" from row {}", reading.first_row) : "",
                  reading.dropped.empty() ? "all" : rounded(static_cast<double>(reading.kept)));
  for (const DroppedRows& dropped : reading.dropped)
    text += fmt::format("; {} {}", rounded(static_cast<double>(dropped.rows)), dropped.reason);
  return text + ".";
}

std::string columns_in_words(const Reading& reading) {
  Names used;
  Names unused;
  for (const ColumnRole& column : in_runs(reading.columns)) {
    const bool plain = column.role.empty() || fold_name(column.role) == fold_name(column.name);
    (column.role.empty() ? unused : used)
        .push_back(plain ? column.name : fmt::format("{} (as {})", column.name, column.role));
  }
  return fmt::format("Columns used: {}. Not used: {}.", join(used, ", "),
                     unused.empty() ? "none" : list_in_words(unused));
}

Listing columns_listing(const Reading& reading) {
  Listing listing{
      .title = "The columns of " + reading.table, .header = {"Column", "Taken as"}, .text_columns = 2};
  for (const ColumnRole& column : in_runs(reading.columns))
    listing.rows.push_back({column.name, column.role.empty() ? "not used" : column.role});
  return listing;
}

}  // namespace iruka::internal
