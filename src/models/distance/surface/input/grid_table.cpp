#include "models/distance/surface/input/grid_table.hpp"

#include <numeric>

#include "base/units.hpp"
#include "formats/delimited/header.hpp"
#include "models/distance/surface/input/coverage.hpp"
#include "models/distance/survey/survey_units.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/maps/shading.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::surface {
namespace {

// The survey's units of area in one of the grid's.
double area_factor(const Frame& frame, const Survey& survey, Record record) {
  const std::string& unit = survey.units.area;
  const std::string own = header_qualifier(frame.column("area").name()).empty()
                              ? ""
                              : unit_for({&frame}, {"area"}, "", area_units(), "a known unit there");
  if (!own.empty() && unit.empty())
    refuse("{} has areas in {}, but the survey has no units. Give --distance-unit and --effort-unit.",
           frame.name(), own);
  if (own.empty() && !unit.empty())
    note(record, "The cells' areas are taken to be in {}.", typeset_unit(unit));
  return own.empty() ? 1 : square_metres_in(own) / square_metres_in(unit);
}

void read_strata(const Frame& frame, Grid& grid, Record record) {
  const std::optional<Column> column = frame.find("stratum");
  const Names written = column ? frame.values("stratum") : Names{"Survey"};
  std::map<std::string_view, Index> places;
  for (const std::string& name : written) {
    places.emplace(name, std::ssize(places));
    grid.stratum_names.push_back(stratum_name(name, record));
  }
  for (const Index row : frame.rows()) grid.strata.push_back(column ? places.at(column->label(row)) : 0);
}

// As where a grid has a layer for each month. A cell on a border may have a part in each stratum.
void refuse_repeated_cells(const Frame& frame, const Grid& grid) {
  const std::vector<Location>& places = grid.positions.empty() ? grid.plane : grid.positions;
  const auto key = [&](Index cell) { return std::tuple(places[cell].x, places[cell].y, grid.strata[cell]); };
  std::vector<Index> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return key(a) < key(b); });
  const auto twice =
      std::adjacent_find(order.begin(), order.end(), [&](Index a, Index b) { return key(a) == key(b); });
  if (twice != order.end())
    refuse(
        "{}, row {} is at the same place as row {}, so its animals would count twice. Give each cell one "
        "row.",
        frame.name(), frame.table().row_number(frame.rows()[twice[1]]),
        frame.table().row_number(frame.rows()[twice[0]]));
}

// The units of effort in one of the layout's. Segments that follow each other show it, if they agree.
std::optional<double> effort_in_unit(const Data& data, const Layout& layout) {
  if (layout.metres && !data.survey.units.effort.empty())
    return *layout.metres / metres_in(data.survey.units.effort);
  const std::vector<double>& lengths = data.segments.lengths;
  std::vector<double> ratios;
  for (std::size_t i = 1; i < layout.segments.size(); ++i)
    ratios.push_back((lengths[i - 1] + lengths[i]) / 2 /
                     std::max(distance_between(layout.segments[i - 1], layout.segments[i]), 1e-100));
  if (ratios.size() < 10 || !(quantile(ratios, 0.75) < 1.2 * quantile(ratios, 0.25))) return std::nullopt;
  return quantile(ratios, 0.5);
}

// True if it warns.
bool check_spacing(const Data& data, Record record) {
  const Layout layout(data);
  const std::optional<double> side = layout.cells.size() < 25 ? std::nullopt : effort_in_unit(data, layout);
  if (!side) return false;
  std::vector<double> spaces;
  for (const auto& [nearest, fourth] : steps_to_neighbours(layout.cells))
    spaces.push_back(distance_between({}, nearest) * distance_between({}, fourth));
  if (spaces.empty()) return false;
  const Units& units = data.survey.units;
  std::vector<double> areas = data.grid.areas;
  const double spaced =
      quantile(spaces, 0.5) * *side * *side * units.strip_in_area() / units.distance_in_effort();
  const double stated = quantile(areas, 0.5);
  if (stated < 2 * spaced && stated > spaced / 2.2) return false;
  warn(record, "units",
       "By the survey's units, each cell of {} takes up about {}, but their areas are about {}. Give all "
       "three units, and state the grid's in its header, as in 'area (nmi2)'.",
       data.grid.name, rounded(spaced, 2), rounded(stated, 2));
  return true;
}

// Stratum by stratum where the names match, and otherwise in all.
void compare_areas(const Grid& grid, const Survey& survey, bool selected, Record record) {
  std::vector<double> sums(grid.stratum_names.size());
  for (Index cell = 0; cell < grid.count; ++cell) sums[grid.strata[cell]] += grid.areas[cell];
  const auto compare = [&](const std::string& what, double of_grid, double of_survey) {
    if (of_grid > 1.25 * of_survey || of_grid < of_survey / 1.25)
      warn(record, "area-differs",
           "The cells of {} add up to {}, but the survey's Area is {}. Abundance is that of the cells: check "
           "their areas and their unit.",
           what, rounded(of_grid), rounded(of_survey));
  };
  double total = 0;
  bool matched = false;
  for (const Block& block : survey.blocks) {
    total += block.area;
    const Index own = index_of(grid.stratum_names, block.stratum);
    matched = matched || own >= 0;
    if (own >= 0) compare(in_quotes(block.stratum), sums[own], block.area);
  }
  if (!matched && !selected) compare(grid.name, std::accumulate(sums.begin(), sums.end(), 0.0), total);
}

}  // namespace

std::optional<Frame> open_grid(const SurfaceOptions& options, Record record) {
  const Schema schema{{"area", "cell_area"}, {"stratum", "Region.Label", "block", "region"}};
  return read_further_frame(options.grid, options.grid_sheet, "grid-sheet", options.file, options,
                            with_positions(schema), record);
}

Grid read_grid(const Frame& frame, const Survey& survey, Record record) {
  Grid grid;
  grid.name = frame.name();
  grid.count = std::ssize(frame.rows());
  const Column area = frame.column("area");
  const double factor = area_factor(frame, survey, record);
  for (const Index row : frame.rows()) grid.areas.push_back(factor * area.required(row, not_negative));
  read_strata(frame, grid, record);
  if (!has_positions(frame)) return grid;
  const PositionColumns columns(frame);
  for (const Index row : frame.rows()) grid.positions.push_back(columns.at(row));
  return grid;
}

void check_grid(const Frame& frame, const Data& data, bool selected, Record record) {
  refuse_repeated_cells(frame, data.grid);
  if (!check_spacing(data, record) && data.survey.has_area)
    compare_areas(data.grid, data.survey, selected, record);
}

}  // namespace iruka::internal::surface
