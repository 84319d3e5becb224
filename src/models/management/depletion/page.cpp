#include "models/management/depletion/page.hpp"

#include "models/management/history/page.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::depletion {
namespace {

Figure history_figure(const Data& data, const Fit& fit) {
  Panel stock = stock_panel(fit.sizes, data.series[0].surveys, "Abundance (animals)");
  std::vector<Layer> bars{catch_bars(data.first_year, fit.deaths, "Deaths", grey)};
  if (data.last_year > data.future) {
    stock.layers.push_back(vertical_rule(data.future, "Projection starts"));
    if (data.future_catch > 0)
      bars.push_back(catch_bars(data.future, std::vector(data.last_year - data.future, data.future_catch),
                                "Future catch", 2));
  }
  return {"history",
          "The stock, its estimates and its catches",
          "Whiskers are 95% intervals from the stated errors. Deaths are the catches' posterior means, with "
          "any animals struck and lost.",
          {stock, catch_panel(stock, std::move(bars))}};
}

Panel index_panel(const Data& data, const Fit& fit, std::size_t which) {
  const Series& series = data.series[which];
  Surveys scaled = series.surveys;
  scaled.estimates /= fit.scales[which];
  const auto start = fit.sizes.begin() + (scaled.years.front() - data.first_year);
  Panel panel = stock_panel({start, start + (scaled.years.back() - scaled.years.front() + 1)}, scaled,
                            "Abundance (animals)");
  panel.title = series.index;
  return panel;
}

Figure index_figure(const Data& data, const Fit& fit) {
  Figure figure{"indices", "The indices beside the fitted stock",
                "Each index is scaled to the stock's median, so only its changes count."};
  for (std::size_t i = 1; i < data.series.size(); ++i) figure.panels.push_back(index_panel(data, fit, i));
  return figure;
}

Panel prior_panel(std::string title, const Posterior& posterior, const std::vector<double>& range) {
  Panel panel{.x = {.title = std::move(title)},
              .y = {.title = "Probability density", .from = 0},
              .layers = {density_histogram(posterior.draws, "Posterior")}};
  if (range[0] == range[1]) return panel;
  // Of a prior far wider than the posterior, only the part beside that is shown.
  const std::vector<double>& edges = panel.layers[0].x;
  const double reach = edges.back() - edges.front();
  const double height = 1 / (range[1] - range[0]);
  panel.layers.push_back(
      line_layer({std::max(range[0], edges.front() - reach), std::min(range[1], edges.back() + reach)},
                 {height, height}, "Prior", 1, Layer::Stroke::dashed));
  return panel;
}

Figure prior_figure(const Data& data, const Fit& fit) {
  return {"priors",
          "Priors and posteriors",
          "A posterior as flat as its prior means that the data say little. The carrying capacity has no "
          "prior: it follows from the other two and the catches.",
          {prior_panel("Greatest rate of increase (a year)", fit.r, data.r_range),
           prior_panel(fmt::format("Abundance in {} (animals)", data.prior_year), fit.prior_size,
                       data.abundance_range)}};
}

std::string state_in_words(const Data& data, const Fit& fit, int year) {
  const Estimate& left = fit.depletions[year - data.first_year];
  return fmt::format("{} animals, or {} of its carrying capacity (95% interval {} to {})",
                     estimate_text(fit.sizes[year - data.first_year]), percent(left.estimate.value_or(0)),
                     percent(left.lower.value_or(0)), percent(left.upper.value_or(0)));
}

std::string methods(const Data& data, const Fit& fit) {
  Names factors;
  for (const CatchSource& source : data.sources) {
    const auto& [period, mean, sd] = source.factor;
    if (mean != 1 || sd != 0)
      factors.push_back(
          fmt::format("{} (SD {}){}", mean, sd, period.empty() ? "" : " for " + in_quotes(period)));
  }
  return fmt::format(
      "We fitted a Pella-Tomlinson model (z = {}) of a stock that was at its carrying capacity in {} to {} "
      "and {}, with log-normal errors (Zerbini et al. 2019). The priors were uniform for the greatest rate "
      "of increase ({} to {}) and for the abundance in {} ({} to {}), and the carrying capacity was solved "
      "from those and the catches.{}{} Importance sampling gave {} effective draws from {} proposals.",
      data.shape, data.first_year, count_of(data.series[0].surveys.size(), "abundance estimate"),
      count_of(std::ssize(data.series) - 1, "index", "indices"), data.r_range[0], data.r_range[1],
      data.prior_year, as_set(data.abundance_range[0]), as_set(data.abundance_range[1]),
      data.has_ranges ? " One uniform draw placed every catch between its least and its highest value." : "",
      factors.empty() ? ""
                      : " For animals struck and lost, catches were multiplied by a normal factor of " +
                            list_in_words(factors) + ".",
      rounded(std::round(fit.effective_size)), rounded(static_cast<double>(fit.proposals)));
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit) {
  Page& page = result.page;
  const int now = std::min(data.future, data.last_year);
  page.title = "Depletion";
  page.period = std::to_string(data.last_year);
  page.headline = fmt::format("At the start of {} the stock was {}.", now, state_in_words(data, fit, now));
  if (data.last_year > now)
    page.headline +=
        fmt::format(" With a catch of {} a year from then on, in {} it would be {}.",
                    as_set(data.future_catch), data.last_year, state_in_words(data, fit, data.last_year));
  std::vector<Item> items;
  for (const int year : now == data.last_year ? std::vector{now} : std::vector{now, data.last_year}) {
    const Labels label{{"year", std::to_string(year)}};
    items.push_back({fmt::format("Abundance in {}", year), "abundance", label});
    items.push_back({fmt::format("Share of the capacity in {}", year), "depletion", label});
  }
  add_highlight(result, "Share of the capacity", "depletion", {{"year", page.period}});
  add_highlight(result, "Abundance", "abundance", {{"year", page.period}});
  add_highlight(result, "Carrying capacity", "carrying_capacity");
  add_highlight(result, "Greatest rate of increase", "r_max");
  items.insert(items.end(), {{"Carrying capacity", "carrying_capacity"},
                             {"Greatest rate of increase", "r_max"},
                             {fmt::format("Lowest abundance up to {}", data.last_year), "lowest_abundance"},
                             {"Maximum sustainable yield", "msy"},
                             {"Abundance at that yield", "msy_level"}});
  add_listing(result, "The stock", items, Shown::in_summary);
  add_wide_listing(result, "Year by year",
                   {{"Abundance", "abundance"}, {"Share of the capacity", "depletion"}});
  add_listing(result, "Fit and sampling",
              {{"Least chi-square", "deviance"}, {"Effective draws", "effective_draws"}},
              Shown::as_diagnostic);
  page.figures = {history_figure(data, fit), prior_figure(data, fit)};
  if (data.series.size() > 1) page.figures.push_back(index_figure(data, fit));
  note(result,
       "The stock is taken to have been untouched before {}, with a carrying capacity that has not changed. "
       "If earlier catches are missing, it is more depleted than this.",
       data.first_year);
  page.methods = methods(data, fit);
}

}  // namespace iruka::internal::depletion
