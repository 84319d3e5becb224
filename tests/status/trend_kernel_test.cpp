#include "status/trend_kernel.hpp"

#include "inference/random.hpp"
#include "support/support.hpp"

namespace iruka {
namespace {

// Every third cell has no survey.
TrendCells random_cells(Index years, Index blocks, Random& random) {
  TrendCells cells(Vector::LinSpaced(years, -6, 8), blocks);
  for (Index i = 0; i < years * blocks; ++i) {
    if (i % 3 == 2) continue;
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

// The model as written down. `at` is log N_ref, log R, sigma, delta, and the cells' parameters.
double plain_density(const TrendCells& cells, const Vector& at) {
  const Index blocks = cells.raw.cols();
  const double sd = at[2];
  double value = 0;
  for (Index y = 0; y < cells.years; ++y) {
    Vector weights(blocks);
    for (Index j = 0; j < blocks; ++j) {
      const double precision = 1 + square(sd) * cells.information(y, j);
      const double standard = sd * cells.information(y, j) * (cells.anchor(y, j) - at[3 + j]) / precision +
                              at[3 + blocks + j * cells.years + y] / std::sqrt(precision);
      value -= (square(standard) + std::log(precision)) / 2;
      weights[j] = std::exp(at[3 + j] + sd * standard);
    }
    for (Index j = 0; j < blocks; ++j) {
      const double animals = weights[j] / weights.sum() * std::exp(at[0] + at[1] * cells.offsets[y]);
      value +=
          cells.sightings(y, j) * std::log(animals) - animals * cells.factor(y, j) * cells.inverse_unit(y, j);
    }
  }
  return value;
}

TEST(TrendKernel, MatchesThePlainDensityAndItsDifferences) {
  Random random(1, Stream::trial);
  for_each_instruction_set([&](InstructionSet set) {
    for (const auto& sizes : {std::pair<Index, Index>{2, 1}, {7, 5}, {8, 8}, {9, 3}, {3, 19}}) {
      const Index years = sizes.first;
      const Index blocks = sizes.second;
      TrendCells cells = random_cells(years, blocks, random);
      Vector start = Vector::NullaryExpr(3 + blocks + years * blocks, [&] { return random.normal(); });
      start.head(2) << 3, -0.02;
      const LogDensity model = [&](const Vector& at, Vector& gradient) {
        cells.raw.topRows(years) = at.tail(years * blocks).reshaped(years, blocks);
        TrendCurve slope{};
        gradient.setZero();
        const double value = trend_kernel(set)(cells, {at[0], at[1], at[2]}, &at[3], slope, &gradient[3]);
        gradient.head(3) << slope.log_reference, slope.log_growth, slope.sd;
        gradient.tail(years * blocks) = cells.by_raw.topRows(years).reshaped();
        return value;
      };
      Vector gradient(start.size());
      expect_close(model(start, gradient), plain_density(cells, start), 1e-12);
      expect_gradient(model, start);
    }
  });
}

}  // namespace
}  // namespace iruka
