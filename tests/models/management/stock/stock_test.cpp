#include "models/management/stock/deficit_kernel.hpp"
#include "models/management/stock/model.hpp"
#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

double size_after(const Stock& stock, const std::vector<double>& catches) {
  double size = stock.capacity;
  for (const double killed : catches) size = stock.next(size, killed);
  return size;
}

std::vector<double> random_catches(Random& random, int years) {
  std::vector<double> catches(years);
  for (double& killed : catches) killed = 20 * random.exponential();
  return catches;
}

TEST(Stock, SettlesWhereItsGrowthMeetsTheCatch) {
  const Stock stock{1000, 0.1, 2.39};
  EXPECT_NEAR(stock.msy_level(), 600, 0.05);
  EXPECT_NEAR(stock.next(stock.msy_level(), stock.msy()), stock.msy_level(), 1e-9);
  EXPECT_EQ(size_after(stock, std::vector(3000, 1.01 * stock.msy())), 0);
  // r N (1 - N / K) = 16 at N = 800.
  EXPECT_NEAR(size_after({1000, 0.1, 1}, std::vector(3000, 16.0)), 800, 1e-6);
}

TEST(Stock, ItsKernelsFollowTheModel) {
  Random random(1, Stream::trial);
  const std::vector<double> catches = random_catches(random, 60);
  for (const Index count : {1, 7, 32, 45}) {
    const Array capacity = Array::LinSpaced(count, 300, 5000);
    const Array r = Array::LinSpaced(count, 0, 0.1);
    Stocks stocks(capacity, r, 2.39);
    for (const double killed : catches) stocks.advance(Array::Constant(count, killed));
    for (Index i = 0; i < count; ++i)
      EXPECT_NEAR(std::max(0.0, stocks.size[i]), size_after({capacity[i], r[i], 2.39}, catches), 1e-7);
    for_each_instruction_set([&](InstructionSet set) {
      Array deficit = Array::Zero(count);
      advance_deficits(deficit, r, capacity.inverse(), catches, set);
      for (Index i = 0; i < count; ++i)
        EXPECT_NEAR(std::max(0.0, capacity[i] * (1 - deficit[i])),
                    size_after({capacity[i], r[i], 2}, catches), 1e-7);
    });
  }
}

TEST(Stock, TheCapacityThatIsFoundLeadsToItsTarget) {
  for (int seed = 1; seed <= 20; ++seed) {
    Random random(seed, Stream::trial);
    const std::vector<double> catches = random_catches(random, 1 + static_cast<int>(random.below(120)));
    const double shape = 0.5 + 5 * random.uniform();
    const Array r = Array::NullaryExpr(16, [&] { return 0.12 * random.uniform(); });
    const Array target = Array::NullaryExpr(16, [&] { return std::pow(10, 6 * random.uniform()); });
    const auto last_size = [&](const Array& capacity) {
      Stocks stocks(capacity, r, shape);
      for (const double killed : catches) stocks.advance(Array::Constant(16, killed));
      return stocks.size;
    };
    const Array capacity = solve_capacities(last_size, target, target, 1e-7).capacity;
    for (Index i = 0; i < 16; ++i)
      expect_close(size_after({capacity[i], r[i], shape}, catches), target[i], 1e-5);
  }
}

}  // namespace
}  // namespace iruka::internal
