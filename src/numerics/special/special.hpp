// Distributions, quadrature nodes and roots. Boost.Math is compiled once, behind these functions.
#pragma once

#include <array>
#include <cmath>
#include <functional>

namespace iruka::internal {

constexpr double z_975 = 1.959963984540054;

inline double logistic(double x) { return 1 / (1 + std::exp(-x)); }
inline double logit(double p) { return std::log(p / (1 - p)); }
// log(1 + e^x).
inline double softplus(double x) { return std::max(x, 0.0) + std::log1p(std::exp(-std::abs(x))); }
// The variance of log X, for a log-normal X with this CV.
inline double log_variance(double cv) { return std::log1p(cv * cv); }

// std::lgamma writes to a global, so threads cannot share it.
double log_gamma(double x);
double digamma(double x);
double normal_cdf(double z);
// The logarithm of the chance that a normal lies between the two, also far out in a tail.
double log_normal_between(double from, double to);
double normal_quantile(double p);
double student_quantile(double p, double df);
double chi_square_tail(double statistic, double df);
// The value x, and 1 - x, below which a beta distribution has the probability of a normal below z.
std::pair<double, double> beta_quantile(double a, double b, double z);
// The upper tail of the Cramer-von Mises statistic in large samples (Anderson and Darling 1952).
double cramer_von_mises_tail(double statistic);

// Gauss-Legendre on (0, 1).
struct Quadrature {
  static constexpr int size = 8;
  std::array<double, size> nodes, weights;
};

const Quadrature& gauss_legendre();

// A root between two points where f has opposite signs.
double find_root(const std::function<double(double)>& f, double from, double to);
// Where f is greatest between two points.
double find_maximum(const std::function<double(double)>& f, double from, double to);

}  // namespace iruka::internal
