#include "models/distance/survey/design_checks.hpp"

#include <cmath>
#include <set>

#include "formats/delimited/header.hpp"
#include "formats/text/dates.hpp"
#include "formats/text/labels.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

[[noreturn]] void refuse_points(const std::string& name, std::string_view sign) {
  refuse(
      "{} seems to hold point transects: {}. iruka analyses only line transects, whose formulas would be "
      "wrong here. Use Distance for it.",
      name, sign);
}

bool all_cells(const Frame& frame, const Column& column, const std::function<bool(std::string_view)>& holds) {
  return std::all_of(frame.rows().begin(), frame.rows().end(),
                     [&](Index row) { return holds(column.text(row)); });
}

// A time of day is no other visit.
std::string visit_in(const Column& column, Index row) {
  const DateReadings date =
      has_word(column.name(), {"date", "day"}) ? parse_date(column.text(row)) : DateReadings();
  const std::optional<Date> day = date.either();
  return day ? iso_date(*day) : std::string(column.text(row));
}

// The values that a column takes along each stretch, or with two tables along each line.
struct Visits {
  std::set<std::string> values;
  Index row = 0;
  bool some_empty = false;
};

std::vector<Visits> visits_by(const SurveyTables& tables, const Column& column,
                              const SurveyOptions& options) {
  const Frame& frame = tables.flat() ? tables.lines : tables.sightings;
  const auto is_sighting = sighting_test(frame);
  const std::vector<Column> stretch =
      tables.flat() ? columns_among(frame, stretch_roles(frame, options)) : std::vector<Column>();
  std::map<std::string, Visits> found;
  for (const Index row : frame.rows()) {
    if (is_missing(column.text(row)) || (!tables.flat() && !is_sighting(row))) continue;
    Visits& visits =
        found[tables.flat() ? key_of(stretch, row) : std::to_string(tables.effort->row_for(row))];
    visits.values.insert(visit_in(column, row));
    visits.row = row;
    visits.some_empty = visits.some_empty || !is_sighting(row);
  }
  std::vector<Visits> all;
  for (auto& entry : found) all.push_back(std::move(entry.second));
  return all;
}

// Then Effort is plainly the whole line's.
bool has_segment_lengths(const Frame& frame) {
  const Names& headers = frame.table().columns();
  return std::any_of(headers.begin(), headers.end(), [](const std::string& header) {
    return has_word(header, {"segment", "seg"}) && has_word(header, {"effort", "length"});
  });
}

void check_visits(const SurveyTables& tables, const SurveyOptions& options, Record record) {
  static const Names words = split(
      "visit date survey replicate rep repeat pass occasion trip cruise flight day month season session "
      "round leg segment seg",
      ' ');
  const std::optional<Column> by = options.by.empty() ? std::nullopt : tables.sightings.peek(options.by);
  for (const Column& column : tables.sightings.columns()) {
    const bool is_year =
        tables.sightings.has("year") && tables.sightings.peek("year")->index() == column.index();
    const bool pooled_year = is_year && options.pool_years;
    if (!(is_year || has_word(column.name(), words)) || (by && by->index() == column.index())) continue;
    if (has_word(column.name(), {"segment", "seg"}) && has_segment_lengths(tables.sightings)) continue;
    const std::vector<Visits> lines = visits_by(tables, column, options);
    const auto repeated = [](const Visits& line) { return line.values.size() > 1; };
    // Pooled years are expected along a line. But one that is empty in some year has effort year by year.
    const auto shows_it = [&](const Visits& line) {
      return repeated(line) && (!pooled_year || line.some_empty);
    };
    const auto line = std::find_if(lines.begin(), lines.end(), shows_it);
    if (line == lines.end()) continue;
    warn(record, "repeat-visits",
         "The line of row {0} has {1} values of {2}, and its Effort was taken to cover them all. If Effort "
         "is one visit's, abundance is "
         "too high: give --visit '{3}'. If not, --ignore that column.",
         column.row_number(line->row), line->values.size(), in_quotes(column.name()), column.name());
    return;
  }
}

