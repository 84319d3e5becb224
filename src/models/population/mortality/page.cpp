#include "models/population/mortality/page.hpp"

#include "stage/rows/figures.hpp"
#include "stage/rows/posterior_rows.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::mortality {
namespace {

Panel series_panel(const Series& series, Index which, const std::vector<Estimate>& rows) {
  Panel panel{
      .x = {.title = "Year", .plain = true},
      .y = {.title = which == 0 ? "Abundance (animals)" : "I" + series.names[which].substr(1), .from = 0},
      .layers = fan_layers(pointers_to(rows), "year", "Median")};
  panel.layers.push_back(points_layer("Estimate", 1));
  for (const Observation& one : series.observations) {
    if (one.series == which)
      add_point(panel.layers.back(), series.first_year + one.elapsed,
                lognormal_row({}, one.estimate, one.estimate * one.cv));
  }
  return panel;
}

Figure fit_figure(const Series& series, const Fit& fit) {
  Figure figure{"fit", "The estimates and the fitted decline",
                "Whiskers are 95% intervals from the stated CVs."};
  for (Index which = series.has_abundance ? 0 : 1; which < std::ssize(series.names); ++which)
    figure.panels.push_back(series_panel(series, which, fit.curves[which]));
  return figure;
}

Figure mortality_figure(const Sampled& mortality) {
  const Panel density{.x = {.title = "Human-caused mortality (a year)"},
                      .y = {.title = "Probability density", .from = 0},
                      .layers = {density_histogram(span_of(mortality.draws), "Posterior"),
                                 vertical_rule(estimate_of(mortality.row), "Median")}};
  return {"mortality",
          "Human-caused mortality",
          "Any shortfall from natural growth is put down to people, so this depends on the "
          "prior for natural growth.",
          {density}};
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, const ChainPlan& plan) {
  const Series& series = data.given;
  Page& page = result.page;
  const Estimate& mortality = fit.mortality->row;
  const Labels last{{"year", std::to_string(series.last_year)}};
  page.title = "Human-caused mortality";
  page.headline = fmt::format(
      "From {} to {} people killed {} of the animals each year (95% interval {} to {}), and the population "
      "changed by a factor of {} a year.",
      series.first_year, series.last_year, percent(mortality.estimate.value_or(0)),
      percent(mortality.lower.value_or(0)), percent(mortality.upper.value_or(0)),
      estimate_text(fit.growth->row));
  add_highlight(result, "Human-caused mortality", "human_mortality");
  add_highlight(result, "Growth", "growth");
  add_highlight(result, fmt::format("Abundance in {}", series.last_year), "abundance", last);
  add_listing(result, "Mortality",
              {{"Human-caused mortality", "human_mortality"},
               {"Natural growth factor", "natural_growth"},
               {"Growth factor", "growth"},
               {fmt::format("Abundance in {}", series.last_year), "abundance", last}},
              Shown::in_summary);
  page.figures = {fit_figure(series, fit), mortality_figure(*fit.mortality)};
  show_sampling(result, {{"Human-caused mortality", "human_mortality"}, {"Growth factor", "growth"}});
  page.methods = fmt::format(
      "Abundance was modelled as changing each year by natural growth times one minus human-caused "
      "mortality, and {} had normal errors with their stated CVs (Hashimoto 2015). "
      "The priors were Weibull (shape {}, scale {}) for natural growth, uniform for mortality, uniform up to "
      "{} for the first abundance, and flat for the log of each index's scale. {}",
      count_of(std::ssize(series.observations), "estimate"), rounded(data.prior.shape),
      rounded(data.prior.scale), rounded(data.abundance_max), sampling_methods(plan));
}

}  // namespace iruka::internal::mortality
