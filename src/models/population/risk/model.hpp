// With one mortality M at all ages, a trial's size is N (growth (1 - M))^t. So each trial has a mortality at
// which it just meets a criterion, and one set of trials serves every point.
#pragma once

#include "models/population/outlook/red_list.hpp"
#include "numerics/special/quantile.hpp"

namespace iruka::internal::risk {

// The mortality that leaves this fraction of the animals after so many years.
inline double mortality_leaving(double fraction, int years, double growth) {
  return std::max(0.0, 1 - std::pow(fraction, 1.0 / years) / growth);
}

// The mortality at which a category of criterion E is first met.
inline double mortality_for_extinction(const Category& category, const std::vector<double>& growths,
                                       const std::vector<double>& starts, double generation_time) {
  const int years = category.extinction_span.years(generation_time);
  std::vector<double> critical(starts.size());
  for (std::size_t i = 0; i < starts.size(); ++i)
    critical[i] = starts[i] < extinction_threshold
                      ? 0
                      : mortality_leaving(extinction_threshold / starts[i], years, growths[i]);
  return quantile(critical, category.extinction);
}

// The chance of extinction within so many years, at any mortality and starting size.
class Surface {
 public:
  Surface(std::vector<double> sorted_growths, int years)
      : growths_(std::move(sorted_growths)), years_(years) {}

  // The trials that fall below the threshold.
  [[nodiscard]] double count(double mortality, double start, double threshold) const {
    const double least_growth =
        start < threshold ? HUGE_VAL : std::pow(threshold / start, 1.0 / years_) / (1 - mortality);
    return static_cast<double>(std::lower_bound(growths_.begin(), growths_.end(), least_growth) -
                               growths_.begin());
  }
  [[nodiscard]] double trials() const { return static_cast<double>(growths_.size()); }

 private:
  std::vector<double> growths_;
  int years_;
};

}  // namespace iruka::internal::risk