// The times of the sightings would make a visit of each.
void refuse_timed_visits(const Frame& lines, const SurveyOptions& options) {
  const Column visit = lines.column(options.visit);
  Names roles = stretch_roles(lines, options);
  roles.pop_back();
  const std::vector<Column> line = columns_among(lines, roles);
  std::map<std::string, Index> first_rows;
  for (const Index row : lines.rows()) {
    const DateReadings readings = parse_date(visit.text(row));
    const std::optional<Date> day = readings.either();
    if (!day || day->day == 0 ||
        (parse_number(visit.text(row)) && !has_word(visit.name(), {"date", "day", "time"})))
      continue;
    const Index first = first_rows.try_emplace(key_of(line, row) + iso_date(*day), row).first->second;
    if (visit.text(first) != visit.text(row))
      visit.reject(row,
                   "{} is the same day as {} in row {}, and would be another visit. Give --visit a column "
                   "with the day alone, or with a number for each visit.",
                   in_quotes(visit.text(row)), in_quotes(visit.text(first)), visit.row_number(first));
  }
}

// Where Effort covers all years, a line shows up only in the years of its sightings, always with one length.
void check_split_years(const SurveyTables& tables, Record record) {
  const Effort& effort = *tables.effort;
  const Column label = line_label(tables.lines);
  const auto is_sighting = sighting_test(tables.sightings);
  std::map<std::string, std::size_t> years;
  std::map<std::pair<std::string, std::string_view>, std::vector<Index>> namesakes;
  for (const Block& block : effort.blocks) {
    ++years[block.stratum];
    for (const Index k : block.lines)
      namesakes[{block.stratum, label.text(effort.line_rows[k])}].push_back(k);
  }
  bool repeated = false;
  bool gaps = false;
  for (const auto& [name, lines] : namesakes) {
    gaps = gaps || lines.size() < years[name.first];
    if (lines.size() == 1) continue;
    repeated = true;
    for (const Index k : lines) {
      if (effort.lines[k].effort != effort.lines[lines[0]].effort || !is_sighting(effort.line_rows[k]))
        return;
    }
  }
  if (repeated && gaps) {
    warn(record, "split-years",
         "Each year was taken as a survey of its own, but lines keep one Effort in all years, and are "
         "missing from years without a "
         "sighting. If Effort covers all years, every figure is wrong: give --pool-years. If not, add a row "
         "for each empty line.");
  }
}

void check_strata(const SurveyTables& tables, const SurveyOptions& options, Record record) {
  std::map<std::string, double> areas;
  Years years;
  for (const Block& block : tables.effort->blocks) {
    areas[block.stratum] = block.area;
    if (const std::optional<double> year = parse_number(block.year))
      years.emplace(*year, tables.lines.name());
  }
  const bool divided = !options.by.empty() && tables.lines.usual_name(options.by) == "Region.Label";
  // The order of the years decides which survey of a stratum is its latest, and which repeats make the total.
  if (areas.size() < tables.effort->blocks.size() || (options.total == "mean" && !divided))
    check_years(years, 50, infinity, record);
  warn_unused(record, {{"total", options.total == "mean" && (areas.size() < 2 || divided)}},
              "there are not two strata to average");
  if (areas.size() < 2 || divided) return;
  std::map<double, Index> strata_of_area;
  for (const auto& [stratum, area] : areas) {
    ++strata_of_area[area];
    if (names_total(stratum))
      warn(record, "summed-rows",
           "The stratum {} looks like a sum of the others, but is taken as one more. If it is a sum, delete "
           "its rows.",
           in_quotes(stratum));
  }
  // Polygons that do not overlap are no repeats.
  if (!tables.effort->has_area || (!tables.strata.empty() && options.total != "mean")) return;
  if (options.total == "mean" && strata_of_area.rbegin()->first > 1.1 * strata_of_area.begin()->first) {
    warn(record, "blocks-differ",
         "--total mean is for repeats of one area, but the strata's areas run from {} to {}. If they are "
         "different waters, remove it.",
         rounded(strata_of_area.begin()->first), rounded(strata_of_area.rbegin()->first));
  }
  const auto is_month = [](const auto& area) { return month_named(lower_case(area.first)) > 0; };
  if (options.total.empty() && strata_of_area.size() == areas.size() &&
      strata_of_area.rbegin()->first < 1.1 * strata_of_area.begin()->first &&
      std::all_of(areas.begin(), areas.end(), is_month))
    warn(record, "same-area",
         "The strata are named like months and have nearly one area, but the total counts each. For repeats "
         "give --total mean; for different waters, --total sum.");
  const auto shared = std::find_if(strata_of_area.begin(), strata_of_area.end(),
                                   [](const auto& area) { return area.second > 1; });
  if (options.total.empty() && shared != strata_of_area.end()) {
    Names alike;
    for (const auto& [stratum, area] : areas) {
      if (area == shared->first) alike.push_back(stratum);
    }
    warn(record, "same-area",
         "The strata {} have the same area, so they may be repeats or one mistyped name, and the total "
         "counts each. For repeats of one area give --total mean; for different waters, --total sum.",
         list_in_words(alike));
  }
}

