#include "numerics/special/pieces.hpp"

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

void expect_pieces_follow(std::vector<double> points, double (*curve)(double)) {
  std::sort(points.begin(), points.end());
  std::vector<double> covered;
  for (const Piece& piece : pieces_for(
           points,
           [&](double x) {
             return std::vector{x, curve(x)};
           },
           1e-8)) {
    for (const double x : piece.points()) {
      const auto weights = piece.weights_at(x);
      double sum = 0;
      for (std::size_t j = 0; j < piece.nodes().size(); ++j) sum += weights[j] * curve(piece.nodes()[j]);
      EXPECT_NEAR(sum, curve(x), 2e-8);
      covered.push_back(x);
    }
  }
  EXPECT_EQ(covered, points);
}

TEST(Pieces, FollowSmoothCurvesAndKinks) {
  Random random(1, Stream::trial);
  for (const int count : {1, 8, 9, 100, 2000}) {
    for (const double step : {1e-12, 0.1}) {
      std::vector<double> points(count);
      for (double& x : points) x = step * std::round(3 * random.normal() / step);
      expect_pieces_follow(points, [](double x) { return std::tanh(4 * x); });
      expect_pieces_follow(points, [](double x) { return std::abs(x - 0.3); });
    }
  }
}

TEST(Pieces, KeepThePointsWhereACurveIsNotFinite) {
  const Vector points = Vector::LinSpaced(100, 1, 2);
  for (const Piece& piece : pieces_for(
           span_of(points), [](double) { return std::vector{-HUGE_VAL}; }, 1e-8))
    EXPECT_THAT(piece.nodes(), testing::ElementsAreArray(piece.points()));
}

TEST(Pieces, TakePointsThatDifferOnlyByRounding) {
  std::vector<double> points{1};
  while (points.size() < 12) points.push_back(std::nextafter(points.back(), 2));
  expect_pieces_follow(points, [](double x) { return std::exp(x); });
}

}  // namespace
}  // namespace iruka::internal
