#include "models/distance/school_size/link.hpp"

#include <algorithm>

#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

struct LogSizeFit {
  double squares;  // of the residuals
  Index rank;
  Vector on_line;  // each sighting's expected size, had g been 1
};

// By least squares, on some columns and the chance of a miss, 1 - g.
LogSizeFit regress(const Vector& sizes, const Matrix& columns, const Vector& missed) {
  Matrix x(columns.rows(), columns.cols() + 1);
  x << columns, missed;
  const Vector logs = sizes.array().log();
  const Inverse inverse = generalised_inverse(product(x.transpose(), x));
  const Vector coefficients = product(inverse.matrix, product(x.transpose(), logs));
  const Vector fitted = product(x, coefficients);
  const Vector on_line = (fitted - coefficients[columns.cols()] * missed).array().exp();
  return {(logs - fitted).squaredNorm(), inverse.rank, on_line * sizes.sum() / fitted.array().exp().sum()};
}

bool has_size_itself(const Survey& survey, const Formula& formula, const Vector& sizes) {
  return std::any_of(survey.covariates.begin(), survey.covariates.end(), [&](const Covariate& covariate) {
    return contains(formula.columns(), covariate.name) &&
           std::equal(sizes.begin(), sizes.end(), covariate.values.begin());
  });
}

}  // namespace

SizeLink size_link(const Survey& survey, const Formula& formula, const DetectionKernel& curve,
                   const Vector& g) {
  const Index count = survey.own_count();
  const Vector sizes = to_vector(survey.own_sizes());
  if (count == 0 || sizes.minCoeff() == sizes.maxCoeff()) return {};
  const Vector per_school = curve.inverse_half_widths(count);
  const Vector missed = 1 - g.head(count).array();
  const LogSizeFit plain = regress(sizes, Matrix::Ones(count, 1), missed);
  const LogSizeFit linked = regress(sizes, curve.data().rows.topRows(count), missed);

  const double explained = std::max(0.0, 1 - linked.squares / plain.squares);
  const bool differ =
      linked.rank > plain.rank && chi_square_tail(static_cast<double>(count - plain.rank) * explained,
                                                  static_cast<double>(linked.rank - plain.rank)) < 0.01;
  // Roughly, on the log scale, against the regression that allows for the link.
  const auto error_with = [&](const Vector& taken) {
    return std::abs(std::log(taken.dot(per_school) / linked.on_line.dot(per_school)));
  };
  const bool circular = has_size_itself(survey, formula, sizes) || (differ && explained > 0.9);
  const bool matters = circular || (differ && error_with(plain.on_line) > 0.05);
  const bool favours_observed = circular || (matters && error_with(sizes) < error_with(plain.on_line));
  const double log_variance = covariance_of(Vector(linked.on_line.array().log()))(0, 0);
  return {circular, matters, favours_observed, favours_observed || (differ && log_variance > square(0.2))};
}

}  // namespace iruka::internal
