#include "models/distance/bayes/data.hpp"

#include "models/distance/bayes/prior_formula.hpp"
#include "models/distance/bayes/read_prior.hpp"
#include "models/distance/survey/platform_checks.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "stage/record/check.hpp"

namespace iruka::internal::bayes {
namespace {

void check_options(const Survey& survey, const BayesOptions& options, Record record) {
  const BayesOptions usual;
  warn_unused(record, {{"borrow", options.borrow != usual.borrow && options.prior.empty()}},
              "there is no --prior");
  warn_unused(record, {{"block-sd", options.block_sd != usual.block_sd && survey.blocks.size() < 2}},
              "there are not two blocks");
  if (survey.blocks.empty())
    warn_unused(record, {{"counts", options.counts != usual.counts}, {"g0", !options.g0.empty()}},
                survey.name + " has no lines");
}

std::vector<Formula> formulas_for(const Prior& prior, const SurveyTables& tables, const BayesOptions& options,
                                  Record record) {
  if (!options.scale.empty()) return parse_formulas(options.scale, {});
  const Formula formula = formula_of(prior, tables);
  if (!formula.terms.empty())
    note(record, "The scale depends on {}, as in the prior {}.", in_quotes(formula.text), prior.name);
  return {formula};
}

Survey read_usable_survey(const SurveyTables& tables, const BayesOptions& options,
                          const std::vector<Formula>& formulas, Record record) {
  Survey survey = read_survey(tables, options, {formulas}, record);
  refuse_undetected(tables.sightings, survey);
  refuse_other_platform(tables.sightings, survey, options);
  if (survey.binned)
    refuse("{} has distances in bins, but bayes needs exact ones. Use iruka abundance.", survey.name);
  if (survey.own_count() == 0)
    give_up(
        "It has no sighting within the strip, so its encounter rate cannot be estimated. Use iruka "
        "abundance.");
  return survey;
}

// The priors say which covariates to read, so they come first. If one cannot be had the survey is read all
// the same: --check must see it, and a group without sightings needs no prior.
std::vector<Prior> read_priors(const SurveyTables& tables, const BayesOptions& options, Record record) {
  std::vector<Prior> priors;
  try {
    for (const Input& input : options.prior)
      priors.push_back(read_prior(input, options, tables.group, record));
  } catch (const Error& error) {
    read_usable_survey(tables, options, parse_formulas(options.scale, {}), record);
    if (dynamic_cast<const Checked*>(&error) != nullptr) record.stop(error.what());
    throw;
  }
  if (priors.empty()) priors.emplace_back();
  return priors;
}

}  // namespace

Data read_data(const SurveyTables& tables, const BayesOptions& options, Record record) {
  Data data{.group = tables.group, .priors = read_priors(tables, options, record)};
  std::vector<Formula> all;
  for (const Prior& prior : data.priors) {
    const auto& formulas = data.formulas.emplace_back(formulas_for(prior, tables, options, record));
    all.insert(all.end(), formulas.begin(), formulas.end());
  }
  data.survey = read_usable_survey(tables, options, all, record);
  for (Prior& prior : data.priors) convert_unit(prior, data.survey.units.distance, record);
  data.track_line = read_track_line(options, tables.group, record);
  check_options(data.survey, options, record);
  return data;
}

}  // namespace iruka::internal::bayes
