// The program as a process: exit statuses, and what failures leave behind.
#include "support/program.hpp"

#include <array>
#include <csignal>
#include <filesystem>
#include <thread>

#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

namespace fs = std::filesystem;

TEST(Program, KeepsJsonAndWarningsApart) {
  const Ended ended = finish(start("abundance " + file_of(tiny_survey) + " --json"));
  EXPECT_EQ(ended.status, 0);
  EXPECT_EQ(read_result(file_of(ended.out, ".json")).stage, "abundance");
  EXPECT_THAT(ended.errors, HasSubstr("few-sightings"));
}

TEST(Program, RefusesWithStatus2AndWritesNothing) {
  const Ended ended = finish(
      start(fmt::format("abundance {} --truncaton 1 --out {}", file_of(tiny_survey), scratch("none"))));
  EXPECT_EQ(ended.status, 2);
  EXPECT_THAT(ended.errors, HasSubstr("--truncation"));
  EXPECT_FALSE(fs::exists(scratch("none")));
  EXPECT_THAT(finish(start("trnd")).errors, HasSubstr("'trend'"));
}

TEST(Program, HelpListsEachStageUnderItsQuestion) {
  EXPECT_THAT(finish(start("--help")).out,
              testing::ContainsRegex("How many deaths can they bear\\?\n  pbr "));
  for (const StageInfo& stage : stages()) {
    EXPECT_TRUE(stage.topic.ends_with('?')) << stage.name;
    EXPECT_EQ(find_stage(stage.name).value_or(StageInfo()).summary, stage.summary);
  }
  EXPECT_FALSE(find_stage("trnd"));
}

// A limit on the size of files stands in for a full disk.
TEST(Program, AFailedWriteLeavesEarlierResults) {
  const std::string folder = earlier_results("full");
  const auto before = files_in(folder);
  const Ended ended =
      finish(start(fmt::format("bayes {} --out {}", file_of(tiny_survey), folder), "ulimit -f 64;"));
  EXPECT_EQ(ended.status, 1);
  EXPECT_THAT(ended.errors, HasSubstr("could not be written"));
  EXPECT_THAT(ended.out, HasSubstr("animals"));
  EXPECT_EQ(files_in(folder), before);
  EXPECT_EQ(finish(start("pbr --abundance 9 --cv 0 --out " + folder + "/result.json/inside")).status, 1);
}

TEST(Program, AClosedPipeGetsAMessage) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  close(ends[0]);
  const Ended ended = finish(start("pbr --abundance 9 --cv 0 --out " + scratch("piped"), "", ends[1]));
  close(ends[1]);
  EXPECT_EQ(ended.status, 1);
  EXPECT_THAT(ended.errors, HasSubstr("Standard output"));
  EXPECT_EQ(read_result(scratch("piped/result.json")).stage, "pbr");
}

TEST(Program, SaysWhatAPipeCannotGive) {
  const auto errors = [](const std::string& content, const std::string& line) {
    const Ended ended = finish(start(line, "cat " + content + " |"));
    EXPECT_EQ(ended.status, 2) << line;
    return ended.errors;
  };
  const std::string survey = file_of(tiny_survey);
  const std::string result = file_of(finish(start("abundance " + survey + " --json")).out, ".json");
  EXPECT_THAT(errors(result, "trend /dev/stdin"), HasSubstr("only a table can come through a pipe"));
  EXPECT_THAT(errors(survey, "abundance /dev/stdin --sweep key=hn,hr"), HasSubstr("can be read only once"));
}

// The signal is sent once the write has begun. It may land before or after the folder is exchanged.
void expect_whole_after(int signal) {
  const std::string line = fmt::format("bayes {} --key hn --draws 20000 --out ", file_of(tiny_survey));
  const std::string whole = scratch(fmt::format("whole{}", signal));
  ASSERT_EQ(finish(start(line + whole)).status, 0);
  const std::string folder = earlier_results(fmt::format("signal{}", signal));
  const auto before = files_in(folder);
  const pid_t child = start(line + folder);
  siginfo_t state{};
  while (!fs::exists(folder + "/.iruka-staging") &&
         waitid(P_PID, child, &state, WEXITED | WNOHANG | WNOWAIT) == 0 && state.si_pid == 0)
    std::this_thread::yield();
  kill(child, signal);
  finish(child);
  EXPECT_TRUE(files_in(folder) == before || files_in(folder) == files_in(whole));
  ASSERT_EQ(finish(start(line + folder)).status, 0);
  EXPECT_TRUE(files_in(folder) == files_in(whole));
}

TEST(Program, AKillInMidWriteLeavesOneWholeSetOfResults) { expect_whole_after(SIGKILL); }

TEST(Program, AnInterruptInMidWriteLeavesOneWholeSetOfResults) { expect_whole_after(SIGINT); }

TEST(Program, RunsIntoOneFolderAtOnceLeaveOneWholeSetOfResults) {
  const std::string folder = earlier_results("contested");
  const auto line = [](int run, const std::string& into) {
    return fmt::format("pbr --abundance {} --cv 0.2 --out {}", 1000 * run, into);
  };
  std::vector<std::map<std::string, std::string>> wholes;
  std::vector<pid_t> children;
  for (int run = 1; run <= 6; ++run) {
    ASSERT_EQ(finish(start(line(run, scratch("alone-in")))).status, 0);
    wholes.push_back(files_in(scratch("alone-in")));
  }
  for (int run = 1; run <= 6; ++run) children.push_back(start(line(run, folder)));
  for (const pid_t child : children) {
    const Ended ended = finish(child);
    EXPECT_EQ(ended.status, 0) << ended.errors;
  }
  EXPECT_EQ(std::count(wholes.begin(), wholes.end(), files_in(folder)), 1);
}

TEST(Program, AnExampleDoesNotOverwriteAnEditedFile) {
  const std::string folder = scratch("starter");
  ASSERT_EQ(finish(start("example first-survey --out " + folder)).status, 0);
  fs::resize_file(folder + "/assessment.toml", 10);
  EXPECT_EQ(finish(start("example first-survey --out " + folder)).status, 2);
  EXPECT_EQ(fs::file_size(folder + "/assessment.toml"), 10U);
}

}  // namespace
}  // namespace iruka::internal
