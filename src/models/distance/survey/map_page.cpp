#include "models/distance/survey/map_page.hpp"

#include "formats/delimited/header.hpp"
#include "models/distance/strata/drawing.hpp"
#include "stage/rows/figures.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal {
namespace {

struct Placed {
  std::vector<Position> lines, sightings;
  Index unplaced = 0;  // sightings
};

Placed read_places(const SurveyTables& tables) {
  Placed placed;
  const auto is_sighting = sighting_test(tables.sightings);
  if (has_positions(tables.lines)) {
    const PositionColumns columns(tables.lines);
    const bool segmented = tables.lines.has("segment");
    for (const Index row : tables.lines.rows()) {
      if (!columns.missing(row) && (segmented || !tables.flat() || !is_sighting(row)))
        placed.lines.push_back(columns.at(row));
    }
  }
  if (!has_positions(tables.sightings)) return placed;
  const PositionColumns columns(tables.sightings);
  for (const Index row : tables.sightings.rows()) {
    if (!is_sighting(row) || !tables.sightings.why_dropped(row).empty()) continue;
    if (columns.missing(row)) ++placed.unplaced;
    if (!columns.missing(row)) placed.sightings.push_back(columns.at(row));
  }
  return placed;
}

}  // namespace

void add_survey_map(Result& result, const SurveyTables& tables, const SurveyOptions& options) {
  Placed placed;
  try {
    placed = read_places(tables);
  } catch (const Error& error) {
    return warn(result, "no-map", "No map is drawn, but the estimates stand. {}", error.what());
  }
  std::vector<Position> extent = placed.lines;
  extent.insert(extent.end(), placed.sightings.begin(), placed.sightings.end());
  warn_unused(result, {{"land", !options.land.empty() && extent.empty()}},
              "the survey has no latitudes and longitudes");
  if (extent.empty()) return;

  const Strata strata =
      tables.strata.empty() ? Strata() : parse_strata(tables.strata, options.file.name, result);
  const Land land = read_land(options.land, result);
  const std::optional<Column> effort = tables.lines.peek("Effort");
  Map map(view_of(strata, std::move(extent)), land,
          options.effort_unit.empty() && effort ? header_qualifier(effort->name()) : options.effort_unit);
  map.add_land();
  draw_strata(map, strata);
  map.add_points({Layer::Kind::points, "Effort", 0, Layer::Stroke::faint}, placed.lines);
  map.add_points(points_layer("Sightings", 1), placed.sightings);
  std::string caption = fmt::format("The {} analysed, at the positions in their rows.",
                                    count_of(std::ssize(placed.sightings), "sighting"));
  if (placed.unplaced > 0)
    caption += fmt::format(" Another {} no position.", count_of(placed.unplaced, "has", "have"));
  result.page.figures.push_back(map.figure(
      "map", "The survey", placed.sightings.empty() ? "The effort, at the positions in its rows." : caption));
}

}  // namespace iruka::internal
