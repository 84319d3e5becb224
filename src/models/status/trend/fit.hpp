// What `trend` reports, by either method.
#pragma once

#include "models/management/removals/limit.hpp"
#include "models/status/trend/bayes/misfit.hpp"
#include "stage/uncertainty/summaries.hpp"

namespace iruka::internal::trend {

// Only so many blocks are drawn.
constexpr Index most_panels = 24;

// An abundance in one year.
struct Size {
  Estimate row;
  std::array<double, 2> lower{}, upper{};  // of the central 80% and 50%, where it is drawn
};

struct YearSizes {
  int year = 0;
  Size total;
  std::vector<Size> blocks;  // empty in a year without a survey
};

struct BayesOutcome {
  Sightings sightings;
  Misfit misfit;
};

struct BootstrapOutcome {
  Index sets = 0, converged = 0, on_bound = 0;
  double reference_year = 0;
};

struct Fit {
  // One of these two.
  std::optional<BayesOutcome> bayes;
  std::optional<BootstrapOutcome> bootstrap;

  Summaries kept;  // the quantities whose draws are kept; only those of `bayes` have diagnostics
  Quantity growth, first, last;  // of those; the last two are the totals in --from and --to
  std::vector<YearSizes> years;  // every year of the surveys and of the comparison
  std::vector<Estimate> above;   // the chance that more than each fraction is left
  Estimate decline;              // the chance of one
  RemovalLimit limit;

  [[nodiscard]] bool has_walk() const { return bayes && bayes->sightings.priors.tau_mean > 0; }
};

Fit fit_posterior(const Data& data, Sightings sightings, const TrendOptions& options,
                  const std::string& group);
Fit fit_bootstrap(const Data& data, const TrendOptions& options, const std::string& group);

}  // namespace iruka::internal::trend
