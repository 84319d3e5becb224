// Criteria C1 and D against closed forms, with the thresholds of the IUCN's version 3.1.
#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

// Ages 0 and 1, with growth^2 = 0.8 * 0.8 / (2 * 0.32) = 1. So 0.8 / 1.8 of the animals are mature.
std::string steady_life() {
  return file_of(
      "max_age = 1\nfirst_reproduction = 1\ncalving_interval = 0.32\n[[survival]]\nmean = 0.8\nsd = 0\n",
      ".toml");
}

Result with_mature(const char* stage, double mature, double generation, const std::string& more = "") {
  return run("{} {} --abundance {} --generation-time {} --trials 5 {}", stage, steady_life(),
             mature * 1.8 / 0.8, generation, more);
}

std::string category(const Result& result, const char* criterion) {
  return label_of(result.at("red_list", {{"criterion", criterion}}).labels, "category");
}

TEST(RedList, CriterionDCountsMatureAnimals) {
  for (const auto& [mature, expected] : std::vector<std::pair<double, std::string>>{
           {49.9, "CR"}, {50.1, "EN"}, {249.9, "EN"}, {250.1, "VU"}, {999.9, "VU"}, {1000.1, "none"}}) {
    for (const char* stage : {"project", "risk"}) {
      const Result result = with_mature(stage, mature, 10);
      expect_close(value_of(result, "mature_animals"), mature, 1e-9);
      EXPECT_EQ(category(result, "D"), expected) << stage << " " << mature;
    }
  }
}

struct SmallAndDeclining {
  const char *category, *next;
  double mature, decline;
  int years, generations;

  // The yearly mortality that gives just this decline.
  [[nodiscard]] double mortality(int generation) const {
    return 1 - std::pow(1 - decline, 1.0 / std::max(years, generations * generation));
  }
};

constexpr std::array<SmallAndDeclining, 3> c1{
    {{"CR", "EN", 250, 0.25, 3, 1}, {"EN", "VU", 2500, 0.2, 5, 2}, {"VU", "none", 10000, 0.1, 10, 3}}};

// With a generation of 2 years the spans are the least numbers of years.
TEST(RedList, CriterionC1NeedsBothTheSizeAndTheDecline) {
  for (const int generation : {2, 10}) {
    for (const SmallAndDeclining& one : c1) {
      const auto projected = [&](double size, double rate) {
        return with_mature("project", size * one.mature, generation,
                           fmt::format("--mortality {}", rate * one.mortality(generation)));
      };
      EXPECT_EQ(category(projected(0.999, 1.001), "C1"), one.category);
      EXPECT_EQ(category(projected(1.001, 1.001), "C1"), one.next);
      EXPECT_EQ(category(projected(0.999, 0.999), "C1"), one.next);
      expect_close(value_of(projected(0.999, 1 + 1e-7), "red_list", {{"criterion", "C1"}}), one.decline,
                   1e-6);
    }
  }
}

TEST(RedList, RiskGivesTheMortalityThatMeetsC1) {
  for (const int generation : {2, 10}) {
    for (const SmallAndDeclining& one : c1) {
      const Labels labels{{"criterion", "C1"}, {"category", one.category}};
      expect_close(
          value_of(with_mature("risk", 0.999 * one.mature, generation), "mortality_threshold", labels),
          one.mortality(generation), 1e-9);
      EXPECT_EQ(with_mature("risk", 1.001 * one.mature, generation).find("mortality_threshold", labels),
                nullptr);
    }
  }
}

// Nobody dies before 20, and a female has one daughter in her ten years of breeding. So ages 1 to 20 are
// equally common, and half of the animals are mature. The removals set the decline.
Result viability(int mature, double removed) {
  return run(
      "pva {} --abundance {} --trials 200",
      file_of(fmt::format(
                  "max_age = 20\nfirst_reproduction = 11\ngeneration_time = 10\nbreeding = 0.2\n"
                  "mortality = {{female = {{mean = 0}}, male = {{mean = 0}}}}\nremoval = [{{rate = {}}}]\n",
                  removed),
              ".toml"),
      2 * mature);
}

TEST(RedList, PvaReadsC1AndD) {
  for (const auto& [mature, removed, by_c1, by_d, years] :
       std::vector<std::tuple<int, double, std::string, std::string, int>>{{45, 0.06, "CR", "CR", 10},
                                                                           {240, 0.02, "EN", "EN", 20},
                                                                           {900, 0.007, "VU", "VU", 30},
                                                                           {1100, 0, "none", "none", 30}}) {
    const Result result = viability(mature, removed);
    expect_close(value_of(result, "mature_animals"), mature, 1e-9);
    EXPECT_EQ(category(result, "C1"), by_c1);
    EXPECT_EQ(category(result, "D"), by_d);
    EXPECT_NEAR(value_of(result, "red_list", {{"criterion", "C1"}}), 1 - std::pow(1 - removed, years), 0.03);
  }
}

TEST(RedList, TheVerdictNamesWhatWasNotAssessed) {
  for (const Result& result :
       {with_mature("project", 200, 10), with_mature("risk", 200, 10), viability(200, 0)}) {
    EXPECT_THAT(result.page.headline, AllOf(HasSubstr("EN under criterion D"),
                                            HasSubstr("Criteria A1, A2, B, C2 and D2 were not assessed")));
  }
  EXPECT_THAT(run("risk {} --trials 5", steady_life()).page.headline,
              HasSubstr("A1, A2, B, C1, C2, D, D2 and E were not assessed"));
  EXPECT_THAT(run_named("project $plain_mortality_fit --trials 5").page.headline,
              HasSubstr("A1, A2, A4, B, C1, C2, D2 and E were not assessed"));
}

}  // namespace
}  // namespace iruka::internal
