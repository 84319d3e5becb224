#include "models/status/combine/kernel.hpp"

#include "base/errors.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::combine {
namespace {

constexpr double largest_sd = 1000;

// A symmetric matrix whose part for the blocks is diagonal.
struct Bordered {
  Vector diagonal;
  Matrix edge, corner;
};

// Weighted least squares at one SD. The other columns are centred within blocks, which leaves them
// uncorrelated with the blocks' indicators.
class LeastSquares {
 public:
  LeastSquares(const Whitened& rows, double sd)
      : rows_(rows),
        weights_((1 + square(sd) * rows.eigenvalues.array()).inverse()),
        precisions_(block_sums(weights_, rows.in_block)),
        means_(block_means(rows.design.others)),
        centred_(without(means_, rows.design.others)) {
    Matrix information = product(centred_.transpose(), weights_.asDiagonal() * centred_);
    for (Index j = information.cols() - rows.shared; j < information.cols(); ++j) information(j, j) += 1;
    const std::optional<Matrix> factor = cholesky(information);
    if (!factor) fail("The block means cannot be computed at an additional SD of {}. Check the CVs.", sd);
    log_determinant_ = precisions_.array().log().sum() + 2 * factor->diagonal().array().log().sum();
    inverse_factor_ = solve_lower(*factor, Matrix::Identity(factor->rows(), factor->rows()));
  }

  // -log|V| / 2 - log|X' V^-1 X| / 2 - r' V^-1 r / 2, up to a constant.
  [[nodiscard]] double log_likelihood() const {
    const Vector y = without(block_means(rows_.y), rows_.y);
    const Vector slopes = slopes_of(y);
    const Vector residuals = y - product(centred_, slopes);
    return (weights_.array().log().sum() - log_determinant_ - weights_.dot(residuals.cwiseAbs2()) -
            slopes.tail(rows_.shared).squaredNorm()) /
           2;
  }

  [[nodiscard]] Vector coefficients(const Vector& y) const {
    const Matrix means = block_means(y);
    const Vector slopes = slopes_of(without(means, y));
    Vector beta(rows_.design.size());
    beta.head(means.rows()) = means - product(means_, slopes);
    beta.tail(slopes.size()) = slopes;
    return beta.head(beta.size() - rows_.shared);
  }

  [[nodiscard]] Matrix covariance() const {
    return uncentred(
        {precisions_.cwiseInverse(), Matrix::Zero(means_.rows(), means_.cols()), slope_covariance()});
  }

  // P = W - W X C X' W, where W is the inverse of V and C the covariance of the coefficients.
  [[nodiscard]] Reml::Sensitivity sensitivity() const {
    const Vector shares = weights_.cwiseProduct(rows_.eigenvalues);
    const Bordered once = cross_products(weights_.cwiseProduct(shares));
    const Bordered twice = cross_products(weights_.cwiseProduct(shares.cwiseAbs2()));
    const Vector of_blocks = precisions_.cwiseInverse();
    const Matrix of_slopes = slope_covariance();
    const Bordered by_variance{once.diagonal.cwiseProduct(of_blocks.cwiseAbs2()),
                               product(of_blocks.asDiagonal() * once.edge, of_slopes),
                               sandwich(of_slopes, once.corner)};
    const double trace_twice = of_blocks.dot(twice.diagonal) + of_slopes.cwiseProduct(twice.corner).sum();
    const double trace_squared = by_variance.diagonal.dot(once.diagonal) +
                                 2 * by_variance.edge.cwiseProduct(once.edge).sum() +
                                 by_variance.corner.cwiseProduct(once.corner).sum();
    return {uncentred(by_variance), shares.squaredNorm() - 2 * trace_twice + trace_squared,
            coefficients(rows_.variances)};
  }

 private:
  // The blocks' indicators, transposed, times diag(by) times the columns.
  [[nodiscard]] Matrix block_sums(const Vector& by, const Matrix& columns) const {
    Matrix sums = Matrix::Zero(rows_.design.blocks, columns.cols());
    for (Index j = 0; j < columns.cols(); ++j) {
      for (Index i = 0; i < rows_.in_block.size(); ++i)
        sums(rows_.design.block_of[i], j) += rows_.in_block[i] * by[i] * columns(i, j);
    }
    return sums;
  }

