#include "models/management/catch_rule/options.hpp"
#include "models/management/cla/page.hpp"
#include "models/management/cla/rows.hpp"
#include "models/management/history/options.hpp"
#include "models/management/history/rows.hpp"

namespace iruka::internal::cla {
namespace {

Result analyse(const ClaOptions& options) {
  check_catch_rule(options);
  const auto analyse_stock = [&](BlockEstimates estimates, Catches catches, Result& result) {
    const Data data = read_data(std::move(estimates), std::move(catches), options, result);
    stop_if_checking(options, result);
    const Fit fit = fit_rule(data, options);
    add_rows(result, data, fit, options);
    add_page(result, data, fit, options);
  };
  Result result = analyse_histories(options, {.zeros = true, .end_year = options.year}, analyse_stock);
  settle_catch_rule(options, result);
  return result;
}

void declare(OptionSet& set, ClaOptions& options) {
  declare_history(set, options);
  set.add("year", &options.year, "YEAR", "The first year of the limit (default one after the last datum)")
      .within(whole_from(0, 9999))
      .asked_as("First year of the limit");
  declare_catch_rule(set, options);
  declare_history_reading(set, options);
}

constexpr StageOf<ClaOptions> stage{"cla",
                                    "A catch limit by the IWC's Catch Limit Algorithm",
                                    "iruka example brydes-whales\n  iruka cla brydes-whales/estimates.csv "
                                    "--where 'block!=2' --catches brydes-whales/invented-catches.csv",
                                    declare,
                                    analyse,
                                    "limit history",
                                    "What catch would the IWC's rule allow?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::cla

iruka::Result iruka::cla(const ClaOptions& options) { return internal::cla::stage(options); }
