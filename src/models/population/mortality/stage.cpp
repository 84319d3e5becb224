#include "stage/options/stage.hpp"

#include "models/population/mortality/page.hpp"
#include "models/population/mortality/rows.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/estimate_columns.hpp"
#include "stage/tables/selection.hpp"
#include "stage/tables/shared_cv.hpp"

namespace iruka::internal::mortality {
namespace {

void analyse_group(const Frame& rows, const MortalityOptions& options, const std::string& group,
                   Result& result) {
  const Data data = read_data(rows, options, group, result);
  stop_if_checking(options, result);
  const ChainPlan plan(options, options);
  const Fit fit = fit_posterior(data, plan);
  add_rows(result, data, fit);
  add_page(result, data, fit, plan);
}

Result analyse(const MortalityOptions& options) {
  Result common;
  const Frame frame =
      read_frame(options.file, options, {{"year"}, {"kind"}, estimate_names(), {"cv"}, {"series"}}, common);
  check_named_columns({&frame}, options);
  const Frame selected = select_rows(frame, parse_selection(options.where), Blanks::refuse, common);
  Result result = analyse_rows(selected, options, std::move(common),
                               [&](const Frame& rows, const std::string& group, Result& one) {
                                 analyse_group(rows, options, group, one);
                               });
  check_series_column(selected, result);
  close_accounts({&frame}, options, result);
  Record(result).settle("draws", std::int64_t{ChainPlan(options, options).draws()});
  return result;
}

void declare(OptionSet& set, MortalityOptions& options) {
  set.add("file", &options.file, "FILE", "A table with year, kind (abundance or index), estimate and cv")
      .positional()
      .asked_as("Estimates and indices");
  set.add("growth-prior", &options.growth_prior, "PRIOR",
          "Natural growth: weibull:SHAPE,SCALE, or a growth result")
      .from({"growth"})
      .or_prefix(std::string(weibull_prefix))
      .required()
      .asked_as("Natural growth");
  set.add("abundance-max", &options.abundance_max, "N", "The most that the first year's abundance can be")
      .of_animals()
      .within(positive);
  declare_shared_cv(set, options.shared_cv);
  declare_sampler(set, options);
  declare_table(set, options);
}

constexpr StageOf<MortalityOptions> stage{
    "mortality",
    "Human-caused mortality, from a decline and natural growth",
    "iruka example finless-porpoise\n  iruka mortality finless-porpoise/inland-sea.csv --growth-prior "
    "weibull:118.734,1.060",
    declare,
    analyse,
    "draws.csv fit mortality traces",
    "How many are people killing?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::mortality

iruka::Result iruka::mortality(const MortalityOptions& options) {
  return internal::mortality::stage(options);
}
