// The results that release 0.1 wrote still open whole, and serve every stage that takes them.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

constexpr const char* stored_folder = IRUKA_ROOT "/tests/data/format-1/stages";
constexpr const char* later_folder = IRUKA_ROOT "/tests/data/later-stages";

std::string stored(const std::string& stage) { return fmt::format("{}/{}.json", stored_folder, stage); }

Result run_on(const std::string& stage, const std::string& line) {
  return run_named(replaced(line, "STORED", stored(stage)));
}

TEST(StoredResults, LoseNothingInReadingAndWriting) {
  Names found;
  std::vector<std::filesystem::directory_entry> entries;
  for (const char* folder : {stored_folder, later_folder})
    entries.insert(entries.end(), std::filesystem::directory_iterator(folder), {});
  for (const auto& entry : entries) {
    if (entry.path().extension() != ".json") continue;
    const Result result = read_result(entry.path());
    found.push_back(result.stage);
    EXPECT_TRUE(nlohmann::json::parse(to_json(result)) == nlohmann::json::parse(contents(entry.path())))
        << result.stage;
    EXPECT_THAT(to_html(result), HasSubstr(result.page.title));
  }
  for (const StageInfo& stage : stages()) EXPECT_THAT(found, testing::Contains(stage.name));
}

TEST(StoredResults, ACountGivesItsLastAbundanceAndItsSeries) {
  const std::string path = std::string(later_folder) + "/recapture.json";
  const double last = value_of(read_result(path), "abundance", {{"time", "2012"}});
  EXPECT_EQ(value_of(run("pbr {}", path), "abundance"), last);
  expect_close(value_of(run("trend {}", path), "abundance", total_label() + Labels{{"year", "2012"}}), last,
               0.05);
}

TEST(StoredResults, ADepletionGivesItsLastAbundance) {
  const std::string path = std::string(later_folder) + "/depletion.json";
  EXPECT_EQ(value_of(run("pbr {}", path), "abundance"),
            value_of(read_result(path), "abundance", {{"year", "2012"}}));
}

TEST(StoredResults, SegmentsGiveASurveyAndASurfaceItsTotal) {
  const std::string cut = std::string(later_folder) + "/segments.json";
  const std::string surface = std::string(later_folder) + "/surface.json";
  expect_close(total(run("surface {} --key hn --truncation 4 --smooth x,y:10 --cell 100", cut)),
               total(read_result(surface)), 1e-3);
  EXPECT_EQ(value_of(run("pbr {}", surface), "abundance"), total(read_result(surface)));
}

TEST(StoredResults, GiveTheirAbundance) {
  for (const auto& [stage, labels] :
       std::vector<std::pair<std::string, Labels>>{{"abundance", total_label()},
                                                   {"bayes", total_label()},
                                                   {"g0", total_label()},
                                                   {"combine", total_label()},
                                                   {"trend", total_label() + Labels{{"year", "2030"}}},
                                                   {"mortality", {{"year", "2000"}}},
                                                   {"run", total_label()}}) {
    SCOPED_TRACE(stage);
    const Estimate row = read_result(stored(stage)).at("abundance", labels);
    EXPECT_EQ(run_on(stage, "pbr STORED").at("abundance").estimate, row.estimate);
    const Result projected = run_on(stage, "project $porpoise --abundance STORED --years 1 --trials 200");
    EXPECT_THAT(value_of(projected, "abundance", {{"year", "0"}}),
                AllOf(testing::Gt(*row.lower), testing::Lt(*row.upper)));
    EXPECT_GT(value_of(run_on(stage, "risk $porpoise --abundance STORED --trials 20"), "mature_animals"), 0);
    EXPECT_GT(value_of(run_on(stage, "pva $dolphins --abundance STORED --trials 2"), "mature_animals"), 0);
  }
}

TEST(StoredResults, GiveThePbrThatTheyGaveThen) {
  const Result again = run_on("combine", "pbr STORED");
  expect_close(value_of(again, "pbr"), value_of(read_result(stored("pbr")), "pbr"), 1e-12);
  EXPECT_TRUE(has_warning(again, "old-estimate"));
  for (const char* stage : {"trend", "bayes", "run"})
    expect_close(value_of(run_on(stage, "pbr STORED"), "pbr"),
                 *rows_of(read_result(stored(stage)), "pbr").back()->estimate, 1e-12);
}

