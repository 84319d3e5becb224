#include "models/capture/survival/cjs.hpp"

#include <set>

#include "models/capture/rates/peak.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::survival {
namespace {

constexpr double parameter_limit = 60;

std::vector<std::tuple<Index, Index, bool>> spans_of(const Histories& histories, const Profiles& profiles) {
  std::set<std::tuple<Index, Index, bool>> spans;
  for (std::size_t i = 0; i < histories.records.size(); ++i) {
    const History& record = histories.records[i];
    if (!record.released && record.first() == record.last()) continue;
    const Index start = profiles.of_row[i] * std::ssize(histories.intervals);
    const auto end = static_cast<Index>(record.seen.find_last_not_of('.'));
    for (Index from = record.first(), to = from + 1; to <= end; ++to) {
      if (record.seen[to] != '.') spans.insert({start + std::exchange(from, to), start + to - 1, to < end});
    }
  }
  return {spans.begin(), spans.end()};
}

}  // namespace

Cjs::Cjs(const Histories& histories, const Formula& survival, const Formula& recapture)
    : x_(histories, survival, recapture),
      counts_(histories, x_.profiles),
      free_rates_(FreeRates::of(counts_, x_.intervals, x_.survival.matrix, x_.recapture.matrix)),
      spans_(spans_of(histories, x_.profiles)) {}

Vector Cjs::softened(const Vector& at) const {
  // The standardised columns are orthogonal, so least squares is a projection.
  const auto soften = [](const Matrix& design, const Vector& own) {
    const Vector logits = design.lazyProduct(own).cwiseMax(-2.5).cwiseMin(2.5);
    return Vector(design.transpose().lazyProduct(logits) / static_cast<double>(design.rows()));
  };
  Vector point(size());
  point << soften(x_.survival.matrix, at.head(x_.survival.matrix.cols())),
      soften(x_.recapture.matrix, at.tail(x_.recapture.matrix.cols()));
  return point;
}

Optimum Cjs::fit() const {
  const Bounds bounds = Bounds::symmetric(size(), parameter_limit);
  Optimum best;
  const auto search = [&](const Vector& start) {
    const Optimum found = maximise(std::cref(*this), start, bounds, 1e-9);
    if (found.beats(best)) best = found;
  };
  for (const double survival : {0.0, 2.0}) {
    Vector start = Vector::Zero(size());
    start[0] = survival;
    start[x_.survival.matrix.cols()] = 0.5 - survival / 2;
    search(start);
  }
  if (std::isfinite(best.value)) search(softened(best.at));
  return best;
}

std::function<double(double)> Cjs::profile(const Vector& row, const Vector& near) const {
  Index held = 0;
  if (!free_rates_ ||
      (free_rates_->rows().rowwise() - row.transpose()).rowwise().squaredNorm().minCoeff(&held) > 1e-18)
    return [=, this](double value) { return profile_at(row, value, near); };
  const Vector rates = free_rates_->rows().lazyProduct(near).unaryExpr([](double x) { return logistic(x); });
  return [=, this](double value) {
    Vector start = rates;
    start[held] = logistic(value);
    const Optimum found = free_rates_->maximise(start, held);
    return found.converged ? found.value : profile_at(row, value, near);
  };
}

double Cjs::profile_at(const Vector& row, double value, const Vector& near) const {
  return capture::maximum_with(std::cref(*this), row, value, softened(near),
                               Bounds::symmetric(size(), parameter_limit));
}

// The chances of being next seen at the first search and at the second determine all others, so the rank of
// their derivatives at a generic point is the number of parameters that can be estimated.
Matrix Cjs::confounded_directions() const {
  const Index steps = std::ssize(x_.intervals);
  const Index own = x_.survival.matrix.cols();
  const Vector at = capture::generic_point(size());
  Matrix slopes = Matrix::Zero(2 * std::ssize(spans_), size());
  for (Index k = 0; k < std::ssize(spans_); ++k) {
    const auto [first, last, followed] = spans_[k];
    for (Index i = first; i <= last; ++i) {
      slopes.row(2 * k).head(own) += x_.intervals[i % steps] *
                                     logistic(-x_.survival.matrix.row(i).dot(at.head(own))) *
                                     x_.survival.matrix.row(i);
    }
    const auto recapture = x_.recapture.matrix.row(last);
    slopes.row(2 * k).tail(size() - own) = logistic(-recapture.dot(at.tail(size() - own))) * recapture;
    if (followed) slopes.row(2 * k + 1).tail(size() - own) = recapture;
  }
  return capture::idle_directions(slopes);
}

}  // namespace iruka::internal::survival
