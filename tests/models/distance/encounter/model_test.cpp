// The steps of the encounter rates' sampler, against its model.
#include "models/distance/encounter/model.hpp"

#include <numbers>

#include "models/distance/encounter/kernel.hpp"
#include "models/distance/encounter/options.hpp"
#include "models/distance/encounter/sampler.hpp"
#include "numerics/random/random.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

// With two blocks, the parameters are b_1, b_2, beta, log sigma and log phi.
using RatePoint = std::array<double, 5>;

// A step needs its density only up to a constant, which `gap` must therefore be.
void expect_constant(const std::function<double(Random&)>& gap) {
  Random random(1, Stream::starts);
  const double first = gap(random);
  for (int trial = 0; trial < 20; ++trial) EXPECT_NEAR(gap(random), first, 1e-9);
}

// Two blocks of unequal lines. Many have the same count, and some counts are rare.
Survey survey_of_many_lines() {
  std::string text = "Region.Label,Area,Sample.Label,Effort,distance\n";
  for (int line = 0; line < 23; ++line) {
    const std::string start = fmt::format("{},100,{},{},", line < 9 ? "A" : "B", line, 5 + line);
    const int count = line % 3 == 0 ? line : line % 2;
    for (int i = 0; i < std::max(count, 1); ++i) text += start + (count > 0 ? "0.5\n" : "\n");
  }
  return survey_of(file_of(text), {});
}

void expect_kernel_is_model(const Survey& survey, Counts counts, const BlockSdPrior& prior) {
  EncounterKernel kernel(survey, counts);
  const auto gap = [&](Random& random, double log_phi, bool by_blocks) {
    const double beta = random.normal() - 3;
    const double log_sigma = random.uniform() - 1;
    const Vector z = Vector::NullaryExpr(2, [&] { return random.normal(); });
    const double sigma = std::exp(log_sigma);
    const double phi = std::exp(log_phi);
    const RatePoint at{beta + sigma * z[0], beta + sigma * z[1], beta, log_sigma, log_phi};
    kernel.set_effects(sigma, z);
    const double tuned = by_blocks
                             ? kernel.block_likelihood(0, at[0], phi) + kernel.block_likelihood(1, at[1], phi)
                             : kernel.likelihood(beta, phi) + kernel.dispersion_terms(phi) +
                                   log_dispersion_prior(counts, log_phi);
    return tuned + log_sd_prior(prior, log_sigma) - 2 * log_sigma - z.squaredNorm() / 2 -
           encounter_log_posterior<double>(survey, counts, prior, at);
  };
  expect_constant([&](Random& random) { return gap(random, 0.7, true); });
  if (counts != Counts::poisson)
    expect_constant([&](Random& random) { return gap(random, 2 * random.normal(), false); });
}

TEST(Encounters, TheKernelIsTheModel) {
  for (const Survey& survey : {survey_of(file_of(tiny_survey), {}), survey_of_many_lines()}) {
    for (const Counts counts : {Counts::poisson, Counts::negative_binomial, Counts::automatic}) {
      for (const BlockSdPrior prior : {BlockSdPrior{false, 2}, BlockSdPrior{true, 100}})
        expect_kernel_is_model(survey, counts, prior);
    }
  }
}

TEST(Encounters, ALinesLikelihoodIsTheModels) {
  const Vector b = Vector::LinSpaced(9, -6, 2);
  const Vector log_phi = Vector::LinSpaced(9, 8, -4);
  for (const double count : {0, 1, 37}) {
    const Vector dispersed = line_log_likelihood(count, 12, b, log_phi.array().exp());
    const Vector poisson = line_log_likelihood(count, 12, b, {});
    for (Index i = 0; i < b.size(); ++i) {
      EXPECT_NEAR(dispersed[i], log_count_probability(Counts::automatic, count, 12, b[i], log_phi[i]), 1e-9);
      EXPECT_NEAR(poisson[i], log_count_probability(Counts::poisson, count, 12, b[i], log_phi[i]), 1e-9);
    }
  }
}

