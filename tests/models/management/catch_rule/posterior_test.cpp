#include "models/management/catch_rule/posterior.hpp"

#include "models/management/catch_rule/bias.hpp"
#include "models/management/stock/model.hpp"
#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

struct SlowCell {
  double limit, weight;
};

// The rule as it is written: midpoints in mu, K and log b, with no algebra, and cells weighted by their
// change in depletion.
class SlowRule {
 public:
  SlowRule(const Evidence& evidence, const ClaRuleOptions& rule) : evidence_(evidence), rule_(rule) {
    constexpr int rows = 150;
    for (int i = 0; i < rows; ++i) add_row(rule.productivity_max * square((i + 0.5) / rows), i + 0.5);
  }

  // Each cell's weight is spread evenly over its limits.
  [[nodiscard]] double chance_below(double limit) const {
    double below = 0;
    double all = 0;
    for (std::size_t i = 1; i < cells_.size(); ++i) {
      const double from = cells_[i - 1].limit;
      const double to = cells_[i].limit;
      all += cells_[i].weight;
      below += cells_[i].weight * (to <= limit ? 1 : from < limit ? (limit - from) / (to - from) : 0);
    }
    return below / all;
  }

 private:
  [[nodiscard]] std::vector<double> sizes(double mu, double capacity) const {
    std::vector<double> path{capacity};
    for (const double killed : evidence_.catches)
      path.push_back(Stock{capacity, 1.4184 * mu, 2}.next(path.back(), killed));
    return path;
  }

  [[nodiscard]] double likelihood(const std::vector<double>& path) const {
    // g' Sigma^-1 g is a quadratic in log b.
    std::array<double, 3> terms{};
    for (Index i = 0; i < evidence_.whitening.rows(); ++i) {
      double residual = 0;
      double one = 0;
      for (Index j = 0; j <= i; ++j) {
        residual +=
            evidence_.whitening(i, j) * (evidence_.log_estimates[j] - std::log(path[evidence_.years[j]]));
        one += evidence_.whitening(i, j);
      }
      terms = {terms[0] + residual * residual, terms[1] - 2 * residual * one, terms[2] + one * one};
    }
    double sightings = 0;
    for (const Evidence::Zero& zero : evidence_.zeros) sightings += path[zero.year] / zero.per_sighting;
    double sum = 0;
    for (const auto& [log_b, b] : biases_)
      sum +=
          b *
          std::exp(-rule_.weight * ((terms[0] + log_b * (terms[1] + log_b * terms[2])) / 2 + b * sightings)) *
          width_of(log_b);
    return sum;
  }

  // The steps in log b widen away from its upper end, as the square of their number.
  [[nodiscard]] double width_of(double log_b) const {
    return std::sqrt(std::log(rule_.bias_range[1]) - log_b);
  }

  [[nodiscard]] std::vector<std::pair<double, double>> lay_biases() const {
    constexpr int steps = 60;
    const double span = std::min(10.0, std::log(rule_.bias_range[1] / rule_.bias_range[0]));
    std::vector<std::pair<double, double>> biases;
    for (int i = 0; i < steps; ++i) {
      const double log_b = std::log(rule_.bias_range[1]) - span * square((i + 0.5) / steps);
      biases.emplace_back(log_b, std::exp(log_b));
    }
    return biases;
  }

  void add_row(double mu, double width) {
    double dies = 0;
    double lives = 1e7;
    for (int i = 0; i < 80; ++i)
      (sizes(mu, (dies + lives) / 2).back() > 0 ? lives : dies) = (dies + lives) / 2;
    constexpr int steps = 900;
    const auto capacity_at = [&](double step) {
      return lives + 1e-7 * lives * std::pow(1e15 / lives, step / steps);
    };
    double last = 0;
    for (int k = 0; k <= steps; ++k) {
      const double size = sizes(mu, capacity_at(k)).back();
      const double depletion = size / capacity_at(k);
      const double weight =
          k == 0 ? 0 : width * (depletion - last) * likelihood(sizes(mu, capacity_at(k - 0.5)));
      cells_.push_back({rule_.slope * mu * size * (depletion - rule_.protection), weight});
      last = depletion;
    }
  }

  const Evidence& evidence_;
  const ClaRuleOptions& rule_;
  std::vector<std::pair<double, double>> biases_ = lay_biases();
  std::vector<SlowCell> cells_;
};

Evidence evidence_of(std::vector<double> catches, std::vector<Index> years,
                     const std::vector<double>& estimates, double own_sd, double shared_sd = 0) {
  const Index count = std::ssize(years);
  const Matrix covariance =
      square(own_sd) * Matrix::Identity(count, count) + Matrix::Constant(count, count, square(shared_sd));
  return {std::move(catches), std::move(years), to_vector(estimates).array().log(),
          solve_lower(*cholesky(covariance), Matrix::Identity(count, count))};
}

