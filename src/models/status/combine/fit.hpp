// The fitted model of `combine`.
#pragma once

#include "models/status/combine/data.hpp"
#include "models/status/combine/sums.hpp"

namespace iruka::internal::combine {

struct Fit {
  double sd = 0;                             // sigma_A
  double least_sd = 0, most_sd = 0;          // its 95% interval, whose upper end may be infinite
  std::vector<double> profile_sds, profile;  // the log-likelihood less its maximum
  std::optional<Estimate> mode_ratio, growth;
  // Each block, each of the user's areas and the total; with a trend, the same again for the last year.
  std::vector<AreaSum> sums;

  // What wider models find that this one lacks.
  std::optional<double> missed_slope;  // of the log estimates, each year
  bool missed_block_trends = false;

  // The total that later stages take.
  [[nodiscard]] const AreaSum& current() const { return sums.back(); }
};

Fit fit_blocks(const Data& data, const CombineOptions& options);

}  // namespace iruka::internal::combine
