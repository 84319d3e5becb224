// The kernel of the mark-recapture model, against that model.
#include "models/distance/g0/model.hpp"

#include "models/distance/g0/kernel.hpp"
#include "support/support.hpp"

namespace iruka::internal::g0 {
namespace {

// Three sightings, with an intercept, the distance, and a term for the second platform.
Matrix three_sightings() {
  Matrix x(6, 3);
  x << 1, 0.1, 0, 1, 0.7, 0, 1, 1.6, 0, 1, 0.1, 1, 1, 0.7, 1, 1, 1.6, 1;
  return x;
}

TEST(G0Model, TheKernelIsTheModel) {
  const Matrix x = three_sightings();
  const Vector y = to_vector(std::array{1.0, 1.0, 0.0, 1.0, 0.0, 1.0});
  expect_same_density([&](const Vector& beta, Vector& gradient) { return kernel(x, y, beta, gradient); },
                      differentiated<6>([&](auto beta) { return log_likelihood(x, y, beta); }),
                      Vector::Zero(3), 2);
}

TEST(G0Model, EachPlatformsChanceIsTheModels) {
  const Matrix x = three_sightings();
  for (int platform = 0; platform < 3; ++platform) {
    const LogDensity tuned = [&](const Vector& beta, Vector& gradient) {
      const Chances own = chances(x, beta)[platform];
      gradient = own.gradient.row(1);
      return own.p[1];
    };
    const auto model = [&](auto beta) {
      return platform_chances(linear_predictor(x, 1, beta), linear_predictor(x, 4, beta))[platform];
    };
    expect_same_density(tuned, differentiated<6>(model), Vector::Zero(3), 2);
  }
}

}  // namespace
}  // namespace iruka::internal::g0
