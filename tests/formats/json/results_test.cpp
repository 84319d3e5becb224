#include <filesystem>

#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

TEST(Json, AResultReadsBackWhole) {
  const std::string json = to_json(run_assessment(example("brydes-whales/assessment.toml")));
  EXPECT_EQ(to_json(read_result(file_of(json, ".json"))), json);
  EXPECT_THAT(json, AllOf(Not(HasSubstr("null")), Not(HasSubstr("NaN"))));
}

// The file stays as it is: later releases must still read it.
TEST(Json, AStoredResultOfFormat1StillServes) {
  const std::string path = IRUKA_ROOT "/tests/data/format-1/result.json";
  const Result stored = read_result(path);
  EXPECT_EQ(stored.stage, "bayes");
  EXPECT_FALSE(stored.page.figures.empty());
  expect_close(value_of(run("pbr {}", path), "pbr"), value_of(stored, "pbr", total_label()), 1e-12);
  EXPECT_GT(total(run("bayes {} --prior {}", file_of(tiny_survey), path)), 0);
}

TEST(Json, DamagedAndLaterFilesAreRefused) {
  const std::string json = to_json(run("abundance {}", file_of(tiny_survey)));
  EXPECT_THAT(refusal("pbr {}", file_of(json.substr(0, 500), ".json")), HasSubstr("not a whole"));
  EXPECT_THAT(refusal("pbr {}", file_of(replaced(json, "\"format\": 1", "\"format\": 99"), ".json")),
              HasSubstr("Upgrade"));
  EXPECT_THAT(refusal("pbr {}", file_of(std::string(100, '['), ".json")), HasSubstr("nested"));
}

TEST(Folder, ReplacesItsOwnFilesAndKeepsOthers) {
  const std::string folder = scratch("kept");
  write_results(run("abundance {}", file_of(tiny_survey)), folder);
  std::filesystem::copy_file(file_of("mine"), folder + "/notes.txt");
  write_results(run("pbr --abundance 100 --cv 0.2"), folder);
  EXPECT_EQ(contents(folder + "/notes.txt"), "mine");
  EXPECT_EQ(read_result(folder + "/result.json").stage, "pbr");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 7);
}

TEST(Folder, NeverOverwritesAnInput) {
  const std::string folder = scratch("inputs");
  std::filesystem::create_directory(folder);
  std::filesystem::copy_file(file_of(tiny_survey), folder + "/estimates.csv");
  EXPECT_THAT(refusal_of([&] { write_results(run("abundance {}/estimates.csv", folder), folder); }),
              HasSubstr("overwrite"));
  EXPECT_EQ(contents(folder + "/estimates.csv"), tiny_survey);
}

}  // namespace
}  // namespace iruka::internal
