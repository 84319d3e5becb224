#include "models/capture/survival/free_rates.hpp"

namespace iruka::internal::survival {
namespace {

// How near a rate may come to 0 or 1.
constexpr double margin = 1e-11;

Vector within_bounds(const Vector& rates) { return rates.cwiseMax(margin).cwiseMin(1 - margin); }

// Numbers the distinct rows from `first`, and copies them to the same place on the diagonal of `rows`. Empty
// if they outnumber the columns.
std::vector<Index> number_rows(const Matrix& design, Index first, Matrix& rows) {
  std::vector<Index> numbers;
  std::vector<Index> distinct;
  for (Index cell = 0; cell < design.rows(); ++cell) {
    const auto same = std::find_if(distinct.begin(), distinct.end(), [&](Index other) {
      return (design.row(cell) - design.row(other)).isZero(1e-12);
    });
    numbers.push_back(first + (same - distinct.begin()));
    if (same != distinct.end()) continue;
    if (std::ssize(distinct) == design.cols()) return {};
    distinct.push_back(cell);
    rows.row(numbers.back()).segment(first, design.cols()) = design.row(cell);
  }
  return numbers;
}

}  // namespace

struct FreeRates::Point {
  Vector rates;
  NeverSeenAgain tails;
  double value;
  Vector gradient;
  Vector curvature;  // positive, and near the diagonal of the information
  Vector own;        // the part of the information that no two rates share
  Vector by_yearly;  // the derivative of each cell's survival by its yearly rate
};

std::optional<FreeRates> FreeRates::of(const CjsCounts& counts, const std::vector<double>& intervals,
                                       const Matrix& survival, const Matrix& recapture) {
  FreeRates model(counts);
  model.rows_.setZero(survival.cols() + recapture.cols(), survival.cols() + recapture.cols());
  model.survival_ = number_rows(survival, 0, model.rows_);
  model.recapture_ = number_rows(recapture, survival.cols(), model.rows_);
  if (model.survival_.empty() || model.recapture_.empty()) return std::nullopt;
  model.years_ = to_vector(intervals).replicate(survival.rows() / std::ssize(intervals), 1);
  return model;
}

FreeRates::Point FreeRates::evaluate(Vector rates) const {
  const Index cells = years_.size();
  CellRates cell{Vector(cells), {}, Vector(cells), {}};
  for (Index i = 0; i < cells; ++i) {
    cell.lives[i] = years_[i] == 1 ? rates[survival_[i]] : std::pow(rates[survival_[i]], years_[i]);
    cell.caught[i] = rates[recapture_[i]];
  }
  cell.dies = 1 - cell.lives.array();
  cell.missed = 1 - cell.caught.array();
  const Vector zero = Vector::Zero(rates.size());
  Point point{std::move(rates), {counts_, cell}, 0, zero, zero, zero, Vector(cells)};
  point.value = point.tails.value();
  const CellValues slope = point.tails.gradient();
  const CellValues bend = point.tails.curvature();
  // Adds count * log(chance), where the chance is the rate or its complement.
  const auto add_log = [&](Index rate, double count, double chance, double sign) {
    if (count == 0) return;
    point.value += count * std::log(chance);
    point.gradient[rate] += sign * count / chance;
    point.own[rate] += count / square(chance);
    point.curvature[rate] += count / square(chance);
  };
  for (Index i = 0; i < cells; ++i) {
    const double yearly = point.rates[survival_[i]];
    const double by_yearly = point.by_yearly[i] = years_[i] * cell.lives[i] / yearly;
    add_log(survival_[i], counts_.alive[i] * years_[i], yearly, 1);
    add_log(recapture_[i], counts_.seen[i], cell.caught[i], 1);
    add_log(recapture_[i], counts_.missed[i], cell.missed[i], -1);
    point.gradient[survival_[i]] += slope.lives[i] * by_yearly;
    point.gradient[recapture_[i]] += slope.caught[i];
    point.own[survival_[i]] -= slope.lives[i] * by_yearly * (years_[i] - 1) / yearly;
    point.curvature[survival_[i]] += bend.lives[i] * square(by_yearly);
    point.curvature[recapture_[i]] += bend.caught[i];
  }
  point.curvature = point.curvature.cwiseMax(1e-6);
  return point;
}

Vector FreeRates::information_times(const Point& point, const Vector& step) const {
  CellValues change{Vector(years_.size()), Vector(years_.size())};
  for (Index i = 0; i < years_.size(); ++i) {
    change.lives[i] = step[survival_[i]] * point.by_yearly[i];
    change.caught[i] = step[recapture_[i]];
  }
  change = point.tails.gradient_change(change);
  Vector sum = point.own.cwiseProduct(step);
  for (Index i = 0; i < years_.size(); ++i) {
    sum[survival_[i]] -= change.lives[i] * point.by_yearly[i];
    sum[recapture_[i]] -= change.caught[i];
  }
  return sum;
}

// By conjugate gradients, in the rates at which `free` is 1. They stop where the curvature turns upward.
Vector FreeRates::newton_step(const Point& point, const Vector& free, double damping) const {
  const Vector scales = free.cwiseQuotient((1 + damping) * point.curvature);
  Vector step = Vector::Zero(free.size());
  Vector residual = point.gradient;
  Vector direction = scales.cwiseProduct(residual);
  double size = residual.dot(direction);
  const double enough = 1e-3 * size;
  for (Index k = 0; k < 2 * free.size() && size > enough; ++k) {
    const Vector change =
        information_times(point, direction) + damping * point.curvature.cwiseProduct(direction);
    const double bend = direction.dot(change);
    if (!(bend > 0)) return k == 0 ? direction : step;
    step += size / bend * direction;
    residual -= size / bend * change;
    const double before = std::exchange(size, residual.cwiseAbs2().dot(scales));
    direction = scales.cwiseProduct(residual) + size / before * direction;
  }
  return step;
}

// Projected Newton steps (Bertsekas 1982), damped more after each that fails.
Optimum FreeRates::maximise(const Vector& start, Index held) const {
  Point point = evaluate(within_bounds(start));
  double damping = 1e-2;
  for (int iteration = 0; iteration < 500 && std::isfinite(point.value); ++iteration) {
    // A rate that its own step would take past a bound goes there, and is no part of the joint step.
    Vector alone = point.rates + point.gradient.cwiseQuotient((1 + damping) * point.curvature);
    Vector free = (alone.array() > margin && alone.array() < 1 - margin).cast<double>();
    if (held >= 0) {
      alone[held] = point.rates[held];
      free[held] = 0;
    }
    const Vector target =
        (free.array() > 0).select(point.rates + newton_step(point, free, damping), within_bounds(alone));
    if (point.gradient.dot(target - point.rates) * (1 + damping) < 1e-9)
      return {point.rates, point.value, true};
    Point trial = evaluate(within_bounds(target));
    const bool rose = trial.value > point.value;
    if (rose) point = std::move(trial);
    damping = rose ? std::max(damping / 4, 1e-6) : std::max(damping * 8, 1e-3);
    if (damping > 1e8) break;
  }
  return {point.rates, point.value};
}

}  // namespace iruka::internal::survival
