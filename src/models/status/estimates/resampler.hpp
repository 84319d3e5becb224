// Joint draws of block estimates, in which an error that they share moves them all alike.
#pragma once

#include "models/status/estimates/block_estimates.hpp"
#include "numerics/random/random.hpp"

namespace iruka::internal {

// Estimates with draws from one analysis take the same one. Draws from different analyses know nothing of
// each other, so where those share an error, their estimates are log-normal, as are those without draws.
class Resampler {
 public:
  explicit Resampler(const BlockEstimates& estimates);

  [[nodiscard]] Vector draw(Random& random) const;
  [[nodiscard]] Index analyses_with_draws() const { return analyses_with_draws_; }

 private:
  const BlockEstimates& estimates_;
  LogErrors errors_;
  Index analyses_with_draws_ = 0;
  std::vector<Index> analysis_of_;  // whose draws each estimate takes, or -1
};

}  // namespace iruka::internal
