#include "models/distance/school_size/kernel.hpp"

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {

SizeKernel::SizeKernel(const Survey& survey, bool regression)
    : regression_(regression), count_(survey.own_count()) {
  std::vector<double> extra = survey.own_sizes();
  for (double& size : extra) --size;
  sizes_ = find_profiles({&extra}, std::ssize(extra));
  extra_ = to_vector(std::exchange(extra, {}));
  value_ = extra_;
  by_log_g_ = Vector::Zero(survey.count());
  const Index count = std::ssize(sizes_.first_row);
  distinct_ = repeats_ = log_gammas_ = digammas_ = Vector::Zero(count + 1);
  distinct_.head(count) = extra_(sizes_.first_row);
  for (const Index kind : sizes_.of_row) ++repeats_[kind];
  repeats_[count] = -static_cast<double>(extra_.size());
  log_factorials_ = distinct_.unaryExpr([](double k) { return log_gamma(k + 1); });
}

void SizeKernel::merge_sightings(Vector weights, Vector extra) {
  weights_ = std::move(weights);
  extra_ = std::move(extra);
  value_ = by_log_g_ = Vector::Zero(extra_.size());
  sizes_ = {};
}

Names SizeKernel::term_names() const {
  return regression_ ? Names{"size:(Intercept)", "size:g", "size:log_dispersion"}
                     : Names{"size:(Intercept)", "size:log_dispersion"};
}

Vector SizeKernel::start() const { return std::log(extra_.mean() + 0.05) * Vector::Unit(size(), 0); }

double SizeKernel::log_likelihood(const double* at, const Vector& g, double* gradient) {
  const double log_phi = at[size() - 1];
  if (std::abs(log_phi) > 25) return -HUGE_VAL;
  const double phi = std::exp(log_phi);
  const auto count = static_cast<double>(count_);
  phi_log_phi_ = phi * log_phi;
  const CountSums sums = vector_math().negative_binomial(
      extra_.data(), weights_.size() > 0 ? weights_.data() : nullptr, g.data(),
      {at[0], regression_ ? at[1] : 0, phi}, value_.data(), by_log_g_.data(), extra_.size());
  log_gammas_ = distinct_.array() + phi;
  vector_math().log_gamma(log_gammas_.data(), log_gammas_.data(), digammas_.data(), log_gammas_.size());

  gradient[0] = sums.gradient.intercept;
  if (regression_) gradient[1] = sums.gradient.slope;
  gradient[size() - 1] = phi * (repeats_.dot(digammas_) + count * (log_phi + 1) + sums.gradient.dispersion);
  return repeats_.dot(log_gammas_) + count * phi_log_phi_ + sums.value;
}

double SizeKernel::pointwise(Index i) const {
  if (i >= extra_.size()) return 0;
  const Index kind = sizes_.of_row[i];
  return log_gammas_[kind] - log_gammas_[log_gammas_.size() - 1] - log_factorials_[kind] + phi_log_phi_ +
         value_[i];
}

}  // namespace iruka::internal