// Whether --visit divides no segment, which then has its own effort whatever the visit.
bool leaves_segments_whole(const SurveyTables& tables, const SurveyOptions& options) {
  if (options.visit.empty() || !by_segments(tables.lines)) return false;
  Names roles = stretch_roles(tables.lines, options);
  roles.pop_back();
  const std::vector<Column> columns = columns_among(tables.lines, roles);
  std::set<std::string> segments;
  for (const Effort::Stretch& stretch : tables.effort->stretches)
    segments.insert(key_of(columns, stretch.first_row));
  return segments.size() == tables.effort->stretches.size();
}

}  // namespace

void refuse_point_columns(const SurveyTables& tables) {
  const Frame& lines = tables.lines;
  const auto says_point = [](std::string_view cell) { return has_word(cell, {"point", "points"}); };
  for (const Column& column : lines.columns()) {
    const std::string key = header_key(column.name());
    const bool names_samples = contains(Names{"point", "pointlabel", "pointid"}, key) &&
                               !lines.has("Sample.Label") && !lines.has("Transect.Label");
    if (names_samples || key.starts_with("pointtransect"))
      refuse_points(lines.name(), "it has the column " + in_quotes(column.name()));
    if (has_word(column.name(), {"type", "design", "transect", "method"}) &&
        all_cells(lines, column, says_point))
      refuse_points(lines.name(), fmt::format("its column {} says so", in_quotes(column.name())));
  }
  const std::optional<Column> label = lines.peek("Sample.Label");
  const std::optional<Column> effort = lines.peek("Effort");
  if (label && effort &&
      all_cells(lines, *label,
                [](std::string_view cell) {
                  return has_word(cell, {"point", "pt", "station"});
                }) &&
      Contents(*effort, lines.rows()).counts())
    refuse_points(lines.name(), fmt::format("its samples have names such as {}, and whole numbers for Effort",
                                            in_quotes(label->text(0))));
  const Frame& sightings = tables.sightings;
  if (sightings.has("radial") && !sightings.has("angle") && !sightings.has("distance") &&
      !sightings.has("distend")) {
    refuse(
        "{} has radial distances but no column 'angle'. If yours has another name, give --column angle=NAME. "
        "If these are point transects, iruka does not analyse them.",
        sightings.name());
  }
}

// Round a point the area grows with distance, so sightings rise from 0; and Effort counts visits.
void refuse_point_distances(const Survey& survey) {
  if (survey.lines.empty() || survey.binned) return;
  std::vector<double> distances = survey.distances();
  // No line is shorter than its strip is wide.
  const double strip =
      2 * *std::max_element(distances.begin(), distances.end()) * survey.units.distance_in_effort();
  const auto counts_visits = [&](const Line& line) {
    return line.effort == 1 ||
           (line.effort == std::floor(line.effort) && line.effort <= 10 && line.effort < strip);
  };
  if (!std::all_of(survey.lines.begin(), survey.lines.end(), counts_visits)) return;
  std::sort(distances.begin(), distances.end());
  // On a line at least a sixth of the sightings lie within a third of the median distance; round a point,
  // half that.
  const double reach = distances[distances.size() / 2] / 3;
  const auto near =
      static_cast<double>(std::upper_bound(distances.begin(), distances.end(), reach) - distances.begin());
  const auto count = static_cast<double>(distances.size());
  if (near < count / 6 - 2.5 * std::sqrt(count / 9))
    refuse_points(survey.name, "Effort is a count of visits, and sightings grow commoner with distance");
}

