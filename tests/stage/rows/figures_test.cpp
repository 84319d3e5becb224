#include "stage/rows/figures.hpp"

#include <algorithm>

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Figures, AHistogramCountsEachValueInItsBin) {
  Random random(1, Stream::trial, 0);
  for (const std::vector<double>& edges : {evenly_spaced(0, 1, 11), {0, 0.01, 0.02, 0.9, 1}, {0.2, 0.7}}) {
    std::vector<double> values = edges;
    values.push_back(NAN);
    for (int i = 0; i < 500; ++i) values.push_back(1.2 * random.uniform() - 0.1);
    const Layer bars = histogram(values, edges, 2);
    ASSERT_EQ(bars.y.size() + 1, edges.size());
    for (std::size_t bin = 0; bin < bars.y.size(); ++bin) {
      const auto count = std::count_if(values.begin(), values.end(), [&](double value) {
        return (value > edges[bin] && value <= edges[bin + 1]) || (bin == 0 && value == edges[0]);
      });
      expect_close(bars.y[bin], 2 * static_cast<double>(count) / (edges[bin + 1] - edges[bin]), 1e-12);
    }
  }
}

}  // namespace
}  // namespace iruka::internal
