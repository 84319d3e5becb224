#include "models/capture/survival/rows.hpp"

#include <numeric>

#include "stage/rows/groups.hpp"

namespace iruka::internal::survival {
namespace {

void add_rates(Result& result, const FittedRates& fitted) {
  hand_on(result, fitted.rates);
  if (!fitted.on_bound.empty())
    warn(result, "on-bound",
         "At 0 or 1, with a profile interval and no SE: {}. The other errors take these as known. A simpler "
         "model may serve better.",
         list_in_words(fitted.on_bound));
  if (!fitted.unknown.empty())
    warn(result, "not-identified", "These data say nothing about {}, which is left out. Use a simpler model.",
         list_in_words(fitted.unknown));
}

void add_terms(Result& result, const FittedRates& fitted) {
  if (!fitted.dropped_terms.empty())
    warn(result, "not-identified",
         "The formula {} leaves out {}, which the animals cannot tell from the other terms.",
         in_quotes(fitted.formula), list_in_words(fitted.dropped_terms));
  add(result, fitted.coefficients);
}

void add_model(Result& result, const ModelFit& model) {
  if (!model.converged)
    warn(result, "not-converged", "The survival model did not converge. Use a simpler formula.");
  add(result, point({"log_likelihood"}, model.log_likelihood));
  add(result, point({"parameters"}, model.parameters));
  add(result, point({"aicc"}, model.aicc));
  add_rates(result, model.survival);
  add_rates(result, model.recapture);
  add(result, model.products);
  if (!model.confounded.empty())
    warn(result, "confounded",
         "This model cannot separate {}, so they are left out. The product of the last survival and "
         "recapture is given where that is what can be estimated.",
         list_in_words(model.confounded));
  add_terms(result, model.survival);
  add_terms(result, model.recapture);
}

void add_counts(Result& result, const Histories& histories) {
  add(result, point({"animals"}, histories.animals()));
  add(result, point({"releases"}, histories.releases()));
  std::vector<double> marked(histories.occasions.size());
  for (const History& record : histories.records) marked[record.first()] += record.count;
  for (Index t = 0; t < std::ssize(marked); ++t) {
    const Labels occasion{{"time", histories.occasions[t]}};
    add(result, point({"marked", occasion}, marked[t]));
    add(result, point({"elapsed", occasion},
                      std::reduce(histories.intervals.begin(), histories.intervals.begin() + t), "years"));
  }
}

void add_tests(Result& result, const CaptureTests& tests) {
  if (!tests.c_hat) {
    result.page.untested = "There are too few occasions or recaptures to test the fit.";
    return note(result, "{}", result.page.untested);
  }
  add(result, tests.parts);
  add(result, *tests.c_hat);
  if (tests.transients_p_value.value_or(1) < 0.01) {
    warn(result, "transients",
         "New animals and known ones differ in whether they are seen again (TEST3.SR, p = {:.2g}). "
         "Transients make survival look too low: try again without each animal's first sighting.",
         *tests.transients_p_value);
  }
  if (const double c_hat = estimate_of(*tests.c_hat); tests.c_hat->p_value < 0.05) {
    warn(result, "poor-fit",
         "The histories vary more than the model allows (c-hat {:.2f}). The standard errors are too small by "
         "a factor of about {:.2f}, and AICc favours models that are too large.",
         c_hat, std::sqrt(c_hat));
  }
}

}  // namespace

void add_rows(Result& result, const Histories& histories, const Fit& fit, const CaptureTests& tests) {
  for (const std::string& failure : fit.failures) warn(result, "model-failed", "{}", failure);
  NamedResults models;
  for (const ModelFit& model : fit.models) add_model(models.emplace_back(model.name, Result()).second, model);
  result = on_top_of(result,
                     choose_model(std::move(models), {{"aicc"}, "AICc"}, {{{"parameters"}, "Parameters"}}));
  add_counts(result, histories);
  add_tests(result, tests);
}

}  // namespace iruka::internal::survival