void check_values(const Frame& sightings, const Survey& survey, Record record) {
  if (const std::optional<Column> angle = sightings.peek("angle");
      angle && sightings.has("radial") && header_qualifier(angle->name()).empty()) {
    const Contents cells(*angle, sightings.rows());
    if (cells.numbers >= 5 && !cells.whole && std::max(-cells.least, cells.most) < 6.3)
      warn(record, "units",
           "Every angle of {} is under 6.3, but they were read as degrees. If they are radians, head the "
           "column 'angle (rad)'.",
           survey.name);
  }
  const auto is_code = [](const Sighting& one) { return one.size == 999 || one.size == 9999; };
  const auto code = std::find_if(survey.sightings.begin(), survey.sightings.end(), is_code);
  if (code != survey.sightings.end() &&
      std::all_of(survey.sightings.begin(), survey.sightings.end(),
                  [&](const Sighting& one) { return is_code(one) || one.size < code->size / 4; }))
    warn(record, "doubtful-column",
         "{}: {} was taken as a school of that size. If it is a code for no value, abundance is far too "
         "high: give the size.",
         sightings.column("size").place(code->row), code->size);
}

void check_doubling(const Survey& survey, Record record) {
  const auto figures = [&](Index i) {
    const Sighting& one = survey.sightings[i];
    return std::tuple(Index{one.line}, one.distance, one.size);
  };
  if (survey.count() % 2 == 1) return;
  Index kinds = 0;
  for (Index i = 0; i < survey.count(); i += 2) {
    if (figures(i) != figures(i + 1)) return;
    if (i == 0 || figures(i) != figures(i - 1)) ++kinds;
  }
  // Counts in bins are each even by chance half the time.
  if (kinds >= (survey.binned ? 10 : 5))
    warn(record, "repeated-rows",
         "Every sighting in {} has a twin with the same line, distance and size, and both count. If the rows "
         "were pasted twice, abundance is twice too high.",
         survey.name);
}

void check_design(const SurveyTables& tables, const SurveyOptions& options, Record record) {
  const Effort& effort = *tables.effort;
  const Frame& lines = tables.lines;
  warn_unused(record,
              {{"visit", !options.visit.empty() && std::ssize(effort.stretches) == std::ssize(effort.lines) &&
                             block_roles(lines, options).size() > 1}},
              "no line has two visits");
  warn_unused(record,
              {{"visit", leaves_segments_whole(tables, options) && block_roles(lines, options).size() > 1}},
              "each segment has its own effort");
  const bool dated = !effort.lines.empty() && (lines.has("year") || tables.sightings.has("year"));
  warn_unused(record, {{"pool-years", options.pool_years && !dated}}, "there are no lines with years");
  if (!tables.for_surface) check_strata(tables, options, record);
  if (effort.lines.empty()) return;
  if (options.visit.empty()) check_visits(tables, options, record);
  if (!options.visit.empty()) refuse_timed_visits(lines, options);
  if (tables.flat() && !by_segments(lines)) check_split_years(tables, record);
  if (std::ssize(effort.stretches) > std::ssize(effort.lines)) {
    note(record, "The {} {} make {}, each with the sum of their effort.",
         rounded(static_cast<double>(effort.stretches.size())), options.visit.empty() ? "segments" : "visits",
         count_of(std::ssize(effort.lines), "line"));
  }
  if (lines.has("Sample.Fraction")) note(record, "Each line's effort is multiplied by its Sample.Fraction.");
}

}  // namespace iruka::internal
