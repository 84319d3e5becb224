#include "models/distance/encounter/dispersion.hpp"

#include "numerics/linear/matrix.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {

// Given a block's total its counts are multinomial, and Haldane (1937) gives the statistic's exact
// variance. A chi-square scaled to that mean and variance holds where expected counts are small.
std::optional<Estimate> dispersion_test(const Survey& survey) {
  const std::vector<double> counts = survey.counts_by_line();
  double statistic = 0;
  double mean = 0;
  double variance = 0;
  for (const Block& block : survey.blocks) {
    double total = 0;
    for (const Index line : block.lines) total += counts[line];
    const auto lines = static_cast<double>(block.lines.size());
    if (total < 2 || lines < 2) continue;
    for (const Index line : block.lines) {
      const double expected = total * survey.lines[line].effort / block.effort;
      statistic += square(counts[line] - expected) / expected;
      variance += 1 / expected;
    }
    mean += lines - 1;
    variance += 2 * (lines - 1) - (lines * lines + 2 * lines - 2) / total;
  }
  if (!(variance > 1e-9)) return std::nullopt;
  Estimate row = point({"dispersion_ratio"}, statistic / mean);
  row.p_value = chi_square_tail(statistic * 2 * mean / variance, 2 * mean * mean / variance);
  return row;
}

}  // namespace iruka::internal
