#include "models/status/trend/figures.hpp"

#include "stage/rows/figures.hpp"

namespace iruka::internal::trend {
namespace {

Panel fan_panel(std::string title, const std::vector<const Size*>& sizes) {
  std::vector<const Estimate*> rows;
  for (const Size* size : sizes) rows.push_back(&size->row);
  Panel panel{.title = std::move(title),
              .x = {.title = "Year", .plain = true},
              .y = {.title = "Abundance (animals)", .from = 0},
              .layers = fan_layers(rows, "year", "Median")};
  for (const int band : {0, 1}) {
    Layer inner = band_layer(panel.layers[0].x, {}, {});
    for (const Size* size : sizes) {
      inner.lower.push_back(size->lower[band]);
      inner.upper.push_back(size->upper[band]);
    }
    panel.layers.insert(panel.layers.begin() + 1 + band, std::move(inner));
  }
  return panel;
}

Layer estimates_layer(const Data& data, Index block) {
  Layer layer = points_layer("Estimate", 1);
  for (std::size_t i = 0; i < data.estimates.size(); ++i) {
    if (data.block_of[i] == block) add_point(layer, data.years[data.year_of[i]], data.estimates[i].row());
  }
  return layer;
}

void add_yearly_sums(Panel& panel, const Data& data) {
  Layer whole = points_layer("Sum of all blocks", 1);
  Layer partial = points_layer("Sum of some blocks", grey);
  for (Index y = 0; y < data.year_count(); ++y) {
    double sum = 0;
    for (std::size_t i = 0; i < data.estimates.size(); ++i)
      sum += data.year_of[i] == y ? data.estimates[i].estimate : 0;
    add_point(data.is_complete(y) ? whole : partial, data.years[y], point({}, sum));
  }
  for (const Layer& layer : {whole, partial}) {
    if (!layer.x.empty()) panel.layers.push_back(layer);
  }
}

Figure total_figure(const Data& data, const Fit& fit) {
  std::vector<const Size*> totals;
  for (const YearSizes& year : fit.years) totals.push_back(&year.total);
  Figure figure{
      "trend", "Total abundance", "The fan holds the central 50%, 80% and 95%. ", {fan_panel("", totals)}};
  if (data.block_count() == 1) {
    figure.panels[0].layers.push_back(estimates_layer(data, 0));
    figure.caption += "Points are the estimates with their 95% intervals.";
  } else {
    add_yearly_sums(figure.panels[0], data);
    figure.caption += "A year that covered only some blocks should lie below it.";
  }
  return figure;
}

Figure blocks_figure(const Data& data, const Fit& fit) {
  Figure figure{"blocks", "Abundance in each block",
                "Fans join the model's values in the surveyed years, with the central 50%, 80% and 95%. "
                "Points are the estimates with their 95% intervals."};
  for (Index b = 0; b < std::min(data.block_count(), most_panels); ++b) {
    std::vector<const Size*> sizes;
    for (const YearSizes& year : fit.years) {
      if (!year.blocks.empty()) sizes.push_back(&year.blocks[b]);
    }
    figure.panels.push_back(fan_panel(data.blocks[b], sizes));
    figure.panels.back().layers.push_back(estimates_layer(data, b));
  }
  if (data.block_count() > most_panels)
    figure.caption += fmt::format(" The first {} blocks are shown.", most_panels);
  return figure;
}

Figure growth_figure(const Data& data, const Fit& fit) {
  const Vector& growth = fit.growth->draws;
  const bool bounded = !data.growth_range.empty() && !fit.has_walk();
  const Layer bars =
      bounded ? histogram(span_of(growth),
                          evenly_spaced(data.growth_range[0] - 1e-9, data.growth_range[1] + 1e-9, 31),
                          1.0 / static_cast<double>(growth.size()), "Draws", 0)
              : density_histogram(span_of(growth), "Draws");
  const Panel panel{.x = {.title = "Yearly growth factor"},
                    .y = {.title = "Probability density", .from = 0},
                    .layers = {bars, vertical_rule(1, "No change")}};
  return {
      "growth",
      "Growth rate",
      bounded
          ? "The whole allowed range is shown. Draws that fill it evenly, or pile at its ends, mean that the "
            "data say little."
          : fmt::format("The mean yearly factor from {} to {}.", data.from, data.to),
      {panel}};
}

}  // namespace

std::vector<Figure> figures_of(const Data& data, const Fit& fit) {
  std::vector<Figure> figures{total_figure(data, fit), growth_figure(data, fit)};
  if (data.block_count() > 1) figures.push_back(blocks_figure(data, fit));
  return figures;
}

}  // namespace iruka::internal::trend
