#include "models/management/history/page.hpp"

#include "stage/rows/figures.hpp"

namespace iruka::internal {

Panel stock_panel(const std::vector<Estimate>& fitted, const Surveys& surveys, std::string axis_title) {
  Panel panel{.x = {.title = "Year", .plain = true},
              .y = {.title = std::move(axis_title), .from = 0},
              .layers = fan_layers(pointers_to(fitted), "year", "Median")};
  panel.x.from = panel.layers[0].x.front() - 1;
  panel.x.to = panel.layers[0].x.back() + 1;
  Layer& points = panel.layers.emplace_back(points_layer("Estimate", 1));
  for (Index i = 0; i < surveys.size(); ++i) add_point(points, surveys.years[i], surveys.row(i));
  return panel;
}

Layer catch_bars(int first_year, std::vector<double> catches, std::string label, int colour) {
  const Index years = std::ssize(catches);
  return {.kind = Layer::Kind::bars,
          .label = std::move(label),
          .colour = colour,
          .x = evenly_spaced(first_year - 0.5, first_year - 0.5 + static_cast<double>(years), years + 1),
          .y = std::move(catches)};
}

Panel catch_panel(const Panel& stock, std::vector<Layer> bars) {
  return {.x = stock.x, .y = {.title = "Catch (animals a year)", .from = 0}, .layers = std::move(bars)};
}

}  // namespace iruka::internal
