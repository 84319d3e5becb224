// The variance of an encounter rate between lines.
#include "models/distance/encounter/variance.hpp"

#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(EncounterVariance, TheOtherEstimatorsByHand) {
  const std::array y{1.0, 4.0, 0.0, 6.0};
  const std::array length{1.0, 2.0, 1.0, 2.0};
  const double rate = 11.0 / 6;
  expect_close(encounter_variance("R3", y, length).variance,
               (square(1 - rate) + 2 * square(2 - rate) + square(rate) + 2 * square(3 - rate)) / 18, 1e-12);
  expect_close(encounter_variance("O2", y, length).variance, 8.0 / 108 * 4 / 9 * (1 + 4 + 9), 1e-12);
  expect_close(encounter_variance("S2", y, length).variance, (4 * square(2.0 / 3) + 4 * square(2)) / 36,
               1e-12);
}

}  // namespace
}  // namespace iruka::internal
