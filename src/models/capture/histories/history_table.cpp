#include "models/capture/histories/history_table.hpp"

#include "formats/delimited/header.hpp"
#include "formats/delimited/mark.hpp"
#include "formats/text/bytes.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/labels.hpp"
#include "models/capture/histories/animal_rows.hpp"
#include "models/capture/histories/occasion_table.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/roles.hpp"
#include "stage/tables/selection.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal {
namespace {

using Layout = HistoryTable::Layout;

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

Frame parse_mark_frame(const std::string& text, const SurvivalOptions& options, Record record) {
  const std::string& name = options.file.name;
  warn_unused_reading(record, options, name + " is read as a MARK file");
  const auto table = std::make_shared<Table>(parse_mark(text, name, options.groups, options.covariates));
  Frame frame({.table = table, .decimal = "point"}, schema(), {});
  if (const Index groups = std::ssize(frame.values("group")); options.groups.empty() && groups > 1) {
    note(record,
         "The fields after each history are read as the frequencies of {}. If some are covariates, name them "
         "with --covariates.",
         count_of(groups, "group"));
  }
  return frame;
}

// Also says whether it is a MARK file.
std::pair<Frame, bool> open_file(const SurvivalOptions& options, Record record) {
  const Input& file = options.file;
  if (file.table || file.result || file.number || file.name.ends_with(".json"))
    return {read_frame(file, options, schema(), record), false};
  std::string bytes = read_bytes(file.name);
  const bool named =
      !options.groups.empty() || !options.covariates.empty() || lower_case(file.name).ends_with(".inp");
  if (named ||
      (!bytes.starts_with("PK") && looks_like_mark(decode(bytes, file.name, options.encoding).text))) {
    const std::string text =
        decode_input(std::move(bytes), file.name, options.encoding, "give --encoding", record).text;
    return {parse_mark_frame(text, options, record), true};
  }
  return {parse_frame(std::move(bytes), file.name, options, schema(), record), false};
}

Occasions numbered_occasions(const Frame& frame, const Column& histories) {
  std::size_t length = 0;
  for (const Index row : frame.rows()) length = std::max(length, history_in(histories, row).size());
  if (std::all_of(frame.rows().begin(), frame.rows().end(),
                  [&](Index row) { return histories.text(row).ends_with(".0"); }))
    histories.reject(frame.rows()[0],
                     "every history ends in .0, as if it had been made a number. Format the column as text "
                     "and enter it again.");
  Occasions occasions{.intervals = std::vector<double>(std::max<std::size_t>(length, 1) - 1, 1)};
  for (std::size_t occasion = 1; occasion <= length; ++occasion)
    occasions.labels.push_back(std::to_string(occasion));
  return occasions;
}

// Whether the column only adds up each row's sightings, or its occasions with any.
bool adds_up_rows(const HistoryTable& table, const Column& column) {
  const auto adds_up = [&](double most) {
    return std::all_of(table.frame.rows().begin(), table.frame.rows().end(), [&](Index row) {
      const std::string_view history =
          table.layout == Layout::strings ? table.frame.column("ch").text(row) : "";
      auto sum = static_cast<double>(std::count(history.begin(), history.end(), '1'));
      for (const Column& occasion : table.columns)
        sum += std::min(most, times_seen(occasion.text(row)).value_or(0));
      return parse_number(column.text(row)) == sum;
    });
  };
  return adds_up(1) || adds_up(infinity);
}

// `count` and `n` are frequencies only where a row is not one named animal.
std::optional<Column> find_frequency(const HistoryTable& table) {
  const Frame& frame = table.frame;
  if (const std::optional<Column> given = frame.peek("freq"))
    return table.names && !frame.is_named("freq") && adds_up_rows(table, *given) ? std::nullopt
                                                                                 : frame.find("freq");
  for (const Column& column : table.names ? std::vector<Column>() : frame.unused()) {
    if (!contains(Names{"count", "n"}, header_key(column.name())) || adds_up_rows(table, column)) continue;
    frame.take(column, "freq");
    return column;
  }
  return std::nullopt;
}

void open_records(HistoryTable& table, const SurvivalOptions& options, const Calendar& calendar,
                  Record record) {
  Frame& frame = table.frame;
  for (const auto& [flag, given] : {std::pair{"months", !options.months.empty()},
                                    {"occasion", !calendar.occasion.empty()},
                                    {"from", !calendar.from.empty()},
                                    {"to", !calendar.to.empty()}}) {
    if (given)
      refuse("--{} needs a catalogue with the columns id and date, and {} holds histories. Remove it.", flag,
             frame.name());
  }
  if (table.layout == Layout::matrix) {
    OccasionColumns taken = take_occasion_columns(frame, options, record);
    table.occasions = std::move(taken.occasions);
    table.columns = std::move(taken.columns);
  } else {
    warn_unused(record, {{"date-order", !options.date_order.empty()}},
                frame.name() + " holds histories, and no dates");
    table.occasions = numbered_occasions(frame, frame.column("ch"));
  }
  table.names = take_names(frame);
  frame = without_sums(frame, table.names, table.columns);
  if (table.names) frame = identified(frame, *table.names, false, record);
  for (const Column& column : table.columns) {
    for (const Index row : frame.rows())
      table.has_zeros = table.has_zeros || times_seen(column.text(row)) == 0.0;
  }
  table.frequency = find_frequency(table);
  frame = select_rows(frame, parse_selection(options.where), Blanks::leave_out, record);
  if (table.names && !table.frequency) warn_of_repeats(frame, *table.names, record);
}

void warn_of_unused_occasion(const HistoryTable& table, Record record) {
  const std::vector<Column>& occasions = table.columns;
  for (const Column& column : table.frame.unused()) {
    const auto is_beside = [&](const Column& other) { return std::abs(other.index() - column.index()) == 1; };
    const auto is_mark = [&](Index row) {
      return is_missing(column.text(row)) ||
             times_seen(column.text(row)).value_or(infinity) <= (table.has_zeros ? 1.0 : 1e3);
    };
    const std::vector<Index>& rows = table.frame.rows();
    if (means_something_else(column.name()) || std::none_of(occasions.begin(), occasions.end(), is_beside) ||
        Contents(column, rows).given == 0 || !std::all_of(rows.begin(), rows.end(), is_mark) ||
        adds_up_rows(table, column))
      continue;
    warn(record, "unused-column",
         "The column {} of {} stands beside the occasions and holds what they do, but was not used. If it is "
         "one, name it like the others; if not, --ignore it.",
         in_quotes(column.name()), table.frame.name());
  }
}

Frames frames_of(const HistoryTable& table) {
  return table.occasion_table ? Frames{&table.frame, &*table.occasion_table} : Frames{&table.frame};
}

// Takes the animals' covariates, since a column that has another use is no occasion. Returns the others.
Names take_animal_covariates(HistoryTable& table, const Names& covariates) {
  Names of_occasions;
  for (const std::string& name : covariates) {
    const std::optional<Frame>& other = table.occasion_table;
    if (other && other->has(name)) {
      of_occasions.push_back(name);
    } else if (name != since_marking || table.frame.has(name)) {
      if (!table.frame.has(name) && other)
        refuse("Neither {} nor {} has a column {}. {}", table.frame.name(), other->name(), in_quotes(name),
               suggest(name, other->table().columns()));
      static_cast<void>(table.frame.column(name));
      table.animal_covariates.push_back(name);
    }
  }
  return of_occasions;
}

}  // namespace

