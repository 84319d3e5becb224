#include "models/population/risk/page.hpp"

#include "models/population/outlook/red_list_rows.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::risk {
namespace {

Figure surface_figure(const Surface& surface, const Grid& grid, const RiskOptions& options, double start) {
  Figure figure{"risk", fmt::format("Chance of extinction within {} years", options.years),
                "Every point uses the same trials. From left to right, the contours mark chances of 10%, "
                "20%, 50% and 90%."};
  for (const double threshold : options.threshold) {
    const double least = std::max(grid.abundance[0], grid.abundance[1] / 100);
    Layer layer{.kind = Layer::Kind::grid,
                .label = "Chance",
                .x = evenly_spaced(grid.mortality[0], grid.mortality[1], 51),
                .y = evenly_spaced(least, grid.abundance[1], 50),
                .levels = {0.1, 0.2, 0.5, 0.9}};
    for (const double size : layer.y) {
      for (const double mortality : layer.x)
        layer.value.push_back(surface.count(mortality, size, threshold) / surface.trials());
    }
    Panel panel{.title = fmt::format("Fewer than {} animals", rounded(threshold)),
                .x = {"Human-caused mortality (a year)", grid.mortality[0], grid.mortality[1]},
                .y = {"Starting size (animals)", grid.abundance[0], grid.abundance[1]},
                .layers = {layer}};
    if (start > grid.abundance[0] && start < grid.abundance[1])
      panel.layers.push_back(horizontal_rule(start, "This population", 0));
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

Figure reduction_figure(const Estimate& growth, const Grid& grid, int horizon) {
  const std::vector<double> mortalities = evenly_spaced(0, grid.mortality[1], 80);
  const auto curve = [&](std::optional<double> factor) {
    std::vector<double> reductions;
    for (const double mortality : mortalities)
      reductions.push_back(1 - std::pow(factor.value_or(1) * (1 - mortality), horizon));
    return reductions;
  };
  Panel panel{.x = {.title = "Human-caused mortality (a year)"},
              .y = {fmt::format("Reduction over {} years", horizon), 0, 1},
              .layers = {band_layer(mortalities, curve(growth.upper), curve(growth.lower), "95% interval"),
                         line_layer(mortalities, curve(growth.estimate), "Median")}};
  for (std::size_t i = 0; i < categories.size(); ++i)
    panel.layers.push_back(
        horizontal_rule(categories[i].reduction, categories[i].name, static_cast<int>(i) + 1));
  return {"reduction",
          "Reduction against mortality",
          "A category of criterion A4 is met where the median crosses its line.",
          {panel}};
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, const RiskOptions& options) {
  const auto threshold = [&](std::size_t category) { return percent(estimate_of(fit.a4[category])); };
  result.page.title = "Mortality thresholds";
  result.page.headline = fmt::format(
      "Under criterion A4, a yearly human-caused mortality of {} makes the population Vulnerable, {} "
      "Endangered and {} Critically Endangered.",
      threshold(0), threshold(1), threshold(2));
  for (const char* criterion : {"A4", "E"})
    add_highlight(result, fmt::format("Mortality for VU ({})", criterion), "mortality_threshold",
                  {{"criterion", criterion}, {"category", "VU"}});
  add_listing(result, "The yearly mortality at which each category is first met",
              {{"", "mortality_threshold"}}, Shown::in_summary);
  result.page.headline += fit.mature ? verdicts_in_words({fit.mature->criterion_d()}, {"A4", "C1", "D", "E"})
                                     : verdicts_in_words({}, {"A4"});
  add_red_list_notes(result);
  result.page.methods =
      data.life.methods() +
      fmt::format(
          " Mortality was the same at all ages. Criterion A4 uses the median reduction over "
          "{} years, and criterion E a generation of {} years and fewer than 2 animals.",
          fit.horizon, rounded(data.life.generation_time(), 3));
  result.page.figures = {surface_figure(fit.surface, fit.grid, options, data.start.mean),
                         reduction_figure(fit.natural_growth, fit.grid, fit.horizon)};
}

}  // namespace iruka::internal::risk
