// A density surface (Miller et al. 2013): the animals y on a segment have the mean mu = exp(offset + x beta)
// and the variance phi V(mu). Its smoothness is chosen by restricted likelihood (Wood 2011).
#pragma once

#include "numerics/linear/matrix.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::surface {

struct Counts {
  enum class Family { tweedie, negbin, quasipoisson };

  Family family;
  double phi = 1;
  double shape = 0;  // the power p, or theta

  [[nodiscard]] double variance(double mu) const {
    return family == Family::tweedie  ? std::pow(mu, shape)
           : family == Family::negbin ? mu + mu * mu / shape
                                      : mu;
  }

  // phi times the part of the log density that depends on mu.
  [[nodiscard]] double log_kernel(double y, double mu) const {
    const double p = shape;
    if (family == Family::tweedie)
      return (y > 0 ? y * std::pow(mu, 1 - p) / (1 - p) : 0) - std::pow(mu, 2 - p) / (2 - p);
    if (family == Family::negbin)
      return (y > 0 ? y * std::log(mu / (mu + shape)) : 0) - shape * std::log1p(mu / shape);
    return (y > 0 ? y * std::log(mu / y) : 0) + y - mu;
  }

  // The rest of it. The Tweedie's is a series, of which `terms` are summed.
  [[nodiscard]] double log_constant(double y, int terms) const {
    if (family == Family::negbin) return log_gamma(y + shape) - log_gamma(shape) - log_gamma(y + 1);
    if (family == Family::quasipoisson) return -std::log(phi) / 2;
    if (y == 0) return 0;
    const double a = (2 - shape) / (shape - 1);
    const double log_z = a * std::log(y / (shape - 1)) - std::log(2 - shape) - (1 + a) * std::log(phi);
    double log_sum = log_z - log_gamma(a);
    for (int j = 2; j <= terms; ++j)
      log_sum += softplus(j * log_z - log_gamma(j + 1) - log_gamma(j * a) - log_sum);
    return log_sum - std::log(y);
  }

  [[nodiscard]] double deviance(double y, double mu) const {
    return 2 * (log_kernel(y, y) - log_kernel(y, mu));
  }
};

// Columns whose squared coefficients are penalised with one lambda.
struct Penalised {
  Index first, rank;
};

// beta maximises l - beta' S beta / (2 phi). Then log lambda, phi and the shape minimise
//
//   -l + beta' S beta / (2 phi) + log|X' W X + S| / 2 - sum(rank log lambda) / 2 - M log(phi) / 2
//
// where W is minus the second derivative of log_kernel by log mu, and M counts the columns that have no
// lambda.
struct Regression {
  Counts::Family family;
  Matrix x;
  Vector y, offset;
  std::vector<Penalised> smooths;
  Index shifts = 0;  // the last columns, whose coefficients are standard normal (Bravington et al. 2021)

  // The diagonal of S. The slight ridge keeps a level at which nothing was seen from running off.
  [[nodiscard]] Vector penalty(const Vector& lambdas, double phi) const {
    Vector diagonal = Vector::Constant(x.cols(), 1e-7);
    for (Index j = 0; j < lambdas.size(); ++j)
      diagonal.segment(smooths[j].first, smooths[j].rank).setConstant(lambdas[j]);
    diagonal.tail(shifts).setConstant(phi);
    return diagonal;
  }
};

}  // namespace iruka::internal::surface
