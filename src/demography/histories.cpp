#include "demography/histories.hpp"

#include <map>
#include <numeric>

#include "io/document.hpp"
#include "io/mark.hpp"

namespace iruka {
namespace {

constexpr Index most_occasions = 500;

// The rows of the table that each record comes from.
using Rows = std::vector<std::vector<Index>>;

const Schema& schema() {
  static const Schema columns{{"ch", "history", "capture history"},
                              {"freq", "frequency"},
                              {"id", "animal", "individual", "animal id"},
                              {"date"},
                              {"year"},
                              {"month"},
                              {"group"}};
  return columns;
}

void add_record(const Frame& frame, const std::optional<Column>& frequency, Index row, std::string seen,
                Histories& histories) {
  const double count = frequency ? frequency->required(row, whole_from(-1e9)) : 1;
  if (std::ssize(seen) > most_occasions)
    refuse("{} has more than {} occasions. Pool them into years.", frame.name(), most_occasions);
  histories.records.push_back({std::move(seen), std::abs(count), count >= 0});
}

Rows read_strings(const Frame& whole, const Frame& selected, const Column& column, Histories& histories) {
  const auto digits = [&](Index row) {
    std::string_view text = column.label(row);
    // A leading apostrophe is how a spreadsheet keeps the zeros.
    if (text.starts_with('\'')) text.remove_prefix(1);
    if (text.find_first_not_of("01") != std::string_view::npos)
      column.reject(row,
                    "{} is not a history of 0s and 1s. If a spreadsheet has made it a number, format the "
                    "column as text and enter it again.",
                    in_quotes(text));
    return text;
  };
  std::size_t length = 0;
  for (const Index row : whole.rows()) length = std::max(length, digits(row).size());
  const std::optional<Column> frequency = selected.find("freq");
  Rows rows;
  for (const Index row : selected.rows()) {
    const std::string_view seen = digits(row);
    if (seen.size() < length)
      column.reject(row,
                    "the history {} has {} occasions, and others have {}. A spreadsheet may have stripped "
                    "its leading zeros: format the column as text and restore them.",
                    in_quotes(seen), seen.size(), length);
    add_record(selected, frequency, row, std::string(seen), histories);
    rows.push_back({row});
  }
  for (std::size_t occasion = 1; occasion <= length; ++occasion)
    histories.occasions.push_back(std::to_string(occasion));
  histories.intervals.assign(std::max<std::size_t>(length, 1) - 1, 1);
  return rows;
}

// The largest set of columns named like 2001, 2002 or y1, y2, by their numbers.
std::map<double, Index> occasion_columns(const Table& table) {
  std::map<std::string, std::map<double, Index>> by_prefix;
  for (Index i = 0; i < std::ssize(table.columns()); ++i) {
    const std::string& name = table.columns()[i];
    const std::size_t start = name.find_last_not_of("0123456789") + 1;
    const std::optional<double> number = parse_number(name.substr(start));
    if (number && !by_prefix[name.substr(0, start)].emplace(*number, i).second)
      refuse("{} has two columns for the occasion {}. Merge them.", table.name(), in_quotes(name));
  }
  std::map<double, Index> largest;
  for (const auto& entry : by_prefix) {
    if (entry.second.size() > largest.size()) largest = entry.second;
  }
  return largest;
}

Rows read_columns(const Frame& frame, const std::map<double, Index>& occasions, Histories& histories) {
  std::vector<Column> columns;
  double previous = 0;
  for (const auto& [number, index] : occasions) {
    if (!columns.empty()) histories.intervals.push_back(number - previous);
    previous = number;
    histories.occasions.push_back(exact(number));
    columns.push_back(frame.column_at(index));
  }
  const std::optional<Column> frequency = frame.find("freq");
  Rows rows;
  for (const Index row : frame.rows()) {
    std::string seen;
    for (const Column& column : columns) seen += column.yes_or_no(row) ? '1' : '0';
    add_record(frame, frequency, row, std::move(seen), histories);
    rows.push_back({row});
  }
  return rows;
}

Rows read_records(const Frame& whole, const Frame& selected, const SurvivalOptions& options,
                  Histories& histories, Result& result) {
  const std::optional<Column> strings = whole.find("ch");
  const std::map<double, Index> columns = occasion_columns(whole.table());
  const bool dated = whole.find("id") && (whole.find("date") || whole.find("year"));
  if (!strings && dated && columns.size() < 3) {
    warn_unused(
        result,
        {{"date-order", !options.date_order.empty() && (options.months.empty() || !whole.find("date"))}},
        "only the year of each sighting is used, unless --months picks from a column of dates");
    return read_catalogue(whole, selected, options, histories, result);
  }
  warn_unused(result, {{"date-order", !options.date_order.empty()}},
              whole.name() + " holds histories, and no dates");
  if (!options.months.empty())
    refuse("--months needs a catalogue with the columns id and date, and {} holds histories. Remove it.",
           whole.name());
  if (strings) return read_strings(whole, selected, *strings, histories);
  if (columns.size() > 1) return read_columns(selected, columns, histories);
  refuse(
      "{} has no capture histories. It needs a column 'ch', or a 0/1 column for each year, or the columns "
      "'id' and 'date' (or 'year'). Its header has {}.",
      whole.name(), list_in_words(whole.table().columns()));
}

// An animal's value may be given on any of its rows, but must be the same on all that give it.
Covariate read_covariate(const Frame& frame, const std::string& name, const Rows& rows) {
  const Column column = frame.column(name);
  std::vector<Index> chosen;
  for (const std::vector<Index>& own : rows) {
    const auto given = std::find_if(own.begin(), own.end(), [&](Index row) { return !column.missing(row); });
    if (given == own.end())
      column.reject(
          own[0],
          "the animal has no value. Give one, such as 'unknown', or leave the column out of the formulas.");
    for (const Index row : own) {
      if (!column.missing(row) && !same_value(column.text(row), column.text(*given))) {
        column.reject(row,
                      "{} differs from {} in row {}, for the same animal. A covariate must be constant for "
                      "each animal.",
                      in_quotes(column.text(row)), in_quotes(column.text(*given)), column.row_number(*given));
      }
    }
    chosen.push_back(*given);
  }
  Covariate covariate = column.covariate(name, chosen, false);
  if (fold_name(name) != "group" || !covariate.levels.empty()) return covariate;
  // Groups are a factor, also where they are numbered.
  const Profiles groups = find_profiles({&covariate.values}, std::ssize(chosen));
  for (const Index row : groups.first_row) covariate.levels.push_back(exact(covariate.values[row]));
  covariate.values.assign(groups.of_row.begin(), groups.of_row.end());
  return covariate;
}

void drop_unseen(Histories& histories, Rows& rows, Result& result) {
  Index kept = 0;
  double unseen = 0;
  for (Index i = 0; i < std::ssize(rows); ++i) {
    const History& record = histories.records[i];
    unseen += record.first() < 0 ? record.count : 0;
    if (record.first() < 0 || record.count == 0) continue;
    std::swap(histories.records[kept], histories.records[i]);
    std::swap(rows[kept++], rows[i]);
  }
  histories.records.resize(kept);
  rows.resize(kept);
  if (unseen > 0)
    note(result, "{} never seen, and left out.",
         count_of(static_cast<Index>(unseen), "animal was", "animals were"));
}

}  // namespace

double Histories::animals() const {
  return std::accumulate(records.begin(), records.end(), 0.0,
                         [](double sum, const History& record) { return sum + record.count; });
}

double Histories::releases() const {
  double sum = 0;
  for (const History& record : records) {
    const bool last_is_release = record.released && record.seen.back() == '0';
    sum += record.count * static_cast<double>(std::count(record.seen.begin(), record.seen.end(), '1') -
                                              (last_is_release ? 0 : 1));
  }
  return sum;
}

Frame read_history_file(const SurvivalOptions& options, Result& result) {
  const std::string& name = options.file.name;
  const bool named_fields = !options.groups.empty() || !options.covariates.empty();
  if (options.file.table || !(named_fields || lower_case(name).ends_with(".inp")))
    return read_frame(options.file, options, schema(), result);
  warn_unused_reading(result, options, name + " is read as a MARK file");
  const std::string text = read_text(name, options.encoding, result);
  const auto table = std::make_shared<Table>(parse_mark(text, name, options.groups, options.covariates));
  Frame frame({.table = table, .decimal = "point"}, schema(), {});
  if (const Index groups = std::ssize(frame.values("group")); options.groups.empty() && groups > 1) {
    note(result,
         "The fields after each history are read as the frequencies of {}. If some are covariates, name them "
         "with --covariates.",
         count_of(groups, "group"));
  }
  return frame;
}

Histories read_histories(const Frame& whole, const Frame& selected, const Names& covariates,
                         const SurvivalOptions& options, Result& result) {
  Histories histories;
  Rows rows = read_records(whole, selected, options, histories, result);
  drop_unseen(histories, rows, result);
  if (histories.occasions.size() < 2)
    give_up("{} has a single occasion, and survival needs at least two. Check the histories.", whole.name());
  if (!options.intervals.empty()) {
    if (options.intervals.size() != histories.intervals.size())
      refuse("--intervals has {}, but {} occasions need {}.",
             count_of(std::ssize(options.intervals), "value"), histories.occasions.size(),
             histories.intervals.size());
    histories.intervals = options.intervals;
  }
  if (std::all_of(histories.records.begin(), histories.records.end(),
                  [](const History& record) { return record.first() == record.last(); })) {
    give_up(
        "No animal was seen on two occasions, so survival cannot be told from recapture. Check the histories "
        "and any --months.");
  }
  for (const std::string& name : covariates)
    histories.covariates.push_back(read_covariate(selected, name, rows));
  return histories;
}

}  // namespace iruka
