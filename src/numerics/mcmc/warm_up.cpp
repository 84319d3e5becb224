#include "numerics/mcmc/warm_up.hpp"

#include <numeric>

namespace iruka::internal {
namespace {

constexpr Index largest_dense_metric = 80;
constexpr Index most_kept_draws = 2000;
constexpr Index deciding_window = 3;
// On a standard normal, NUTS travels for 3 to 5.
constexpr double longest_round_trajectory = 5.5;
constexpr double longest_set_step = 1;

std::vector<Index> window_lengths(Index iterations) {
  std::vector<Index> lengths;
  Index done = 0;
  for (const double share : {0.03, 0.08, 0.18, 0.4, 0.85, 1.0}) {
    lengths.push_back(std::max<Index>(5, std::lround(share * static_cast<double>(iterations)) - done));
    done += lengths.back();
  }
  return lengths;
}

}  // namespace

WarmUp::WarmUp(Metric first, Index iterations, double acceptance, bool may_set_duration)
    : metric_(std::move(first)),
      windows_(window_lengths(iterations)),
      acceptance_(acceptance),
      may_set_duration_(may_set_duration),
      tuner_(step_, acceptance) {}

Index WarmUp::length(Index iterations) {
  const std::vector<Index> lengths = window_lengths(iterations);
  return std::reduce(lengths.begin(), lengths.end());
}

// On a normal, a path of set duration accepts any step, so tuning alone would never stop it growing.
void WarmUp::set_step(double step) { step_ = duration_ ? std::min(step, longest_set_step) : step; }

void WarmUp::observe(const Hamiltonian::Point& point, const Hamiltonian::Transition& transition) {
  travelled_ += step_ * transition.steps;
  if (seen_ == 0) {
    draws_.resize(std::min(windows_[window_], most_kept_draws), point.at.size());
    gradients_.resizeLike(draws_);
  }
  draws_.row(seen_ % draws_.rows()) = point.at;
  gradients_.row(seen_ % draws_.rows()) = point.gradient;
  tuner_.observe(transition.acceptance);
  set_step(tuner_.current());
  if (++seen_ == windows_[window_]) close_window();
}

void WarmUp::choose_duration() {
  const double usual = travelled_ / static_cast<double>(seen_);
  if (usual > longest_round_trajectory) return;
  duration_ = 0.55 * usual;
  // A path has only its end to offer, so it must err less.
  acceptance_ = (2 + acceptance_) / 3;
}

void WarmUp::close_window() {
  const Index size = draws_.cols();
  if (window_ == deciding_window && may_set_duration_) choose_duration();
  // The first metrics are so rough that their steps say little about the next.
  set_step(std::max(tuner_.settled(), window_ < 2 ? 0.2 : 0));
  // Paths have a set duration only where the metric so far has been good enough.
  const Index largest =
      duration_ && metric_.diagonal() != nullptr ? Metric::always_dense : largest_dense_metric;
  if (++window_ < std::ssize(windows_))
    metric_ = Metric::estimate(draws_, gradients_, size <= largest && seen_ > 2 * size + 10);
  tuner_ = StepSize(step_, acceptance_);
  seen_ = 0;
  travelled_ = 0;
  draws_ = gradients_ = Matrix();
}

}  // namespace iruka::internal
