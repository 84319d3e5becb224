#include "models/distance/g0/mark_recapture.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal::g0 {

MarkRecapture::MarkRecapture(const Data& data, Formula formula)
    : data_(&data),
      formula_(std::move(formula)),
      design_(formula_, data.conditions, data.detected.size()),
      rows_(design_.rows(data.conditions, data.detected.size())),
      transform_(standardiser(rows_)) {
  if (size() >= data.survey.count())
    give_up("The mark-recapture model {} has {} for only {}. Use fewer terms.", in_quotes(formula_.text),
            count_of(size(), "parameter"), count_of(data.survey.count(), "sighting"));
  rows_ = product(rows_, transform_);
  const LogDensity density = [&](const Vector& beta, Vector& gradient) {
    return kernel(rows_, data.detected, beta, gradient);
  };
  optimum_ = maximise(density, Vector::Zero(size()), Bounds::symmetric(size(), 60));
  const Matrix information = observed_information(density, optimum_.at);
  separated_ = spectrum(information).values[0] < 1e-4 || optimum_.at.cwiseAbs().maxCoeff() > 59;
  covariance_ = generalised_inverse(information, separated_ ? 1e-5 : 1e-10).matrix;
}

Coefficients MarkRecapture::coefficients() const {
  return {design_.names("mr:"), product(transform_, optimum_.at), sandwich(transform_, covariance_), true};
}

Errors MarkRecapture::errors() const {
  // The transform is upper triangular.
  return g0_errors(coefficients())
      .through(solve_lower(transform_.transpose(), Matrix::Identity(size(), size())).transpose());
}

ByPlatform MarkRecapture::at_distance(double distance) const {
  Covariates conditions = data_->conditions;
  for (Covariate& condition : conditions) {
    if (is_distance(condition.name)) std::fill(condition.values.begin(), condition.values.end(), distance);
  }
  return chances(product(design_.rows(conditions, rows_.rows()), transform_), optimum_.at);
}

Chances MarkRecapture::over_strip() const {
  constexpr int panels = 6;
  const Quadrature& rule = gauss_legendre();
  Chances mean{Vector::Zero(data_->survey.count()), Matrix::Zero(data_->survey.count(), size())};
  for (int panel = 0; panel < panels; ++panel) {
    for (int k = 0; k < Quadrature::size; ++k) {
      const Chances either = at_distance(data_->survey.width * (panel + rule.nodes[k]) / panels)[2];
      mean.p += rule.weights[k] / panels * either.p;
      mean.gradient += rule.weights[k] / panels * either.gradient;
    }
  }
  return mean;
}

}  // namespace iruka::internal::g0
