// The likelihoods against plain sums over all that an animal could have done unseen.
#include "models/capture/recapture/likelihood.hpp"

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal::recapture {
namespace {

Data random_data(const std::string& model, std::vector<double> intervals, int seed) {
  Random random(seed, Stream::simulation);
  Histories histories{.intervals = std::move(intervals)};
  while (histories.occasions.size() <= histories.intervals.size())
    histories.occasions.push_back(std::to_string(histories.occasions.size() + 1));
  while (histories.records.size() < 25) {
    History animal{"", static_cast<double>(1 + random.below(3))};
    while (animal.seen.size() < histories.occasions.size()) animal.seen += random.chance(0.35) ? '1' : '0';
    if (animal.first() >= 0) histories.records.push_back(animal);
  }
  RecaptureOptions options;
  options.model = model;
  Result ignored;
  return read_data(histories, false, options, ignored);
}

Vector random_point(const Likelihood& model, int seed) {
  Random random(seed, Stream::starts);
  Vector at(model.size());
  for (double& value : at) value = random.normal();
  return at;
}

Specification by_time(bool full) {
  return {
      .p = parse_formula("time"), .phi = parse_formula("time"), .entry = parse_formula("time"), .full = full};
}

// Of what was seen, if the animal was there on just the occasions for which `there` holds.
double chance_given(const std::string& seen, const Vector& logits, const std::function<bool(Index)>& there) {
  double chance = 1;
  for (Index t = 0; t < std::ssize(seen); ++t) {
    const double p = there(t) ? logistic(logits[t]) : 0;
    chance *= seen[t] == '1' ? p : 1 - p;
  }
  return chance;
}

double binomial_part(double n, double log_missed, double unseen) {
  const double f0 = std::exp(log_missed);
  return log_gamma(n + f0 + 1) - log_gamma(f0 + 1) + n * std::log(1 - unseen) + f0 * std::log(unseen);
}

double of_one_total(const Likelihood& model, const Vector& at,
                    const std::function<double(const std::string&)>& chance) {
  const Histories& histories = model.data().occasions;
  const double unseen = chance(std::string(histories.occasions.size(), '0'));
  double sum = model.specification.full ? binomial_part(histories.animals(), at[at.size() - 1], unseen) : 0;
  for (const History& animal : histories.records)
    sum += animal.count * std::log(chance(animal.seen) / (1 - unseen));
  return sum;
}

void expect_value(const Likelihood& model, const Vector& at, double expected) {
  Vector gradient(at.size());
  expect_close(model(at, gradient), expected, 1e-10);
  expect_gradient(std::cref(model), at);
}

TEST(RecaptureLikelihood, AClosedPopulationIsAProductOverOccasions) {
  for (int seed = 0; seed < 8; ++seed) {
    const Data data = random_data("closed", {1, 1, 1, 1}, seed);
    Specification specification = by_time(seed % 2 == 0);
    specification.mixture = seed >= 4;
    const Likelihood model(data, specification);
    const Vector at = random_point(model, seed);
    const double share = specification.mixture ? logistic(at[5]) : 0;
    const Vector high = at.head(5).array() + (specification.mixture ? at[6] : 0);
    const auto always = [](Index) { return true; };
    expect_value(model, at, of_one_total(model, at, [&](const std::string& seen) {
                   return (1 - share) * chance_given(seen, at, always) +
                          share * chance_given(seen, high, always);
                 }));
  }
}

TEST(RecaptureLikelihood, PopanIsASumOverEntryAndDeath) {
  const std::vector<double> years{1, 2.5, 0.5, 1};
  // The full likelihood runs the kernel, and the conditional one the model.
  for (int seed = 0; seed < 6; ++seed) {
    const Data data = random_data("popan", years, seed);
    const Likelihood model(data, by_time(seed % 2 == 0));
    const Vector at = random_point(model, seed);
    Vector shares = Vector::Ones(5);
    shares.tail(4) = at.segment(9, 4).array().exp();
    expect_value(model, at, of_one_total(model, at, [&](const std::string& seen) {
                   double sum = 0;
                   for (Index from = 0; from < 5; ++from) {
                     double alive = shares[from] / shares.sum();
                     for (Index to = from; to < 5; ++to) {
                       const double lives = to < 4 ? std::pow(logistic(at[5 + to]), years[to]) : 0;
                       sum += alive * (1 - lives) *
                              chance_given(seen, at, [&](Index t) { return from <= t && t <= to; });
                       alive *= lives;
                     }
                   }
                   return sum;
                 }));
  }
}

// Over every path of being inside, outside or dead in the primaries after the first.
double sum_over_paths(const Data& data, const History& animal, const Vector& at, std::array<double, 2> away) {
  const Index first = data.primary_of[animal.first()];
  const Index later = 3 - first;
  double sum = 0;
  for (int path = 0; path < std::pow(3, later); ++path) {
    std::vector<int> state(4, 2);
    state[first] = 0;
    double chance = 1;
    for (int j = static_cast<int>(first) + 1, rest = path; j < 4; ++j, rest /= 3) {
      state[j] = rest % 3;
      const double lives =
          state[j - 1] == 2 ? 0 : std::pow(logistic(at[8 + j - 1]), data.counts.intervals[j - 1]);
      const double out = away.at(state[j - 1] % 2);
      chance *= state[j] == 2 ? 1 - lives : lives * (state[j] == 1 ? out : 1 - out);
    }
    sum += chance * chance_given(animal.seen, at, [&](Index t) { return state[data.primary_of[t]] == 0; });
  }
  return sum;
}

TEST(RecaptureLikelihood, TheRobustDesignIsASumOverPaths) {
  for (int seed = 0; seed < 6; ++seed) {
    const Data data = random_data("robust", {0, 1, 0, 0, 2, 0.5, 0}, seed);
    Specification specification = by_time(seed >= 3);
    specification.emigration = Names{"none", "random", "markovian"}[seed % 3];
    const Likelihood model(data, specification);
    const Vector at = random_point(model, seed);
    const auto away =
        seed % 3 == 0 ? std::array{0.0, 0.0} : std::array{logistic(at[11]), logistic(at[10 + seed % 3])};
    const auto unseen = [&](Index j) {
      return chance_given("00000000", at, [&](Index t) { return data.primary_of[t] == j; });
    };
    double sum = 0;
    for (const History& animal : data.occasions.records)
      sum += animal.count *
             std::log(sum_over_paths(data, animal, at, away) / (1 - unseen(data.primary_of[animal.first()])));
    for (Index j = 0; j < 4 && specification.full; ++j)
      sum += binomial_part(data.counts.seen[j], at[at.size() - 4 + j], unseen(j));
    expect_value(model, at, sum);
  }
}

TEST(RecaptureLikelihood, TrendsHaveTheirGradients) {
  for (const char* kind : {"closed", "popan", "robust"}) {
    const Data data = random_data(kind, {0, 1, 0, 2, 1, 0}, 3);
    const Formula trend = parse_formula("Time");
    const Likelihood model(data, {trend, trend, trend, data.kind == Kind::closed, "none", true});
    expect_gradient(std::cref(model), random_point(model, 1));
  }
}

TEST(RecaptureLikelihood, TheFitIsAsHighAsAnySearchFromARandomStart) {
  for (int seed = 0; seed < 12; ++seed) {
    const Data data = random_data(Names{"closed", "popan", "robust"}[seed % 3], {0, 1, 0, 1, 0, 1, 0}, seed);
    const Formula constant = parse_formula("1");
    const Likelihood model(data, {constant, constant, parse_formula("time"), data.kind == Kind::closed,
                                  data.kind == Kind::robust ? "markovian" : "none", true});
    const double best = model.fit().value;
    for (int start = 0; start < 8; ++start)
      EXPECT_GT(best + 1e-3, maximise(std::cref(model), random_point(model, start), model.bounds()).value)
          << seed;
  }
}

}  // namespace
}  // namespace iruka::internal::recapture
