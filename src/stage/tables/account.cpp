#include "stage/tables/account.hpp"

#include <cmath>
#include <unordered_set>

#include "formats/delimited/header.hpp"
#include "stage/rows/wording.hpp"
#include "stage/tables/roles.hpp"
#include "stage/tables/species.hpp"

namespace iruka::internal {
namespace {

bool has_header(const Frame& frame, const std::string& name) {
  const Names& headers = frame.table().columns();
  return std::any_of(headers.begin(), headers.end(),
                     [&](const std::string& header) { return header_key(header) == header_key(name); });
}

}  // namespace

Contents::Contents(const Column& column, const std::vector<Index>& rows_to_read)
    : rows(std::ssize(rows_to_read)) {
  std::unordered_set<std::string_view> seen;
  for (const Index row : rows_to_read) {
    if (is_missing(column.text(row))) continue;
    ++given;
    seen.insert(column.text(row));
    const NumberReadings readings = read_number(column.text(row));
    const std::optional<double> value = readings.with_point ? readings.with_point : readings.with_comma;
    if (!value) continue;
    ++numbers;
    least = std::min(least, *value);
    most = std::max(most, *value);
    whole = whole && *value == std::floor(*value);
  }
  distinct = std::ssize(seen);
}

std::optional<Column> find_lookalike(const Frame& frame, const std::string& role, const Fits& fits) {
  const std::vector<Column> unused = frame.unused();
  for (const Column& column : unused) {
    if (hints_at(column.name(), role) && Contents(column, frame.rows()).given > 0) return column;
  }
  for (const Column& column : unused) {
    // A column without a name holds R's row numbers.
    if (!column.name().empty() && !means_something_else(column.name()) && fits(column)) return column;
  }
  return std::nullopt;
}

void warn_of_lookalike(const Frame& frame, const std::string& role, std::string_view consequence,
                       const Fits& fits, Record record) {
  if (frame.has(role)) return;
  if (const std::optional<Column> column = find_lookalike(frame, role, fits)) {
    warn(record, "unused-column",
         "{} has no column {}, so {}. If the unused column {} is that, give --column '{}={}'; if not, "
         "--ignore it.",
         frame.name(), in_quotes(role), consequence, in_quotes(column->name()), role, column->name());
  }
}

void check_named_columns(const Frames& frames, const TableOptions& options) {
  const auto require = [&](const std::string& name, const char* option, const auto& has_it) {
    if (!frames.empty() && std::none_of(frames.begin(), frames.end(), has_it))
      refuse("{} has no column {}, which --{} names. {}", frames[0]->name(), in_quotes(name), option,
             suggest(name, frames[0]->table().columns()));
  };
  for (const auto& rename : parse_pairs(options.column)) {
    require(rename.second == no_column ? rename.first : rename.second, "column", [&](const Frame* frame) {
      return rename.second == no_column ? frame->is_named(rename.first)
                                        : frame->has(rename.first) && has_header(*frame, rename.second);
    });
  }
  for (const std::string& name : options.ignore) {
    require(name, "ignore", [&](const Frame* frame) { return has_header(*frame, name); });
  }
}

void close_accounts(const Frames& frames, const TableOptions& options, Record record) {
  std::vector<Reading> readings;
  for (const Frame* frame : frames) readings.push_back(frame->reading());
  record.add_accounts(readings);
  record.add_subject(species_of(frames, options));
  record.add_selection(selection_in_words(other_conditions(options)));

  const auto workbooks =
      std::count_if(frames.begin(), frames.end(), [](const Frame* one) { return one->is_workbook(); });
  warn_unused(record, {{"sheet", !options.sheet.empty() && workbooks == 0}},
              "no table comes from a workbook");
  warn_unused(record, {{"encoding", !options.encoding.empty() && workbooks == std::ssize(frames)}},
              "no table comes from a text file");
  for (const auto& rename : parse_pairs(options.column)) {
    if (rename.second == no_column) continue;
    const auto leaves_it = [&](const Frame* frame) {
      const std::optional<Column> column = frame->peek(rename.first);
      return !column || frame->role_of(*column).empty();
    };
    warn_unused(record, {{"column", !frames.empty() && std::all_of(frames.begin(), frames.end(), leaves_it)}},
                "this run needs no column " + in_quotes(rename.first));
  }
}

void warn_unused_reading(Record record, const TableOptions& options, std::string_view reason) {
  warn_unused(record,
              {{"columns", !options.columns.empty()},
               {"column", !options.column.empty()},
               {"ignore", !options.ignore.empty()},
               {"decimal", !options.decimal.empty()}},
              reason);
}

}  // namespace iruka::internal
