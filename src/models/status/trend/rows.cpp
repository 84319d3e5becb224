#include "models/status/trend/rows.hpp"

#include "models/management/removals/rows.hpp"
#include "stage/handoff/total_abundance.hpp"
#include "stage/rows/posterior_rows.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::trend {
namespace {

// The two totals have their rows among those of the other years.
void add_kept(Result& result, const Fit& fit, Index chains) {
  for (const auto& quantity : fit.kept.quantities()) {
    if (quantity != fit.first && quantity != fit.last) add(result, quantity->row);
    add_draws(result, *quantity, chains);
  }
}

void warn_of_spread(Record record, std::optional<double> sd, double prior_mean, std::string_view flag) {
  if (!sd) return;
  warn(record, "poor-fit",
       "The estimates jump about far more than their CVs and the prior allow: the fit needs an SD of {}, "
       "where {} expects {}. Look for a mistyped estimate or a change of method, or raise {}.",
       rounded(*sd, 2), flag, prior_mean, flag);
}

void warn_of_misfit(Record record, const Misfit& misfit, const Priors& priors) {
  if (misfit.totals_scatter) {
    warn(record, "poor-fit",
         "The yearly totals scatter about the trend more than their CVs allow, so the intervals are too "
         "narrow. Leave out --survey-sd 0, which allows no other error.");
  }
  warn_of_spread(record, misfit.tau, priors.tau_mean, "--process-sd");
  warn_of_spread(record, misfit.omega, priors.omega_mean, "--survey-sd");
  if (misfit.last_lean) {
    const bool fall = *misfit.last_lean < 0;
    warn(record, "recent-change",
         "The last estimates lie {} the fitted total, as they do after a turn. The fit is slow to follow "
         "one, so the abundance and PBR may be too {}. Compare with a larger --process-sd.",
         fall ? "below" : "above", fall ? "high" : "low");
  }
}

void warn_of_growth(Record record, const Misfit& misfit, const std::vector<double>& range) {
  if (misfit.growth_from_prior && range.empty()) {
    warn(record, "growth-from-prior",
         "The data have hardly moved the growth rate from its prior, which allows a change of 25% a year "
         "either way. The chances of decline mostly reflect that prior.");
  } else if (misfit.growth_from_prior) {
    warn(record, "growth-from-prior",
         "The data have hardly moved the growth rate from its prior, which is uniform from {} to {}. The "
         "chances of decline mostly reflect that range.",
         range[0], range[1]);
  }
  if (misfit.growth_on_bound) {
    warn(record, "growth-on-bound",
         "The growth rate presses against an end of its range, {} to {}, so the true change may be greater. "
         "Widen --growth-range, or leave it out.",
         range[0], range[1]);
  }
}

void add_bayes(Result& result, const Data& data, const Fit& fit) {
  const Sightings& sightings = fit.bayes->sightings;
  if (sightings.stated_weight) add(result, point({"stated_weight"}, *sightings.stated_weight));
  add_kept(result, fit, fit.kept.chains());
  add_diagnostics(result, fit.kept);
  for (std::size_t i = 0; i < data.estimates.size(); ++i) {
    const BlockEstimate& one = data.estimates[i];
    add(result,
        point({"animals_per_sighting", {{"stratum", one.block}, {"year", one.year}}}, sightings.counts[i].u));
  }
  warn_of_misfit(result, fit.bayes->misfit, sightings.priors);
  warn_of_growth(result, fit.bayes->misfit, data.growth_range);
}

// The determinant of Laplace's method takes about (blocks - 1) / 2 animals from each year but the reference.
void warn_of_few_animals(Record record, const Data& data, const Fit& fit) {
  const auto blocks = static_cast<double>((data.block_means().array() > 0).count());
  const double least = std::min(estimate_of(fit.first->row), estimate_of(fit.last->row));
  if ((blocks - 1) / 2 > 0.02 * least)
    warn(record, "small-population",
         "With about {} animals in {} blocks, the bootstrap is biased low in all years but the reference "
         "year, which can pass for a trend. Use --method bayes.",
         rounded(least, 2), blocks);
}

void add_bootstrap(Result& result, const Data& data, const Fit& fit) {
  const auto [sets, fitted, on_bound, reference_year] = *fit.bootstrap;
  const Estimate share =
      share_row({"growth_on_bound"}, static_cast<double>(on_bound), static_cast<double>(fitted));
  add_kept(result, fit, 1);
  add(result, point({"sets"}, static_cast<double>(fitted)));
  add(result, point({"failed_sets"}, static_cast<double>(sets - fitted)));
  add(result, share);
  add(result, point({"reference_year"}, reference_year));
  if (fitted < sets)
    warn(result, "failed-replicates",
         "{} of {} sets had no converged fit and are left out. Compare with --method bayes.", sets - fitted,
         sets);
  if (on_bound * 20 > fitted) {
    warn(result, "growth-on-bound",
         "In {} of the sets the growth rate is at an end of its range, {} to {}, so the intervals and the "
         "chances of decline depend on that range. Compare with --method bayes.",
         percent(estimate_of(share)), data.growth_range[0], data.growth_range[1]);
  }
  warn_of_few_animals(result, data, fit);
  check_replicates(result, sets, "--draws");
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit) {
  if (fit.bayes) add_bayes(result, data, fit);
  if (fit.bootstrap) add_bootstrap(result, data, fit);
  for (const YearSizes& year : fit.years) {
    add(result, year.total.row);
    for (const Size& block : year.blocks) add(result, block.row);
  }
  add(result, fit.above);
  add(result, fit.decline);
  add_pbr(result, fit.limit);
  add_removals(result, fit.limit);
  hand_on(result, TotalScope{.current_year = std::to_string(data.to),
                             .marked_only = any_marked_only(data.estimates)});
  Record(result).settle("from", std::int64_t{data.from});
  Record(result).settle("to", std::int64_t{data.to});
  if (fit.bootstrap)
    Record(result).settle("reference-year", static_cast<std::int64_t>(fit.bootstrap->reference_year));
}

}  // namespace iruka::internal::trend