std::string_view history_in(const Column& column, Index row) {
  std::string_view text = column.label(row);
  // A leading apostrophe is how a spreadsheet keeps the zeros.
  if (text.starts_with('\'')) text.remove_prefix(1);
  if (text.find_first_not_of("01.") == std::string_view::npos) return text;
  if (names_total(text))
    column.reject(row, "{} looks like a sum of other rows, and not a history. Delete the row.",
                  in_quotes(text));
  const bool exponent = parse_number(text) && text.find_first_of("eE") != std::string_view::npos;
  if (!exponent &&
      std::all_of(text.begin(), text.end(), [](unsigned char c) { return std::isalnum(c) != 0 || c == '.'; }))
    column.reject(row,
                  "{} seems to have several states, and iruka fits no multi-state model. To pool the states, "
                  "write 1 for each of them.",
                  in_quotes(text));
  column.reject(row,
                "{} is not a history of 0s and 1s. If a spreadsheet has made it a number, format the column "
                "as text and enter it again.",
                in_quotes(text));
}

HistoryTable open_histories(const SurvivalOptions& options, const Names& covariates, const Calendar& calendar,
                            Record record) {
  const auto [frame, is_mark] = open_file(options, record);
  HistoryTable table{.frame = frame, .occasion_table = open_occasion_table(options, record)};
  if (!is_mark) check_named_columns(frames_of(table), options);
  const Names of_occasions = take_animal_covariates(table, covariates);
  table.by_season = calendar.by_year && frame.has("date") && frame.has("id") &&
                    (!frame.has("year") || runs_over_new_year(options.months));
  if (!options.by.empty() && !table.by_season) static_cast<void>(frame.column(options.by, "groups"));
  const Index columns = frame.has("ch") ? 0 : count_occasion_columns(frame);
  if (!frame.has("ch") && frame.has("id") && (frame.has("date") || frame.has("year")) && columns < 3) {
    table.layout = Layout::catalogue;
    open_catalogue(table, options, calendar, record);
  } else if (frame.has("ch") || columns > 1) {
    if (table.by_season)
      refuse("--by year needs a catalogue, and {} holds histories. Remove it.", frame.name());
    table.layout = frame.has("ch") ? Layout::strings : Layout::matrix;
    open_records(table, options, calendar, record);
  } else {
    refuse(
        "{} has no capture histories. It needs a column 'ch', or a 0/1 column for each year, or the columns "
        "'id' and 'date' (or 'year'). Its header has {}. If yours have other names, give them as in --column "
        "id=NAME.",
        frame.name(), list_in_words(frame.table().columns()));
  }
  if (std::ssize(table.occasions.labels) > calendar.most_occasions)
    refuse("{} has more than {} occasions. Pool them into years.", frame.name(), calendar.most_occasions);
  if (table.occasion_table)
    read_occasion_table(*table.occasion_table, of_occasions, options, table.occasions, record);
  return table;
}

void close_histories(const HistoryTable& table, const SurvivalOptions& options, Record record) {
  const Frame& frame = table.frame;
  if (table.layout != Layout::catalogue && !table.frequency) {
    const std::optional<Column> column = find_lookalike(frame, "freq", [&](const Column& one) {
      const Contents cells(one, frame.rows());
      return !table.names && cells.complete() && cells.counts() && (cells.most > 1 || cells.least < 0) &&
             !cells.years() && !cells.numbers_the_rows();
    });
    if (column && !adds_up_rows(table, *column)) {
      warn(record, "unused-column",
           "{} has no column 'freq', so each row is one animal. If the unused column {} counts animals, give "
           "--column 'freq={}'; if not, --ignore it.",
           frame.name(), in_quotes(column->name()), column->name());
    }
  }
  warn_of_unused_occasion(table, record);
  close_accounts(frames_of(table), options, record);
}

}  // namespace iruka::internal
