#include "models/status/trend/page.hpp"

#include "models/management/removals/removals.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/posterior_rows.hpp"

namespace iruka::internal::trend {
namespace {

// The central 95% comes from the rows; the inner bands need only a sample of the draws.
void add_fan(Panel& panel, const std::vector<const Estimate*>& rows,
             const std::function<Vector(Index place)>& draws_at) {
  constexpr Index most_draws = 2000;
  panel.layers = fan_layers(rows, "year", "Median");
  const std::vector<double> years = panel.layers[0].x;
  std::vector<Layer> inner(2, band_layer(years, {}, {}));
  for (Index place = 0; place < std::ssize(rows); ++place) {
    const Vector draws = draws_at(place);
    std::vector<double> sample(std::min(draws.size(), most_draws));
    for (Index i = 0; i < std::ssize(sample); ++i) sample[i] = draws[i * draws.size() / std::ssize(sample)];
    for (const auto& [band, tail] : {std::pair{0, 0.1}, {1, 0.25}}) {
      inner[band].lower.push_back(quantile(sample, tail));
      inner[band].upper.push_back(quantile(sample, 1 - tail));
    }
  }
  panel.layers.insert(panel.layers.begin() + 1, inner.begin(), inner.end());
}

Panel empty_panel(std::string title) {
  return {.title = std::move(title),
          .x = {.title = "Year", .plain = true},
          .y = {.title = "Abundance (animals)", .from = 0}};
}

Figure total_figure(const Result& result, const TrendData& data, const TrendDraws& draws) {
  Panel panel = empty_panel("");
  const int first = std::min(data.from, data.years.front());
  add_fan(panel, rows_of(result, "abundance", total_label()),
          [&](Index place) { return draws.total(first + static_cast<int>(place)); });
  if (data.block_count() == 1) {
    panel.layers.push_back(points_layer("Estimate", 1));
    for (std::size_t i = 0; i < data.estimates.size(); ++i)
      add_point(panel.layers.back(), data.years[data.year_of[i]], data.estimates[i].row());
    return {"trend",
            "Total abundance",
            "The fan holds the central 50%, 80% and 95%. Points are the estimates with their 95% intervals.",
            {panel}};
  }
  Layer whole = points_layer("Sum of all blocks", 1);
  Layer partial = points_layer("Sum of some blocks", grey);
  for (Index y = 0; y < data.year_count(); ++y) {
    double sum = 0;
    for (std::size_t i = 0; i < data.estimates.size(); ++i)
      sum += data.year_of[i] == y ? data.estimates[i].estimate : 0;
    add_point(std::count(data.year_of.begin(), data.year_of.end(), y) == data.block_count() ? whole : partial,
              data.years[y], point({}, sum));
  }
  for (const Layer& layer : {whole, partial}) {
    if (!layer.x.empty()) panel.layers.push_back(layer);
  }
  return {
      "trend",
      "Total abundance",
      "The fan holds the central 50%, 80% and 95%. A year that covered only some blocks should lie below it.",
      {panel}};
}

Figure blocks_figure(const Result& result, const TrendData& data, const TrendDraws& draws) {
  constexpr Index most_panels = 24;
  Figure figure{"blocks", "Abundance in each block",
                "Fans join the model's values in the surveyed years, with the central 50%, 80% and 95%. "
                "Points are the estimates with their 95% intervals."};
  std::vector<Vector> totals;
  for (const int year : data.years) totals.push_back(draws.total(year));
  for (Index b = 0; b < std::min(data.block_count(), most_panels); ++b) {
    Panel panel = empty_panel(data.blocks[b]);
    add_fan(panel, rows_of(result, "abundance", {{"stratum", data.blocks[b]}}), [&](Index y) -> Vector {
      return totals[y].cwiseProduct(draws.shares.col(y * data.block_count() + b));
    });
    panel.layers.push_back(points_layer("Estimate", 1));
    for (std::size_t i = 0; i < data.estimates.size(); ++i) {
      if (data.block_of[i] == b)
        add_point(panel.layers.back(), data.years[data.year_of[i]], data.estimates[i].row());
    }
    figure.panels.push_back(std::move(panel));
  }
  if (data.block_count() > most_panels)
    figure.caption += fmt::format(" The first {} blocks are shown.", most_panels);
  return figure;
}

Figure growth_figure(const TrendData& data, const TrendDraws& draws) {
  const Vector growth = draws.growth(data.from, data.to);
  const bool bounded = !data.growth_range.empty() && draws.walk.empty();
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

std::string priors_in_words(const TrendData& data, const TrendOptions& options) {
  Names priors{data.growth_range.empty() ? "normal (SD 0.25) for the slope" : "uniform for the growth factor",
               "normal (SD 2) for log abundance"};
  if (options.process_sd > 0)
    priors.push_back(fmt::format("exponential (mean {}) for the yearly SD of the walk", options.process_sd));
  if (options.survey_sd > 0)
    priors.push_back(fmt::format("exponential (mean {}) for the SD of the survey error", options.survey_sd));
  if (data.block_count() > 1)
    priors.insert(priors.end(),
                  {"normal (SD 3) for the block terms", "half-normal (SD 1) for the SD of their effects"});
  return list_in_words(priors);
}

std::string methods(const TrendData& data, const TrendDraws& draws, const TrendOptions& options) {
  std::string text =
      draws.walk.empty()
          ? "Total abundance was modelled as changing by a constant factor"
          : "Total abundance was modelled as a random walk on the log scale, about a constant factor";
  if (!data.growth_range.empty())
    text += fmt::format(" from {} to {}", data.growth_range[0], data.growth_range[1]);
  text += data.block_count() == 1 ? " a year. "
                                  : fmt::format(
                                        " a year, and shared among {} blocks by a multinomial logit with a "
                                        "normal effect of each block "
                                        "and year (Kanaji et al. 2023). ",
                                        data.block_count());
  if (options.method == "bootstrap") {
    return text + fmt::format(
                      "The {} estimates were resampled, rounded and fitted as Poisson counts by Laplace's "
                      "method, with no effects in {}. Figures summarise {} converged sets.",
                      data.estimates.size(), exact(draws.reference_year), draws.slope.size());
  }
  return text + fmt::format(
                    "Each of {} estimates had a quasi-Poisson likelihood, with {} ratio of variance to "
                    "mean{}.{} The priors were {}. {}",
                    data.estimates.size(),
                    options.precision == "stated"   ? "its own"
                    : options.precision == "pooled" ? "its block's pooled"
                                                    : "a blend of its own and its block's",
                    options.survey_sd > 0 ? ", and each year had a log-normal survey error" : "",
                    data.errors.sources.empty()
                        ? ""
                        : " Errors that estimates share were sampled as latent variables.",
                    priors_in_words(data, options), sampling_methods(ChainPlan(options, options)));
}

}  // namespace

void present_trend(Result& result, const TrendData& data, const TrendDraws& draws,
                   const TrendOptions& options, const std::string& group) {
  const Labels first = total_label() + Labels{{"year", std::to_string(data.from)}};
  const Labels last = total_label() + Labels{{"year", std::to_string(data.to)}};
  Page& page = result.page;
  page.title = "Trend";
  page.headline = fmt::format("In {} the population is {}. The chance that it has declined since {} is {}.",
                              data.to, in_words(result.at("abundance", last), "animals"), data.from,
                              percent(value_of(result, "p_decline")));
  page.methods = methods(data, draws, options);
  add_highlight(result, fmt::format("Abundance in {}", data.to), "abundance", last);
  add_highlight(result, "Growth", "growth");
  add_highlight(result, "Additional SD", "additional_sd");
  for (const double fraction : options.fractions)
    add_highlight(result, fmt::format("P(over {} left)", percent(fraction)), "p_above",
                  {{"fraction", exact(fraction)}});
  add_listing(result, "Trend",
              {{"Yearly growth factor", "growth"},
               {"Yearly SD of real change", "process_sd"},
               {"SD of survey error", "survey_sd"},
               {"Additional SD", "additional_sd"},
               {fmt::format("Abundance in {}", data.from), "abundance", first},
               {fmt::format("Abundance in {}", data.to), "abundance", last}},
              Shown::in_summary);
  add_listing(
      result,
      fmt::format("Chance that abundance in {} is above a fraction of that in {}", data.to, data.from),
      {{"", "p_above"}}, Shown::in_summary);
  present_pbr(result, {}, options, group, std::to_string(data.to));
  add_listing(result, "Bootstrap",
              {{"Converged sets", "sets"},
               {"Failed sets", "failed_sets"},
               {"Share with growth on a bound", "growth_on_bound"}},
              Shown::in_summary);
  add_listing(result, "Total abundance by year", {{"", "abundance", total_label()}}, Shown::in_report);
  page.figures.push_back(total_figure(result, data, draws));
  page.figures.push_back(growth_figure(data, draws));
  if (data.block_count() > 1) page.figures.push_back(blocks_figure(result, data, draws));
  if (options.method == "bayes")
    show_sampling(
        result, {{"Growth factor", "growth"}, {fmt::format("Abundance in {}", data.to), "abundance", last}});
}

}  // namespace iruka::internal::trend
