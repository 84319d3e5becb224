#include "models/capture/survival/cjs.hpp"
#include "support/support.hpp"

namespace iruka::internal::survival {
namespace {

// Three occasions, where the time-dependent model has a closed form.
constexpr const char* three_occasions = "111 20;\n110 30;\n101 10;\n100 40;\n011 25;\n010 25;\n";

std::string population(const std::string& more = "") {
  return simulated(
      fmt::format("kind = 'histories'\nyears = [2000, 2001, 2003, 2004, 2005, 2008]\ngroup = [{{name = 'F', "
                  "survival = 0.95, recapture = 0.6, marked = [300, 50]{}}}, {{name = 'M', survival = 0.85, "
                  "recapture = 0.6, marked = [300, 50]}}]",
                  more));
}

TEST(Cjs, MatchesAPlainSumOverTimesOfDeath) {
  const Histories histories{{"1", "2", "3", "4"},
                            {1, 2, 0.5},
                            {{"1010", 3}, {"0100", 2}, {"1100", 1, false}, {"1001", 1}},
                            {{"weight", {1, 2, 4, 7}}}};
  const Cjs model(histories, parse_formula("1"), parse_formula("1"));
  const double phi = 1 / (1 + std::exp(-1.2));
  const double p = 1 / (1 + std::exp(0.3));
  const double never_after_third = 1 - std::sqrt(phi) * p;
  const double never_after_second = 1 - phi * phi + phi * phi * (1 - p) * never_after_third;
  const double expected = 3 * std::log(std::pow(phi, 3) * (1 - p) * p * never_after_third) +
                          2 * std::log(never_after_second) + std::log(phi * p) +
                          std::log(std::pow(phi, 3.5) * square(1 - p) * p);
  Vector gradient(2);
  expect_close(model(Eigen::Vector2d(1.2, -0.3), gradient), expected, 1e-12);
  const Cjs larger(histories, parse_formula("time + weight"), parse_formula("Time * weight"));
  expect_gradient(larger, Vector::LinSpaced(larger.size(), 1, -0.5));
}

TEST(Survival, TheTimeModelHasItsClosedFormAndItsProduct) {
  const Result result = run("survival {} --phi time --p time", file_of(three_occasions, ".inp"));
  // Of 100 released on the second occasion 45 return, and 10 that were missed do.
  const double marked = 50 + 10 / 0.45;
  expect_close(value_of(result, "survival", {{"time", "1"}}), marked / 100, 1e-4);
  expect_close(value_of(result, "recapture", {{"time", "2"}}), 50 / marked, 1e-4);
  expect_close(value_of(result, "survival_times_recapture"), 0.45, 1e-4);
  expect_close(result.at("survival_times_recapture").se, std::sqrt(0.45 * 0.55 / 100), 1e-3);
  EXPECT_EQ(result.find("survival", {{"time", "2"}}), nullptr);
  EXPECT_EQ(value_of(result, "parameters"), 3);
  expect_close(value_of(result, "aicc"), -2 * value_of(result, "log_likelihood") + 6 + 24.0 / 196, 1e-12);
}

TEST(Survival, ARateOnItsBoundaryCountsAndGetsAProfile) {
  // Nobody is missed, so recapture is 1.
  const Result result = run("survival {} --phi 1 --p 1", file_of("111 40;\n110 10;\n100 12;\n", ".inp"));
  EXPECT_TRUE(has_warning(result, "on-bound"));
  EXPECT_EQ(value_of(result, "parameters"), 2);
  EXPECT_EQ(value_of(result, "recapture"), 1);
  expect_close(value_of(result, "survival"), 90.0 / 112, 1e-5);

  const double p = *result.at("recapture").lower;
  const auto log_likelihood = [](double phi, double seen) {
    return 90 * std::log(phi * seen) + 10 * std::log(1 - phi * seen) +
           12 * std::log(1 - phi + phi * (1 - seen) * (1 - phi * seen));
  };
  double best = -HUGE_VAL;
  for (int i = 7000; i < 9500; ++i) best = std::max(best, log_likelihood(i / 1e4, p));
  EXPECT_NEAR(log_likelihood(90.0 / 112, 1) - best, 1.9207, 1e-3);
}

TEST(Survival, RecoversYearlyRatesOverUnequalIntervals) {
  const Result result = run("survival {} --phi 1 --phi group --p 1", population());
  EXPECT_EQ(fact_of(result, "model"), "phi(group) p(1)");
  expect_recovers(result.at("survival", {{"group", "F"}}), 0.95, 0.01);
  expect_recovers(result.at("survival", {{"group", "M"}}), 0.85, 0.015);
  expect_recovers(result.at("recapture"), 0.6, 0.02);
  EXPECT_FALSE(has_warning(result, "transients"));
  EXPECT_TRUE(
      has_warning(run("survival {} --phi group --p 1", population(", transients = 0.5")), "transients"));
}

TEST(Survival, OneOddAnimalIsNoMisfit) {
  const Result result =
      run("survival {} --phi 1 --p 1",
          file_of("1111 20;\n1110 20;\n1100 40;\n0111 10;\n0110 10;\n0100 20;\n1001 1;\n", ".inp"));
  EXPECT_LT(value_of(result, "c_hat"), 0.1);
}

TEST(Survival, EveryFormatGivesTheSameFit) {
  std::string strings = "ch\n";
  std::string catalogue = "ID;Date\n";
  int animal = 0;
  for (const std::string& line : split(three_occasions, ';')) {
    for (int i = 0; !line.empty() && i < std::stoi(line.substr(4)); ++i, ++animal) {
      strings += line.substr(0, 3) + "\n";
      // The season runs over the new year, and sightings in June are outside it.
      for (int t = 0; t < 3; ++t)
        catalogue += line[t] == '1'
                         ? fmt::format("a{0};20.12.{1}\na{0};05.01.{2}\n", animal, 2001 + t, 2002 + t)
                         : fmt::format("a{};15.06.{}\n", animal, 2001 + t);
    }
  }
  const auto aicc = [](const std::string& input) {
    return value_of(run("survival {} --phi 1 --p 1", input), "aicc");
  };
  const double expected = aicc(file_of(three_occasions, ".inp"));
  expect_close(aicc(file_of(strings)), expected, 1e-9);
  expect_close(aicc(file_of(catalogue) + " --months 12,1"), expected, 1e-9);
}

TEST(Survival, DoubtfulInputIsRefused) {
  EXPECT_THAT(refusal("survival {}", file_of("ch\n110\n11\n101\n")),
              AllOf(HasSubstr("row 3"), HasSubstr("zeros")));
  EXPECT_THAT(refusal("survival {} --months 7", file_of("id,date\na,07/08/2001\na,08/07/2002\n")),
              HasSubstr("--date-order"));
  EXPECT_THAT(refusal("survival {} --phi sex", file_of("id,year,sex\na,2001,F\na,2002,M\n")),
              HasSubstr("same animal"));
  EXPECT_THAT(refusal("survival {} --intervals 1,1,1", file_of(three_occasions, ".inp")),
              HasSubstr("--intervals"));
}

}  // namespace
}  // namespace iruka::internal::survival
