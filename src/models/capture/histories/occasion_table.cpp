#include "models/capture/histories/occasion_table.hpp"

#include <cmath>

#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

// Each row's cell, spelt as the label of an occasion would be.
Names as_labels(const Frame& frame, const Column& column, const Occasions& occasions,
                const std::string& order) {
  std::vector<std::string_view> texts;
  Names labels;
  for (const Index row : frame.rows()) labels.push_back(plain_year(texts.emplace_back(column.label(row))));
  const auto is_plain = [&](const std::string& label) {
    return contains(occasions.labels, label) || parse_number(label).value_or(infinity) < 1e4;
  };
  if (occasions.periods.empty() || parse_number(occasions.labels[0]) ||
      std::all_of(labels.begin(), labels.end(), is_plain))
    return labels;
  labels.clear();
  for (const Date& date : read_dates(
           texts, [&](Index i) { return column.place(frame.rows()[i]); }, order, true))
    labels.push_back(date_label(date).substr(0, occasions.labels[0].size()));
  return labels;
}

// What the table calls each occasion: by its label, its year, or its number.
Names names_in(const Names& given, const Occasions& occasions) {
  Names years;
  Names numbers;
  for (const Period& period : occasions.periods) years.push_back(std::to_string(period.season));
  while (numbers.size() < occasions.labels.size()) numbers.push_back(std::to_string(numbers.size() + 1));
  const auto matches = [&](const Names& names) {
    return std::find_first_of(names.begin(), names.end(), given.begin(), given.end()) != names.end();
  };
  if (matches(occasions.labels)) return occasions.labels;
  return matches(years) ? years : sorted_distinct(given) == numbers ? numbers : Names();
}

// The row of each occasion, or -1.
std::vector<Index> match_rows(const Frame& frame, const Occasions& occasions, const std::string& order,
                              Record record) {
  if (!frame.has("time") && !frame.has("year"))
    refuse("{} needs a column 'time' or 'year' that names each occasion. Its header has {}.", frame.name(),
           list_in_words(frame.table().columns()));
  const Column key = frame.column(frame.has("time") ? "time" : "year");
  const Names given = as_labels(frame, key, occasions, order);
  const Names names = names_in(given, occasions);
  if (names.empty())
    refuse("{}: the column {} names none of the occasions, which are {}. Name them so, in a column 'time'.",
           frame.name(), in_quotes(key.name()), list_in_words(occasions.labels));
  Names strays;
  for (Index i = 0; i < std::ssize(given); ++i) {
    if (index_of(given, given[i]) < i)
      key.reject(frame.rows()[i], "an earlier row is for {} too. Give one row for each occasion.", given[i]);
    if (contains(names, given[i])) continue;
    frame.drop(frame.rows()[i], "of no occasion");
    strays.push_back(given[i]);
  }
  if (!strays.empty())
    note(record, "The rows of {} for {} match no occasion, and are left out.", frame.name(),
         list_in_words(strays));
  std::vector<Index> rows;
  for (const std::string& name : names)
    rows.push_back(contains(given, name) ? frame.rows()[index_of(given, name)] : -1);
  return rows;
}

void date_occasions(const Frame& frame, const std::vector<Index>& rows, Occasions& occasions) {
  const Column column = frame.column("year");
  for (std::size_t t = 0; t < rows.size(); ++t) {
    if (rows[t] < 0) refuse("{} has no row for occasion {}. Add one.", frame.name(), occasions.labels[t]);
    const Date date{static_cast<int>(column.required(rows[t], whole_from(0, 9999)))};
    if (t > 0 && date.year < occasions.periods.back().season)
      column.reject(rows[t], "{} is earlier than the year of the occasion before. Correct it.", date.year);
    if (t > 0) occasions.intervals[t - 1] = date.year - occasions.periods.back().season;
    occasions.periods.push_back({date.year, date, date});
  }
}

}  // namespace

std::optional<Frame> open_occasion_table(const SurvivalOptions& options, Record record) {
  return read_further_frame(options.occasions, options.occasions_sheet, "occasions-sheet", options.file,
                            options, {{"time", "occasion", "date"}, {"year"}}, record);
}

void read_occasion_table(const Frame& frame, const Names& columns, const SurvivalOptions& options,
                         Occasions& occasions, Record record) {
  const std::vector<Index> rows = match_rows(frame, occasions, options.date_order, record);
  const bool dates = occasions.periods.empty() && frame.has("time") && frame.has("year");
  if (dates) date_occasions(frame, rows, occasions);
  warn_unused(record, {{"occasions", columns.empty() && !dates}},
              "no formula names a column of " + frame.name());
  for (const std::string& name : columns) {
    const Covariate read = frame.column(name).covariate(name, frame.rows(), false);
    Covariate& own = occasions.covariates.emplace_back(Covariate{name, {}, read.levels});
    for (const Index row : rows)
      own.values.push_back(row < 0 ? NAN : read.values[index_of(frame.rows(), row)]);
  }
}

}  // namespace iruka::internal
