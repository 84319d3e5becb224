#include "models/status/trend/page.hpp"

#include "models/management/removals/page.hpp"
#include "models/status/trend/figures.hpp"
#include "stage/rows/posterior_rows.hpp"

namespace iruka::internal::trend {
namespace {

std::string priors_in_words(const Data& data, const TrendOptions& options) {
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

std::string methods(const Data& data, const Fit& fit, const TrendOptions& options) {
  std::string text =
      !fit.has_walk()
          ? "Total abundance was modelled as changing by a constant factor"
          : "Total abundance was modelled as a random walk on the log scale, about a constant factor";
  if (!data.growth_range.empty())
    text += fmt::format(" from {} to {}", data.growth_range[0], data.growth_range[1]);
  text += data.block_count() == 1 ? " a year. "
                                  : fmt::format(
                                        " a year, and shared among {} blocks by a multinomial logit with a "
                                        "normal effect of each block and year (Kanaji et al. 2023). ",
                                        data.block_count());
  if (fit.bootstrap) {
    return text + fmt::format(
                      "The {} estimates were resampled, rounded and fitted as Poisson counts by Laplace's "
                      "method, with no effects in {}. Figures summarise {} converged sets.",
                      data.estimates.size(), exact(fit.bootstrap->reference_year), fit.bootstrap->converged);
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

void add_page(Result& result, const Data& data, const Fit& fit, const TrendOptions& options) {
  const Item first{fmt::format("Abundance in {}", data.from), "abundance", fit.first->key.labels};
  const Item last{fmt::format("Abundance in {}", data.to), "abundance", fit.last->key.labels};
  // Draws cannot show that it is certain.
  const double decline = std::clamp(estimate_of(fit.decline), 1e-6, 1 - 1e-6);
  Page& page = result.page;
  page.title = "Trend";
  page.headline = fmt::format("In {} the population is {}. The chance that it has declined since {} is {}.",
                              data.to, in_words(fit.last->row, "animals"), data.from, percent(decline));
  page.methods = methods(data, fit, options);
  page.period = std::to_string(data.to);
  page.baseline = std::to_string(data.from);
  add_highlight(result, "Abundance", last.quantity, last.labels);
  add_headline_highlight(result, "Yearly growth factor", "growth");
  add_highlight(result, "Additional SD", "additional_sd");
  for (const double fraction : options.fractions)
    add_highlight(result, fmt::format("P(over {} left)", percent(fraction)), "p_above",
                  {{"fraction", exact(fraction)}});
  add_listing(result, "Trend",
              {{"Yearly growth factor", "growth"},
               {"Yearly SD of real change", "process_sd"},
               {"SD of survey error", "survey_sd"},
               {"Additional SD", "additional_sd"},
               first,
               last},
              Shown::in_summary);
  add_listing(
      result,
      fmt::format("Chance that abundance in {} is above a fraction of that in {}", data.to, data.from),
      {{"", "p_above"}}, Shown::in_summary);
  present_pbr(result, fit.limit, options);
  add_listing(result, "Bootstrap",
              {{"Converged sets", "sets"},
               {"Failed sets", "failed_sets"},
               {"Share with growth on a bound", "growth_on_bound"}},
              Shown::in_summary_as_diagnostic);
  add_listing(result, "Total abundance by year", {{"", "abundance", total_label()}}, Shown::in_report);
  page.figures = figures_of(data, fit);
  if (fit.bayes) show_sampling(result, {{"Growth factor", "growth"}, last});
}

}  // namespace iruka::internal::trend
