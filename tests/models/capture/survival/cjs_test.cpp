// Occasions on which an animal was not looked for, and the quick profiles of models with free rates.
#include "models/capture/survival/cjs.hpp"

#include "models/capture/survival/model.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"
#include "support/support.hpp"

namespace iruka::internal::survival {
namespace {

// Two groups, over unequal intervals. Each later occasion is a dot with the chance `skipped`.
Histories random_histories(int animals, int occasions, double skipped, int seed) {
  Random random(seed, Stream::starts);
  Histories histories{.covariates = {{"group", {}, {"a", "b"}}}};
  for (int t = 0; t < occasions; ++t) histories.occasions.push_back(std::to_string(t + 1));
  for (int t = 1; t < occasions; ++t) histories.intervals.push_back(std::array{1.0, 2.0, 0.5}[t % 3]);
  for (int i = 0; i < animals; ++i) {
    std::string seen = std::string(i % (occasions - 1), '0') + '1';
    for (bool alive = true; std::ssize(seen) < occasions;) {
      alive = alive && random.chance(0.9);
      seen += random.chance(skipped) ? '.' : alive && random.chance(0.5) ? '1' : '0';
    }
    histories.records.push_back({seen, 1.0 + i % 2, i % 11 != 0});
    histories.covariates[0].values.push_back(random.chance(0.5) ? 1 : 0);
  }
  return histories;
}

// The sum, over the last occasion on which the animal was alive, of the chance of all that happened.
double plain_chance(const History& record, const std::vector<double>& years, const Vector& phi,
                    const Vector& p) {
  const Index end = record.released ? std::ssize(years) : record.last();
  double sum = 0;
  for (Index last_alive = record.last(); last_alive <= end; ++last_alive) {
    double chance = last_alive < end ? 1 - std::pow(phi[last_alive], years[last_alive]) : 1;
    for (Index t = record.first(); t < last_alive; ++t) {
      const double caught = record.seen[t + 1] == '.' ? 0 : p[t];
      chance *= std::pow(phi[t], years[t]) * (record.seen[t + 1] == '1' ? caught : 1 - caught);
    }
    sum += chance;
  }
  return sum;
}

TEST(Dots, MatchAPlainLikelihood) {
  const Histories histories = random_histories(200, 7, 0.25, 1);
  const Cjs model(histories, parse_formula("time + group"), parse_formula("time * group"));
  const Vector at = Vector::LinSpaced(model.size(), 1, -0.5);
  const Index own = model.survival().matrix.cols();
  const Vector phi = (model.survival().matrix * at.head(own)).unaryExpr([](double x) { return logistic(x); });
  const Vector p =
      (model.recapture().matrix * at.tail(at.size() - own)).unaryExpr([](double x) { return logistic(x); });
  const std::vector<double>& groups = covariate_named(model.survival().covariates, "group").values;
  double expected = 0;
  for (Index i = 0; i < std::ssize(histories.records); ++i) {
    const Index start = index_of(groups, histories.covariates[0].values[i]);
    expected +=
        histories.records[i].count * std::log(plain_chance(histories.records[i], histories.intervals,
                                                           phi.segment(start, 6), p.segment(start, 6)));
  }
  Vector gradient(model.size());
  expect_close(model(at, gradient), expected, 1e-12);
  expect_gradient(model, at);
}

TEST(Survival, TheKernelIsTheModel) {
  for (const double skipped : {0.0, 0.25}) {
    const Histories histories = random_histories(40, 5, skipped, 6);
    for (const auto& [phi, p] : {std::pair{"1", "1"}, {"Time + group", "time"}}) {
      const Predictors x(histories, parse_formula(phi), parse_formula(p));
      expect_same_density(Cjs(histories, parse_formula(phi), parse_formula(p)),
                          differentiated([&](auto at) { return log_likelihood(histories, x, at); }),
                          Vector::Zero(x.size()), 1.5);
    }
  }
}

// The histories as a MARK file, with `extra` put in at a place in each.
std::string mark_file(const Histories& histories, std::size_t place = 0, const char* extra = "") {
  std::string text;
  for (History record : histories.records) text += record.seen.insert(place, extra) + " 1;\n";
  return file_of(text, ".inp");
}

TEST(Dots, OnAWholeOccasionAreALongerInterval) {
  const Histories histories = random_histories(600, 6, 0, 2);
  for (const char* model : {"--phi 1 --p 1", "--phi 1 --p time", "--phi time --p time"}) {
    SCOPED_TRACE(model);
    const Result dotted = run("survival {} {}", mark_file(histories, 3, "."), model);
    const Result longer = run("survival {} {} --intervals 1,1,2,1,1", mark_file(histories), model);
    for (const char* quantity : {"log_likelihood", "parameters", "releases", "aicc", "c_hat"})
      expect_close(value_of(dotted, quantity), value_of(longer, quantity), 1e-8);
    EXPECT_EQ(dotted.find("recapture", {{"time", "4"}}), nullptr);
    EXPECT_EQ(dotted.find("survival", {{"time", "3"}}), nullptr);
  }
}

TEST(Dots, BeforeTheLastOccasionLeaveNoProduct) {
  const std::string file = mark_file(random_histories(300, 5, 0, 3), 4, ".");
  EXPECT_EQ(run("survival {} --phi time --p time", file).find("survival_times_recapture", {{"time", "5"}}),
            nullptr);
}

TEST(Dots, AfterTheLastCaptureLeaveItARelease) {
  const Histories histories{{"1", "2", "3"}, {1, 1}, {{"11.", 1}, {"1.1", 10}, {"11.", 100, false}}};
  EXPECT_EQ(histories.releases(), 2 + 10 + 100);
}

// Taken as 0s, the dots would make the newly marked animals look like transients.
TEST(Dots, AreNoMisfit) {
  const Result result = run(
      "survival {} --phi 1 --p 1",
      file_of("1111 50;\n1110 50;\n1101 50;\n1100 50;\n0111 10;\n0110 10;\n0101 10;\n0100 10;\n01.. 500;\n",
              ".inp"));
  EXPECT_NEAR(value_of(result, "c_hat"), 0, 1e-12);
}

TEST(NeverSeenAgain, HasTheCurvatureOfItsGradient) {
  const Histories histories = random_histories(60, 7, 0.25, 4);
  const CjsCounts counts(histories, find_profiles(histories.covariates, {}, 60));
  const auto tails = [&](const Vector& at) {
    return NeverSeenAgain(counts, {at.head(6), 1 - at.head(6).array(), at.tail(6), 1 - at.tail(6).array()});
  };
  const auto joined = [](const CellValues& values) {
    return Vector((Vector(12) << values.lives, values.caught).finished());
  };
  const Vector at = Vector::LinSpaced(12, 0.9, 0.3);
  const Matrix hessian = jacobian([&](const Vector& point) { return joined(tails(point).gradient()); }, at);
  const Vector step = Vector::LinSpaced(12, -1, 2);
  EXPECT_TRUE(joined(tails(at).gradient_change({step.head(6), step.tail(6)})).isApprox(hessian * step, 1e-6));
  EXPECT_TRUE(joined(tails(at).curvature()).isApprox(-hessian.diagonal(), 1e-6));
}

// From several starts, since one search on the logit scale may stop where a rate is near 0 or 1.
double slow_profile(const Cjs& model, const Vector& row, double value) {
  Random random(1, Stream::starts);
  double best = -HUGE_VAL;
  for (int attempt = 0; attempt < 8; ++attempt) {
    const Vector start = Vector::NullaryExpr(model.size(), [&] { return random.normal(); });
    best = std::max(best, model.profile_at(row, value, start));
  }
  return best;
}

TEST(FreeRates, ProfilesMatchTheGeneralSearch) {
  for (const double skipped : {0.0, 0.2}) {
    const Histories histories = random_histories(120, 9, skipped, 5);
    for (const auto& [phi, p] : {std::pair{"time", "time"}, {"time", "1"}, {"group", "time"}}) {
      const Cjs model(histories, parse_formula(phi), parse_formula(p));
      const Vector best = model.fit().at;
      for (Index cell = 0; cell < 7; ++cell) {
        Vector row = Vector::Zero(model.size());
        row.head(model.survival().matrix.cols()) = model.survival().matrix.row(cell);
        for (const double value : {0.0, 3.0})
          EXPECT_NEAR(model.profile(row, best)(value), slow_profile(model, row, value), 1e-5)
              << phi << " " << p << " " << cell;
      }
    }
  }
}

}  // namespace
}  // namespace iruka::internal::survival
