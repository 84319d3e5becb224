#include "models/status/trend/bootstrap/kernel.hpp"

namespace iruka::internal::trend {

YearIntegrals::YearIntegrals(const Matrix& counts, Vector offsets, InstructionSet set)
    : offsets_(std::move(offsets)),
      group_{counts.cols(), std::vector<BlockYears>(counts.rows())},
      kernel_(years_kernel(set)) {
  for (Index place = 0; place < years_in_group; ++place) {
    for (Index j = 0; j < counts.rows(); ++j) {
      const double count = counts(j, std::min(place, group_.years - 1));
      if (std::isnan(count)) {
        unsurveyed_[place].push_back(j);
        continue;
      }
      group_.blocks[j].surveyed[place] = 1;
      group_.blocks[j].count[place] = count;
      group_.blocks[j].log_count[place] = count > 0 ? std::log(count) : 0;
    }
  }
}

void YearIntegrals::start(Index place, const Vector& delta, double log_total) {
  const auto log_p = [&](Index j) -> double& { return group_.blocks[j].log_p[place]; };
  if (warm_) {
    // This keeps the expected counts.
    for (Index j = 0; j < delta.size(); ++j) log_p(j) += group_.log_total[place] - log_total;
  } else {
    for (Index j = 0; j < delta.size(); ++j)
      log_p(j) = std::log(group_.blocks[j].count[place] + 0.1) - log_total;
    for (const Index j : unsurveyed_[place]) log_p(j) = 2 * (delta[j] - delta.maxCoeff()) - 3;
  }
  group_.log_total[place] = log_total;
  // At the best mode the unsurveyed blocks are in the order of their deltas.
  for (const Index i : unsurveyed_[place]) {
    for (const Index j : unsurveyed_[place]) {
      if (delta[i] > delta[j] && log_p(i) < log_p(j)) std::swap(log_p(i), log_p(j));
    }
  }
}

bool YearIntegrals::integrate(const Vector& delta, double log_reference, double log_growth, double sd) {
  for (Index place = 0; place < years_in_group; ++place)
    start(place, delta, log_reference + offsets_[std::min(place, group_.years - 1)] * log_growth);
  warm_ = kernel_(group_, delta.data(), sd);
  return warm_;
}

LaplaceKernel::LaplaceKernel(const Matrix& counts, const Vector& offsets, InstructionSet set)
    : counts_(counts), offsets_(offsets), blocks_(counts.rows()) {
  offsets.cwiseAbs().minCoeff(&reference_);
  std::vector<Index> years;
  for (Index y = 0; y < counts.cols(); ++y) {
    if (y != reference_) years.push_back(y);
    if (years.empty() || (std::ssize(years) < years_in_group && y + 1 < counts.cols())) continue;
    groups_.emplace_back(counts(Eigen::all, years), offsets(years), set);
    years.clear();
  }
}

double LaplaceKernel::operator()(const Vector& at, Vector& gradient) {
  delta_ = at.head(blocks_);
  reference_shares_ = delta_.array().exp();
  double value = 0;
  gradient.setZero();
  for (Index j = 0; j < blocks_; ++j) {
    const double count = counts_(j, reference_);
    if (std::isnan(count)) continue;
    gradient[j] = count - reference_shares_[j];
    value += gradient[j] + (count > 0 ? count * (delta_[j] - std::log(count)) : 0);
  }
  log_reference_ = std::log(reference_shares_.sum());
  reference_shares_ /= reference_shares_.sum();

  double by_log_reference = 0;
  for (YearIntegrals& group : groups_) {
    if (!group.integrate(delta_, log_reference_, at[blocks_], std::exp(at[blocks_ + 1]))) return NAN;
    const YearGroup& found = group.found();
    for (Index y = 0; y < found.years; ++y) {
      value -= found.value[y];
      for (Index j = 0; j < blocks_; ++j) gradient[j] -= found.blocks[j].by_delta[y];
      by_log_reference -= found.by_log_total[y];
      gradient[blocks_] -= found.by_log_total[y] * group.offsets()[y];
      gradient[blocks_ + 1] -= found.by_log_sd[y];
    }
  }
  gradient.head(blocks_) += by_log_reference * reference_shares_;
  return value;
}

Vector LaplaceKernel::shares(Index year) const {
  if (year == reference_) return reference_shares_;
  const Index place = year < reference_ ? year : year - 1;
  const YearGroup& found = groups_[place / years_in_group].found();
  return Vector::NullaryExpr(blocks_, [&](Index j) { return found.blocks[j].p[place % years_in_group]; });
}

// The reference year's counts. Blocks that it lacks get their mean, raised until no year has more than the
// total.
Vector LaplaceKernel::start(double log_growth, double lift) const {
  const Matrix known = counts_.array().isNaN().select(0, counts_);
  const Matrix at_reference = known * (-log_growth * offsets_).array().exp().matrix().asDiagonal();
  const Vector surveys = (!counts_.array().isNaN()).cast<double>().rowwise().sum();
  const Vector lacking =
      counts_.col(reference_).array().isNaN().select(at_reference.rowwise().sum().cwiseQuotient(surveys), 0);
  Vector expected = known.col(reference_).cwiseMax(0.5);
  if (lacking.sum() > 0)
    expected +=
        lift * lacking *
        std::max(1.0, (1.05 * at_reference.colwise().sum().maxCoeff() - expected.sum()) / lacking.sum());

  const Matrix gaps = ((at_reference.array() + 0.1).colwise() / expected.array()).log();
  const double spread = std::sqrt(counts_.array().isNaN().select(0, gaps).squaredNorm() / surveys.sum());
  Vector at(blocks_ + 2);
  at << expected.array().log(), log_growth, std::log(std::max(spread, 0.05));
  return at;
}

Optimum LaplaceKernel::fit(double least_growth, double most_growth) {
  Bounds bounds = Bounds::symmetric(blocks_ + 2, 40);
  bounds.lower.tail(2) << std::log(least_growth), std::log(1e-3);
  bounds.upper.tail(2) << std::log(most_growth), std::log(100);
  // With one block sigma has no effect, and a search would follow the rounding errors.
  if (blocks_ == 1) bounds.upper[2] = bounds.lower[2];
  Optimum best;
  for (const double lift : {1.0, 3.0, 0.3}) {
    for (const double growth : {least_growth, most_growth}) {
      for (YearIntegrals& group : groups_) group.forget();
      const Optimum found = maximise(std::ref(*this), start(std::log(growth), lift), bounds, 1e-7);
      if (found.beats(best)) best = found;
    }
    if (best.converged) break;
  }
  if (best.converged) {
    Vector gradient(best.at.size());
    best.converged = std::isfinite((*this)(best.at, gradient));
  }
  return best;
}

}  // namespace iruka::internal::trend
