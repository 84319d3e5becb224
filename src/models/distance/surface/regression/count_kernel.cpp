#include "models/distance/surface/regression/count_kernel.hpp"

#include <map>

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal::surface {
namespace {

using Family = Counts::Family;

Eigen::ArrayXd exp_of_all(Eigen::ArrayXd values) {
  vector_math().exp(values.data(), values.data(), values.size());
  return values;
}

// The Tweedie's series, summed outward from its largest term (Dunn and Smyth 2005).
class TweedieSeries {
 public:
  explicit TweedieSeries(const Counts& counts)
      : p_(counts.shape), log_phi_(std::log(counts.phi)), a_((2 - p_) / (p_ - 1)) {}

  CountKernel::Constant at(double y) {
    const double log_ratio = std::log(y / (p_ - 1));
    const double log_z = a_ * log_ratio - std::log(2 - p_) - (1 + a_) * log_phi_;
    const double peak = std::max(1.0, std::round(std::exp((2 - p_) * std::log(y) - log_phi_) / (2 - p_)));
    // The terms are a smooth bell, so where it is wide every few of them give the same sum.
    const double stride = std::max(1.0, std::floor(std::sqrt(peak / (1 + a_)) / 3));
    const double top = peak * log_z - divisor(peak).first;
    double sum = 0;
    double with_j = 0;
    double with_slope = 0;
    for (const double step : {stride, -stride}) {
      for (double j = step > 0 ? peak : peak + step; j >= 1; j += step) {
        const auto [log_divisor, slope] = divisor(j);
        const double term = std::exp(j * log_z - log_divisor - top);
        sum += term;
        with_j += term * j;
        with_slope += term * slope;
        if (!(term > 1e-17 * sum)) break;
      }
    }
    const double a_by_p = -1 / square(p_ - 1);
    const double log_z_by_p = a_by_p * (log_ratio - log_phi_) - a_ / (p_ - 1) + 1 / (2 - p_);
    return {top + std::log(sum * stride / y), -(1 + a_) * with_j / sum,
            (log_z_by_p * with_j - a_by_p * with_slope) / sum};
  }

 private:
  // log(j! Gamma(j a)), and its derivative by a.
  std::pair<double, double> divisor(double j) {
    const auto [known, is_new] = divisors_.try_emplace(j);
    if (is_new) known->second = {log_gamma(j + 1) + log_gamma(j * a_), j * digamma(j * a_)};
    return known->second;
  }

  double p_, log_phi_, a_;
  std::map<double, std::pair<double, double>> divisors_;
};

}  // namespace

CountKernel::CountKernel(const Vector& y) : y_(y) {
  std::map<double, double> tallies;
  for (const double count : y) ++tallies[count];
  tallies.erase(0);
  tallies_.assign(tallies.begin(), tallies.end());
}

double CountKernel::evaluate(const Counts& counts, const Vector& eta) {
  const double shape = counts.shape;
  if (counts.family == Family::tweedie) {
    first_ = y_ * exp_of_all((1 - shape) * eta.array());
    second_ = exp_of_all((2 - shape) * eta.array());
    score = first_ - second_;
    weight = (shape - 1) * first_ + (2 - shape) * second_;
    return first_.sum() / (1 - shape) - second_.sum() / (2 - shape);
  }
  first_ = exp_of_all(eta);
  double sum = (y_ * eta.array()).sum();
  if (counts.family == Family::quasipoisson) {
    score = y_ - first_;
    weight = first_;
    for (const auto& [y, times] : tallies_) sum += times * y * (1 - std::log(y));
    return sum - first_.sum();
  }
  second_ = (first_ / shape).log1p();
  score = shape * (y_ - first_) / (first_ + shape);
  weight = first_ * shape * (y_ + shape) / (first_ + shape).square();
  return sum - ((y_ + shape) * second_).sum() - y_.sum() * std::log(shape);
}

CountKernel::Slopes CountKernel::slopes(const Counts& counts, const Vector& eta) const {
  const double shape = counts.shape;
  if (counts.family == Family::quasipoisson)
    return {weight, Vector::Zero(eta.size()), Vector::Zero(eta.size())};
  if (counts.family == Family::tweedie) {
    const double low = 1 - shape;
    const double high = 2 - shape;
    return {square(high) * second_ - square(low) * first_, -eta.cwiseProduct(score),
            score - eta.cwiseProduct(weight),
            (first_ * (1 / low - eta.array()) / low + second_ * (eta.array() - 1 / high) / high).sum()};
  }
  const Eigen::ArrayXd both = first_ + shape;
  return {weight.array() * (shape - first_) / both, first_ * (y_ - first_) / both.square(),
          weight.array() * (1 / shape + 1 / (y_ + shape) - 2 / both), ((first_ - y_) / both - second_).sum()};
}

CountKernel::Constant CountKernel::constant(const Counts& counts) const {
  const auto segments = static_cast<double>(y_.size());
  if (counts.family == Family::quasipoisson) return {segments * counts.log_constant(0, 0), -segments / 2};
  TweedieSeries series(counts);
  Constant sum;
  for (const auto& [y, times] : tallies_) {
    const Constant own =
        counts.family == Family::tweedie
            ? series.at(y)
            : Constant{counts.log_constant(y, 0), 0, digamma(y + counts.shape) - digamma(counts.shape)};
    sum = {sum.value + times * own.value, sum.by_log_phi + times * own.by_log_phi,
           sum.by_shape + times * own.by_shape};
  }
  return sum;
}

}  // namespace iruka::internal::surface
