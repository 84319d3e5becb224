#include "models/status/estimates/block_table.hpp"

#include "formats/text/labels.hpp"
#include "models/status/estimates/hidden_sums.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/estimate_columns.hpp"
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

}  // namespace

const Schema& block_schema() {
  static const Schema columns{{"block", "stratum", "Region.Label", "region"},
                              {"year"},
                              estimate_names(),
                              {"cv"},
                              {"effort"},
                              {"mode"},
                              {"id"}};
  return columns;
}

BlockEstimates read_block_table(const Frame& frame, bool classes, Record record) {
  const auto [block, year, mode, id, effort] = std::array{
      frame.find("block"), frame.find("year"), frame.find("mode"), frame.find("id"), frame.find("effort")};
  const std::optional<Column> given_cv = frame.find("cv");
  const Column estimate = estimate_column(frame, record);
  const Column cv = given_cv ? *given_cv : frame.column("cv");
  if (block) static_cast<void>(frame.values("block"));  // refuses two spellings of one block
  if (block) refuse_summary_rows(frame, *block);
  if (year) refuse_summary_rows(frame, *year);
  const std::vector<Column> counts = classes ? count_columns(frame) : std::vector<Column>();
  BlockEstimates rows;
  for (const Index row : frame.rows()) {
    BlockEstimate one{.block = block ? stratum_name(std::string(block->label(row)), record) : "All",
                      .place = fmt::format("{}, row {}", frame.name(), estimate.row_number(row))};
    one.estimate = one.mean = estimate.required(row, {0, 1e12});
    one.cv = read_cv(cv, row, one.estimate);
    if (year) one.year = plain_year(year->label(row));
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
  warn_of_hidden_sums(rows, record);
  return rows;
}

void warn_of_block_columns(const Frame& frame, bool needs_effort, Record record) {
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
    if (has_word(column.name(), {"species", "stock", "taxon"}) && Contents(column, frame.rows()).distinct > 1)
      warn(record, "unused-column",
           "The estimates of {0} were taken as one population, but the unused column {1} has several values. "
           "Give --by '{2}'; or --ignore it.",
           frame.name(), in_quotes(column.name()), column.name());
  }
  check("year", "the estimates have no dates",
        [](const Contents& cells) { return cells.complete() && cells.years(); });
  if (needs_effort)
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
