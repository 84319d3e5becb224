#include "stage/options/stage.hpp"

#include "models/capture/rates/options.hpp"
#include "models/capture/survival/page.hpp"
#include "models/capture/survival/rows.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal::survival {
namespace {

void analyse_histories(const Histories& histories, const SurvivalOptions& options, Result& result) {
  check_occasions(histories, 1, result);
  note(result, "There are {} over {} occasions, from {} to {}.",
       count_of(std::llround(histories.animals()), "animal"), histories.occasions.size(),
       histories.occasions.front(), histories.occasions.back());
  capture::CaptureTests tests = capture::test_captures(histories);
  const Names usual{"1", "time"};
  Names usual_phi = usual;
  if (tests.finds_transients()) usual_phi.emplace_back(since_marking);
  if (options.phi.empty()) Record(result).settle("phi", usual_phi);
  if (options.p.empty()) Record(result).settle("p", usual);
  const std::vector<Formula> phi = parse_formulas(options.phi, usual_phi);
  const std::vector<Formula> p = parse_formulas(options.p, usual);
  warn_unused(result, {{"average", options.average && phi.size() * p.size() == 1}},
              "there is only one model");
  stop_if_checking(options, result);
  const Fit fit = fit_models(histories, phi, p, std::move(tests), options, result);
  add_rows(result, histories, fit);
  add_page(result, histories, fit);
}

Result analyse(const SurvivalOptions& options) {
  const Names groups = options.groups.empty() ? Names() : Names{"group"};
  const Names covariates = capture::covariates_in(
      {parse_formulas(options.phi, {}), parse_formulas(options.p, {}), parse_formulas(groups, {})});
  Result common;
  const HistoryTable table = open_histories(options, covariates, {}, common);
  Result result = analyse_rows(
      table.frame, options, std::move(common), [&](const Frame& selected, const std::string&, Result& one) {
        analyse_histories(read_histories(table, selected, options, one), options, one);
      });
  close_histories(table, options, result);
  return result;
}

void declare(OptionSet& set, SurvivalOptions& options) {
  capture::declare_file(set, options);
  set.add(
         "phi", &options.phi, "FORMULA",
         "Covariates of survival; repeat to compare (default 1 and time, and tsm where there are transients)")
      .checked_by(parse_formula)
      .asked_as("Survival depends on");
  set.add("p", &options.p, "FORMULA", "Covariates of recapture; repeat to compare (default 1 and time)")
      .checked_by(parse_formula)
      .asked_as("Recapture depends on");
  capture::declare_shared(set, options, false);
}

constexpr StageOf<SurvivalOptions> stage{"survival",
                                         "Survival from photo-ID or other capture histories",
                                         "iruka example amakusa-dolphins\n  iruka survival "
                                         "amakusa-dolphins/simulated-histories.csv --phi 1 --phi group --p 1",
                                         declare,
                                         analyse,
                                         "rates",
                                         "How many survive each year?",
                                         true};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::survival

iruka::Result iruka::survival(const SurvivalOptions& options) { return internal::survival::stage(options); }
