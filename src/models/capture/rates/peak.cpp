#include "models/capture/rates/peak.hpp"

#include <map>

#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::capture {
namespace {

// Cheaper than its spectrum, which is then not needed.
bool has_no_eigenvalue_under(double floor, const Matrix& m) {
  return cholesky(m - floor * Matrix::Identity(m.rows(), m.cols())).has_value();
}

}  // namespace

Vector generic_point(Index size) {
  return Vector::NullaryExpr(size, [&](Index i) {
    return 0.7 * std::sin(1 + 2.4 * static_cast<double>(i)) / std::sqrt(static_cast<double>(size));
  });
}

Matrix idle_directions(const Matrix& slopes) {
  constexpr double rounding = 1e-11;
  const Matrix squares = product(slopes.transpose(), slopes);
  if (has_no_eigenvalue_under(rounding * squares.trace(), squares)) return Matrix::Zero(slopes.cols(), 0);
  const Spectrum directions = spectrum(squares);
  return directions.vectors.leftCols(
      (directions.values.array() < rounding * directions.values.maxCoeff()).count());
}

Peak::Peak(const LogDensity& model, Optimum optimum, Matrix confounded, double c_hat,
           double least_information)
    : optimum_(std::move(optimum)), c_hat_(c_hat), confounded_(std::move(confounded)) {
  if (!std::isfinite(optimum_.value)) fail("It could not be fitted.");
  const Matrix curvature = observed_information(model, optimum_.at);
  const Index size = curvature.rows();
  if (confounded_.cols() == 0 && has_no_eigenvalue_under(least_information, curvature)) {
    flat_.resize(size, 0);
    root_ =
        solve_lower(cholesky(curvature / c_hat).value_or(Matrix()), Matrix::Identity(size, size)).transpose();
    return;
  }
  const Spectrum information = spectrum(curvature);
  const Index flat = std::max((information.values.array() < least_information).count(), confounded_.cols());
  const Index curved = size - flat;
  flat_ = information.vectors.leftCols(flat);
  root_ = information.vectors.rightCols(curved) *
          (information.values.tail(curved) / c_hat).cwiseSqrt().cwiseInverse().asDiagonal();
}

bool Peak::confounded(const Vector& row) const {
  return confounded_.transpose().lazyProduct(row).norm() > 1e-4 * row.norm();
}

bool Peak::flat(const Vector& row) const {
  return flat_.transpose().lazyProduct(row).norm() > 0.01 * row.norm();
}

Quantity Peak::chance(Key key, double logit, const Vector& row, bool is_confounded) const {
  using State = Quantity::State;
  const double value = logistic(logit);
  const double slope = value * (1 - value);
  Quantity chance{.key = std::move(key), .value = value, .errors = slope * errors(row)};
  if (is_confounded) {
    chance.state = State::confounded;
  } else if (flat(row) || (slope < 1e-3 && errors(row).norm() > 30 * row.norm())) {
    chance.state = slope < 1e-3 ? State::on_bound : State::unknown;
    chance.value = std::round(value);
    chance.errors.setZero();
  }
  return chance;
}

double Peak::chance_limit(double bound, const std::function<double(double)>& profile) const {
  const double side = bound > 0.5 ? 1 : -1;
  // The profile is straighter in the distance from the bound than in the logit. Its last digits are the
  // search's noise.
  std::map<double, double> known;
  const auto height = [&](double distance) {
    const auto [entry, is_new] = known.try_emplace(distance);
    if (is_new) entry->second = above_limit(profile(-side * logit(distance)) - optimum_.value, c_hat_);
    return std::abs(entry->second) < 1e-7 ? 0 : entry->second;
  };
  double inside = 25;
  double outside = 3;
  while (outside > -10 && height(logistic(-outside)) > 0) inside = std::exchange(outside, outside - 3);
  if (outside < -10) return side > 0 ? 0 : 1;
  if (!(height(logistic(-inside)) > 0)) return logistic(side * inside);
  return logistic(-side * logit(find_root(height, logistic(-outside), logistic(-inside))));
}

std::vector<Estimate> Peak::coefficients(const Names& terms, const Matrix& transform, Index first) const {
  std::vector<Estimate> rows;
  for (Index j = 0; j < std::ssize(terms); ++j) {
    Vector row = Vector::Zero(optimum_.at.size());
    row.segment(first, transform.cols()) = transform.row(j);
    if (!confounded(row) && !flat(row))
      rows.push_back(
          normal_row({"coefficient", {{"term", terms[j]}}}, row.dot(optimum_.at), errors(row).norm()));
  }
  return rows;
}

double above_limit(double from_peak, double c_hat) { return from_peak / c_hat + square(z_975) / 2; }

double maximum_with(const LogDensity& model, const Vector& row, double value, const Vector& start,
                    const Bounds& bounds) {
  // The search moves only across the row.
  const Vector along = row.normalized();
  const LogDensity held = [&](const Vector& at, Vector& gradient) {
    const double off = along.dot(at) - value / row.norm();
    const double height = model(at - off * along, gradient);
    gradient -= (along.dot(gradient) + off) * along;
    return height - square(off) / 2;
  };
  return maximise(held, start, bounds, 1e-7).value;
}

}  // namespace iruka::internal::capture
