#include "models/distance/bayes/rows.hpp"

#include "models/distance/survey/rows.hpp"

namespace iruka::internal::bayes {
namespace {

void warn_of_pooling(Record record, const Survey& survey, const Fit& fit) {
  if (survey.years().size() > 1)
    warn(record, "shrunk",
         "The rates of all years are drawn towards one mean, so the yearly figures understate any change, "
         "and after a decline the latest abundance and its PBR are too high. Pass this result to iruka "
         "trend, which undoes that.");
  for (const std::string& label : fit.sizes_differ_by)
    warn(record, "sizes-differ",
         "School sizes differ from one {0} to another, but one mean size serves them all, so their "
         "abundances miss that difference, and so would a trend. Add --by {0}, or use iruka abundance.",
         label);
}

void add_dispersion(Result& result, const Estimate& test, const BayesOptions& options) {
  add(result, test);
  if (options.counts == "poisson" && test.p_value < 0.05)
    warn(result, "overdispersed",
         "Counts on lines vary {} times as much as Poisson counts would, so the intervals are too narrow. "
         "Use --counts auto.",
         rounded(test.estimate.value_or(0), 2));
}

void describe_best(Record record, const Fit& fit, const BayesOptions& options) {
  const Candidate& best = fit.best();
  const bool has_size_model = best.chains.kernel.sizes().has_value();
  warn_unused(record, {{"size", !options.size.empty() && !has_size_model}},
              "there are no school sizes above 1");
  if (options.size.empty() && has_size_model)
    record.settle("size", options.prior.empty() ? "regression" : as_in_prior);
  // The first term is the scale's intercept.
  if (options.borrow == "detection" && !options.prior.empty() && best.learning.variance_removed[0] < 0.5)
    warn(record, "borrowed-prior",
         "Detection rests mostly on the borrowed prior, and so few sightings cannot check it. If this "
         "species is harder to see, abundance is too low; if easier, too high. Compare with no --prior.");
  if (fit.candidates.size() > 1 && best.predictive.influential > 0)
    note(record, "LOO is rough here: the Pareto k of {} is over 0.7. Weigh the models by what you know too.",
         count_of(best.predictive.influential, "observation"));
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit, const BayesOptions& options,
              NamedResults models) {
  add_survey_rows(result, data.survey);
  warn_of_pooling(result, data.survey, fit);
  if (fit.dispersion) add_dispersion(result, *fit.dispersion, options);
  const Labels total = data.survey.total_labels();
  const std::vector<Highlight> columns{
      {{"waic"}, "WAIC"}, {{"abundance", total}, "Abundance"}, {{"pbr", total}, "PBR"}};
  result = on_top_of(result, choose_model(std::move(models), {{"loo"}, "LOO"}, columns));
  describe_best(result, fit, options);
}

}  // namespace iruka::internal::bayes
