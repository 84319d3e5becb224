#include "models/distance/g0/mark_recapture.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal::g0 {

MarkRecapture::MarkRecapture(const DoublePlatform& data, Formula formula)
    : data_(&data),
      formula_(std::move(formula)),
      design_(formula_, data.conditions, data.detected.size()),
      rows_(design_.rows(data.conditions, data.detected.size())),
      transform_(standardiser(rows_)) {
  if (size() >= data.survey.count())
    give_up("The mark-recapture model {} has {} for only {}. Use fewer terms.", in_quotes(formula_.text),
            count_of(size(), "parameter"), count_of(data.survey.count(), "sighting"));
  rows_ = product(rows_, transform_);
  const LogDensity density = [this](const Vector& at, Vector& gradient) {
    return log_likelihood(at, gradient);
  };
  optimum_ = maximise(density, Vector::Zero(size()), Bounds::symmetric(size(), 60));
  const Matrix information = observed_information(density, optimum_.at);
  separated_ = spectrum(information).values[0] < 1e-4 || optimum_.at.cwiseAbs().maxCoeff() > 59;
  covariance_ = generalised_inverse(information, separated_ ? 1e-5 : 1e-10).matrix;
}

double MarkRecapture::log_likelihood(const Vector& at, Vector& gradient) const {
  const Index count = data_->survey.count();
  const Vector eta = product(rows_, at);
  Vector residuals(2 * count);
  double sum = 0;
  for (Index i = 0; i < count; ++i) {
    // Dividing through by (1 - p1)(1 - p2), the histories 10, 01 and 11 have the odds e^a, e^b and e^(a + b).
    const double a = eta[i];
    const double b = eta[count + i];
    const double largest = std::max({a, b, a + b});
    const std::array odds{std::exp(a - largest), std::exp(b - largest), std::exp(a + b - largest)};
    const double total = odds[0] + odds[1] + odds[2];
    sum += data_->detected[i] * a + data_->detected[count + i] * b - largest - std::log(total);
    residuals[i] = data_->detected[i] - (odds[0] + odds[2]) / total;
    residuals[count + i] = data_->detected[count + i] - (odds[1] + odds[2]) / total;
  }
  for (Index j = 0; j < size(); ++j) gradient[j] = rows_.col(j).dot(residuals);
  return sum;
}

Coefficients MarkRecapture::coefficients() const {
  return {design_.names("mr:"), product(transform_, optimum_.at), sandwich(transform_, covariance_)};
}

Errors MarkRecapture::errors() const {
  // The transform is upper triangular.
  return g0_errors(coefficients())
      .through(solve_lower(transform_.transpose(), Matrix::Identity(size(), size())).transpose());
}

MarkRecapture::ByPlatform MarkRecapture::chances(const Matrix& rows, const Vector& at) {
  const Index count = rows.rows() / 2;
  const Vector p = product(rows, at).unaryExpr([](double eta) { return logistic(eta); });
  const Matrix gradient = (p.array() * (1 - p.array())).matrix().asDiagonal() * rows;
  const Chances first{p.head(count), gradient.topRows(count)};
  const Chances second{p.tail(count), gradient.bottomRows(count)};
  const Vector missed_first = 1 - first.p.array();
  const Vector missed_second = 1 - second.p.array();
  return {first,
          second,
          {first.p + missed_first.cwiseProduct(second.p),
           missed_second.asDiagonal() * first.gradient + missed_first.asDiagonal() * second.gradient}};
}

MarkRecapture::ByPlatform MarkRecapture::at_distance(double distance) const {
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
