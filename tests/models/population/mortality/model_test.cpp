// The model of `mortality` and its prior.
#include "models/population/mortality/model.hpp"

#include "models/population/mortality/kernel.hpp"
#include "support/support.hpp"

namespace iruka::internal::mortality {
namespace {

TEST(Mortality, TheKernelIsTheModel) {
  for (const double shared_sd : {0.0, 0.15}) {
    const Data data{.observations = {{0, 100, 0.2, 1}, {10, 50, 0.3, 1}, {10, 4000, 0.2, 0}},
                    .shared_sd = shared_sd,
                    .prior = {100, 1.05},
                    .abundance_max = 1e5};
    Vector centre(5);
    centre << -2.4, -0.05, -0.5, 4.4, 0.3;
    expect_same_density([&](const Vector& at, Vector& gradient) { return kernel(data, at, gradient); },
                        differentiated([&](auto at) { return log_posterior(data, at); }),
                        centre.head(shared_sd > 0 ? 5 : 4), 0.1);
  }
}

TEST(Mortality, AWeibullIsRecovered) {
  std::vector<double> values(20000);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = 1.05 * std::pow(-std::log((static_cast<double>(i) + 0.5) / 20000), 1 / 120.0);
  expect_close(fit_weibull(values).shape, 120, 0.002);
  expect_close(fit_weibull(values).scale, 1.05, 1e-5);
}

}  // namespace

}  // namespace iruka::internal::mortality
