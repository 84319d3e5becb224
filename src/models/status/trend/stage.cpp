#include "stage/options/stage.hpp"

#include "models/management/removals/rows.hpp"
#include "models/status/estimates/group_rows.hpp"
#include "models/status/trend/bayes/precision.hpp"
#include "models/status/trend/options.hpp"
#include "models/status/trend/page.hpp"
#include "models/status/trend/rows.hpp"

namespace iruka::internal::trend {
namespace {

Result analyse(const TrendOptions& options) {
  check_range(options);
  BlockReading reading = BlockReading::of(options);
  reading.effort = reading.ordered_years = true;
  std::vector<RemovalLimit> limits;
  const auto analyse_group = [&](BlockEstimates estimates, const std::string& group, Result& result) {
    const Data data = read_data(std::move(estimates), options, result);
    stop_if_checking(options, result);
    const Fit fit = options.method == "bayes"
                        ? fit_posterior(data, read_sightings(data, options, result), options, group)
                        : fit_bootstrap(data, options, group);
    add_rows(result, data, fit);
    add_page(result, data, fit, options);
    limits.push_back(fit.limit);
  };
  Result result = analyse_blocks(options.files, reading, analyse_group);
  settle_options(options, result);
  if (!options.check) check_removal_groups(result, options, limits);
  return result;
}

constexpr StageOf<TrendOptions> stage{"trend",
                                      "Trend and PBR from surveys that each cover part of the range",
                                      "iruka example japan-dolphins\n  iruka trend "
                                      "japan-dolphins/estimates.csv --by species --from 2006 --to 2020",
                                      declare,
                                      analyse,
                                      "draws.csv trend growth blocks traces",
                                      "Are they declining?",
                                      true};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::trend

iruka::Result iruka::trend(const TrendOptions& options) { return internal::trend::stage(options); }