  [[nodiscard]] Matrix block_means(const Matrix& columns) const {
    return block_sums(weights_, columns).array().colwise() / precisions_.array();
  }

  [[nodiscard]] Matrix without(const Matrix& means, Matrix columns) const {
    for (Index j = 0; j < columns.cols(); ++j) {
      for (Index i = 0; i < rows_.in_block.size(); ++i)
        columns(i, j) -= rows_.in_block[i] * means(rows_.design.block_of[i], j);
    }
    return columns;
  }

  [[nodiscard]] Vector slopes_of(const Vector& centred_y) const {
    const Vector sums = centred_.transpose().lazyProduct(Vector(weights_.cwiseProduct(centred_y)));
    return product(inverse_factor_.transpose(), product(inverse_factor_, sums));
  }

  [[nodiscard]] Matrix slope_covariance() const {
    return product(inverse_factor_.transpose(), inverse_factor_);
  }

  // X' diag(by) X, in the centred columns.
  [[nodiscard]] Bordered cross_products(const Vector& by) const {
    return {block_sums(by, rows_.in_block), block_sums(by, centred_),
            product(centred_.transpose(), by.asDiagonal() * centred_)};
  }

  // From a covariance of the centred columns' coefficients to that of beta.
  [[nodiscard]] Matrix uncentred(const Bordered& m) const {
    const Index blocks = means_.rows();
    const Index others = means_.cols() - rows_.shared;
    const Matrix edge = m.edge - product(means_, m.corner);
    Matrix whole(blocks + others, blocks + others);
    whole.topLeftCorner(blocks, blocks) =
        -product(edge, means_.transpose()) - product(means_, m.edge.transpose());
    whole.diagonal().head(blocks) += m.diagonal;
    whole.topRightCorner(blocks, others) = edge.leftCols(others);
    whole.bottomLeftCorner(others, blocks) = edge.leftCols(others).transpose();
    whole.bottomRightCorner(others, others) = m.corner.topLeftCorner(others, others);
    return whole;
  }

  const Whitened& rows_;
  Vector weights_;
  Vector precisions_;  // of the blocks' means
  Matrix means_, centred_, inverse_factor_;
  double log_determinant_ = 0;
};

}  // namespace

double Reml::log_likelihood(double sd) const { return LeastSquares(rows_, sd).log_likelihood(); }

Reml::Fit Reml::at(double sd) const {
  const LeastSquares fit(rows_, sd);
  return {sd, fit.log_likelihood(), fit.coefficients(rows_.y), fit.covariance()};
}

Reml::Fit Reml::best() const {
  // The profile may have two peaks, so a scan comes before the search.
  constexpr double ratio = 1.4;
  double best = 0;
  double highest = log_likelihood(0);
  for (int step = 0; step < 36; ++step) {
    const double sd = 2e-4 * std::pow(ratio, step);
    if (const double height = log_likelihood(sd); height > highest) {
      best = sd;
      highest = height;
    }
  }
  if (best == 0) return at(0);
  return at(find_maximum([&](double sd) { return log_likelihood(sd); }, best / ratio, best * ratio));
}

std::pair<double, double> Reml::interval(const Fit& best) const {
  const auto above_limit = [&](double sd) {
    return log_likelihood(sd) - best.log_likelihood + square(z_975) / 2;
  };
  double far = best.sd + 1;
  while (far < largest_sd && above_limit(far) > 0) far *= 4;
  return {above_limit(0) >= 0 ? 0 : find_root(above_limit, 0, best.sd),
          far < largest_sd ? find_root(above_limit, best.sd, far) : HUGE_VAL};
}

Reml::Sensitivity Reml::sensitivity(const Fit& fit) const {
  return LeastSquares(rows_, fit.sd).sensitivity();
}

}  // namespace iruka::internal::combine
