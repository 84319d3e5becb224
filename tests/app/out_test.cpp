// --out replaces what an earlier run wrote, and nothing else.
#include <fstream>

#include "formats/xlsx/xlsx.hpp"
#include "support/inputs.hpp"
#include "support/program.hpp"

namespace iruka::internal {
namespace {

namespace fs = std::filesystem;

Ended run_into(const std::string& folder, const std::string& line) {
  return finish(start(fmt::format("{} --out {}", with_inputs(line), folder)));
}

std::string folder_with(const std::string& name, const std::string& file) {
  const fs::path path = fs::path(scratch(name)) / file;
  fs::create_directories(path.parent_path());
  std::ofstream(path) << "mine";
  return scratch(name);
}

// The survey would be refused too, so a message about the folder shows that it was never read.
TEST(Out, AUsersFileIsRefusedBeforeAnyWork) {
  for (const std::string file :
       {"estimates.csv", "estimates.xlsx", "result.json", "report.html", "draws.csv", "detection.svg"}) {
    const std::string folder = folder_with("with-" + file, file);
    const Ended ended = run_into(folder, "bayes " + file_of("not a survey"));
    EXPECT_EQ(ended.status, 2);
    EXPECT_THAT(ended.errors, AllOf(HasSubstr("would overwrite"), HasSubstr(file)));
    EXPECT_EQ(files_in(folder), (std::map<std::string, std::string>{{file, "mine"}}));
  }
}

TEST(Out, ALinkThatLeadsNowhereIsKept) {
  const std::string link = scratch("unplugged");
  fs::create_directory_symlink(scratch("absent-drive"), link);
  EXPECT_NE(run_into(link, "pbr --abundance 100 --cv 0.2").status, 0);
  EXPECT_THROW(write_results(run("pbr --abundance 100 --cv 0.2"), link), Error);
  EXPECT_TRUE(fs::is_symlink(link));
}

TEST(Out, AUsersFileInAStepsFolderIsRefusedBeforeAnyWork) {
  const std::string folder = folder_with("steps", "survey/estimates.csv");
  const std::string steps =
      fmt::format("[[step]]\nname = 'survey'\nstage = 'abundance'\nfile = '{}'\n", file_of("not a survey"));
  EXPECT_THAT(run_into(folder, "run " + file_of(steps, ".toml")).errors, HasSubstr("would overwrite"));
  EXPECT_EQ(contents(folder + "/survey/estimates.csv"), "mine");
}

TEST(Out, AnAssessmentWritesAndForeseesAWorkbookBesideEachTable) {
  const std::string steps =
      file_of("[[step]]\nname = 'limit'\nstage = 'pbr'\nabundance = 5000\ncv = 0\n", ".toml");
  ASSERT_EQ(run_into(scratch("workbooks"), "run " + steps).status, 0);
  for (const std::string stem : {"estimates", "limit/estimates"}) {
    const std::string path = scratch("workbooks") + "/" + stem;
    EXPECT_EQ(to_csv(parse_xlsx(contents(path + ".xlsx"), "e.xlsx", "", {{"quantity"}})),
              contents(path + ".csv"));
    const std::string folder = folder_with("own-workbook", stem + ".xlsx");
    EXPECT_THAT(refusal_of([&] {
                  check_folder(folder, "run", {{"file", steps}});
                }),
                HasSubstr("would overwrite"));
    fs::remove_all(folder);
  }
}

TEST(Out, EveryFileThatAStageWritesIsForeseen) {
  std::vector<BaseRun> runs = base_runs();
  runs.push_back({"groups", "abundance $survey --by rough --sweep key=hn,hr"});
  std::erase_if(runs, [](const BaseRun& one) { return one.name == "pva_scenarios"; });
  runs.push_back({"models", "bayes $survey --draws 40 --warmup 50"});
  for (const BaseRun& one : runs) {
    const Call call = parse_call(with_inputs(one.line));
    const std::string written = scratch("written-" + one.name);
    write_results(run_stage(call.stage, call.arguments), written);
    for (const auto& [file, content] : files_in(written)) {
      if (file.starts_with('.')) continue;
      const std::string folder = folder_with("foreseen", file);
      EXPECT_NE(refusal_of([&] { check_folder(folder, call.stage, call.arguments); }), "")
          << one << ": " << file;
      fs::remove_all(folder);
    }
  }
}

// The names of scenarios are known only once the input is read.
TEST(Out, AUsersFileWithTheNameOfAScenariosFigureIsKept) {
  const std::string file = "reduction-No-calf-bycatch.svg";
  const std::string folder = folder_with("scenarios", file);
  EXPECT_THAT(run_into(folder, "pva $scenarios --trials 10").errors, HasSubstr("would overwrite"));
  EXPECT_EQ(files_in(folder), (std::map<std::string, std::string>{{file, "mine"}}));
}

TEST(Out, AnEditedResultIsTheUsersOwn) {
  const std::string folder = earlier_results("edited");
  std::ofstream(folder + "/estimates.csv", std::ios::app) << "my own row\n";
  const auto before = files_in(folder);
  EXPECT_THAT(run_into(folder, "pbr --abundance 9 --cv 0").errors, HasSubstr("has been changed"));
  EXPECT_EQ(files_in(folder), before);
}

void expect_replaced(const std::string& folder, bool with_notes) {
  ASSERT_EQ(run_into(folder + "-fresh", "combine $estimates").status, 0);
  auto expected = files_in(folder + "-fresh");
  if (with_notes) std::ofstream(folder + "/notes.svg") << (expected["notes.svg"] = "mine");
  EXPECT_EQ(run_into(folder, "combine $estimates").status, 0);
  EXPECT_TRUE(files_in(folder) == expected) << folder;
}

TEST(Out, AnEarlierRunIsReplacedAndOtherFilesAreKept) {
  expect_replaced(earlier_results("alone"), false);
  expect_replaced(earlier_results("shared"), true);
}

TEST(Out, AFolderOfRelease01IsReplaced) {
  for (const bool with_notes : {false, true}) {
    const std::string folder = scratch(fmt::format("old-{}", with_notes));
    fs::copy(IRUKA_ROOT "/tests/data/format-1/folder", folder);
    expect_replaced(folder, with_notes);
  }
}

// Release 0.1 kept no digests.
TEST(Out, AFileOfRelease01ThatWasSavedLaterIsTheUsersOwn) {
  const std::string folder = scratch("old-edited");
  fs::copy(IRUKA_ROOT "/tests/data/format-1/folder", folder);
  const std::string file = folder + "/estimates.csv";
  fs::last_write_time(file, fs::last_write_time(file) + std::chrono::minutes(5));
  EXPECT_THAT(run_into(folder, "combine $estimates").errors, HasSubstr("has been changed"));
}

}  // namespace
}  // namespace iruka::internal
