#include "report/verdict.hpp"

#include "base/keys.hpp"

namespace iruka::internal {
namespace {

// What each warning about a fit says of its diagnostics.
const Labels& fit_doubts() {
  static const Labels doubts{{"borrowed-prior", "the sightings cannot check the prior"},
                             {"catches-too-large", "the catches do not fit the estimates"},
                             {"close-models", "another model fits as well, and differs"},
                             {"confounded", "some rates cannot be told apart"},
                             {"divergences", "the sampler diverged"},
                             {"failed-replicates", "some resampled fits failed"},
                             {"few-recaptures", "there are too few recaptures"},
                             {"few-repeats", "there are too few repeats to check the fit"},
                             {"few-sightings", "there are too few sightings to check the fit well"},
                             {"flat-curve", "sightings do not thin out with distance"},
                             {"growth-from-prior", "growth rests on its prior"},
                             {"growth-on-bound", "growth presses against its range"},
                             {"heterogeneity", "some animals are seen more readily than others"},
                             {"long-tail", "the posterior has a long tail"},
                             {"low-ess", "there are too few effective draws"},
                             {"no-information", "a covariate tells nothing"},
                             {"not-closed", "the population is not closed"},
                             {"not-converged", "the search did not converge"},
                             {"not-identified", "some terms cannot be told apart"},
                             {"not-monotone", "the curve rises somewhere"},
                             {"on-bound", "a parameter is at the end of its range"},
                             {"overdispersed", "counts vary more than the model allows"},
                             {"poor-fit", "the model fits poorly"},
                             {"prior-conflict", "the data disagree with the prior"},
                             {"r-hat", "the chains disagree"},
                             {"recent-change", "the fit misses the last estimates"},
                             {"separation", "some sightings are always or never duplicates"},
                             {"sizes-differ", "school sizes vary more than the model allows"},
                             {"spike", "the curve has a spike at zero"},
                             {"transients", "there are signs of transients"}};
  return doubts;
}

// An earlier step's starts "From @survey: ", and a swept run's "With key hn: ".
bool is_of_another_fit(const std::string& message) {
  return message.starts_with("From ") ||
         (message.starts_with("With ") && message[5] >= 'a' && message.find(": ") != std::string::npos);
}

}  // namespace

DiagnosticVerdict judge_diagnostics(const std::vector<Warning>& warnings, const std::string& untested) {
  Names doubts;
  for (const Warning& warning : warnings) {
    const std::string doubt = is_of_another_fit(warning.message) ? "" : label_of(fit_doubts(), warning.code);
    if (!doubt.empty() && !contains(doubts, doubt)) doubts.push_back(doubt);
  }
  if (!doubts.empty()) return {false, "Doubtful: " + join(doubts, "; ") + "."};
  if (!untested.empty()) return {false, "Not tested. " + untested};
  return {true, warnings.empty() ? "Sound: no check of the fit raised a doubt."
                                 : "Sound: no check of the fit raised a doubt. But see the warnings."};
}

}  // namespace iruka::internal
