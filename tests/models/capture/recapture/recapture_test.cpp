#include "numerics/special/special.hpp"
#include "support/catalogues.hpp"

namespace iruka::internal {
namespace {

Result closed_fit(const std::string& histories, const std::string& more = "") {
  return run("recapture {} --model closed {}", file_of(histories, ".inp"), more);
}

// 62 animals: 32 seen once, 19 twice, 8 three times and 3 four times.
constexpr const char* four_occasions =
    "1000 10;\n0100 7;\n0010 9;\n0001 6;\n1100 4;\n1010 5;\n0101 3;\n0011 4;\n1001 3;\n1110 3;\n1011 "
    "5;\n1111 3;\n";

TEST(Recapture, TwoOccasionsGiveChapmansEstimate) {
  const Result result = closed_fit("10 30;\n01 20;\n11 10;\n");
  const Estimate& size = result.at("abundance");
  const double missed = 41.0 * 31 / 11 - 1 - 60;
  const double variance = 41.0 * 31 * 30 * 20 / (121 * 12);
  const double factor = std::exp(z_975 * std::sqrt(std::log(1 + variance / square(missed))));
  expect_close(size.estimate, 60 + missed, 1e-12);
  expect_close(size.se, std::sqrt(variance), 1e-12);
  expect_close(size.lower, 60 + missed / factor, 1e-9);
  expect_close(size.upper, 60 + missed * factor, 1e-9);
  EXPECT_EQ(result.find("aicc"), nullptr);
  EXPECT_THAT(result.page.headline, HasSubstr("marked animals"));
}

TEST(Recapture, AConstantChanceSolvesItsEquationAndHasHugginssVariance) {
  const Result result = closed_fit(four_occasions, "--p 1");
  const auto seen = [](double p) { return 1 - std::pow(1 - p, 4); };
  const double p = find_root([&](double x) { return 4 * x / seen(x) - 106.0 / 62; }, 0.01, 0.99);
  // The information for logit p is the variance of the captures of the animals seen.
  const double mean = 4 * p / seen(p);
  const double information = 62 * ((4 * p * (1 - p) + square(4 * p)) / seen(p) - square(mean));
  const double slope = 62 / square(seen(p)) * 4 * p * (1 - seen(p));
  expect_close(value_of(result, "recapture"), p, 1e-6);
  expect_close(value_of(result, "abundance"), 62 / seen(p), 1e-6);
  expect_close(result.at("abundance").se,
               std::sqrt(62 * (1 - seen(p)) / square(seen(p)) + square(slope) / information), 1e-5);
  expect_close(value_of(result, "aicc"), -2 * value_of(result, "log_likelihood") + 2 + 4.0 / 246, 1e-12);
  expect_close(closed_fit(four_occasions, "--p 1 --c-hat 4").at("abundance").se,
               2 * result.at("abundance").se.value_or(0), 1e-6);
}

TEST(Recapture, ChaosBoundHasItsClosedForms) {
  const Estimate size = closed_fit(four_occasions, "--heterogeneity chao --p 1").at("abundance");
  const double missed = 3.0 / 8 * 32 * 32 / 19;
  expect_close(size.estimate, 62 + missed, 1e-9);
  expect_close(size.se, std::sqrt(missed + square(missed) * (4.0 / 32 + 1.0 / 19)), 1e-6);
  // These counts are 5 times the products of the odds 1, 2 and 3, so 5 were missed.
  const std::string exact_odds = "100 5;\n010 10;\n001 15;\n110 10;\n101 15;\n011 30;\n111 99;\n";
  expect_close(value_of(closed_fit(exact_odds, "--heterogeneity chao"), "abundance"), 184 + 5, 1e-6);
  EXPECT_THAT(refusal_of([] { closed_fit("100 5;\n111 4;\n", "--heterogeneity chao"); }),
              HasSubstr("just two occasions"));
}

TEST(Recapture, WhereNoneWasMissedTheIntervalIsAProfile) {
  const Result result = closed_fit("111 12;\n110 4;\n101 3;\n011 4;\n010 1;\n", "--p 1 --likelihood full");
  const Estimate& size = result.at("abundance");
  const auto profile = [](double all) {
    const double p = 59 / (3 * all);
    return log_gamma(all + 1) - log_gamma(all - 23) + 59 * std::log(p) + (3 * all - 59) * std::log(1 - p);
  };
  EXPECT_EQ(size.estimate, 24);
  EXPECT_EQ(size.lower, 24);
  expect_close(profile(24) - profile(size.upper.value_or(0)), square(z_975) / 2, 1e-4);
  EXPECT_TRUE(has_warning(result, "on-bound"));
  EXPECT_LT(value_of(run("pbr {}", file_of(result)), "n_min"), 24);
  EXPECT_GT(closed_fit("11 10;\n10 9;\n").at("abundance").upper, 20);
}

TEST(Recapture, TheMarkedShareScalesAndAddsItsError) {
  const Estimate marked = closed_fit(four_occasions).at("abundance");
  const Result result = closed_fit(four_occasions, "--marked 50/200");
  const Estimate& all = result.at("abundance");
  expect_close(all.estimate, 4 * estimate_of(marked), 1e-12);
  expect_close(all.cv, std::hypot(marked.cv.value_or(0), std::sqrt(0.75 / 50)), 1e-12);
  expect_close(all.lower.value_or(0) * all.upper.value_or(0), square(estimate_of(all)), 1e-12);
  EXPECT_EQ(result.at("marked_abundance").upper, marked.upper);
  expect_close(closed_fit(four_occasions, "--marked 25% --marked-se 0.05").at("abundance").cv,
               std::hypot(marked.cv.value_or(0), 0.2), 1e-12);
  for (const char* bad : {"--marked 57", "--marked 200/114", "--marked 0", "--marked 0.5/1",
                          "--marked-se 0.1", "--marked 1/2 --marked-se 0.1"})
    EXPECT_THAT(refusal_of([&] { closed_fit(four_occasions, bad); }), HasSubstr("--marked")) << bad;
}

TEST(Recapture, AMixtureFindsTwoClassesAndIsMissedWithAWarning) {
  // The expected counts of 3,000 animals seen with the chance 0.15, and 1,000 with 0.6.
  std::string histories;
  for (int bits = 1; bits < 64; ++bits) {
    const int times = std::popcount(static_cast<unsigned>(bits));
    const auto chance = [&](double p) { return std::pow(p, times) * std::pow(1 - p, 6 - times); };
    histories += fmt::format("{:06b} {:.0f};\n", bits, 30000 * chance(0.15) + 10000 * chance(0.6));
  }
  const Result mixture = closed_fit(histories, "--heterogeneity mixture --p 1");
  expect_close(value_of(mixture, "abundance"), 40000, 0.005);
  expect_close(value_of(mixture, "class_share"), 0.25, 0.01);
  expect_close(value_of(mixture, "recapture", {{"class", "high"}}), 0.6, 0.005);
  const Result plain = closed_fit(histories);
  EXPECT_LT(value_of(plain, "abundance"), 33000);
  EXPECT_THAT(message_of(plain, "heterogeneity"), HasSubstr("too low"));
}

TEST(Recapture, AModelThatRunsToInfinityIsLeftOut) {
  const std::string once_or_always = "1000 20;\n0100 20;\n0010 20;\n0001 20;\n1111 9;\n1110 2;\n0111 2;\n";
  const Result result = closed_fit(once_or_always, "--heterogeneity none --heterogeneity mixture --average");
  EXPECT_THAT(message_of(result, "model-failed"), AllOf(HasSubstr("infinity"), HasSubstr("fits worse")));
  EXPECT_LT(value_of(result, "abundance"), 200);
  EXPECT_THAT(refusal_of([&] { closed_fit(once_or_always, "--heterogeneity mixture"); }),
              HasSubstr("infinity"));
}

TEST(Recapture, RefusesWhatItCannotCount) {
  const auto message = [](const std::string& histories, const std::string& options) {
    return refusal("recapture {} --model {}", file_of(histories, ".inp"), options);
  };
  EXPECT_THAT(message("100 5;\n010 4;\n", "closed"), HasSubstr("without recaptures"));
  EXPECT_THAT(message("110 5;\n011 -4;\n", "closed"), HasSubstr("not released"));
  EXPECT_THAT(message("110 5;\n1.1 4;\n", "closed"), HasSubstr("dot"));
  EXPECT_THAT(message("110 5;\n101 4;\n", "closed --heterogeneity mixture"), HasSubstr("fewer than 4"));
  EXPECT_THAT(message("11 5;\n10 4;\n", "popan"), HasSubstr("--model closed"));
  EXPECT_THAT(message(four_occasions, "robust"), HasSubstr("--intervals"));
  EXPECT_THAT(message("1010 5;\n0101 4;\n", "robust --intervals 0,1,0"), HasSubstr("one primary"));
  EXPECT_THAT(message(four_occasions, "closed --p group"), HasSubstr("--by"));
  EXPECT_THAT(message(four_occasions, "closed --from 2001"), HasSubstr("catalogue"));
}

TEST(Recapture, PopanRecoversAPopulationWithGapsInItsSurveys) {
  const Result result =
      run("recapture {} --model popan", photographed("open", "survival = 0.85\ngrowth = 0.95", 2000));
  expect_recovers(result.at("survival"), 0.85, 0.01);
  for (const int year : {2010, 2013, 2016})
    expect_recovers(result.at("abundance", {{"year", std::to_string(year)}}),
                    2000 * std::pow(0.95, year - 2010), 120);
  EXPECT_GT(value_of(result, "superpopulation"), 2500);
}

TEST(Recapture, PopanHasAnErrorEvenWhereAllIsOnABound) {
  const Result result =
      run("recapture {} --model popan --p 1", file_of("11011 3;\n10111 3;\n11101 3;\n10101 2;\n", ".inp"));
  ASSERT_EQ(value_of(result, "survival"), 1);
  expect_close(result.at("abundance", {{"time", "5"}}).se, 0.5, 1e-9);
  EXPECT_GT(result.at("superpopulation").se, 0.05);
}

TEST(Recapture, WhatCannotBeEstimatedHasNoRow) {
  const std::string file = photographed("open", "survival = 0.85");
  const auto years_with = [](const Result& result, const char* quantity) {
    std::string years;
    for (const Estimate* row : rows_of(result, quantity))
      years += label_of(row->labels, "time").substr(2) + " ";
    return years;
  };
  const Result by_time = run("recapture {} --model popan --p time", file);
  EXPECT_EQ(years_with(by_time, "abundance"), "11 13 14 16 ");
  EXPECT_EQ(by_time.find("superpopulation"), nullptr);
  EXPECT_EQ(by_time.find("entry"), nullptr);
  EXPECT_EQ(value_of(by_time, "parameters"), 10);
  EXPECT_THAT(message_of(by_time, "confounded"), HasSubstr("superpopulation"));
  const Result free = run("recapture {} --model popan --p time --phi time --marked 9/10", file);
  EXPECT_EQ(years_with(free, "abundance"), "11 13 14 ");
  EXPECT_EQ(years_with(free, "marked_abundance"), "11 13 14 ");
  EXPECT_EQ(years_with(free, "survival"), "10 11 13 ");
  EXPECT_EQ(value_of(free, "parameters"), 12);
  EXPECT_EQ(run("pbr {}", file_of(free)).page.period, "2014");
  // With two primaries, death and emigration look alike. A primary of one occasion has no p* of its own.
  const std::string four = file_of(four_occasions, ".inp");
  const Result two = run("recapture {} --model robust --intervals 0,1,0 --p 1 --emigration random", four);
  EXPECT_EQ(two.find("survival"), nullptr);
  EXPECT_EQ(two.find("emigration"), nullptr);
  EXPECT_EQ(rows_of(two, "abundance").size(), 2U);
  const Result lone =
      run("recapture {} --model robust --intervals 0,0,1 --p primary --emigration none", four);
  EXPECT_EQ(rows_of(lone, "abundance").size(), 1U);
}

TEST(Recapture, TheRobustDesignRecoversEmigration) {
  const std::string design =
      catalogue_design("robust", "survival = 0.9\nemigration = 0.2\nstaying_out = 0.6", 6000);
  const double inside =
      value_of(run("simulate {}", file_of(design, ".toml")), "truth", {{"of", "abundance"}});
  for (const char* likelihood : {"conditional", "full"}) {
    const Result result = run("recapture {} --model robust --likelihood {}", simulated(design), likelihood);
    expect_recovers(result.at("survival"), 0.9, 0.02);
    expect_recovers(result.at("emigration", {{"from", "inside"}}), 0.2, 0.03);
    expect_recovers(result.at("emigration", {{"from", "outside"}}), 0.6, 0.1);
    expect_recovers(result.at("abundance", {{"time", "2016"}}), inside, 70);
  }
}

TEST(Recapture, WarningsSayWhichWayAnOpenModelErrs) {
  for (const auto& [kind, model] : {std::pair{"open", "popan"}, {"robust", "robust"}}) {
    const Result passing =
        run("recapture {} --model {}", photographed(kind, "survival = 0.9\ntransients = 0.2"), model);
    EXPECT_THAT(message_of(passing, "transients"), HasSubstr("too high"));
    EXPECT_GT(value_of(passing, "abundance", {{"time", "2014"}}), 440);
    const Result uneven =
        run("recapture {} --model {}", photographed(kind, "survival = 0.9\nheterogeneity = 2"), model);
    EXPECT_THAT(message_of(uneven, "heterogeneity"), HasSubstr("too low"));
    EXPECT_LT(value_of(uneven, "abundance", {{"time", "2014"}}), 360);
  }
}

TEST(Recapture, IntervalsCoverAndTheTestOfHeterogeneityKeepsItsLevel) {
  for (const char* kind : {"closed", "open", "robust"}) {
    const std::string design =
        catalogue_design(kind, kind == std::string("closed") ? "" : "survival = 0.9", 80);
    const Result scores = run("simulate {} --replicates 100", file_of(design, ".toml"));
    EXPECT_GT(rows_of(scores, "coverage").at(0)->estimate, 0.87) << kind;
    const Estimate* alarms = scores.find("warned", {{"code", "heterogeneity"}});
    EXPECT_LT(alarms == nullptr ? 0 : estimate_of(*alarms), 0.09) << kind;
  }
}

}  // namespace
}  // namespace iruka::internal
