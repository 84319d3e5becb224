#include "models/population/mortality/rows.hpp"

#include "stage/rows/posterior_rows.hpp"

namespace iruka::internal::mortality {
namespace {

Decline decline_of(const Data& data, const Fit& fit) {
  Decline decline{
      {fit.growth->row, to_list(fit.growth->draws), static_cast<int>(fit.posterior.chains()), data.life},
      std::to_string(data.given.last_year)};
  if (fit.last_abundance) decline.abundance = {fit.last_abundance->row, to_list(fit.last_abundance->draws)};
  return decline;
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit) {
  if (fit.presses_on_bound) {
    warn(result, "on-bound",
         "The abundance in {} presses against its prior's limit of {}, which holds the mortality down. "
         "Raise --abundance-max, unless that limit is known.",
         data.given.first_year, rounded(data.abundance_max));
  }
  add_posterior(result, fit.posterior);
  if (fit.fit_p_value < 0.005) {
    warn(result, "poor-fit",
         "The estimates lie further from the fitted curve than their CVs allow. Mortality may have changed, "
         "or the population may have grown faster than --growth-prior allows.");
  }
  // The posterior has the first and last years.
  for (Index years = 1; years + 1 < std::ssize(fit.curves[0]); ++years) add(result, fit.curves[0][years]);
  add(result, point({"prior_shape"}, data.prior.shape));
  add(result, point({"prior_scale"}, data.prior.scale));
  hand_on(result, decline_of(data, fit));
  if (data.given.has_abundance) Record(result).settle("abundance-max", data.abundance_max);
}

}  // namespace iruka::internal::mortality
