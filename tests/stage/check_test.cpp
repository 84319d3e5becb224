// The account of what was read, and --check.
#include "support/inputs.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

std::string account_of(const Result& result) {
  std::string text;
  for (const Reading& reading : result.reading) {
    text += fmt::format("{}/{}", reading.kept, reading.rows);
    for (const ColumnRole& column : reading.columns) text += fmt::format(" {}={}", column.name, column.role);
    for (const DroppedRows& dropped : reading.dropped)
      text += fmt::format("; {} {}", dropped.rows, dropped.reason);
  }
  return text;
}

TEST(Account, NamesEveryColumnAndEveryDroppedRow) {
  const Result result = run("abundance {} --key hn --truncation 1 --where species!=seal",
                            file_of("Survey of 2020\nstratum,Area,transect,Effort,distance,Pod "
                                    "size,species,<b>notes\nA,900,1,10,0.1,2,fin,x\nA,900,1,10,0.5,1,seal,\n"
                                    "A,900,1,10,1.5,1,fin,\nA,900,2,10,0.3,3,fin,\nA,900,2,10,0.2,3,,\nA,900,"
                                    "3,10,,,,\nA,900,4,10,0.6,1,sei,\n"));
  EXPECT_EQ(account_of(result),
            "4/7 stratum=Region.Label Area=Area transect=Sample.Label Effort=Effort distance=distance Pod "
            "size=size species=selection <b>notes=; "
            "1 left out by --where species!=seal, with all effort kept; 1 without a value of species; 1 "
            "beyond the truncation distance");
  EXPECT_EQ(result.reading[0].first_row, 3);
  EXPECT_EQ(account_of(read_result(file_of(result))), account_of(result));
  EXPECT_THAT(to_text(result), AllOf(HasSubstr("7 rows"), HasSubstr("<b>notes")));
  EXPECT_THAT(to_html(result), AllOf(HasSubstr("What was read"), HasSubstr("Not used: &lt;b&gt;notes")));
}

TEST(Account, CountsBothRowsOfATruncatedDuplicate) {
  const Result result = run_named("g0 $platforms --key hn --truncation 10%");
  EXPECT_EQ(result.reading[0].dropped.at(0).rows, 2 * value_of(result, "truncated"));
}

class Check : public testing::TestWithParam<BaseRun> {};

TEST_P(Check, GivesTheAccountOfTheFitAndNoFigure) {
  const Result fitted = run_named(GetParam().line);
  const Result checked = run_named(GetParam().line + " --check true");
  EXPECT_TRUE(checked.estimates.empty() && checked.draws.empty() && checked.files.empty());
  EXPECT_EQ(account_of(checked), account_of(fitted));
  EXPECT_EQ(checked.inputs.size(), fitted.inputs.size());
  EXPECT_THAT(to_text(checked), HasSubstr("Nothing was fitted"));
}

INSTANTIATE_TEST_SUITE_P(, Check, testing::ValuesIn(base_runs()),
                         [](const auto& one) { return one.param.name; });

TEST(CheckOfGroups, ReadsThemAll) {
  EXPECT_THAT(to_text(run_named("trend $species --by species --check true")), HasSubstr("6 analyses"));
  EXPECT_THAT(refusal("abundance {} --by stratum --check true",
                      file_of(std::string(tiny_survey) + "B,500,5,15,0.2,0\n")),
              HasSubstr("row 10"));
}

TEST(CheckOfAnAssessment, ReadsTheTablesOfStepsThatAlsoTakeResults) {
  const Result checked = run_assessment(example("demo/assessment.toml"), {.check = true});
  EXPECT_TRUE(checked.estimates.empty());
  for (const Result& step : checked.steps) {
    if (step.stage == "bayes" || step.stage == "abundance") {
      EXPECT_EQ(step.reading.size(), 1) << step.name;
    }
  }
  EXPECT_THAT(to_text(checked), HasSubstr("only in the run itself"));
}

TEST(CheckedResult, IsNoInput) {
  const Result checked = run_named("abundance $survey --check true");
  EXPECT_THAT(refusal("pbr --abundance {}", file_of(checked)), HasSubstr("--check"));
  PbrOptions options;
  options.abundance = checked;
  EXPECT_THAT(refusal_of([&] { pbr(options); }), HasSubstr("--check"));
}

}  // namespace
}  // namespace iruka::internal
