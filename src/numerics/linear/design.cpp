#include "numerics/linear/design.hpp"

#include <cmath>
#include <set>

#include "base/errors.hpp"

namespace iruka::internal {
namespace {

// A factor drops its first level only where the term without it is in the model.
bool has_margin(const Formula& formula, Term term, Index variable) {
  std::erase(term, variable);
  return term.empty() || contains(formula.terms, term);
}

// Removes from `column` what the orthonormal `basis` explains. Twice, since once leaves rounding behind.
void orthogonalise(Vector& column, const std::vector<Vector>& basis) {
  for (int pass = 0; pass < 2; ++pass) {
    for (const Vector& earlier : basis) column -= earlier.dot(column) * earlier;
  }
}

struct NamedLevel {
  std::string name;
  std::optional<double> value;  // none for a number, which has no levels
};

std::vector<NamedLevel> levels_in(const Covariate& covariate) {
  std::vector<NamedLevel> levels;
  for (const double value : std::set<double>(covariate.values.begin(), covariate.values.end()))
    levels.push_back({covariate.text(value), value});
  return levels;
}

// Those that do not occur get NaN, which equals no value.
std::vector<NamedLevel> levels_named(const Names& names, const std::vector<NamedLevel>& occurring) {
  std::vector<NamedLevel> levels;
  for (const std::string& name : names) {
    const auto found = std::find_if(occurring.begin(), occurring.end(),
                                    [&](const NamedLevel& level) { return level.name == name; });
    levels.push_back(found == occurring.end() ? NamedLevel{name, std::nan("")} : *found);
  }
  return levels;
}

[[noreturn]] void refuse_size(const Formula& formula) {
  refuse("The formula {} has more than {} parameters. Use fewer terms, or factors with fewer levels.",
         in_quotes(formula.text), max_parameters);
}

}  // namespace

std::vector<Design::Column> Design::term_columns(const Formula& formula, const Term& term,
                                                 const Covariates& covariates, const Extents* of_prior) {
  std::vector<Column> columns(1);
  for (const Index index : term) {
    const Variable& variable = formula.variables[index];
    const Covariate& covariate = covariate_named(covariates, variable.column);
    std::vector<NamedLevel> levels(1);
    if (variable.transform == Variable::Transform::factor || !covariate.levels.empty()) {
      if (variable.transform != Variable::Transform::factor &&
          variable.transform != Variable::Transform::none) {
        refuse("{} needs numbers, but the column holds words such as {}. Use the column as it is.",
               variable.text(), in_quotes(covariate.levels[0]));
      }
      levels = levels_in(covariate);
      if (of_prior != nullptr) levels = levels_named((*of_prior)[index].levels, levels);
      const bool keep_first = of_prior == nullptr && levels.size() == 1;
      if (levels[0].name.empty() || (!keep_first && has_margin(formula, term, index)))
        levels.erase(levels.begin());
    }
    if (columns.size() * levels.size() > max_parameters) refuse_size(formula);
    std::vector<Column> crossed;
    for (const NamedLevel& level : levels) {
      for (Column column : columns) {
        column.name += (column.name.empty() ? "" : ":") + variable.text() + level.name;
        column.pieces.push_back({variable, level.value});
        crossed.push_back(std::move(column));
      }
    }
    columns = std::move(crossed);
  }
  return columns;
}

Vector Design::evaluate(const Column& column, const Covariates& covariates, Index count) {
  Vector values = Vector::Ones(count);
  for (const Piece& piece : column.pieces) {
    const std::vector<double>& raw = covariate_named(covariates, piece.variable.column).values;
    for (Index row = 0; row < count; ++row) {
      values[row] *=
          piece.level ? static_cast<double>(raw[row] == *piece.level) : piece.variable.apply(raw[row]);
      if (!std::isfinite(values[row]))
        refuse("{} has no value where {} is {}. Use another term.", piece.variable.text(),
               piece.variable.column, exact(raw[row]));
    }
  }
  return values;
}

Design::Design(const Formula& formula, const Covariates& covariates, Index rows, const Extents* of_prior)
    : columns_{{"(Intercept)"}} {
  std::vector<Column> candidates;
  for (const Term& term : formula.terms) {
    for (Column& column : term_columns(formula, term, covariates, of_prior))
      candidates.push_back(std::move(column));
    if (std::ssize(candidates) >= max_parameters) refuse_size(formula);
  }
  std::vector<Vector> basis{Vector::Ones(rows).normalized()};
  for (Column& column : candidates) {
    Vector values = evaluate(column, covariates, rows);
    const double length = values.norm();
    orthogonalise(values, basis);
    if (of_prior == nullptr && values.norm() <= 1e-9 * length) {
      dropped_.push_back(column.name);
    } else {
      basis.push_back(values.normalized());
      columns_.push_back(std::move(column));
    }
  }
}

Names Design::names(std::string_view prefix) const {
  Names names;
  for (const Column& column : columns_) names.push_back(std::string(prefix) + column.name);
  return names;
}

Matrix Design::rows(const Covariates& covariates, Index count) const {
  Matrix matrix(count, size());
  for (Index j = 0; j < size(); ++j) matrix.col(j) = evaluate(columns_[j], covariates, count);
  return matrix;
}

Matrix standardiser(const Matrix& design) {
  const Index size = design.cols();
  const auto rows = static_cast<double>(design.rows());
  Matrix transform = Matrix::Identity(size, size);
  Matrix columns = design;
  for (Index j = 1; j < size; ++j) {
    for (Index i = 0; i < j; ++i) {
      const double overlap = columns.col(i).dot(columns.col(j)) / rows;
      columns.col(j) -= overlap * columns.col(i);
      transform.col(j) -= overlap * transform.col(i);
    }
    const double spread = columns.col(j).norm() / std::sqrt(rows);
    // A column that repeats the others stays, as zeros.
    if (spread <= 1e-9 * design.col(j).cwiseAbs().maxCoeff()) {
      columns.col(j).setZero();
      continue;
    }
    columns.col(j) /= spread;
    transform.col(j) /= spread;
  }
  return transform;
}

}  // namespace iruka::internal
