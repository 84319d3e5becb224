#include "models/management/cla/fit.hpp"

#include "models/management/catch_rule/options.hpp"
#include "models/management/catch_rule/posterior.hpp"
#include "models/management/stock/deficit_kernel.hpp"

namespace iruka::internal::cla {
namespace {

Estimate quantile_row(Key key, const std::function<double(double)>& quantile) {
  Estimate row = point(std::move(key), quantile(0.5));
  row.lower = quantile(0.025);
  row.upper = quantile(0.975);
  return row;
}

Estimate posterior_row(Key key, const RulePosterior& posterior, const Array& values) {
  return quantile_row(std::move(key), [&](double level) { return posterior.quantile(values, level); });
}

Estimate with_moments(Estimate row, const RulePosterior& posterior, const Array& values) {
  const double mean = posterior.mean(values);
  row.mean = mean;
  row.se = std::sqrt(posterior.mean((values - mean).square()));
  return row;
}

// For a figure, so on a coarser grid.
std::vector<Estimate> follow_sizes(const Data& data, const ClaRuleOptions& rule) {
  const RulePosterior posterior(data.evidence, rule, {2, 32});
  const int stride = 1 + (data.year - data.first_year) / 30;
  const Array r = growth_per_productivity * posterior.productivity();
  const Array inverse = posterior.capacity().inverse();
  Array deficit = Array::Zero(r.size());
  std::vector<Estimate> sizes;
  for (int year = data.first_year; year <= data.year; ++year) {
    if (year == data.first_year || (data.year - year) % stride == 0)
      sizes.push_back(posterior_row({"abundance", {{"year", std::to_string(year)}}}, posterior,
                                    posterior.capacity() * (1 - deficit).max(0)));
    if (year < data.year)
      advance_deficits(deficit, r, inverse,
                       std::span(data.evidence.catches).subspan(year - data.first_year, 1));
  }
  return sizes;
}

}  // namespace

Fit fit_rule(const Data& data, const ClaRuleOptions& rule) {
  const SettledPosterior settled = settle_posterior(data.evidence, rule, percentile_of(rule));
  const RulePosterior& posterior = settled.posterior;
  Fit fit{posterior.limit(percentile_of(rule)), posterior.chance_of_limit(0), settled.converged};
  if (!std::isfinite(fit.limit + fit.p_protected))
    fail("The rule's posterior could not be integrated. Check the estimates, their CVs and the catches.");
  for (int i = 0; i < years_of_a_limit; ++i) fit.left[i] = phase_out(rule, data.year + i - data.last_survey);
  for (std::size_t i = 0; i < tunings.size(); ++i) fit.by_tuning[i] = posterior.limit(tunings[i].percentile);
  fit.depletion = with_moments(posterior_row({"depletion"}, posterior, posterior.depletion()), posterior,
                               posterior.depletion());
  fit.productivity = with_moments(
      quantile_row({"productivity"}, [&](double level) { return posterior.productivity_quantile(level); }),
      posterior, posterior.productivity());
  // Its tail is too long for moments.
  fit.capacity = posterior_row({"carrying_capacity"}, posterior, posterior.capacity());
  fit.sizes = follow_sizes(data, rule);
  const double far = posterior.limit(std::max(percentile_of(rule), 0.8 + 0.2 * fit.p_protected));
  for (int i = 0; i <= 60; ++i) {
    fit.limits.push_back(std::max(far, 1.0) * i / 60);
    fit.chances_below.push_back(posterior.chance_of_limit(fit.limits.back()));
  }
  return fit;
}

}  // namespace iruka::internal::cla
