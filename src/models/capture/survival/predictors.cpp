#include "models/capture/survival/predictors.hpp"

namespace iruka::internal::survival {
namespace {

constexpr double most_design_cells = 5e7;

Profiles animal_profiles(const Histories& histories, const Formula& survival, const Formula& recapture) {
  std::vector<const std::vector<double>*> lists;
  for (const Formula* formula : {&survival, &recapture}) {
    for (const std::string& column : formula->columns()) {
      if (capture::has_covariate(histories.covariates, column))
        lists.push_back(&covariate_named(histories.covariates, column).values);
    }
  }
  std::vector<double> cohorts;
  if (has_marking_time(survival, histories) || has_marking_time(recapture, histories)) {
    for (const History& animal : histories.records) cohorts.push_back(static_cast<double>(animal.first()));
    lists.push_back(&cohorts);
  }
  return find_profiles(lists, std::ssize(histories.records));
}

}  // namespace

bool has_marking_time(const Formula& formula, const Histories& histories) {
  return contains(formula.columns(), since_marking) &&
         !capture::has_covariate(histories.covariates, since_marking) &&
         !capture::has_covariate(histories.by_occasion, since_marking);
}

RateModel::RateModel(Formula model, const Histories& histories, const Profiles& profiles, Index shift)
    : formula(std::move(model)) {
  const Index steps = std::ssize(histories.intervals);
  // Intervals before an animal's first sighting add nothing, and as `first` they invent no new rate.
  Covariate marking{std::string(since_marking), {}, {"first", "later"}};
  std::vector<Index> records;
  std::vector<Index> times;
  for (const Index record : profiles.first_row) {
    const Index cohort = histories.records[record].first();
    for (Index t = 0; t < steps; ++t) {
      records.push_back(record);
      times.push_back(t);
      marking.values.push_back(t > cohort ? 1 : 0);
    }
  }
  if (static_cast<double>(std::ssize(records) * (contains(formula.columns(), "time") ? steps : 1)) >
      most_design_cells) {
    give_up("The formula {} has too many distinct covariate values for {} occasions. Round the covariates.",
            in_quotes(formula.text), steps + 1);
  }
  covariates = take_rows(histories.covariates, records);
  for (Covariate& term : take_rows(capture::terms_of_time(formula, histories, shift, steps), times))
    covariates.push_back(std::move(term));
  if (has_marking_time(formula, histories)) covariates.push_back(std::move(marking));
  design = Design(formula, covariates, std::ssize(records));
  const Matrix own_terms = design.rows(covariates, std::ssize(records));
  transform = standardiser(own_terms);
  matrix = product(own_terms, transform);
}

Predictors::Predictors(const Histories& histories, const Formula& phi, const Formula& p)
    : intervals(histories.intervals),
      profiles(animal_profiles(histories, phi, p)),
      survival(phi, histories, profiles, 0),
      recapture(p, histories, profiles, 1) {}

}  // namespace iruka::internal::survival
