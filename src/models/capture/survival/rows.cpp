#include "models/capture/survival/rows.hpp"

#include "models/capture/rates/rows.hpp"
#include "stage/handoff/survival_rates.hpp"

namespace iruka::internal::survival {
namespace {

// Where survival after a first sighting is fitted apart.
void describe_residents(Record record, const Histories& histories, const Fit& fit) {
  if (const double shortest = *std::min_element(histories.intervals.begin(), histories.intervals.end());
      shortest < 0.5)
    warn(record, "transients",
         "Some occasions are only {} days apart. A transient that is seen on two of them passes for an "
         "animal that stays, so survival with tsm 'later' may still be far too low. Pool the occasions into "
         "seasons, as a catalogue's are.",
         rounded(std::round(365.25 * shortest)));
  if (transient_shares(fit.answer, histories.intervals).empty())
    note(record, "The share of transients is given only where the intervals are equal.");
  if (fit.expects_transients) return;
  const bool inflated = fit.comparison.criterion.c_hat > 1;
  capture::warn_of_transients(record, fit.tests,
                              fmt::format("So survival after an animal's first sighting is fitted apart, and "
                                          "that with tsm 'later' is of the animals that stay.{}",
                                          inflated ? " The tests' c-hat counts the transients too, and makes "
                                                     "the intervals too wide unless every --phi has tsm."
                                                   : ""));
}

}  // namespace

void add_rows(Result& result, const Histories& histories, const Fit& fit) {
  capture::add_comparison(result, fit.comparison, fit.answer,
                          [&](Result& one, const capture::Quantities& rates) {
                            add(one, transient_shares(rates, histories.intervals));
                          });
  capture::add_counts(result, histories);
  const bool apart = residents_survival(fit.answer).size() < capture::reported(fit.answer, "survival").size();
  hand_on_timing(result, histories.by_occasion, apart);
  if (apart) {
    describe_residents(result, histories, fit);
  } else if (!fit.expects_transients) {
    capture::warn_of_transients(
        result, fit.tests,
        "Transients make survival look too low. Give --phi tsm, for that of the animals that stay.");
  }
  capture::add_tests(result, fit.tests, apart ? fit.tests.beyond_transients : fit.tests.c_hat,
                     fit.comparison.criterion);
}

}  // namespace iruka::internal::survival
