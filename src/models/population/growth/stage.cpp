#include "models/population/growth/page.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal::growth {
namespace {

void add_rows(Result& result, const Fit& fit) {
  hand_on(result, fit.growth);
  add(result, fit.decline);
  for (const auto* rows : {&fit.survival, &fit.stable_age, &fit.reproductive_value, &fit.expected_offspring,
                           &fit.survival_elasticity, &fit.fertility_elasticity})
    add(result, *rows);
}

Result analyse(const GrowthOptions& options) {
  Result result;
  const BorrowedLife life(read_document(options.file, result), options, result);
  stop_if_checking(options, result);
  const Fit fit = fit_trials(life, options);
  add_rows(result, fit);
  add_page(result, life, fit);
  return result;
}

void declare(OptionSet& set, GrowthOptions& options) { declare_leslie(set, options); }

constexpr StageOf<GrowthOptions> stage{"growth",
                                       "Natural growth, from a life history with borrowed survival",
                                       "iruka example finless-porpoise\n  iruka growth "
                                       "finless-porpoise/porpoise.toml --sweep first-reproduction=5,6,7",
                                       declare,
                                       analyse,
                                       "draws.csv growth elasticity ages",
                                       "How fast could they increase?",
                                       true};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::growth

iruka::Result iruka::growth(const GrowthOptions& options) { return internal::growth::stage(options); }
