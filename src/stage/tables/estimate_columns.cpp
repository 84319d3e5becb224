#include "stage/tables/estimate_columns.hpp"

#include "formats/delimited/header.hpp"
#include "formats/text/labels.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/roles.hpp"

namespace iruka::internal {
namespace {

Column find_estimates(const Frame& frame, Record record) {
  const std::vector<Column> columns = frame.columns();
  const auto small_n = std::find_if(columns.begin(), columns.end(),
                                    [](const Column& column) { return header_key(column.name()) == "n"; });
  if (frame.has("estimate") || frame.is_named("estimate") || small_n == columns.end())
    return frame.column("estimate");
  frame.take(*small_n, "estimate");
  const std::optional<Column> rival = find_lookalike(frame, "estimate", [&](const Column& column) {
    const Contents cells(column, frame.rows());
    return cells.complete() && cells.numeric() && cells.most >= Contents(*small_n, frame.rows()).most;
  });
  if (rival) {
    refuse(
        "{} has no column 'estimate'. It could be {}, or {}, which is most often the number of sightings. "
        "Choose with --column estimate=NAME.",
        frame.name(), in_quotes(rival->name()), in_quotes(small_n->name()));
  }
  warn(record, "doubtful-column",
       "{} has no column 'estimate', so {} was taken for it. If that is the number of sightings, every "
       "figure is wrong; if not, give --column estimate={}.",
       frame.name(), in_quotes(small_n->name()), small_n->name());
  return *small_n;
}

}  // namespace

const Names& estimate_names() {
  static const Names names{"estimate", "abundance", "N", "Nhat", "est"};
  return names;
}

void warn_if_thousands(const Frame& frame, const Column& counts, Record record) {
  if (counts.may_be_thousands(frame.rows()))
    warn(record, "doubtful-column",
         "{}: figures such as 8.152 under {} were read as decimals, but could be thousands. Give --decimal "
         "point or --decimal comma.",
         frame.name(), in_quotes(counts.name()));
}

bool is_index(const Column& kind, Index row) {
  const std::string what = lower_case(kind.label(row));
  if (what != "abundance" && what != "index")
    kind.reject(row, "{} is neither 'abundance' nor 'index'. Write one of the two.",
                in_quotes(kind.text(row)));
  return what == "index";
}

void check_series_column(const Frame& frame, Record record) {
  warn_of_lookalike(
      frame, "series", "all indices are taken to be on one scale, and all abundances of one area",
      [&](const Column& column) {
        const Contents cells(column, frame.rows());
        return cells.distinct > 1 && cells.distinct < cells.given && (!cells.numeric() || cells.whole);
      },
      record);
}

Column estimate_column(const Frame& frame, Record record) {
  Column column = find_estimates(frame, record);
  warn_if_thousands(frame, column, record);
  for (const Column& other : header_key(column.name()) == "n" && !frame.is_named("estimate")
                                 ? frame.unused()
                                 : std::vector<Column>()) {
    if (hints_at(other.name(), "estimate") && !means_something_else(other.name()) &&
        Contents(other, frame.rows()).numeric())
      warn(record, "doubtful-column",
           "{}: {} was taken for the estimate, and {} was not used. Choose with --column estimate=NAME.",
           frame.name(), in_quotes(column.name()), in_quotes(other.name()));
  }
  return column;
}

void refuse_summary_rows(const Frame& frame, const Column& labels) {
  const auto sums_up = [&](Index row) {
    return names_total(labels.text(row)) || has_word(labels.text(row), {"mean", "average"});
  };
  const auto found = std::find_if(frame.rows().begin(), frame.rows().end(), sums_up);
  if (found == frame.rows().end() || Contents(labels, frame.rows()).distinct == 1) return;
  labels.reject(*found,
                "{0} looks like a sum of other rows, whose animals would count twice. Delete such rows, or "
                "give --where '{1}!={2}'. If it is no sum, rename it.",
                in_quotes(labels.text(*found)), labels.name(), labels.text(*found));
}

}  // namespace iruka::internal
