#include "models/management/history/doubts.hpp"

#include <set>

#include "formats/text/labels.hpp"
#include "models/status/estimates/block_table.hpp"
#include "stage/tables/estimate_columns.hpp"
#include "stage/tables/roles.hpp"
#include "stage/tables/selection.hpp"
#include "stage/tables/species.hpp"

namespace iruka::internal {
namespace {

using RowsOfYears = std::map<double, std::vector<Index>>;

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
void warn_of_subtotals(const Frame& frame, const Column& count, const RowsOfYears& years, Record record) {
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

void warn_of_grand_total(const Frame& frame, const Column& count, Record record) {
  const Index last = frame.rows().back();
  double sum = 0;
  for (const Index row : frame.rows()) sum += count.required(row);
  if (frame.rows().size() > 4 && sum >= 20 && std::abs(2 * count.required(last) - sum) < 1e-6 * sum)
    warn(record, "summed-rows",
         "{}, row {} equals the sum of all the other catches, but was counted too. If it is their total, "
         "delete it.",
         frame.name(), count.row_number(last));
}

void warn_of_codes(const Frame& frame, const Column& count, Record record) {
  std::vector<Index> codes;
  double most = 0;
  for (const Index row : frame.rows()) {
    const double killed = count.required(row);
    if (killed == 999 || killed == 9999 || killed == 99999) {
      codes.push_back(row);
    } else {
      most = std::max(most, killed);
    }
  }
  const auto found =
      std::find_if(codes.begin(), codes.end(), [&](Index row) { return count.required(row) >= 5 * most; });
  if (most > 0 && found != codes.end())
    warn(record, "doubtful-number",
         "{}: {} was counted as a catch. If it is a code for an unknown one, write your best estimate.",
         count.place(*found), count.text(*found));
}

// Whether the column plainly divides the deaths of one stock.
bool names_cause(std::string_view header) {
  static const Names words = split(
      "fleet fishery gear cause kind type method operation expedition station port nation country flag "
      "season period",
      ' ');
  return has_word(header, words) || means_something_else(header);
}

void warn_of_other_stocks(const Frame& frame, const RowsOfYears& years, Record record) {
  for (const Column& column : frame.unused()) {
    const std::string& name = column.name();
    if (name.empty() || names_cause(name) || names_waters(name) || names_stocks(name)) continue;
    if (Contents(column, frame.rows()).numeric()) continue;
    for (const auto& [year, rows] : years) {
      if (Contents(column, rows).distinct < 2) continue;
      return warn(
          record, "unused-column",
          "A year's catches in {0} were added, whatever their {1}. If some are of another stock, or are "
          "another version of the same catches, choose with --where '{2}=…'; if not, --ignore it.",
          frame.name(), in_quotes(name), name);
    }
  }
}

// As the columns of males and females do.
bool add_up_to_catch(const Frame& frame, const std::vector<Column>& parts) {
  const Column count = frame.column("catch");
  return parts.size() > 1 && std::all_of(frame.rows().begin(), frame.rows().end(), [&](Index row) {
           double sum = 0;
           for (const Column& part : parts) sum += parse_number(part.text(row)).value_or(0);
           return std::abs(sum - count.required(row)) < 0.51;
         });
}

// Some of its cells may be words, such as "unknown".
bool may_count_deaths(const Column& column, const Contents& cells) {
  if (column.name().empty() || cells.most <= 0) return false;
  // A catch of 1,200 without quotes spills into the notes beside it.
  const bool may_be_animals =
      !means_something_else(column.name()) || hints_at(column.name(), "catch_max") ||
      has_word(column.name(), split("calf calves note notes comment comments remarks", ' '));
  return hints_at(column.name(), "catch") || (may_be_animals && 2 * cells.numbers >= cells.given);
}

bool names_other_unit(std::string_view cell) {
  static const Names units = split("thousand thousands hundreds t tons tonnes kg barrels bwu", ' ');
  return contains(units, lower_case(cell));
}

}  // namespace

bool names_waters(std::string_view header) { return names_blocks(header) || fold_name(header) == "area"; }

void check_added_rows(const Frame& frame, Record record) {
  RowsOfYears years;
  for (const Index row : frame.rows()) years[frame.column("year").required(row)].push_back(row);
  if (years.size() == frame.rows().size()) return;
  for (const Column& column : frame.columns()) {
    if (frame.role_of(column).empty() || frame.role_of(column) == "period")
      refuse_summary_rows(frame, column);
  }
  warn_of_copies(frame, frame.column("catch"), record);
  warn_of_subtotals(frame, frame.column("catch"), years, record);
  warn_of_other_stocks(frame, years, record);
  note(record, "Where {} has several rows for a year, their catches are added.", frame.name());
}

void check_odd_catches(const Frame& frame, Record record) {
  warn_of_grand_total(frame, frame.column("catch"), record);
  warn_of_codes(frame, frame.column("catch"), record);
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
           "Choose with --where '{2}=…'; or --ignore it.",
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
         "others to it, or --ignore their columns.",
         frame.name(), in_quotes(frame.column("catch").name()), list_in_words(names, "or"));
}

void check_left_out(const Frame& frame, const Selection& of_column, const Frames& estimates, Record record) {
  const std::string& name = of_column[0].column;
  Names surveyed;
  for (const Frame* table : estimates) {
    if (!table->has(name)) continue;
    for (const auto& entry : rows_by_value(*table, name)) surveyed.push_back(entry.first);
  }
  if (surveyed.empty()) return;
  const bool divides_stocks = names_stocks(name) || names_waters(name) || has_word(name, {"population"});
  Names lost;
  for (const Index row : apply_selection(frame, of_column).refused) {
    const std::string value(frame.column(name).text(row));
    if (!(divides_stocks && contains(surveyed, value))) lost.push_back(in_quotes(value));
  }
  if (!lost.empty())
    warn(record, "unused-catches",
         "--where {} chooses among the estimates, and also left out the catches of {} whose {} is {}. If "
         "those are from this stock, the answer is too hopeful: rename the column or correct its values.",
         describe(of_column), frame.name(), name, list_in_words(sorted_distinct(std::move(lost)), "or"));
}

}  // namespace iruka::internal
