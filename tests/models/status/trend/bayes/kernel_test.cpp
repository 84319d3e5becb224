#include "models/status/trend/bayes/kernel.hpp"

#include "models/status/trend/bayes/kernel_map.hpp"
#include "models/status/trend/bayes/precision.hpp"
#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal::trend {
namespace {

BlockEstimates random_estimates(const std::vector<int>& years, int blocks, bool shared, Random& random) {
  BlockEstimates estimates;
  for (const int year : years) {
    for (int block = 0; block < blocks; ++block) {
      if (block > 0 && random.chance(0.3)) continue;
      const double size = year == 2005 ? 0 : 500 * std::exp(random.normal() / 2);
      estimates.push_back({.block = std::to_string(block),
                           .year = std::to_string(year),
                           .estimate = size,
                           .cv = 0.35,
                           .mean = size});
      if (shared) estimates.back().shared = {{year < 2008 ? "old" : "new", 0.2}};
    }
  }
  return estimates;
}

// With and without the walk, the survey error, a range of growth, several blocks and shared errors. Some
// blocks lack some years, and all are 0 in 2005.
void for_each_choice_of_terms(const std::vector<int>& years, int blocks,
                              const std::function<void(const Sightings&, Random&)>& check) {
  Random random(1, Stream::trial);
  for (int choice = 0; choice < 32; ++choice) {
    const auto has = [&](int term) { return (choice >> term) % 2 == 1; };
    TrendOptions options;
    options.process_sd = has(0) ? 0.05 : 0;
    options.survey_sd = has(1) ? 0.1 : 0;
    options.growth_range = has(2) ? std::vector{0.9, 1.1} : std::vector<double>();
    Result ignored;
    const Data data =
        read_data(random_estimates(years, has(3) ? blocks : 1, has(4), random), options, ignored);
    SCOPED_TRACE(choice);
    check(read_sightings(data, options, ignored), random);
  }
}

const std::vector<int> many_years{2000, 2001, 2005, 2006, 2008, 2009, 2010, 2013, 2014, 2020};

Vector point_near(const Vector& centre, Random& random) {
  Vector at = centre;
  for (double& coordinate : at) coordinate += random.normal() / 2;
  return at;
}

double kernel_less_model(const Sightings& data, Kernel& kernel, const Vector& at) {
  Vector gradient(at.size());
  return kernel(at, gradient) - KernelMap(data, kernel, span_of(at)).log_density();
}

TEST(TrendKernel, IsTheModelThroughItsMap) {
  for_each_choice_of_terms({2000, 2005, 2006, 2010}, 3, [](const Sightings& data, Random&) {
    Kernel kernel(data);
    const Target target = kernel.target();
    const double constant = kernel_less_model(data, kernel, target.centre);
    const auto model = [&]<class T>(Point<T> at) -> T {
      return KernelMap(data, kernel, at).log_density() + constant;
    };
    expect_same_density(target.model, differentiated(model), target.centre, 1);
  });
}

// Its products are taken eight at a time, and its years fill several vectors.
TEST(TrendKernel, HasTheModelsValueForManyYearsAndBlocks) {
  for_each_instruction_set([](InstructionSet set) {
    for_each_choice_of_terms(many_years, 9, [&](const Sightings& data, Random& random) {
      Kernel kernel(data, set);
      const Vector centre = kernel.target().centre;
      EXPECT_NEAR(kernel_less_model(data, kernel, point_near(centre, random)),
                  kernel_less_model(data, kernel, centre), 1e-8);
    });
  });
}

TEST(TrendKernel, TheGradientMatchesDifferencesForManyYears) {
  for_each_choice_of_terms(many_years, 4, [](const Sightings& data, Random& random) {
    const Target target = Kernel(data).target();
    expect_gradient(target.model, point_near(target.centre, random));
  });
}

TEST(TrendKernel, RecordsTheModelsParameters) {
  for_each_choice_of_terms(many_years, 4, [](const Sightings& data, Random& random) {
    Kernel kernel(data);
    const Vector at = point_near(kernel.target().centre, random);
    TrendDraws draws{0,         Vector(1), Vector(1), Vector(1), Matrix(1, data.t.size() * data.blocks),
                     Vector(1), Vector(1)};
    for (const int year : many_years) draws.walk[year].resize(1);
    kernel.record(at, 0, draws);
    const Parameters<double> p = KernelMap(data, kernel, span_of(at)).parameters();
    EXPECT_NEAR(draws.log_reference[0], p.log_n_ref, 1e-9);
    EXPECT_NEAR(draws.slope[0], p.r, 1e-9);
    EXPECT_NEAR(draws.sd[0], p.sigma, 1e-9);
    EXPECT_NEAR(draws.process_sd[0], p.tau, 1e-9);
    EXPECT_NEAR(draws.survey_sd[0], p.omega, 1e-9);
    for (Index y = 0; y < data.t.size(); ++y) {
      EXPECT_NEAR(draws.walk[many_years[y]][0], p.w[y], 1e-9);
      for (Index j = 0; j < data.blocks; ++j)
        EXPECT_NEAR(draws.shares(0, y * data.blocks + j), std::exp(log_share(p, y, j)), 1e-9);
    }
  });
}

}  // namespace
}  // namespace iruka::internal::trend
