#include "models/capture/survival/predictors.hpp"

namespace iruka::internal::survival {
namespace {

constexpr double most_design_cells = 5e7;

Profiles animal_profiles(const Histories& histories, const Formula& survival, const Formula& recapture) {
  Names columns = survival.columns();
  for (const std::string& column : recapture.columns()) columns.push_back(column);
  std::erase_if(columns, is_time);
  return find_profiles(histories.covariates, columns, std::ssize(histories.records));
}

}  // namespace

RateModel::RateModel(Formula model, const Histories& histories, const Profiles& profiles, Index shift)
    : formula(std::move(model)) {
  const Index steps = std::ssize(histories.intervals);
  Covariate time{
      "time", {}, Names(histories.occasions.begin() + shift, histories.occasions.begin() + shift + steps)};
  Covariate trend{"Time"};
  std::vector<Index> records;
  for (const Index record : profiles.first_row) {
    double elapsed = 0;
    for (Index t = 0; t < steps; ++t) {
      records.push_back(record);
      time.values.push_back(static_cast<double>(t));
      trend.values.push_back(elapsed);
      elapsed += histories.intervals[std::min(t + shift, steps - 1)];
    }
  }
  if (static_cast<double>(std::ssize(records) * (contains(formula.columns(), "time") ? steps : 1)) >
      most_design_cells) {
    refuse("The formula {} has too many distinct covariate values for {} occasions. Round the covariates.",
           in_quotes(formula.text), steps + 1);
  }
  covariates = take_rows(histories.covariates, records);
  covariates.push_back(std::move(time));
  covariates.push_back(std::move(trend));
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
