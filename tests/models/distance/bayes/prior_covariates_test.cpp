// `bayes` where a survey's covariates take other values than its prior's did. The distances are simulated.
#include <numbers>

#include "numerics/random/random.hpp"
#include "support/surveys.hpp"

namespace iruka::internal::bayes {
namespace {

// Rows of half-normal distances, each with this value of z.
std::string rows_of(const std::string& z, double scale, int count) {
  Random random(count, Stream::simulation);
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format("{:.4f},{}\n", std::abs(scale * random.normal()), z);
  return text;
}

Result fit_by_z(const std::string& rows) {
  return run("abundance {} --truncation 10 --key hn --scale z", file_of("distance,z\n" + rows));
}

Result two_vessels() { return fit_by_z(rows_of("Aoi", 1.5, 2000) + rows_of("Kai", 0.75, 2001)); }

Result posterior_after(const Result& prior, const std::string& rows) {
  return run("bayes {} --truncation 10 --draws 2000 --prior {}", file_of("distance,z\n" + rows),
             file_of(prior));
}

void expect_scale(const Result& result, const std::string& z, double scale, double tolerance) {
  expect_close(result.at("esw", {{"z", z}}).estimate, scale * std::sqrt(std::numbers::pi / 2), tolerance);
}

// 50 half-normal distances give the scale to 10%.
TEST(PriorCovariates, ANewLevelHasItsOwnWidthWhateverItsName) {
  const Result prior = two_vessels();
  for (const std::string name : {"Akane", "Yuu"}) {
    const Result result = posterior_after(prior, rows_of(name, 0.3, 50) + rows_of("Kai", 0.75, 5));
    expect_scale(result, name, 0.3, 0.25);
    expect_scale(result, "Kai", 0.75, 0.05);
    EXPECT_THAT(message_of(result, "prior-terms"), HasSubstr("knows nothing of z" + name));
  }
}

TEST(PriorCovariates, LevelsThatASurveyLacksAreHandedOn) {
  const Result prior = two_vessels();
  for (const auto& [name, scale] : {std::pair{"Aoi", 1.5}, {"Kai", 0.75}}) {
    const Result middle = posterior_after(prior, rows_of(name, scale, 12));
    const Result last = posterior_after(middle, rows_of("Aoi", 1.5, 3) + rows_of("Kai", 0.75, 4));
    expect_scale(last, "Aoi", 1.5, 0.05);
    expect_scale(last, "Kai", 0.75, 0.05);
    EXPECT_FALSE(has_warning(last, "prior-terms"));
  }
}

TEST(PriorCovariates, APriorThatNamesNoLevelsSaysWhatIsAssumed) {
  Result prior = two_vessels();
  std::erase_if(prior.facts, [](const Fact& fact) { return fact.quantity == "scale_levels"; });
  const Result result = posterior_after(prior, rows_of("Aoi", 1.5, 3) + rows_of("Kai", 0.75, 4));
  expect_scale(result, "Aoi", 1.5, 0.05);
  EXPECT_THAT(message_of(result, "prior-terms"), HasSubstr("taken to be zAoi"));

  const Result other = posterior_after(prior, rows_of("Kai", 0.75, 5) + rows_of("Yuu", 0.3, 50));
  expect_scale(other, "Kai", 0.75, 0.05);
  expect_scale(posterior_after(other, rows_of("Kai", 0.75, 3) + rows_of("Yuu", 0.3, 4)), "Kai", 0.75, 0.05);
}

TEST(PriorCovariates, NumbersFarFromThePriorsAreNoticed) {
  const Result prior = fit_by_z(rows_of("12.5", 1, 200) + rows_of("29", 1.5, 201));
  const auto message_with = [&](const std::string& rows) {
    return message_of(posterior_after(prior, rows), "prior-terms");
  };
  EXPECT_EQ(message_with("0.5,20\n1,33\n0.2,9\n"), "");
  EXPECT_THAT(message_with("0.5,20\n1,25\n0.2,0\n"), HasSubstr("from 0 to 25 here, but from 12.5 to 29"));
  EXPECT_THAT(message_with("0.5,20\n1,25\n0.2,99\n"), HasSubstr("to 99 here"));
  EXPECT_THAT(message_with("0.5,7\n1,8\n0.2,9\n"), HasSubstr("Check their unit"));
}

}  // namespace
}  // namespace iruka::internal::bayes
