#include "models/status/trend/bayes/shares_kernel.hpp"

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal::trend {
namespace {

// Some cells have no survey.
Cells random_cells(Index years, Index blocks, Random& random) {
  Cells cells(years, blocks);
  for (Index y = 0; y < years; ++y) cells.by_log_exposure[y] = random.normal();
  for (Index i = 0; i < years * blocks; ++i) {
    if (i % 3 == 2 && i % blocks > 0) continue;
    const Index y = i / blocks;
    const Index j = i % blocks;
    cells.sightings(y, j) = std::floor(12 * random.uniform());
    cells.inverse_unit(y, j) = random.uniform();
    cells.information(y, j) = 20 * random.uniform();
    cells.anchor(y, j) = random.normal();
    cells.factor(y, j) = 0.5 + random.uniform();
  }
  return cells;
}

// The model as written down, with a linear function of the log exposures for the curve's part. `at` is sigma,
// delta, and the cells' parameters.
double plain_density(const Cells& cells, const Vector& at) {
  const Index blocks = cells.raw.cols();
  const double sd = at[0];
  double value = 0;
  for (Index y = 0; y < cells.years; ++y) {
    Vector shares(blocks);
    for (Index j = 0; j < blocks; ++j) {
      const double precision = 1 + square(sd) * cells.information(y, j);
      const double standard = sd * cells.information(y, j) * (cells.anchor(y, j) - at[1 + j]) / precision +
                              at[1 + blocks + j * cells.years + y] / std::sqrt(precision);
      value -= (square(standard) + std::log(precision)) / 2;
      shares[j] = std::exp(at[1 + j] + sd * standard);
    }
    shares /= shares.sum();
    double exposure = 0;
    for (Index j = 0; j < blocks; ++j) exposure += shares[j] * cells.factor(y, j) * cells.inverse_unit(y, j);
    for (Index j = 0; j < blocks; ++j) value += cells.sightings(y, j) * std::log(shares[j] / exposure);
    value += cells.by_log_exposure[y] * std::log(exposure);
  }
  return value;
}

TEST(TrendShares, MatchesThePlainDensityAndItsDifferences) {
  Random random(1, Stream::trial);
  for_each_instruction_set([&](InstructionSet set) {
    for (const auto& sizes : {std::pair<Index, Index>{2, 1}, {7, 5}, {8, 8}, {9, 3}, {3, 19}}) {
      const Index years = sizes.first;
      const Index blocks = sizes.second;
      Cells cells = random_cells(years, blocks, random);
      const Vector start = Vector::NullaryExpr(1 + blocks + years * blocks, [&] { return random.normal(); });
      const LogDensity model = [&](const Vector& at, Vector& gradient) {
        gradient.setZero();
        double value = shares_kernel(set).share_out(cells, at[0], &at[1], &at[1 + blocks]);
        value += cells.by_log_exposure.dot(cells.log_exposure);
        gradient[0] =
            shares_kernel(set).chain_back(cells, at[0], &at[1], &gradient[1], &gradient[1 + blocks]);
        return value;
      };
      Vector gradient(start.size());
      expect_close(model(start, gradient), plain_density(cells, start), 1e-12);
      expect_gradient(model, start);
    }
  });
}

}  // namespace
}  // namespace iruka::internal::trend
