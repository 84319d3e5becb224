#include "models/status/estimates/resampler.hpp"

#include <map>

namespace iruka::internal {

Resampler::Resampler(const BlockEstimates& estimates)
    : estimates_(estimates), errors_(log_errors(estimates)), analysis_of_(estimates.size(), -1) {
  std::map<std::pair<Index, std::string>, std::vector<Index>> analyses;
  for (Index i = 0; i < std::ssize(estimates); ++i) {
    if (!estimates[i].draws.empty()) analyses[{estimates[i].input, estimates[i].analysis}].push_back(i);
  }
  for (const auto& entry : analyses) {
    const std::vector<Index>& rows = entry.second;
    Matrix others = errors_.shared;
    others(rows, Eigen::all).setZero();
    const bool alone = product(errors_.shared(rows, Eigen::all), others.transpose()).isZero(0);
    for (const Index i : rows) analysis_of_[i] = alone ? analyses_with_draws_ : -1;
    ++analyses_with_draws_;
  }
}

Vector Resampler::draw(Random& random) const {
  Vector shared(errors_.shared.cols());
  for (double& error : shared) error = random.normal();
  // Tables take a position too, so that a seed gives the sets that it always has.
  std::vector<double> positions(std::max(estimates_.back().input + 1, analyses_with_draws_));
  for (double& position : positions) position = random.uniform();
  Vector values(estimates_.size());
  for (Index i = 0; i < values.size(); ++i) {
    const BlockEstimate& one = estimates_[i];
    values[i] =
        analysis_of_[i] < 0
            ? one.estimate * std::exp(errors_.shared.row(i).dot(shared) + errors_.own[i] * random.normal())
            : one.draws[static_cast<Index>(positions[analysis_of_[i]] *
                                           static_cast<double>(one.draws.size()))];
  }
  return values;
}

}  // namespace iruka::internal
