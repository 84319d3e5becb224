#include "models/status/combine/sums.hpp"

#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::combine {
namespace {

Estimate student_row(Key key, double value, double se, double df) {
  Estimate row = normal_row(std::move(key), value, se);
  row.lower = value - student_quantile(0.975, df) * se;
  row.upper = value + student_quantile(0.975, df) * se;
  row.df = df;
  return row;
}

}  // namespace

std::pair<double, double> sum_of_blocks(const Vector& log_abundance, const Matrix& covariance) {
  return {(log_abundance + covariance.diagonal() / 2).array().exp().sum(),
          std::sqrt(quadratic_form(log_abundance.array().exp(), covariance))};
}

AreaSum Sums::sum(const std::vector<Index>& blocks, double offset, const Labels& labels) const {
  std::vector<Index> used = blocks;
  if (terms_.slope >= 0) used.push_back(terms_.slope);
  const Index count = std::ssize(blocks);
  const Eigen::ArrayXd medians =
      (fit_.beta(blocks).array() + (terms_.slope < 0 ? 0 : offset * fit_.beta[terms_.slope])).exp();
  const Matrix covariance = block_covariance(blocks, offset);
  const double sum = medians.sum();
  Vector p = Vector::Constant(std::ssize(used), offset);
  p.head(count) = medians / sum;
  const double v = quadratic_form(p.head(count), covariance);
  const double df = freedom(p, used);
  const Estimate log_sum = student_row({"log_abundance", labels}, std::log(sum), std::sqrt(v), df);
  if (!corrected_) {
    const auto [total, se] = sum_of_blocks(medians.log(), covariance);
    return {log_sum, finite_figures(lognormal_row({"abundance", labels}, total, se))};
  }
  // The log of a sum of noisy terms is too high, by half the variance that the sum averages away.
  const double total = sum * std::exp((v - (medians * covariance.diagonal().array()).sum() / sum) / 2);
  return {log_sum,
          finite_figures(lognormal_row({"abundance", labels}, total, total * std::sqrt(std::expm1(v)), df)),
          total * std::exp(student_quantile(0.2, df) * std::sqrt(v)),
          total * std::exp((square(fit_.sd) + p.dot(sensitivity_.sampling(used))) / 2)};
}

std::optional<Estimate> Sums::ratio(const char* quantity, Index term) const {
  if (term < 0) return std::nullopt;
  const double se = std::sqrt(fit_.covariance(term, term));
  Estimate row = student_row({quantity}, fit_.beta[term], se, freedom(Vector::Ones(1), {term}));
  for (std::optional<double>* figure : {&row.estimate, &row.lower, &row.upper})
    *figure = std::exp(figure->value_or(NAN));
  row.cv = se;
  row.se = se * std::exp(fit_.beta[term]);
  return row;
}

// Of the blocks' log abundances, `offset` years from the middle of the trend.
Matrix Sums::block_covariance(const std::vector<Index>& blocks, double offset) const {
  Matrix covariance = fit_.covariance(blocks, blocks);
  if (terms_.slope < 0) return covariance;
  const Vector with_trend = offset * fit_.covariance.col(terms_.slope)(blocks);
  covariance.colwise() += with_trend;
  covariance.rowwise() += with_trend.transpose();
  return covariance.array() + square(offset) * fit_.covariance(terms_.slope, terms_.slope);
}

// Satterthwaite's degrees of freedom for p' beta(used), but no fewer than the residuals have.
double Sums::freedom(const Vector& p, const std::vector<Index>& used) const {
  if (!corrected_) return HUGE_VAL;
  const double ratio = quadratic_form(p, fit_.covariance(used, used)) /
                       quadratic_form(p, sensitivity_.by_variance(used, used));
  return std::max(static_cast<double>(terms_.freedom()), square(ratio) * sensitivity_.information);
}

}  // namespace iruka::internal::combine
