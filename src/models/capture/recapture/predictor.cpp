#include "models/capture/recapture/predictor.hpp"

#include "models/capture/rates/terms.hpp"
#include "numerics/linear/design.hpp"

namespace iruka::internal::recapture {
namespace {

bool is_lone_factor(const Formula& formula, const Covariates& terms) {
  if (formula.terms.empty()) return true;
  const Variable& variable = formula.variables[0];
  return formula.variables.size() == 1 && variable.transform == Variable::Transform::none &&
         !covariate_named(terms, variable.column).levels.empty();
}

}  // namespace

Predictor::Predictor(const Formula& formula, const Covariates& terms, const Names& columns) {
  const Index count = std::ssize(terms[0].values);
  for (const Index cell : find_profiles(terms, columns, count).first_row)
    rates.emplace_back(capture::labels_at(terms, columns, cell), cell);
  if (is_lone_factor(formula, terms)) {
    const Profiles levels = find_profiles(terms, formula.columns(), count);
    if (std::ssize(levels.first_row) > max_parameters)
      give_up("It has more than {} parameters. Pool the occasions with --occasion.", max_parameters);
    level_of_ = levels.of_row;
    weights_.resize(std::ssize(levels.first_row));
    weights_ = pull_back(Vector::Ones(count));
    return;
  }
  const Design design(formula, terms, count);
  const Matrix own_terms = design.rows(terms, count);
  coefficients = design.names("");
  dropped = design.dropped();
  transform = standardiser(own_terms);
  design_ = product(own_terms, transform);
  weights_ = Vector::Constant(design.size(), static_cast<double>(count));
}

Vector Predictor::logits(const Vector& parameters) const {
  if (design_.size() > 0) return design_.lazyProduct(parameters);
  return Vector::NullaryExpr(cells(), [&](Index cell) { return parameters[level_of_[cell]]; });
}

Vector Predictor::pull_back(const Vector& by_logit) const {
  if (design_.size() > 0) return design_.transpose().lazyProduct(by_logit);
  Vector sums = Vector::Zero(size());
  for (Index cell = 0; cell < cells(); ++cell) sums[level_of_[cell]] += by_logit[cell];
  return sums;
}

}  // namespace iruka::internal::recapture
