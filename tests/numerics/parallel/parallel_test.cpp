#include "numerics/parallel/parallel.hpp"

#include "base/errors.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Parallel, EachChainIsTakenWholeAndInOrder) {
  for (const int threads : {1, 2, 0}) {
    for (const auto& sizes : {std::pair<Index, Index>{1, 5}, {3, 16}, {4, 1401}, {9, 50000}}) {
      std::vector<Index> reached(sizes.first);
      double progress = 0;
      const RunOptions options{.threads = threads,
                               .progress = [&](std::string_view, double share) { progress = share; }};
      parallel_chains(sizes.first, sizes.second, options, "Chains", [&](Index chain, Index from, Index to) {
        EXPECT_EQ(std::exchange(reached[chain], to), from);
      });
      EXPECT_THAT(reached, testing::Each(sizes.second));
      EXPECT_EQ(progress, 1);
    }
  }
}

TEST(Parallel, TheEarliestFailureIsThrownOnAnyThreads) {
  const auto body = [](Index chain, Index from, Index to) {
    const Index fault = chain == 0 ? 900 : 300;
    if (from <= fault && fault < to) refuse("chain {}", chain);
    EXPECT_LT(from, fault);
  };
  for (const int threads : {1, 2}) {
    EXPECT_EQ(refusal_of([&] { parallel_chains(4, 1000, {.threads = threads}, "", body); }), "chain 1");
    EXPECT_EQ(refusal_of([&] {
                parallel_for(100, {.threads = threads}, "", [](Index i) {
                  if (i >= 40) refuse("index {}", i);
                });
              }),
              "index 40");
  }
}

}  // namespace
}  // namespace iruka::internal
