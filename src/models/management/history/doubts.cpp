#include "models/management/history/doubts.hpp"

#include <set>

#include "formats/text/labels.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/estimate_columns.hpp"
#include "stage/tables/roles.hpp"
#include "stage/tables/species.hpp"

namespace iruka::internal {
namespace {

void warn_of_copies(const Frame& frame, const Column& count, Record record) {
  std::set<Names> seen;
  for (const Index row : frame.rows()) {
    Names cells;
    for (const Column& column : frame.columns()) {
      if (!column.name().empty()) cells.emplace_back(column.text(row));
    }
    if (seen.insert(std::move(cells)).second || count.required(row) == 0) continue;
    return warn(
        record, "summed-rows",
        "{}, row {} is the same as an earlier row, and both were counted. If it is a copy, delete it.",
        frame.name(), count.row_number(row));
  }
}

// One year may add up by chance, so most of those with three catches or more must.
void warn_of_subtotals(const Frame& frame, const Column& count,
                       const std::map<double, std::vector<Index>>& years, Record record) {
  std::vector<Index> subtotals;
  Index tested = 0;
  for (auto [year, rows] : years) {
    std::erase_if(rows, [&](Index row) { return count.required(row) == 0; });
    if (rows.size() < 3) continue;
    ++tested;
    double sum = 0;
    for (const Index row : rows) sum += count.required(row);
    const auto found = std::find_if(rows.begin(), rows.end(), [&](Index row) {
      return std::abs(2 * count.required(row) / sum - 1) < 1e-3;
    });
    if (found != rows.end()) subtotals.push_back(*found);
  }
  if (2 * std::ssize(subtotals) > tested)
    warn(record, "summed-rows",
         "{}, row {} equals the sum of its year's other catches, but was added to them. If such rows are "
         "totals, those animals count twice: delete them.",
         frame.name(), count.row_number(subtotals[0]));
}

// As the columns of males and females do.
bool add_up_to_catch(const Frame& frame, const std::vector<Column>& parts) {
  const Column count = frame.column("catch");
  return std::all_of(frame.rows().begin(), frame.rows().end(), [&](Index row) {
    double sum = 0;
    for (const Column& part : parts) sum += parse_number(part.text(row)).value_or(0);
    return std::abs(sum - count.required(row)) < 0.51;
  });
}

// Some of its cells may be words, such as "unknown".
bool may_count_deaths(const Column& column, const Contents& cells) {
  if (column.name().empty() || cells.most <= 0) return false;
  return hints_at(column.name(), "catch") ||
         (!means_something_else(column.name()) && 2 * cells.numbers >= cells.given);
}

bool names_other_unit(std::string_view cell) {
  static const Names units = split("thousand thousands hundreds t tons tonnes kg barrels bwu", ' ');
  return contains(units, lower_case(cell));
}

}  // namespace

void check_added_rows(const Frame& frame, Record record) {
  std::map<double, std::vector<Index>> years;
  for (const Index row : frame.rows()) years[frame.column("year").required(row)].push_back(row);
  if (years.size() == frame.rows().size()) return;
  for (const Column& column : frame.columns()) {
    if (frame.role_of(column).empty() || frame.role_of(column) == "period")
      refuse_summary_rows(frame, column);
  }
  warn_of_copies(frame, frame.column("catch"), record);
  warn_of_subtotals(frame, frame.column("catch"), years, record);
  note(record, "Where {} has several rows for a year, their catches are added.", frame.name());
}

void check_unused_columns(const Frame& frame, Record record) {
  std::vector<Column> counts;
  Names names;
  for (const Column& column : frame.unused()) {
    const Contents cells(column, frame.rows());
    const auto unit = std::find_if(frame.rows().begin(), frame.rows().end(),
                                   [&](Index row) { return names_other_unit(column.text(row)); });
    if (cells.distinct > 1 && names_stocks(column.name())) {
      warn(record, "unused-column",
           "The catches of {0} were all taken from one stock, but the unused column {1} has several values. "
           "Choose "
           "with --where '{2}=…'; or --ignore it.",
           frame.name(), in_quotes(column.name()), column.name());
    } else if (unit != frame.rows().end()) {
      warn(record, "doubtful-column",
           "{} says {}, but the catches were read as single animals. Convert them, or --ignore that column.",
           column.place(*unit), in_quotes(column.text(*unit)));
    } else if (may_count_deaths(column, cells)) {
      counts.push_back(column);
      names.push_back(in_quotes(column.name()));
    }
  }
  if (!counts.empty() && !add_up_to_catch(frame, counts))
    warn(record, "unused-column",
         "Of {}, only {} was counted, and not {}. The catch must hold all deaths that people cause: add any "
         "others to "
         "it, or --ignore their columns.",
         frame.name(), in_quotes(frame.column("catch").name()), list_in_words(names, "or"));
}

}  // namespace iruka::internal
