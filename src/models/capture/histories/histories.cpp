#include "models/capture/histories/histories.hpp"

#include <map>
#include <numeric>

namespace iruka::internal {
namespace {

// The rows of the table that each record comes from.
using Rows = std::vector<std::vector<Index>>;

std::string read_string(const HistoryTable& table, const Column& column, Index row) {
  const std::string_view seen = history_in(column, row);
  if (seen.size() < table.occasions.labels.size())
    column.reject(row,
                  "the history {} has {} occasions, and others have {}. A spreadsheet may have stripped its "
                  "leading zeros: format the column as text and restore them.",
                  in_quotes(seen), seen.size(), table.occasions.labels.size());
  return std::string(seen);
}

char read_cell(const HistoryTable& table, const Column& column, Index row) {
  if (column.missing(row) && !table.has_zeros) return '0';
  if (column.text(row) == ".") return '.';
  if (column.missing(row))
    column.reject(row,
                  "there is no value, though other cells have a 0. Write 0 if the animal was not seen, or a "
                  "dot if it was not looked for.");
  const std::optional<double> times = times_seen(column.text(row));
  if (!times)
    column.reject(row, "{} must be 1 or 0, a count of sightings, or an x. Correct it.",
                  in_quotes(column.text(row)));
  return *times > 0 ? '1' : '0';
}

Rows read_records(const HistoryTable& table, const Frame& selected, Histories& histories) {
  const std::optional<Column> strings = selected.find("ch");
  Rows rows;
  for (const Index row : selected.rows()) {
    std::string seen = strings ? read_string(table, *strings, row) : "";
    for (const Column& column : table.columns) seen += read_cell(table, column, row);
    const double count = table.frequency ? table.frequency->required(row, whole_from(-1e9)) : 1;
    histories.records.push_back({std::move(seen), std::abs(count), count >= 0});
    rows.push_back({row});
  }
  return rows;
}

Rows read_animals(const HistoryTable& table, const Frame& selected, Histories& histories, Record record) {
  const Column id = selected.column("id");
  std::map<std::string_view, Index> animals;
  Rows rows;
  std::vector<Index> first_rows;
  Index outside = 0;
  for (const Index row : selected.rows()) {
    const auto [entry, is_new] = animals.emplace(id.text(row), std::ssize(rows));
    if (is_new) {
      rows.emplace_back();
      first_rows.push_back(row);
      histories.records.push_back({std::string(histories.occasions.size(), '0')});
    }
    rows[entry->second].push_back(row);
    if (table.occasion_of_row[row] >= 0) {
      histories.records[entry->second].seen[table.occasion_of_row[row]] = '1';
    } else {
      selected.drop(row, "outside --months");
      ++outside;
    }
  }
  check_spellings(id, first_rows);
  if (outside > 0)
    note(record, "{} outside the months given, and left out.",
         count_of(outside, "sighting is", "sightings are"));
  return rows;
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

void drop_unseen(const Frame& frame, Histories& histories, Rows& rows, Record record) {
  Index kept = 0;
  double unseen = 0;
  for (Index i = 0; i < std::ssize(rows); ++i) {
    const History& animal = histories.records[i];
    unseen += animal.first() < 0 ? animal.count : 0;
    if (animal.first() < 0 || animal.count == 0) {
      for (const Index row : rows[i])
        frame.drop(row, animal.count == 0 ? "with a frequency of 0" : "of animals never seen");
      continue;
    }
    std::swap(histories.records[kept], histories.records[i]);
    std::swap(rows[kept++], rows[i]);
  }
  histories.records.resize(kept);
  rows.resize(kept);
  if (unseen > 0)
    note(record, "{} never seen, and left out.",
         count_of(static_cast<Index>(unseen), "animal was", "animals were"));
}

}  // namespace

double Histories::animals() const {
  return std::accumulate(records.begin(), records.end(), 0.0,
                         [](double sum, const History& animal) { return sum + animal.count; });
}

std::vector<double> Histories::caught() const {
  std::vector<double> counts(occasions.size());
  for (const History& animal : records) {
    for (std::size_t t = 0; t < counts.size(); ++t) counts[t] += animal.seen[t] == '1' ? animal.count : 0;
  }
  return counts;
}

std::vector<double> Histories::marked() const {
  std::vector<double> counts(occasions.size());
  for (const History& animal : records) counts[animal.first()] += animal.count;
  return counts;
}

double Histories::releases() const {
  double sum = 0;
  for (const History& animal : records) {
    const bool last_is_release = animal.released && animal.seen.back() != '1';
    sum += animal.count * static_cast<double>(std::count(animal.seen.begin(), animal.seen.end(), '1') -
                                              (last_is_release ? 0 : 1));
  }
  return sum;
}

void check_occasions(const Histories& histories, Index first, Record record) {
  const std::vector<double> caught = histories.caught();
  Names empty;
  for (Index t = first; t < std::ssize(caught); ++t) {
    if (caught[t] == 0) empty.push_back(histories.occasions[t]);
  }
  if (!empty.empty())
    warn(record, "empty-occasion",
         "No animal was seen on occasion {}. If there was no survey then, remove it and give --intervals.",
         list_in_words(empty));
}

Histories read_histories(const HistoryTable& table, const Frame& selected, const SurvivalOptions& options,
                         Record record) {
  Histories histories{.occasions = table.occasions.labels,
                      .intervals = table.occasions.intervals,
                      .periods = table.occasions.periods,
                      .by_occasion = table.occasions.covariates};
  Rows rows = table.layout == HistoryTable::Layout::catalogue
                  ? read_animals(table, selected, histories, record)
                  : read_records(table, selected, histories);
  drop_unseen(selected, histories, rows, record);
  if (histories.occasions.size() < 2)
    give_up("{} has a single occasion, and at least two are needed. Check the histories or their dates.",
            selected.name());
  if (!options.intervals.empty()) {
    if (options.intervals.size() != histories.intervals.size())
      refuse("--intervals has {}, but {} occasions need {}.",
             count_of(std::ssize(options.intervals), "value"), histories.occasions.size(),
             histories.intervals.size());
    histories.intervals = options.intervals;
  }
  if (std::all_of(histories.records.begin(), histories.records.end(),
                  [](const History& animal) { return animal.first() == animal.last(); })) {
    give_up(
        "No animal was seen on two occasions, and without recaptures there is no telling how many were "
        "missed. Check the histories and any --months.");
  }
  for (const std::string& name : table.animal_covariates)
    histories.covariates.push_back(read_covariate(selected, name, rows));
  return histories;
}

}  // namespace iruka::internal
