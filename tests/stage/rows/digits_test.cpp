#include "stage/rows/digits.hpp"

#include "support/property.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Estimate row_with(const std::string& quantity, double estimate, double se, double lower, double upper) {
  Estimate row = point({quantity, {}}, estimate);
  row.se = se;
  row.lower = lower;
  row.upper = upper;
  return row;
}

[[maybe_unused]] double number_shown(std::string text) {
  std::erase(text, ',');
  return parse_number(text).value_or(NAN);
}

TEST(Digits, StopWhereTheErrorDoes) {
  EXPECT_EQ(with_interval(row_with("abundance", 8342.4, 1270, 6148.2, 11319.3)), "8,300 (6,100 to 11,300)");
  EXPECT_EQ(with_interval(row_with("survival", 0.95126, 0.0123, 0.9213, 0.97049)), "0.951 (0.921 to 0.970)");
  EXPECT_EQ(with_interval(row_with("survival", 0.97141, 0.0068, 0.9547, 0.98204)), "0.971 (0.955 to 0.982)");
  EXPECT_EQ(error_text(row_with("abundance", 8342.4, 1270, 6148.2, 11319.3)), "1,300");
}

TEST(Digits, AnimalsAreWhole) {
  EXPECT_EQ(with_interval(row_with("abundance", 29.64, 2.1, 25.3, 33.9)), "30 (25 to 34)");
  EXPECT_EQ(animals_text(35812.6), "35,800");
}

TEST(Digits, ASmallLimitKeepsItsFraction) {
  EXPECT_EQ(limit_text(0.173), "0.17");
  EXPECT_EQ(limit_text(73.3), "73");
}

TEST(Digits, TheLowEndOfASkewedIntervalIsNotZero) {
  EXPECT_EQ(interval_text(row_with("abundance", 5200, 41000, 83.2, 310400)), "83 to 310,000");
}

TEST(Digits, RoundingIsSmallBesideTheError) {
  EXPECT_PROPERTY([](std::uint16_t size, std::uint8_t spread) {
    const double estimate = std::pow(10, size / 6000.0 - 4);
    const double se = estimate * (0.01 + spread / 200.0);
    const Estimate row = row_with("density", estimate, se, estimate - 1.96 * se, estimate + 1.96 * se);
    RC_ASSERT(std::abs(number_shown(estimate_text(row)) - estimate) <= 0.141 * se);
  });
}

}  // namespace
}  // namespace iruka::internal
