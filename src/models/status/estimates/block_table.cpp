#include "models/status/estimates/block_table.hpp"

#include "formats/text/labels.hpp"
#include "models/status/estimates/hidden_sums.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/estimate_columns.hpp"
#include "stage/tables/roles.hpp"
#include "stage/tables/species.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

std::string read_mode(const Column& column, Index row) {
  std::string mode = lower_case(column.label(row));
  if (mode != "passing" && mode != "closing")
    column.reject(row, "{} is not a survey mode. Write passing or closing.", in_quotes(column.text(row)));
  return mode;
}

double read_cv(const Column& column, Index row, double estimate) {
  const std::optional<double> cv = column.fraction(row, not_negative);
  if (estimate == 0) return 0;
  if (!cv)
    column.reject(row,
                  "the estimate {} has no CV. Give one, as a fraction; only an estimate of 0 may go without.",
                  exact(estimate));
  if (*cv > 5)
    column.reject(row, "{} is too large for a CV. Give it as a fraction, such as 0.35 for 35%.",
                  in_quotes(column.text(row)));
  return *cv;
}

std::vector<Column> count_columns(const Frame& frame) {
  std::vector<Column> columns;
  for (const Column& column : frame.columns()) {
    const std::string name = lower_case(column.name());
    if (name.size() < 3 || name[0] != 'n' || !contains(std::string_view("_. "), name[1]) ||
        frame.role_of(column) == "estimate")
      continue;
    frame.take(column, "sightings in a class");
    columns.push_back(column);
  }
  return columns;
}

// The name of the index that a row belongs to; empty for an abundance.
std::string read_series(const Frame& frame, Index row) {
  const std::optional<Column> kind = frame.find("kind");
  if (!kind) {
    if (frame.has("series"))
      refuse(
          "{} has a column 'series' but no column 'kind', so its indices would pass for abundances. Add "
          "'kind', with abundance or index on each row; or --ignore the series.",
          frame.name());
    return {};
  }
  Names parts;
  for (const std::optional<Column>& column : {frame.find("series"), frame.find("block")}) {
    if (column && !column->missing(row)) parts.emplace_back(column->text(row));
  }
  if (!is_index(*kind, row)) return {};
  return parts.empty() ? "index" : join(parts, ", ");
}

double read_multiplier(const Frame& frame, Index row) {
  const std::optional<Column> column = frame.find("multiplier");
  return column ? column->number(row, positive).value_or(0) : 0;
}

void warn_of_kinds(const Frame& frame, Record record) {
  if (const std::optional<Column> kind = frame.peek("kind");
      kind && Contents(*kind, frame.rows()).distinct > 1)
    check_series_column(frame, record);
  const auto marks_indices = [&](const Column& column) {
    return std::any_of(frame.rows().begin(), frame.rows().end(), [&](Index row) {
      return has_word(column.text(row), {"index", "indices", "relative", "cpue"});
    });
  };
  warn_of_lookalike(frame, "kind", "every estimate is taken to be of the whole stock", marks_indices, record);
}

const Names& block_column_names() {
  static const Names names{"block", "stratum", "Region.Label", "region"};
  return names;
}

}  // namespace

bool names_blocks(std::string_view header) {
  const auto is_it = [&](const std::string& name) { return fold_name(name) == fold_name(header); };
  return std::any_of(block_column_names().begin(), block_column_names().end(), is_it) ||
         contains(further_names("block"), fold_name(header));
}

Schema block_schema(const BlockReading& reading) {
  Schema columns{block_column_names(), {"year"}, estimate_names(), {"cv"}, {"effort"}, {"mode"}, {"id"}};
  if (reading.kinds) columns.insert(columns.end(), {{"kind"}, {"series"}});
  if (reading.multipliers) columns.push_back({"multiplier"});
  return columns;
}