TEST(Encounters, BetaIsIntegratedOutOfTheModel) {
  const Survey survey = survey_of(file_of(tiny_survey), {});
  const BlockSdPrior prior;
  EncounterKernel kernel(survey, Counts::poisson);
  const auto log_over_beta = [&](const std::function<RatePoint(double)>& at) {
    double sum = 0;
    for (int i = -300; i < 200; ++i)
      sum += std::exp(encounter_log_posterior<double>(survey, Counts::poisson, prior, at(i / 25.0)));
    return std::log(sum);
  };
  expect_constant([&](Random& random) {
    const double log_sigma = random.uniform() - 1;
    return kernel.rates_without_mean(log_sigma, std::exp(log_sigma), 0.5) + log_sd_prior(prior, log_sigma) -
           log_over_beta([&](double beta) {
             return RatePoint{-2, -3, beta, log_sigma, 0};
           });
  });
  // The Jacobian from b to z is sigma^2.
  const Vector z = to_vector(std::array{0.7, -1.2});
  expect_constant([&](Random& random) {
    const double log_sigma = random.uniform() - 1;
    const double sigma = std::exp(log_sigma);
    return kernel.counts_without_mean(sigma, z, kernel.counts().dot(z)) + log_sd_prior(prior, log_sigma) -
           2 * log_sigma - log_over_beta([&](double beta) {
             return RatePoint{beta + sigma * z[0], beta + sigma * z[1], beta, log_sigma, 0};
           });
  });
}

TEST(Encounters, ALineHasTheModelsProbability) {
  const Vector b = Vector::Constant(1, -1.3);
  for (const double n : {0, 1, 7}) {
    expect_close(line_log_likelihood(n, 12, b, {})[0],
                 log_count_probability(Counts::poisson, n, 12, b[0], 0.0), 1e-12);
    expect_close(line_log_likelihood(n, 12, b, Vector::Constant(1, std::exp(0.4)))[0],
                 log_count_probability(Counts::automatic, n, 12, b[0], 0.4), 1e-12);
  }
}

// A chain that starts with sigma far too small for its rates could leave the range of numbers.
// With two blocks and a flat beta, d = b_1 - b_2 has the prior Normal(0, 2 sigma^2) and a binomial
// likelihood.
TEST(Encounters, PoissonRatesMatchQuadrature) {
  const Survey survey = survey_of(file_of("Region.Label,Area,Sample.Label,Effort,distance\n"
                                          "A,100,1,10,0.1\nB,100,2,30,0.2\nB,100,2,30,0.3\nB,100,2,30,0.9\n"),
                                  {});
  double mass = 0;
  double far_below = 0;
  double sd_sum = 0;
  for (int i = 0; i < 1000; ++i) {
    const double sigma = (i + 0.5) / 100;
    for (int k = -800; k < 800; ++k) {
      const double z = (k + 0.5) / 100;
      const double d = std::numbers::sqrt2 * sigma * z;
      const double weight =
          std::exp(d - 4 * std::log(10 * std::exp(d) + 30) - (square(z) + square(sigma / 2)) / 2);
      mass += weight;
      sd_sum += weight * sigma;
      far_below += d < -2 ? weight : 0;
    }
  }
  const ChainPlan plan({.draws = 40'000}, {});
  const EncounterDraws draws =
      sample_encounters(survey, parse_block_sd("half-normal:2"), Counts::poisson, plan);
  const Eigen::ArrayXd d = draws.log_rates.col(0) - draws.log_rates.col(1);
  EXPECT_NEAR((d < -2).cast<double>().mean(), far_below / mass, 0.004);
  EXPECT_NEAR(draws.block_sd.mean(), sd_sum / mass, 0.025);
}

TEST(Encounters, NoChainRunsAway) {
  Names strata;
  for (int i = 0; i < 15; ++i)
    strata.push_back(fmt::format("{{name = 'S{}', area = 1e5, effort = 1, lines = 8, abundance = 1e3}}", i));
  const Survey survey =
      survey_of(simulated(fmt::format("kind = 'line-transect'\ntruncation = 2\nsightings = 100\nkey = "
                                      "'hn'\nscale = 0.8\nclustering = 1\nstratum = [{}]",
                                      join(strata, ", "))),
                {});
  const ChainPlan plan({.chains = 1500, .warmup = 5, .draws = 15'000}, {});
  EXPECT_LT(sample_encounters(survey, parse_block_sd("half-normal:2"), Counts::negative_binomial, plan)
                .log_rates.cwiseAbs()
                .maxCoeff(),
            30);
}

}  // namespace
}  // namespace iruka::internal
