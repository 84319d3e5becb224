// Estimates of blocks in several years, with additional variance (Kitakado, Butterworth and Okamura 2007).
//
//   log N = mu_block + log R [closing mode] + r (year - middle year) + rho + epsilon
//   rho ~ Normal(0, sigma_A^2), one for each block and year, or for each estimate
//   epsilon ~ Normal(0, Sigma), the sampling error
//
// As matrices, y ~ Normal(X beta, V) with V = sigma_A^2 G + Sigma. sigma_A maximises the restricted
// likelihood, and beta is the generalised least-squares estimate there. sums.hpp turns beta into abundances.
#pragma once

#include "numerics/autodiff/small_matrices.hpp"

namespace iruka::internal::combine {

struct Model {
  Matrix y;  // the log estimates, in one column
  Matrix x;  // an indicator for each block, then any mode and year
  Matrix g;  // 1 where two estimates have the same rho
  Matrix sigma;
};

template <class T>
struct Restricted {
  MatrixOf<T> beta, covariance;
  T log_likelihood;
};

template <class T>
Restricted<T> restricted(const Model& model, const T& sigma_a) {
  MatrixOf<T> variance(model.g.rows(), model.g.cols());
  for (Index i = 0; i < variance.size(); ++i) variance(i) = square(sigma_a) * model.g(i) + model.sigma(i);
  const Inverted<T> v = inverted(variance);

  // beta = (X' V^-1 X)^-1 X' V^-1 y
  const MatrixOf<T> weighted_x = cross_product<T>(v.inverse, model.x);
  const Inverted<T> information = inverted(cross_product<T>(model.x, weighted_x));
  const MatrixOf<T> beta = cross_product<T>(information.inverse, cross_product<T>(weighted_x, model.y));

  // -(log|V| + log|X' V^-1 X| + e' V^-1 e) / 2, with e = y - X beta. The paper misprints the first term as
  // log|D|.
  MatrixOf<T> e = cross_product<T>(model.x.transpose(), beta);
  for (Index i = 0; i < e.size(); ++i) e(i) = T(model.y(i) - e(i));
  const T squares = cross_product<T>(e, cross_product<T>(v.inverse, e))(0);
  return {beta, information.inverse, -(v.log_determinant + information.log_determinant + squares) / 2};
}

}  // namespace iruka::internal::combine