BlockEstimates read_block_table(const Frame& frame, const BlockReading& reading, Record record) {
  const auto [block, year, mode, id, effort] = std::array{
      frame.find("block"), frame.find("year"), frame.find("mode"), frame.find("id"), frame.find("effort")};
  const std::optional<Column> given_cv = frame.find("cv");
  const Column estimate = estimate_column(frame, record);
  if (!given_cv && frame.has("se"))
    refuse(
        "{} has a column 'se' but no column 'cv'. Add one, with each standard error divided by its estimate.",
        frame.name());
  const Column cv = given_cv ? *given_cv : frame.column("cv");
  if (block) static_cast<void>(frame.values("block"));  // refuses two spellings of one block
  if (reading.kinds && frame.has("series")) static_cast<void>(frame.values("series"));
  if (block) refuse_summary_rows(frame, *block);
  if (year) refuse_summary_rows(frame, *year);
  const std::vector<Column> counts = reading.classes ? count_columns(frame) : std::vector<Column>();
  // A stage that takes each year's sum for the whole stock checks that the area stays the same.
  std::optional<Column> area = reading.kinds ? frame.peek("area") : std::nullopt;
  area = area && Contents(*area, frame.rows()).numeric() ? frame.find("area", "a check") : std::nullopt;
  BlockEstimates rows;
  for (const Index row : frame.rows()) {
    const std::string series = reading.kinds ? read_series(frame, row) : "";
    BlockEstimate one{
        .block = block && series.empty() ? stratum_name(std::string(block->label(row)), record) : "All",
        .series = series,
        .place = fmt::format("{}, row {}", frame.name(), estimate.row_number(row))};
    one.estimate = one.mean = estimate.required(row, {0, 1e12});
    one.cv = read_cv(cv, row, one.estimate);
    if (year) one.year = plain_year(year->label(row));
    if (reading.end_year && parse_number(one.year) >= *reading.end_year)
      frame.drop(row, fmt::format("from {} on", *reading.end_year));
    if (reading.multipliers) one.per_sighting = read_multiplier(frame, row);
    if (area && series.empty()) one.area = area->number(row, not_negative).value_or(0);
    if (mode) one.mode = read_mode(*mode, row);
    if (id) one.id = id->label(row);
    if (effort) one.effort = effort->required(row, positive);
    one.effort_unit = "as in " + frame.name();
    for (const Column& count : counts) {
      const std::optional<double> number = parse_number(count.text(row));
      one.tallies.push_back({count.name().substr(2), {}, number && *number >= 0 ? *number : NAN});
    }
    rows.push_back(std::move(one));
  }
  warn_of_hidden_sums(without_indices(rows), record);
  return rows;
}

void warn_of_block_columns(const Frame& frame, const BlockReading& reading, Record record) {
  if (reading.kinds) warn_of_kinds(frame, record);
  const auto check = [&](const char* role, std::string_view consequence,
                         const std::function<bool(const Contents&)>& fits) {
    warn_of_lookalike(
        frame, role, consequence, [&](const Column& column) { return fits(Contents(column, frame.rows())); },
        record);
  };
  check("block", "every row is taken to be of the same waters", [](const Contents& cells) {
    return (cells.classes() && (!cells.numeric() || 2 * cells.distinct <= cells.rows)) ||
           (cells.complete() && cells.distinct > 1 && cells.numbers == 0);
  });
  for (const Column& column : frame.unused()) {
    if (names_stocks(column.name()) && Contents(column, frame.rows()).distinct > 1)
      warn(record, "unused-column",
           "The estimates of {0} were taken as one population, but the unused column {1} has several values. "
           "Give --by '{2}'; or --ignore it.",
           frame.name(), in_quotes(column.name()), column.name());
  }
  check("year", "the estimates have no dates",
        [](const Contents& cells) { return cells.complete() && cells.years(); });
  if (reading.effort)
    check("effort", "a block is taken to have had the same effort each year", [](const Contents& cells) {
      return cells.complete() && cells.numeric() && cells.least > 0 && cells.distinct > 1;
    });
  warn_of_lookalike(
      frame, "mode", "every estimate is taken to be from one survey mode",
      [&](const Column& column) {
        return contains(Names{"passing", "closing"}, lower_case(column.text(frame.rows()[0])));
      },
      record);
}

}  // namespace iruka::internal
