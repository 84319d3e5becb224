#include "numerics/special/special.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <numbers>

namespace iruka::internal {
namespace {

namespace math = boost::math;
namespace policies = boost::math::policies;

// Doubles throughout, and NaN or infinity in place of exceptions: rows leave such figures out.
using Policy =
    policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                     policies::pole_error<policies::ignore_error>,
                     policies::overflow_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>>;

}  // namespace

double log_gamma(double x) { return math::lgamma(x, Policy()); }

double digamma(double x) { return math::digamma(x, Policy()); }

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double log_normal_between(double from, double to) {
  if (from > -to) return log_normal_between(-to, -from);
  const auto log_cdf = [](double z) {
    if (z > 8.3) return 0.0;
    if (z > -30) return std::log(normal_cdf(z));
    const double q = 1 / (z * z);
    return -z * z / 2 +
           std::log((1 - q + 3 * q * q - 15 * q * q * q) / (-z * std::sqrt(2 * std::numbers::pi)));
  };
  const double whole = log_cdf(to);
  return std::isinf(from) ? whole : whole + std::log(-std::expm1(log_cdf(from) - whole));
}

double normal_quantile(double p) { return -std::numbers::sqrt2 * math::erfc_inv(2 * p, Policy()); }

double student_quantile(double p, double df) {
  if (!(df < 1e7)) return normal_quantile(p);
  return math::quantile(math::students_t_distribution<double, Policy>(df), p);
}

double chi_square_tail(double statistic, double df) { return math::gamma_q(df / 2, statistic / 2, Policy()); }

std::pair<double, double> beta_quantile(double a, double b, double z) {
  double rest = 0;
  const double x = z < 0 ? math::ibeta_inv(a, b, normal_cdf(z), &rest, Policy())
                         : math::ibetac_inv(a, b, normal_cdf(-z), &rest, Policy());
  return {x, rest};
}

double cramer_von_mises_tail(double statistic) {
  if (statistic < 0.003) return 1;
  if (statistic > 6) return 0;
  double sum = 0;
  double binomial = 1;  // the size of (-1/2 choose j)
  for (int j = 0; j < 100; ++j) {
    const double m = 4.0 * j + 1;
    const double argument = m * m / (16 * statistic);
    if (argument > 40) break;
    sum += binomial * std::sqrt(m) * std::exp(-argument) * math::cyl_bessel_k(0.25, argument, Policy());
    binomial *= (j + 0.5) / (j + 1);
  }
  return std::clamp(1 - sum / (std::numbers::pi * std::sqrt(statistic)), 0.0, 1.0);
}

const Quadrature& gauss_legendre() {
  static const Quadrature rule = [] {
    using Half = math::quadrature::gauss<double, Quadrature::size>;
    constexpr int half = Quadrature::size / 2;
    Quadrature whole{};
    for (int i = 0; i < half; ++i) {
      whole.nodes[half + i] = (1 + Half::abscissa()[i]) / 2;
      whole.nodes[half - 1 - i] = (1 - Half::abscissa()[i]) / 2;
      whole.weights[half + i] = whole.weights[half - 1 - i] = Half::weights()[i] / 2;
    }
    return whole;
  }();
  return rule;
}

double find_root(const std::function<double(double)>& f, double from, double to) {
  std::uintmax_t steps = 100;
  const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-10 * (1e-3 + std::abs(a)); };
  const auto [low, high] =
      math::tools::toms748_solve(f, std::min(from, to), std::max(from, to), close, steps, Policy());
  return (low + high) / 2;
}

double find_maximum(const std::function<double(double)>& f, double from, double to) {
  return math::tools::brent_find_minima([&](double x) { return -f(x); }, from, to, 26).first;
}

}  // namespace iruka::internal
