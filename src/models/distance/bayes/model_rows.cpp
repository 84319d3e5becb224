#include "models/distance/bayes/model_rows.hpp"

#include <tuple>

#include "models/distance/density/rows.hpp"
#include "models/distance/detection/rows.hpp"
#include "models/management/removals/rows.hpp"
#include "stage/handoff/detection_function.hpp"
#include "stage/rows/digits.hpp"
#include "stage/rows/posterior_rows.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::bayes {
namespace {

void describe_sizes(Record record, const Survey& survey, const Chains& chains) {
  const SizeChoice& size = chains.size;
  if (survey.has_sizes && !chains.kernel.sizes())
    note(record, "Every school is of one animal, so school size is taken to be 1.");
  if (size.observed && size.link.matters)
    note(
        record,
        "School size goes with the covariates of detection, so each sighting counts with its own size, as by "
        "--size observed. Size bias is allowed for only as far as those covariates hold it.");
  if (size.leaves_prior)
    note(record, "With observed sizes, those of the prior {} are not used.", chains.given.name);
  if (size.observed || !size.link.matters) return;
  if (size.link.circular)
    warn(record, "sizes-differ",
         "School size is a covariate of detection, which this model of size cannot allow for, so abundance "
         "and LOO may be far out. Use --size observed.");
  else
    warn(record, "sizes-differ",
         "School size goes with the covariates of detection, but one mean size serves them all, so abundance "
         "may be biased. Compare with --size observed, and with the size in --scale.");
}

void describe_model(Record record, const Survey& survey, const Chains& chains) {
  const Prior& given = chains.given;
  describe_sizes(record, survey, chains);
  if (given.key == KeyFunction::half_normal && chains.form().key == KeyFunction::hazard_rate)
    warn(
        record, "prior-terms",
        "The prior {} is for a half-normal, whose scale means something else in a hazard-rate. Use --key hn.",
        given.name);
  Names defaults;
  for (const auto& [term, mean, sd] : chains.prior.defaults) {
    // No given prior has the dispersion.
    if (given.name.empty() || term != "size:log_dispersion")
      defaults.push_back(fmt::format("{} (mean {}, SD {})", in_quotes(term_in_words(term)),
                                     significant(mean, 2), as_set(sd)));
  }
  if (!defaults.empty())
    note(record, "Weak normal priors were used by default for {}.", list_in_words(defaults));
  warn_of_match(record, given, chains.covariates, chains.prior.unused);
}

// (sum l)^2 / sum l^2: the number of equal lines that would average clustering as well.
double effective_lines(const Survey& survey, const Block& block) {
  double squares = 0;
  for (const Index line : block.lines) squares += square(survey.lines[line].effort);
  return square(block.effort) / squares;
}

void add_effort(Result& result, const Survey& survey) {
  const std::vector<double> counts = survey.counts_by_line();
  for (const Block& block : survey.blocks) {
    double sightings = 0;
    for (const Index line : block.lines) sightings += counts[line];
    add(result, point({"sightings", block.labels()}, sightings));
    add(result, point({"effort", block.labels()}, block.effort, survey.units.effort));
    add(result, point({"effective_lines", block.labels()}, effective_lines(survey, block)));
    if (survey.has_area) add(result, point({"area", block.labels()}, block.area, survey.units.area));
  }
}

Abundances posterior_abundances(const Data& data, const Quantities& quantities) {
  const Survey& survey = data.survey;
  Abundances abundances{.chains = static_cast<int>(quantities.posterior.chains())};
  for (std::size_t b = 0; b < survey.blocks.size(); ++b) {
    const Sampled& animals = *quantities.areas[b].animals;
    abundances.strata.push_back({animals.row, to_list(animals.draws), coverage_of(survey, survey.blocks[b])});
  }
  abundances.share(quantities.block_errors);
  abundances.share(track_line_errors(survey, data.track_line));
  return abundances;
}

Coefficients some_terms(const Coefficients& all, Index first, Index count) {
  return {Names(all.terms.begin() + first, all.terms.begin() + first + count), all.mean.segment(first, count),
          all.covariance.block(first, first, count, count)};
}

void hand_on_as_prior(Result& result, const Candidate& model) {
  const Chains& chains = model.chains;
  const Coefficients& moments = model.quantities.moments;
  const Index terms = chains.kernel.detection().size();
  hand_on(result, DetectionFunction{chains.form().code(),
                                    chains.formula.text,
                                    some_terms(moments, 0, terms),
                                    {moments.terms, model.quantities.term_errors},
                                    chains.covariates.extents});
  const bool observed = chains.size.observed;
  SizeRegression sizes{.goes_with_covariates =
                           chains.size.link.strong || (observed && !chains.formula.terms.empty())};
  if (chains.kernel.sizes() && !observed)
    sizes.coefficients = some_terms(moments, terms, chains.kernel.sizes()->size() - 1);
  hand_on(result, sizes);
}

// result.json has the prior's errors, then this survey's, then g(0)'s; and of each, the coefficients' first.
void order_errors(Result& result, const Candidate& model) {
  const auto place = [&](const SharedError& error) {
    return std::tuple(!contains(model.chains.given.errors.sources, error.source),
                      !contains(model.quantities.term_errors.sources, error.source),
                      error.rows[0].quantity != "coefficient");
  };
  std::stable_sort(result.shared_errors.begin(), result.shared_errors.end(),
                   [&](const SharedError& a, const SharedError& b) { return place(a) < place(b); });
}

void add_learning(Result& result, const Learning& learning, const std::string& prior) {
  for (std::size_t j = 0; j < learning.priors.size(); ++j) {
    add(result, learning.priors[j]);
    add(result, point({"learned", learning.priors[j].labels}, learning.variance_removed[j]));
  }
  const auto check = [&](double p, const char* about, const char* advice) {
    if (p < 0.01)
      warn(result, "prior-conflict",
           "The sightings disagree with the prior {} about {} (p = {:.1g}), and the answer lies between the "
           "two. Check the units; try another prior, or {}.",
           prior, about, p, advice);
  };
  check(learning.detection_p_value, "detection", "none");
  check(learning.size_p_value, "school size", "--borrow detection");
}

Result rows_of_model(const Data& data, const Candidate& model) {
  const Quantities& quantities = model.quantities;
  Result result;
  describe_model(result, data.survey, model.chains);
  add_posterior(result, quantities.posterior);
  if (quantities.long_tail)
    warn(result, "long-tail",
         "So few sightings and lines cannot rule out extreme clustering or huge schools, so the posterior "
         "has a long upper tail and no useful mean. The median and PBR stand, and the upper limit is rough; "
         "the CV is that of a log-normal with the same central 68%.");
  warn_of_spike(result, model.name, model.spike, model.chains.lifted);
  add_goodness_of_fit(result, model.goodness, model.name);
  add_effort(result, data.survey);
  for (const RemovalLimit& limit : model.limits) add_pbr(result, limit);
  if (data.survey.has_area)
    hand_on_corrected(result, posterior_abundances(data, quantities), data.track_line);
  hand_on_as_prior(result, model);
  order_errors(result, model);
  add_learning(result, model.learning, model.chains.given.name);
  add(result, model.predictive.waic);
  add(result, model.predictive.loo);
  add(result, point({"influential"}, static_cast<double>(model.predictive.influential)));
  if (!model.limits.empty()) add_removals(result, model.limits.back());
  return result;
}

}  // namespace

NamedResults model_rows(const Data& data, const Fit& fit) {
  NamedResults models;
  for (const Candidate& model : fit.candidates) models.emplace_back(model.name, rows_of_model(data, model));
  return models;
}

}  // namespace iruka::internal::bayes
