// The variance of an encounter rate between lines (Fewster et al. 2009).
#pragma once

#include <span>
#include <string_view>

namespace iruka::internal {

struct RateVariance {
  double variance, df;
};

// Of sum(y) / sum(length), over two lines or more. `estimator` is R2, R3, S2 or O2; the last two take the
// lines in their order.
RateVariance encounter_variance(std::string_view estimator, std::span<const double> y,
                                std::span<const double> length);

}  // namespace iruka::internal
