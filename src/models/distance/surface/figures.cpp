#include "models/distance/surface/figures.hpp"

#include "base/units.hpp"
#include "models/distance/strata/drawing.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/maps/shading.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal::surface {
namespace {

// Along one of its variables, with any other at its median.
Panel smooth_panel(const SmoothBasis& one, std::size_t variable, const Sites& segments, const Smoothed& fit) {
  std::array<std::vector<double>, 2> values;
  for (const Location at : points_of(one.smooth, segments.covariates)) {
    values[0].push_back(at.x);
    values[1].push_back(at.y);
  }
  const std::vector<double> along =
      evenly_spaced(quantile(values[variable], 0), quantile(values[variable], 1), 61);
  const double held = quantile(values[1 - variable], 0.5);
  std::vector<Location> points;
  for (const double value : along)
    points.push_back(variable == 0 ? Location{value, held} : Location{held, value});
  const Matrix rows = one.rows(points);
  const Vector effect = product(rows, fit.beta.segment(one.first, one.size()));
  const Vector margin =
      z_975 * product(rows, fit.covariance.block(one.first, one.first, one.size(), one.size()))
                  .cwiseProduct(rows)
                  .rowwise()
                  .sum()
                  .cwiseSqrt();
  const std::vector<Variable>& variables = one.smooth.variables;
  return {variables.size() == 1 ? variables[0].text()
                                : fmt::format("{}, where {} is {}", one.smooth.name(),
                                              variables[1 - variable].text(), rounded(held, 3)),
          {variables[variable].text()},
          {"Effect on log density"},
          {band_layer(along, to_list(effect - margin), to_list(effect + margin)), horizontal_rule(0),
           line_layer(along, to_list(effect))}};
}

Panel tally_panel(const std::vector<Tally>& tallies) {
  Panel panel{"Animals on the segments",
              {},
              {.title = "Animals", .from = 0},
              {points_layer("Expected, with 95% limits"), points_layer("Observed", 1)}};
  for (const Tally& tally : tallies) {
    if (tally.labels == total_label() && tallies.size() > 1) continue;
    const auto place = static_cast<double>(panel.x.categories.size());
    panel.x.categories.push_back(tally.name());
    // The root of a count is nearly normal.
    const double margin = z_975 * std::sqrt(tally.variance / tally.expected) / 2;
    Estimate expected = point({}, tally.expected);
    expected.lower = square(std::max(0.0, std::sqrt(tally.expected) - margin));
    expected.upper = square(std::sqrt(tally.expected) + margin);
    add_point(panel.layers[0], place - 0.14, expected);
    add_point(panel.layers[1], place + 0.14, point({}, tally.observed));
  }
  return panel;
}

Panel correlation_panel(const std::vector<Correlation>& correlations) {
  Layer points = points_layer("Residuals");
  Layer chance = band_layer({}, {}, {}, "By chance", grey);
  for (const auto& [value, pairs] : correlations) {
    points.x.push_back(chance.x.emplace_back(static_cast<double>(chance.x.size() + 1)));
    points.y.push_back(value);
    chance.lower.push_back(-chance.upper.emplace_back(z_975 / std::sqrt(pairs)));
  }
  return {"Along the track",
          {.title = "Segments apart", .plain = true},
          {"Correlation"},
          {chance, horizontal_rule(0), points}};
}

}  // namespace

std::vector<Figure> surface_maps(const Data& data, const Geography& geography, const Fit& fit) {
  const bool on_earth = !data.grid.positions.empty() && data.grid.plane.empty();
  const std::vector<Location>& cells = on_earth ? data.grid.positions : data.grid.plane;
  const std::vector<Location>& segments = on_earth ? data.segments.positions : data.segments.plane;
  if (cells.empty()) return {};
  std::vector<Location> extent = cells;
  extent.insert(extent.end(), segments.begin(), segments.end());
  Map map(on_earth ? view_of(geography.strata, std::move(extent)) : View(extent, false), geography.land,
          data.survey.units.effort);
  // The centre of a cell that was cut may be at its edge.
  const bool cut = data.grid.side > 0;
  const Shading shading(
      map.view(), cells,
      cut ? std::optional(0.9 * data.grid.side / 1000 / map.view().km_in_dot()) : std::nullopt);
  if (contains(fit.prediction.outside, true))
    map.add(shading.hatching(fit.prediction.outside,
                             {.label = "Beyond the data", .colour = black, .stroke = Layer::Stroke::faint}));
  std::vector<Polygon> waters;
  for (const StratumShape& stratum : geography.strata)
    waters.insert(waters.end(), stratum.parts.begin(), stratum.parts.end());
  if (cut) map.blank_outside(waters);
  map.add_land();
  if (on_earth) draw_strata(map, geography.strata);
  std::vector<Location> occupied;
  for (const Index segment : segments.empty() ? std::vector<Index>() : data.segment_of_sighting)
    occupied.push_back(segments[segment]);
  map.add_points({Layer::Kind::points, "Segments", black, Layer::Stroke::faint}, segments);
  map.add_points(points_layer("With sightings", 1), occupied);

  const std::string& unit = data.survey.units.area;
  std::vector<Figure> maps{
      map.figure("density-map", "Density", "The fitted density in each cell.",
                 shading.classes(fit.densities())),
      map.figure("cv-map", "CV of density", "The CV of each cell's density, with the error of detection.",
                 shading.classes(fit.density_cvs()))};
  maps[0].panels[0].title = unit.empty() ? "Animals per unit of area" : "Animals per " + typeset_unit(unit);
  maps[1].panels[0].title = "Coefficient of variation";
  return maps;
}

Figure smooths_figure(const Data& data, const Fit& fit) {
  Figure figure{"smooths", "Smooths", "Each smooth with its 95% band, over the range of the segments."};
  for (const SmoothBasis& one : fit.basis.smooths) {
    for (std::size_t variable = 0; variable < one.smooth.variables.size(); ++variable)
      figure.panels.push_back(smooth_panel(one, variable, data.segments, fit.smoothed));
  }
  return figure;
}

Figure residuals_figure(const Residuals& residuals) {
  Figure figure{"residuals",
                "Fit of the surface",
                "The animals in each stratum and condition, against what the surface expects; and the "
                "correlation of Pearson residuals along the track.",
                {tally_panel(residuals.tallies)}};
  if (!residuals.correlations.empty()) figure.panels.push_back(correlation_panel(residuals.correlations));
  return as_diagnostic(std::move(figure));
}

}  // namespace iruka::internal::surface