// The survey behind both falls by 8% a year.
TEST(StoredResults, GiveTheirBlocks) {
  for (const char* stage : {"abundance", "bayes"}) {
    SCOPED_TRACE(stage);
    expect_recovers(run_on(stage, "trend STORED --draws 400").at("growth"), 0.92, 0.05);
    const double plain = total(run_on(stage, "combine STORED"));
    expect_close(total(run("combine {}", file_of(run_on(stage, "correct STORED --g0 0.5 --g0-cv 0")))),
                 2 * plain, 1e-6);
  }
  expect_close(total(run_on("correct", "combine STORED --trend true --method paper")),
               total(read_result(stored("combine"))), 1e-6);
  EXPECT_GT(value_of(run_on("correct", "trend STORED --draws 40"), "pbr"), 0);
}

TEST(StoredResults, GiveTheirG0) {
  const double g0 = value_of(read_result(stored("g0")), "g0", {{"platform", "1"}});
  expect_close(total(run_on("g0", "abundance $tiny --g0 STORED")), total(run_named("abundance $tiny")) / g0,
               1e-9);
  const Labels block{{"stratum", "1W"}, {"year", "1995"}};
  expect_close(value_of(run_on("g0", "correct $estimates --g0 STORED"), "abundance", block), 8152 / g0, 1e-9);
  const Result again = run_on("g0", "correct $estimates --model STORED");
  expect_close(again.at("abundance", block).se, *read_result(stored("correct")).at("abundance", block).se,
               1e-9);
}

std::string of_release_03(const std::string& stage) {
  return fmt::format("{}/../release-0.3/{}.json", stored_folder, stage);
}

TEST(StoredResults, KeepTheNamesAndDirectionsOfTheirErrors) {
  const Result then = read_result(of_release_03("correct"));
  const Result now = run("correct {} --model {}", of_release_03("abundance"), of_release_03("g0"));
  ASSERT_EQ(now.shared_errors.size(), then.shared_errors.size());
  for (std::size_t i = 0; i < then.shared_errors.size(); ++i) {
    EXPECT_EQ(now.shared_errors[i].source, then.shared_errors[i].source);
    EXPECT_THAT(now.shared_errors[i].loadings,
                testing::Pointwise(testing::DoubleNear(1e-12), then.shared_errors[i].loadings));
  }
}

TEST(StoredResults, DrawAWarningWhereTheSameFitWasMadeAgain) {
  const std::string again = file_of(run_named("abundance $years --key hr"));
  const std::string one_year =
      "Region.Label,Area,Sample.Label,Effort,year,distance\n"
      "A,100000,1,90,2025,0.2\nA,100000,1,90,2025,0.9\nA,100000,2,90,2025,0.4\nA,100000,3,90,2025,0.1\n";
  const auto warns_with_prior = [&](const std::string& prior) {
    const Result later = run("bayes {} --draws 40 --prior {}", file_of(one_year), prior);
    return has_warning(run("combine {} {}", again, file_of(later)), "separate-errors");
  };
  EXPECT_TRUE(warns_with_prior(of_release_03("abundance")));
  EXPECT_FALSE(warns_with_prior(again));
}

TEST(StoredResults, ServeAsPriors) {
  const Labels term{{"term", "scale:(Intercept)"}};
  for (const char* stage : {"abundance", "bayes"}) {
    expect_recovers(read_result(stored(stage)).at("coefficient", term),
                    value_of(run_on(stage, "bayes $tiny --prior STORED --draws 40"), "prior", term), 0.12);
  }
  expect_close(
      value_of(run_on("growth", "mortality $decline --growth-prior STORED --draws 40"), "prior_shape"),
      value_of(read_result(stored("mortality")), "prior_shape"), 1e-9);
}

TEST(StoredResults, ServeProjections) {
  expect_close(value_of(run_on("mortality", "project STORED --trials 50 --years 10"), "reduction"),
               value_of(read_result(stored("project")), "reduction"), 1e-9);
  EXPECT_NE(value_of(run_on("survival", "pva $dolphins --survival STORED --trials 10"), "growth"),
            value_of(run_named("pva $dolphins --trials 10"), "growth"));
}

TEST(StoredResults, ServeAsDesigns) {
  for (const char* stage : {"abundance", "bayes", "trend", "survival"}) {
    const Result result = run_on(stage, "simulate STORED");
    EXPECT_FALSE(rows_of(result, "truth").empty()) << stage;
    EXPECT_EQ(result.files.size(), 2U) << stage;
  }
}

}  // namespace
}  // namespace iruka::internal
