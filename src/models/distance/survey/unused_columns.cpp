#include "models/distance/survey/unused_columns.hpp"

#include <set>

#include "formats/delimited/header.hpp"
#include "formats/text/labels.hpp"
#include "models/distance/survey/effort.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/roles.hpp"

namespace iruka::internal {
namespace {

void check_size(const Frame& sightings, Record record) {
  if (sightings.has("size")) return;
  std::vector<Index> rows;
  std::copy_if(sightings.rows().begin(), sightings.rows().end(), std::back_inserter(rows),
               sighting_test(sightings));
  std::optional<Column> found = find_lookalike(sightings, "size", [&](const Column& column) {
    const Contents cells(column, rows);
    return cells.complete() && cells.numeric() && cells.least >= 1 && cells.most > 1 && !cells.years() &&
           !cells.numbers_the_rows();
  });
  for (const Column& column : sightings.columns()) {
    if (contains(Names{"covariate", "selection"}, sightings.role_of(column)) &&
        hints_at(column.name(), "size"))
      found = column;
  }
  if (found) {
    warn(record, "no-size",
         "{} has no column 'size', so each sighting counts as one animal. If {} is the school size, "
         "abundance is too low: give --column 'size={}'.",
         sightings.name(), in_quotes(found->name()), found->name());
  }
}

// Whether the column joins runs of neighbouring samples, as a transect does its segments.
bool joins_segments(const SurveyTables& tables, const Column& column) {
  const Effort& effort = *tables.effort;
  const Frame& lines = tables.lines;
  const Contents cells(column, lines.rows());
  if (!cells.classes() || cells.years()) return false;
  for (const Index row : tables.flat() ? lines.rows() : std::vector<Index>()) {
    if (column.text(row) != column.text(effort.line_rows[effort.line_of(row)])) return false;
  }
  Index runs = 0;
  std::set<std::pair<Index, std::string_view>> transects;
  for (Index k = 0; k < std::ssize(effort.lines); ++k) {
    const std::string_view name = column.text(effort.line_rows[k]);
    transects.emplace(effort.lines[k].block, name);
    runs += k == 0 || effort.lines[k].block != effort.lines[k - 1].block ||
                    name != column.text(effort.line_rows[k - 1])
                ? 1
                : 0;
  }
  const Index count = std::ssize(transects);
  if (count == std::ssize(effort.lines) || count == std::ssize(effort.blocks)) return false;
  return hints_at(column.name(), "Transect.Label") ||
         (runs == count && count > 2 && !means_something_else(column.name()));
}

void check_segments(const SurveyTables& tables, Record record) {
  if (tables.lines.has("Transect.Label")) return;
  for (const Column& column : tables.lines.unused()) {
    if (!joins_segments(tables, column)) continue;
    warn(record, "unused-column",
         "Each sample of {} was taken as a line of its own, but the unused column {} joins several. If they "
         "are segments of one transect, the CV is too "
         "small: give --column 'Transect.Label={}'; if not, --ignore it.",
         tables.lines.name(), in_quotes(column.name()), column.name());
    return;
  }
}

void check_lines(const SurveyTables& tables, const SurveyOptions& options, Record record) {
  const Frame& lines = tables.lines;
  const auto check = [&](const char* role, std::string_view consequence,
                         const std::function<bool(const Contents&)>& fits) {
    warn_of_lookalike(
        lines, role, consequence, [&](const Column& column) { return fits(Contents(column, lines.rows())); },
        record);
  };
  const auto is_length = [](const Contents& cells) {
    return cells.numeric() && cells.least > 0 && !cells.years();
  };
  if (!has_lines(tables)) {
    if (lines.has("Sample.Label")) check("Effort", "only the detection function is fitted", is_length);
    return;
  }
  const Index blocks = std::ssize(tables.effort->blocks);
  if (!tables.for_surface)
    check("Region.Label", "all lines are one stratum",
          [](const Contents& cells) { return cells.classes() && !cells.years(); });
  if (!options.pool_years)
    check("year", "all lines are one survey",
          [](const Contents& cells) { return cells.complete() && cells.years(); });
  if (!tables.regions && !tables.for_surface)
    check("Area", "there is no abundance",
          [&](const Contents& cells) { return is_length(cells) && cells.distinct <= blocks; });
  check("Sample.Fraction", "both sides of each line are taken to be searched", [&](const Contents& cells) {
    return is_length(cells) && cells.least < 1 && cells.most <= 1 && cells.distinct <= 4;
  });
  if (!tables.for_surface) check_segments(tables, record);
  for (const Column& column : lines.unused()) {
    if (has_word(column.name(), {"visits", "repeats", "multiplier"}) || header_key(column.name()) == "g0")
      warn(record, "unused-column",
           "The column {} of {} was not applied. Multiply Effort by any number of visits, and give a g(0) "
           "with --g0; then --ignore it.",
           in_quotes(column.name()), lines.name());
  }
}

// A column of the lines that stands in another table would do nothing there.
void check_misplaced(const Frame& frame, const SurveyTables& tables, const Names& roles, Record record) {
  for (const std::string& role : roles) {
    if (frame.has(role) && !tables.lines.has(role) && !(role == "Area" && tables.regions))
      warn(record, "unused-column",
           "The column {} of {} is not used, as it belongs with the lines. Move it to {}, or --ignore it.",
           in_quotes(frame.peek(role)->name()), frame.name(), tables.lines.name());
  }
}

// Beside an angle, a plain "distance" may be the radial one.
void check_radial(const Frame& sightings, Record record) {
  const std::optional<Column> distance = sightings.peek("distance");
  const std::vector<Column> unused = sightings.unused();
  const auto with_word = [&](const Names& words) {
    return std::find_if(unused.begin(), unused.end(),
                        [&](const Column& one) { return has_word(one.name(), words); });
  };
  if (!distance || header_key(distance->name()) != "distance" || sightings.has("radial") ||
      with_word({"radial", "range", "reticle", "reticles"}) != unused.end())
    return;
  if (const auto angle = with_word({"angle", "bearing"}); angle != unused.end()) {
    warn(record, "unused-column",
         "The distances of {} were taken as perpendicular, and {} was not used. If they are radial, head the "
         "two columns radial and angle; if not, --ignore it.",
         sightings.name(), in_quotes(angle->name()));
  }
}

// Half of a pair of columns gives no distance.
void check_pairs(const Frame& sightings, Record record) {
  for (const auto& [one, other] :
       {std::pair{"angle", "radial"}, {"radial", "angle"}, {"distbegin", "distend"}}) {
    const std::optional<Column> column = sightings.peek(one);
    if (!column || sightings.has(other)) continue;
    const std::optional<Column> distance = sightings.peek("distance");
    for (const Index row : sightings.rows()) {
      if (is_missing(column->text(row)) ||
          (distance && !distance->missing(row) && std::string_view(one) != "distbegin"))
        continue;
      warn(record, "unused-column",
           "{}: there is no column {} to go with it, so it is not used. If yours has another name, give "
           "--column {}=NAME.",
           column->place(row), in_quotes(other), other);
      return;
    }
  }
}

}  // namespace

void warn_of_sighting_columns(const Frame& sightings, Record record) {
  check_size(sightings, record);
  check_pairs(sightings, record);
  check_radial(sightings, record);
}

void warn_of_unused_columns(const SurveyTables& tables, const SurveyOptions& options, Record record) {
  warn_of_sighting_columns(tables.sightings, record);
  check_lines(tables, options, record);
  if (!tables.flat())
    check_misplaced(tables.sightings, tables, {"Sample.Fraction", "Area", "Transect.Label"}, record);
  if (tables.regions) check_misplaced(*tables.regions, tables, {"Sample.Fraction"}, record);
}

}  // namespace iruka::internal
