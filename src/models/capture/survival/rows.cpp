#include "models/capture/survival/rows.hpp"

#include "models/capture/rates/rows.hpp"
#include "stage/handoff/survival_rates.hpp"

namespace iruka::internal::survival {

void add_rows(Result& result, const Histories& histories, const Fit& fit) {
  capture::add_comparison(result, fit.comparison, fit.answer,
                          [&](Result& one, const capture::Quantities& rates) {
                            add(one, transient_shares(rates, histories.intervals));
                          });
  capture::add_counts(result, histories);
  const bool apart = residents_survival(fit.answer).size() < capture::reported(fit.answer, "survival").size();
  Names timing;
  for (const Covariate& covariate : histories.by_occasion) timing.push_back(label_name(covariate.name));
  if (apart) timing.emplace_back(since_marking);
  hand_on_timing(result, timing);
  if (!fit.expects_transients) {
    capture::warn_of_transients(
        result, fit.tests,
        apart ? "So survival after an animal's first sighting is fitted apart. That with tsm 'later' is the "
                "survival of the animals that stay."
              : "Transients make survival look too low. Give --phi tsm, for that of the animals that stay.");
  }
  capture::add_tests(result, fit.tests, apart ? fit.tests.beyond_transients : fit.tests.c_hat,
                     fit.comparison.criterion);
}

}  // namespace iruka::internal::survival
