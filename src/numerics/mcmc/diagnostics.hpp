// Rank-normalised split R-hat, effective sample sizes and Monte Carlo error (Vehtari et al. 2021).
#pragma once

#include <span>
#include <vector>

#include "base/limits.hpp"
#include "iruka/options.hpp"
#include "numerics/linear/matrix.hpp"
#include "numerics/special/bucket_sort.hpp"

namespace iruka::internal {

struct Diagnosis {
  double rhat, ess_bulk, ess_tail;
  double mcse;  // of the mean
};

// Holds what all quantities with the same number of draws share.
class Diagnostics {
 public:
  Diagnostics(Index chains, Index per_chain, const RunOptions& options = {});

  // Draws are chain after chain. Everything is NaN if they are all equal. `sorted` receives them in order.
  Diagnosis operator()(std::span<const double> draws, std::vector<double>& sorted) const;

 private:
  void split(std::span<const double> draws, std::span<double> halves) const;
  void score(const std::vector<Ranked>& ranked, std::span<double> scores) const;

  Index chains_, per_chain_, half_;
  Vector score_of_rank_;
};

}  // namespace iruka::internal
