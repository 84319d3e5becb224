#include "numerics/mcmc/warm_up.hpp"

#include <numeric>

namespace iruka::internal {
namespace {

constexpr Index largest_dense_metric = 80;
constexpr Index most_kept_draws = 2000;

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

WarmUp::WarmUp(Metric first, Index iterations, double acceptance)
    : metric_(std::move(first)),
      windows_(window_lengths(iterations)),
      acceptance_(acceptance),
      tuner_(step_, acceptance) {}

Index WarmUp::length(Index iterations) {
  const std::vector<Index> lengths = window_lengths(iterations);
  return std::reduce(lengths.begin(), lengths.end());
}

void WarmUp::observe(const Nuts::Point& point, double acceptance) {
  if (seen_ == 0) {
    draws_.resize(std::min(windows_[window_], most_kept_draws), point.at.size());
    gradients_.resizeLike(draws_);
  }
  draws_.row(seen_ % draws_.rows()) = point.at;
  gradients_.row(seen_ % draws_.rows()) = point.gradient;
  tuner_.observe(acceptance);
  step_ = tuner_.current();
  if (++seen_ == windows_[window_]) close_window();
}

void WarmUp::close_window() {
  const Index size = draws_.cols();
  step_ = tuner_.settled();
  // The first metrics are so rough that their steps say little about the next.
  if (window_ < 2) step_ = std::max(step_, 0.2);
  if (++window_ < std::ssize(windows_))
    metric_ = Metric::estimate(draws_, gradients_, size <= largest_dense_metric && seen_ > 2 * size + 10);
  tuner_ = StepSize(step_, acceptance_);
  seen_ = 0;
  draws_ = gradients_ = Matrix();
}

}  // namespace iruka::internal
