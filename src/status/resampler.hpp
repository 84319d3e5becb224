// Joint draws of block estimates, in which an error that they share moves them all alike.
#pragma once

#include "inference/random.hpp"
#include "status/block_estimates.hpp"

namespace iruka {

// An estimate without draws is log-normal about its value. Those with draws from one analysis take the same
// one. Draws from different analyses know nothing of each other, so an error that such analyses share is
// taken out of them, and put back in as one.
class Resampler {
 public:
  Resampler(const BlockEstimates& estimates, std::int64_t seed);

  [[nodiscard]] Vector draw(Random& random) const;
  [[nodiscard]] Index analyses_with_draws() const { return std::ssize(families_); }

 private:
  struct Family {
    std::vector<Index> rows;
    Matrix draws;   // a column for each row, without the errors that reach beyond the family
    Matrix shared;  // the loadings of those errors
  };

  void take_out_shared(Family& family, Random& random) const;

  const BlockEstimates& estimates_;
  LogErrors errors_;
  std::vector<Family> families_;
};

}  // namespace iruka
