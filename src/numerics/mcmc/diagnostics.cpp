#include "numerics/mcmc/diagnostics.hpp"

#include "numerics/parallel/parallel.hpp"
#include "numerics/simd/vector_math.hpp"
#include "numerics/special/quantile.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

// A view of half-chains, which it centres on their own means.
class Halves {
 public:
  Halves(std::span<double> values, Index length)
      : values_(values), length_(length), count_(std::ssize(values_) / length) {
    Vector means(count_);
    for (Index c = 0; c < count_; ++c) {
      Eigen::Map<Vector> chain(&values_[c * length_], length_);
      means[c] = chain.mean();
      chain.array() -= means[c];
    }
    const auto n = static_cast<double>(length_);
    within_ = autocovariance(0) * n / (n - 1);
    pooled_ = within_ * (n - 1) / n +
              (means.array() - means.mean()).square().sum() / static_cast<double>(count_ - 1);
  }

  [[nodiscard]] double rhat() const { return std::sqrt(pooled_ / within_); }

  // Sums pairs of autocorrelations while they are positive, never letting one exceed the last (Geyer 1992).
  [[nodiscard]] double effective_size() const {
    constexpr Index longest_lag = 5000;
    const auto total = static_cast<double>(values_.size());
    double even = 1;
    double pair = 1 + autocorrelation(1);
    double ceiling = HUGE_VAL;
    double time = -1;
    for (Index lag = 2; pair > 0 && lag < std::min(length_ - 3, longest_lag); lag += 2) {
      ceiling = std::min(ceiling, pair);
      time += 2 * ceiling;
      even = autocorrelation(lag);
      pair = even + autocorrelation(lag + 1);
    }
    if (even > 0 || pair >= 0) time += even;
    return pooled_ > 0 ? total / std::max(time, 1 / std::log10(total)) : NAN;
  }

 private:
  [[nodiscard]] double autocovariance(Index lag) const {
    double sum = 0;
    for (Index c = 0; c < count_; ++c)
      sum += vector_math().dot(&values_[c * length_], &values_[c * length_] + lag, length_ - lag);
    return sum / static_cast<double>(values_.size());
  }

  [[nodiscard]] double autocorrelation(Index lag) const {
    return 1 - (within_ - autocovariance(lag)) / pooled_;
  }

  std::span<double> values_;
  Index length_, count_;
  double within_ = 0, pooled_ = 0;
};

double normal_score(double rank, Index count) {
  return normal_quantile((rank - 0.375) / (static_cast<double>(count) + 0.25));
}

}  // namespace

Diagnostics::Diagnostics(Index chains, Index per_chain, const RunOptions& options)
    : chains_(chains), per_chain_(per_chain), half_(per_chain / 2) {
  // A rejected move repeats a draw, so ties are common: ranks are tabled in halves.
  const Index count = 2 * chains * half_;
  score_of_rank_.resize(2 * count - 1);
  parallel_runs(count, 10'000, options, "", [&](Index from, Index to) {
    for (Index i = from; i < to; ++i) {
      score_of_rank_[i] = normal_score(1 + static_cast<double>(i) / 2, count);
      score_of_rank_[2 * count - 2 - i] = -score_of_rank_[i];
    }
  });
}

// Leaves out the middle draw of a chain of odd length.
void Diagnostics::split(std::span<const double> draws, std::span<double> halves) const {
  auto next = halves.begin();
  for (Index c = 0; c < chains_; ++c) {
    const auto chain = draws.subspan(c * per_chain_, per_chain_);
    next = std::copy(chain.begin(), chain.begin() + half_, next);
    next = std::copy(chain.end() - half_, chain.end(), next);
  }
}

void Diagnostics::score(const std::vector<Ranked>& ranked, std::span<double> scores) const {
  for (Index from = 0, to = 0; from < std::ssize(ranked); from = to) {
    for (to = from + 1; to < std::ssize(ranked) && ranked[to].value == ranked[from].value;) ++to;
    for (Index i = from; i < to; ++i) scores[ranked[i].place] = score_of_rank_[from + to - 1];
  }
}

Diagnosis Diagnostics::operator()(std::span<const double> draws, std::vector<double>& sorted) const {
  std::vector<double> halves(2 * chains_ * half_);  // each transform of the draws in turn
  split(draws, halves);
  const auto by_value = [](const Ranked& a, const Ranked& b) { return a.value < b.value; };
  std::vector<Ranked> ranked = in_order(halves);
  sorted.resize(ranked.size());
  std::transform(ranked.begin(), ranked.end(), sorted.begin(),
                 [](const Ranked& entry) { return entry.value; });
  for (Index c = 0; c < chains_ && per_chain_ % 2 == 1; ++c) {
    const double middle = draws[c * per_chain_ + half_];
    sorted.insert(std::lower_bound(sorted.begin(), sorted.end(), middle), middle);
  }
  if (!(sorted.front() < sorted.back())) return {NAN, NAN, NAN, NAN};
  const double ess_mean = Halves(halves, half_).effective_size();

  score(ranked, halves);
  const Halves bulk(halves, half_);
  const double rhat_bulk = bulk.rhat();
  const double ess_bulk = bulk.effective_size();

  // Distances from the median are already in order on each side of it.
  const double median = sorted_quantile(sorted, 0.5);
  const auto above = std::lower_bound(ranked.begin(), ranked.end(), Ranked{median, 0}, by_value);
  for (Ranked& entry : ranked) entry.value = std::abs(entry.value - median);
  std::reverse(ranked.begin(), above);
  std::inplace_merge(ranked.begin(), above, ranked.end(), by_value);
  score(ranked, halves);
  const double rhat_folded = Halves(halves, half_).rhat();

  const auto tail = [&](double level) {
    const double limit = sorted_quantile(sorted, level);
    split(draws, halves);
    for (double& value : halves) value = value <= limit ? 1 : 0;
    return Halves(halves, half_).effective_size();
  };
  const Eigen::Map<const Eigen::ArrayXd> all(draws.data(), std::ssize(draws));
  const double variance = (all - all.mean()).square().sum() / static_cast<double>(all.size() - 1);
  return {std::max(rhat_bulk, rhat_folded), ess_bulk, std::fmin(tail(0.05), tail(0.95)),
          std::sqrt(variance / ess_mean)};
}

}  // namespace iruka::internal