void expect_slow_limit(const Evidence& evidence, const ClaRuleOptions& rule = {}) {
  const SlowRule slow(evidence, rule);
  const SettledPosterior settled = settle_posterior(evidence, rule, 0.402);
  EXPECT_TRUE(settled.converged);
  const double limit = settled.posterior.limit(0.402);
  EXPECT_LT(slow.chance_below(0.999 * limit), 0.402);
  EXPECT_GT(slow.chance_below(1.001 * limit), 0.402);
  EXPECT_NEAR(settled.posterior.chance_of_limit(0), slow.chance_below(0), 3e-4);
}

TEST(CatchRule, AgreesWithASlowIntegralAfterAHeavyHunt) {
  std::vector<double> catches(25, 500);
  catches.resize(60, 5);
  expect_slow_limit(evidence_of(catches, {40, 48, 57}, {9000, 12000, 13000}, 0.25));
}

TEST(CatchRule, AgreesWithASlowIntegralOnOneCatch) { expect_slow_limit(evidence_of({1}, {0}, {10000}, 0.2)); }

TEST(CatchRule, AgreesWithASlowIntegralOnASharedErrorAndAZero) {
  Evidence evidence = evidence_of(std::vector(20, 150.0), {3, 10, 18}, {21000, 17500, 19000}, 0.15, 0.25);
  evidence.zeros = {{14, 2500}};
  expect_slow_limit(evidence);
}

TEST(CatchRule, AgreesWithASlowIntegralOnOtherConstants) {
  expect_slow_limit(
      evidence_of(std::vector(15, 40.0), {2, 13}, {3000, 2500}, 0.3),
      {.slope = 2, .protection = 0.4, .weight = 0.25, .productivity_max = 0.1, .bias_range = {0.5, 1.2}});
}

// As a trial would have them: 30 years of one catch, and then a survey every five years.
Evidence trial_evidence(int seed) {
  Random random(seed, Stream::trial);
  const Stock stock{10000, 0.01 + 0.05 * random.uniform(), 2.39};
  const double sd = 0.1 + 0.4 * random.uniform();
  std::vector<double> catches(30, 150 * random.uniform());
  for (Index left = 1 + random.below(95); left > 0; --left) catches.push_back(60 * random.uniform());
  std::vector<Index> years;
  std::vector<double> estimates;
  double size = stock.capacity;
  for (Index year = 0; year < std::ssize(catches); size = stock.next(size, catches[year++])) {
    if (year < 29 || year % 5 != 4) continue;
    years.push_back(year);
    estimates.push_back(size * std::exp(sd * random.normal()));
  }
  return evidence_of(catches, years, estimates, sd);
}

TEST(CatchRule, ItsGridsAreFineEnoughOnRandomHistories) {
  for (int seed = 1; seed <= 40; ++seed) {
    SCOPED_TRACE(seed);
    const Evidence evidence = trial_evidence(seed);
    const double finest = RulePosterior(evidence, {}, {16, 200}).limit(0.402);
    EXPECT_NEAR(settle_posterior(evidence, {}, 0.402).posterior.limit(0.402), finest, 1e-3 * finest);
    EXPECT_NEAR(RulePosterior(evidence, {}, coarse_resolution).limit(0.402), finest, 0.02 * finest);
  }
}

TEST(CatchRule, IntegratesOverTheBiasAsAPlainSumDoes) {
  Random random(1, Stream::trial);
  for (int i = 0; i < 100; ++i) {
    const double a = std::exp(8 * random.uniform() - 3);
    const double from = random.chance(0.5) ? -HUGE_VAL : -1;
    const Array m = Array::NullaryExpr(2, [&] { return 2 * random.normal(); });
    const Array c = i % 2 == 0 ? Array::Zero(2).eval()
                               : Array::NullaryExpr(2, [&] { return std::exp(2 * random.normal()); }).eval();
    const auto plain = [&](Index k) {
      const Array t = Array::LinSpaced(4000, 0.5, 3999.5) / 4000;
      const Array x = 0.5 - (0.5 - std::max(from, -30.0)) * t.square();
      const Array logs = -a / 2 * (x - m[k]).square() - c[k] * x.exp();
      return logs.maxCoeff() + std::log((t * (logs - logs.maxCoeff()).exp()).sum());
    };
    const Array found = log_bias_integrals(a, m, c, from, 0.5);
    EXPECT_NEAR(found[0] - found[1], plain(0) - plain(1), 5e-3) << i;
  }
}

}  // namespace
}  // namespace iruka::internal
