#include "models/distance/bayes/rows.hpp"

#include "models/distance/survey/rows.hpp"
#include "stage/rows/digits.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::bayes {
namespace {

// A negative binomial hardly ever gives such a school, so its fit can set it aside as chance.
void warn_of_huge_school(Record record, const Survey& survey) {
  if (survey.own_count() < 5) return;
  Vector sizes = to_vector(survey.own_sizes());
  Index place = 0;
  const double largest = sizes.maxCoeff(&place);
  sizes[place] = 0;
  if (largest > sizes.sum() / 2 && largest > 10 * sizes.maxCoeff())
    warn(record, "sizes-differ",
         "One school has {} animals, and all the others {} together. One mean size cannot describe that, so "
         "abundance may be far out. Check that size; if it is right, use --size observed.",
         exact(largest), exact(sizes.sum()));
}

// The negative binomial can put a wrong prior down to dispersion, and then the coefficients show no conflict.
// Large schools are seen farther, so the size on the line may well be somewhat below the mean of those seen.
void warn_of_prior_size(Record record, const Survey& survey, const Candidate& model) {
  const Prior& given = model.chains.given;
  if (given.size.terms.empty() || !model.chains.kernel.sizes() || survey.own_count() < 3) return;
  const Vector sizes = to_vector(survey.own_sizes());
  const double cv = std::max(0.7, std::sqrt(covariance_of(sizes)(0, 0)) / sizes.mean());
  const double fitted = estimate_of(model.quantities.school_size->row);
  const double ratio = fitted / sizes.mean();
  if ((ratio > 2 || ratio < 1.0 / 3) && std::abs(std::log(ratio)) > 4 * cv / std::sqrt(sizes.size()))
    warn(record, "prior-conflict",
         "With the prior {}, school size is taken to be {}, but the schools seen here average {}. If they "
         "really differ, abundance is out by as much: use --borrow detection or --size observed.",
         given.name, significant(fitted, 2), significant(sizes.mean(), 2));
}

void describe_empty_blocks(Record record, const Survey& survey, const Formula& formula) {
  const std::vector<double> counts = survey.counts_by_line();
  Names empty;
  for (const Block& block : survey.blocks) {
    if (std::all_of(block.lines.begin(), block.lines.end(), [&](Index line) { return counts[line] == 0; }))
      empty.push_back(block.name());
  }
  if (!empty.empty() && !formula.terms.empty())
    note(record,
         "Without a sighting, {} takes the mean width of all sightings, whatever its own covariates. If its "
         "strip is narrower, its abundance is too low.",
         empty.size() == 1 ? empty[0] : fmt::format("each of {} blocks", empty.size()));
}

void warn_of_pooling(Record record, const Survey& survey, const Fit& fit) {
  if (survey.years().size() > 1)
    warn(record, "shrunk",
         "The rates of all years are drawn towards one mean, so the yearly figures understate any change, "
         "and after a decline the latest abundance and its PBR are too high. Pass this result to iruka "
         "trend, which undoes that.");
  if (fit.best().chains.size.observed) return;
  warn_of_huge_school(record, survey);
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

// So small a difference in LOO is within its Monte Carlo error, or says next to nothing.
void warn_of_rival(Record record, const Fit& fit) {
  if (fit.best().quantities.areas.empty()) return;
  const auto total = [](const Candidate& model) {
    return estimate_of(model.quantities.areas.back().animals->row);
  };
  for (const Index place : fit.ranking) {
    const Candidate& rival = fit.candidates[place];
    const double ratio = total(rival) / total(fit.best());
    if (estimate_of(rival.predictive.loo) > estimate_of(fit.best().predictive.loo) + 1) return;
    if (ratio < 1.2 && ratio > 1 / 1.2) continue;
    warn(record, "close-models",
         "Another model ({}) fits about as well, and gives {} times the total. The interval leaves out that "
         "doubt, and another seed may choose the other. Choose by what you know of the survey, with --key or "
         "--prior.",
         model_in_words(rival.name), rounded(ratio, 2));
    return;
  }
}

void describe_best(Record record, const Fit& fit, const BayesOptions& options) {
  const Candidate& best = fit.best();
  const bool has_size_model = best.chains.kernel.sizes().has_value();
  warn_unused(record, {{"size", !options.size.empty() && !has_size_model}},
              "there are no school sizes above 1");
  const bool any_observed = std::any_of(fit.candidates.begin(), fit.candidates.end(),
                                        [](const Candidate& model) { return model.chains.size.observed; });
  if (options.size.empty() && has_size_model)
    record.settle("size", options.prior.empty() && !any_observed ? "regression" : as_in_prior);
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
  warn_of_prior_size(result, data.survey, fit.best());
  describe_empty_blocks(result, data.survey, fit.best().chains.formula);
  if (fit.dispersion) add_dispersion(result, *fit.dispersion, options);
  const Labels total = data.survey.total_labels();
  const std::vector<Highlight> columns{
      {{"waic"}, "WAIC"}, {{"abundance", total}, "Abundance"}, {{"pbr", total}, "PBR"}};
  result = on_top_of(result, choose_model(std::move(models), {{"loo"}, "LOO"}, columns));
  describe_best(result, fit, options);
  warn_of_rival(result, fit);
}

}  // namespace iruka::internal::bayes
