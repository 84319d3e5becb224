#include "models/management/depletion/page.hpp"
#include "models/management/depletion/rows.hpp"
#include "models/management/history/options.hpp"
#include "models/management/history/rows.hpp"

namespace iruka::internal::depletion {
namespace {

Result analyse(const DepletionOptions& options) {
  check_priors(options);
  const auto analyse_stock = [&](const BlockEstimates& estimates, const Catches& catches, Result& result) {
    const Data data = read_data(estimates, catches, options, result);
    stop_if_checking(options, result);
    const Fit fit = fit_history(data, options);
    add_rows(result, data, fit);
    add_page(result, data, fit);
  };
  return analyse_histories(options, {.ranges = true}, analyse_stock);
}

void declare(OptionSet& set, DepletionOptions& options) {
  declare_history(set, options);
  set.add("r-range", &options.r_range, "A,B", "The uniform prior of the greatest yearly rate of increase")
      .within({0, 0.5})
      .asked_as("Least and greatest rate of increase");
  set.add("shape", &options.shape, "Z", "The shape of density dependence; the default puts MSY at 0.6 K")
      .within({0.1, 20});
  set.add("prior-year", &options.prior_year, "YEAR",
          "The year whose abundance has the prior (default that of the last abundance)")
      .within(whole_from(0, 9999));
  set.add("abundance-range", &options.abundance_range, "A,B",
          "That uniform prior (default 0 to ten times the last abundance)")
      .of_animals()
      .within({0, 1e13});
  set.add("loss-factor", &options.loss_factor, "[PERIOD=]MEAN,SD",
          "A normal multiplier of the catches, for animals struck and lost")
      .checked_by(parse_loss_factor);
  set.add("to", &options.to, "YEAR", "Project to this year (default the end of the data)")
      .within(whole_from(0, 9999))
      .asked_as("Project to the year");
  set.add("future-catch", &options.future_catch, "X", "The yearly catch after the data end (default 0)")
      .of_animals()
      .within({0, 1e9})
      .asked_as("Future catch each year");
  set.add("draws", &options.draws, "N", "Effective posterior draws").within(whole_from(10, max_draws));
  declare_history_reading(set, options);
}

constexpr StageOf<DepletionOptions> stage{
    "depletion",
    "Carrying capacity, growth and depletion from a catch history",
    "iruka example brydes-whales\n  iruka depletion brydes-whales/estimates.csv --where 'block!=2' --catches "
    "brydes-whales/invented-catches.csv --r-range 0,0.07",
    declare,
    analyse,
    "draws.csv history priors indices",
    "How far have catches depleted them?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::depletion

iruka::Result iruka::depletion(const DepletionOptions& options) {
  return internal::depletion::stage(options);
}
