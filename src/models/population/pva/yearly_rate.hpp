// A rate that varies between years as a beta distribution.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/limits.hpp"

namespace iruka::internal::pva {

struct YearlyRate {
  double mean = 0, sd = 0;
  bool operator==(const YearlyRate&) const = default;

  [[nodiscard]] bool possible() const { return sd == 0 || sd * sd < mean * (1 - mean); }
};

// -log(1 - p), which adds where chances of escape multiply. A certainty gets a large finite value.
inline double hazard_of(double p) { return std::min(-std::log1p(-p), 700.0); }

// The hazard of a yearly rate at each quantile, tabled since a beta's quantile is slow to find.
class HazardTable {
 public:
  explicit HazardTable(const YearlyRate& rate);

  // Where the quantile of a standard normal z is, in any table.
  struct Quantile {
    explicit Quantile(double z)
        : beyond((std::clamp(z, -reach, reach) + reach) * per_unit), below(static_cast<Index>(beyond)) {
      beyond -= static_cast<double>(below);
    }

    double beyond;
    Index below;
  };

  [[nodiscard]] double at(const Quantile& place) const {
    return hazards_[place.below] + place.beyond * (hazards_[place.below + 1] - hazards_[place.below]);
  }

 private:
  static constexpr double reach = 6;
  static constexpr int per_unit = 32;

  std::vector<double> hazards_;
};

}  // namespace iruka::internal::pva
