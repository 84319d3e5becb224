// A photo-ID catalogue, with one row for each sighting: its animals, and the rows that are chosen.
#include <set>

#include "formats/delimited/header.hpp"
#include "formats/text/labels.hpp"
#include "models/capture/histories/animal_rows.hpp"
#include "models/capture/histories/history_table.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal {
namespace {

// `ID` often numbers the rows, and the animal is in another column.
void check_other_names(const HistoryTable& table, const Column& id, Record record) {
  const Frame& frame = table.frame;
  const auto resighted = [&](const Column& column) {
    std::map<std::string_view, std::set<Index>> occasions;
    for (const Index row : frame.rows()) {
      if (!is_missing(column.text(row))) occasions[column.text(row)].insert(table.occasion_of_row[row]);
    }
    return std::pair(std::count_if(occasions.begin(), occasions.end(),
                                   [](const auto& one) { return one.second.size() > 1; }),
                     occasions.size());
  };
  for (const Column& other : frame.is_named("id") ? std::vector<Column>() : frame.unused()) {
    const bool names_animals = contains(
        Names{"animal", "individual", "animalid", "individualid", "whale", "whaleid", "dolphin", "dolphinid"},
        header_key(other.name()));
    if (!names_animals || resighted(other).first == 0 || resighted(other) == resighted(id)) continue;
    const std::string advice = fmt::format("If {0} names the animals, give --column 'id={0}'", other.name());
    if (resighted(id).first == 0)
      refuse("{}: no value of {} is seen on two occasions, but some of {} are. {}.", frame.name(),
             in_quotes(id.name()), in_quotes(other.name()), advice);
    warn(record, "unused-column",
         "The animals of {} were told apart by {}, and {} was not used. {}; if not, --ignore it.",
         frame.name(), in_quotes(id.name()), in_quotes(other.name()), advice);
  }
}

// Each animal's value, where the column describes animals: those of its rows that give one agree.
std::optional<std::map<std::string_view, std::string_view>> values_of_animals(const Frame& frame,
                                                                              const Column& id,
                                                                              const Column& column) {
  std::map<std::string_view, std::string_view> values;
  for (const Index row : frame.rows()) {
    if (!column.missing(row) &&
        !same_value(values.try_emplace(id.text(row), column.text(row)).first->second, column.text(row)))
      return std::nullopt;
  }
  // One value and blanks are ticks, which may as well be on sightings.
  const auto differs = [&](const auto& entry) { return entry.second != values.begin()->second; };
  return std::any_of(values.begin(), values.end(), differs) ? std::optional(std::move(values)) : std::nullopt;
}

// So that selecting by an animal's sex, say, keeps all its sightings.
Frame with_values_filled_in(const Frame& frame, const std::string& name, Record record) {
  const Column id = frame.column("id");
  const Column column = frame.column(name, "selection");
  const auto values = values_of_animals(frame, id, column);
  const auto is_gap = [&](Index row) { return column.missing(row) && values->contains(id.text(row)); };
  if (!values || std::none_of(frame.rows().begin(), frame.rows().end(), is_gap)) return frame;
  note(record, "Each animal's value of {} stands for all its sightings.", in_quotes(column.name()));
  const Table& old = frame.table();
  Table filled(old.name(), old.columns());
  std::vector<std::string_view> cells(old.columns().size());
  for (Index row = 0; row < old.rows(); ++row) {
    for (Index i = 0; i < std::ssize(cells); ++i) cells[i] = old.cell(row, i);
    if (is_gap(row)) cells[column.index()] = values->at(id.text(row));
    filled.add_row(cells, old.row_number(row));
  }
  return frame.with_cells(std::move(filled));
}

// Groups that follow one another in time, as years do, are meant to share their animals.
void warn_of_shared_animals(const HistoryTable& table, const Column& id, const Column& by, Record record) {
  std::map<std::string_view, std::set<std::string_view>> groups_of_animal;
  std::set<std::pair<Index, std::string_view>> visits;
  for (const Index row : table.frame.rows()) {
    if (table.occasion_of_row[row] < 0 || by.missing(row)) continue;
    groups_of_animal[id.text(row)].insert(by.text(row));
    visits.emplace(table.occasion_of_row[row], by.text(row));
  }
  Names turns;
  for (const auto& [occasion, group] : visits) {
    if (turns.empty() || turns.back() != group) turns.emplace_back(group);
  }
  const auto shared = std::count_if(groups_of_animal.begin(), groups_of_animal.end(),
                                    [](const auto& one) { return one.second.size() > 1; });
  if (shared > 0 && sorted_distinct(turns).size() < turns.size())
    warn(record, "repeated-id",
         "{} in more than one group of {}, and {} in each, so the groups' abundances must not be added. If "
         "the column describes the animals, give each one value, and leave it empty where it is not known.",
         count_of(shared, "animal is", "animals are"), in_quotes(by.name()),
         shared == 1 ? "counts" : "count");
}

}  // namespace

void open_catalogue(HistoryTable& table, const SurvivalOptions& options, const Calendar& calendar,
                    Record record) {
  Frame& frame = table.frame;
  const Column id = frame.column("id");
  frame = identified(frame, id, true, record);
  for (const Index row : frame.rows()) {
    if (names_total(id.text(row)))
      id.reject(row,
                "{} looks like a sum of other rows, and not an animal. Delete the row, or rename the animal.",
                in_quotes(id.text(row)));
  }
  // A condition on the time of a sighting leaves out occasions too.
  Selection of_time;
  Selection others;
  for (const Condition& condition : parse_selection(options.where)) {
    const bool is_time = contains(Names{"date", "year", "month"}, frame.usual_name(condition.column));
    (is_time ? of_time : others).push_back(condition);
    if (!is_time) frame = with_values_filled_in(frame, condition.column, record);
  }
  const bool by_column = !options.by.empty() && !table.by_season;
  if (by_column) frame = with_values_filled_in(frame, options.by, record);
  frame = select_rows(frame, of_time, Blanks::refuse, record);
  DatedRows dated = pool_sightings(frame, options, calendar, record);
  frame = frame.only(std::move(dated.kept));
  table.occasions = std::move(dated.occasions);
  table.occasion_of_row = std::move(dated.occasion_of_row);
  check_other_names(table, id, record);
  frame = select_rows(frame, others, Blanks::leave_out, record);
  warn_of_placeholder(frame, id, record);
  if (by_column) warn_of_shared_animals(table, id, frame.column(options.by, "groups"), record);
}

}  // namespace iruka::internal
