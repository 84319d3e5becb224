#include "numerics/special/special.hpp"
#include "support/support.hpp"

namespace iruka::internal::correct {
namespace {

Result brydes(const std::string& more) {
  return run("correct {} --model {} {}", example("brydes-whales/estimates.csv"),
             example("brydes-whales/g0.toml"), more);
}

constexpr const char* classes = "--class good:beaufort=2 --class bad:beaufort=1";

// Tables 6 and 7 of Hakamada et al. (2018).
TEST(Correct, GivesThePapersTables) {
  const Result result = brydes(std::string(classes) + " --offset 0.045 --g0-cv 0.25");
  const Labels row{{"stratum", "1E"}, {"year", "2011"}};
  EXPECT_NEAR(value_of(result, "g0", row), 0.721, 0.0015);
  expect_close(value_of(result, "abundance", row), 9315, 0.002);
  EXPECT_NEAR(*result.at("abundance", row).cv, 0.330, 0.001);
}

TEST(Correct, TheDeltaMethodForEitherPlatform) {
  const Result result = brydes(std::string(classes) + " --platform either");
  const double p = logistic(-1.839 + 2.013);
  const Estimate& row = result.at("g0", {{"class", "bad"}});
  expect_close(row.estimate, 1 - square(1 - p), 1e-12);
  expect_close(row.se, 2 * p * square(1 - p) * std::sqrt(2.364 + 0.888 - 2 * 1.274), 1e-12);
}

TEST(Correct, ClassesMustFitTheTableAndTheModel) {
  EXPECT_THAT(refusal_of([] { brydes("--class good:beaufort=2"); }), HasSubstr("n_bad"));
  EXPECT_THAT(refusal_of([] { brydes("--class good:wind=2 --class bad:wind=1"); }), HasSubstr("beaufort"));
  EXPECT_THAT(refusal_of([] { brydes(std::string(classes) + " --offset 0.9"); }), HasSubstr("--offset"));
  EXPECT_THAT(refusal("correct {} --g0 0.5", file_of(brydes(classes))), HasSubstr("correct"));
}

TEST(Correct, ASharedErrorNeverAveragesAway) {
  for (const int years : {4, 40}) {
    std::string table = "year,block,estimate,cv\n";
    for (int year = 0; year < years; ++year)
      table += fmt::format("{0},A,1000,0.05\n{0},B,3000,0.05\n", 1980 + year);
    const std::string corrected = file_of(run("correct {} --g0 0.5 --g0-cv 0.25", file_of(table)));
    EXPECT_NEAR(*run("combine {}", corrected).at("abundance", total_label()).cv, 0.25, 0.02);
    for (const char* method : {"bayes", "bootstrap --draws 1000"}) {
      const Result trend = run("trend {} --method {}", corrected, method);
      const Estimate& row = trend.at("abundance", {{"stratum", "Total"}, {"year", "1980"}});
      EXPECT_NEAR(*row.cv, 0.25, 0.025) << method;
      expect_close(row.estimate, 8000, 0.04);
      if (row.ess) {
        EXPECT_GT(*row.ess, 1000);
      }
    }
  }
}

// g0, abundance over years with tallies, correct and combine, on simulated surveys of known size.
TEST(Correct, TheWholeChainRecoversTheTruth) {
  const std::string common =
      "truncation = 2\nkey = 'hn'\nscale = 0.9\ncovariate = [{name = 'calm', values = [0, 1], "
      "platform_effect = 1.5}]\nkind = 'double-platform'\nplatforms = {intercept = -0.7}\n";
  const auto stratum = [](int year) {
    return fmt::format("{{name = 'A', year = {}, area = 1e6, effort = 4e4, lines = 20, abundance = 2e4}}",
                       year);
  };
  const std::string model = file_of(run("g0 {} --key hn --mr 'factor(calm)'",
                                        simulated(fmt::format("{}stratum = [{}]", common, stratum(1)), 2)));
  const std::string surveys =
      simulated(fmt::format("{}stratum = [{}, {}, {}]", common, stratum(2001), stratum(2002), stratum(2003)));
  const Result uncorrected =
      run("abundance {} --key hn --truncation 2 --where observer=1 --where detected=1 --tally calm", surveys);
  const Result corrected = run("correct {} --model {}", file_of(uncorrected), model);
  const Estimate combined = run("combine {}", file_of(corrected)).at("abundance", total_label());
  expect_recovers(combined, 2e4, 1400);
  EXPECT_LT(total(uncorrected), 1.3e4);

  const Covariance& covariance = *find_covariance(corrected, "abundance");
  const Covariance& before = *find_covariance(uncorrected, "abundance");
  const auto g0 = [&](const char* year) { return corrected.at("g0", {{"year", year}}); };
  const double from_g0 = *g0("2001").cv * *g0("2002").cv *
                         value_of(corrected, "abundance", {{"year", "2001"}}) *
                         value_of(corrected, "abundance", {{"year", "2002"}});
  expect_close(covariance.values[1],
               before.values[1] / (*g0("2001").estimate * *g0("2002").estimate) + from_g0, 0.01);
}

}  // namespace
}  // namespace iruka::internal::correct
