// What a committee member needs of every report.
#include "stage/rows/digits.hpp"
#include "support/inputs.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

using testing::ContainsRegex;
using testing::EndsWith;
using testing::IsEmpty;
using testing::StartsWith;

class EveryReport : public testing::TestWithParam<BaseRun> {};

TEST_P(EveryReport, HasOneTotalToATableAndTypesetUnits) {
  const Result result = run_named(GetParam().line);
  for (const Listing& listing : result.page.listings) {
    std::map<Names, int> totals;
    for (const Names& row : listing.rows) {
      const auto total = std::find(row.begin(), row.end(), "Total");
      // A table of several quantities or years has a total for each.
      if (total == row.end()) continue;
      EXPECT_EQ(++totals[Names(row.begin(), total)], 1) << listing.title;
    }
  }
  EXPECT_THAT(to_html(result), Not(ContainsRegex("[ (](km|nmi)2")));
}

TEST_P(EveryReport, NamesItsSubject) {
  const Result result = run_named(GetParam().line + " --subject 'Minke whales'");
  EXPECT_THAT(result.page.headline, StartsWith("Minke whales: "));
  EXPECT_THAT(to_html(read_result(file_of(result))), HasSubstr(": Minke whales</h1>"));
}

INSTANTIATE_TEST_SUITE_P(, EveryReport, testing::ValuesIn(base_runs()),
                         [](const auto& one) { return one.param.name; });

TEST(Committee, SeveralYearsHaveOneRowCalledTotal) {
  for (const Listing& listing : run_named("abundance $survey --key hn").page.listings) {
    const auto is_total = [](const Names& row) { return contains(row, "Total"); };
    EXPECT_LE(std::count_if(listing.rows.begin(), listing.rows.end(), is_total), 1) << listing.title;
  }
}

TEST(Committee, AMeanOfStrataIsNotCalledASum) {
  EXPECT_THAT(to_text(run("abundance {} --key hn --total mean", example("demo/simulated-old-survey.csv"))),
              ContainsRegex("Year's total +2006"));
}

TEST(Committee, CovariatesAreInWords) {
  EXPECT_THAT(to_html(run_named("abundance $survey --key hn --scale rough")),
              AllOf(Not(HasSubstr("linear in")), Not(HasSubstr("rough 0")), HasSubstr(" is 0")));
}

std::string survey_of_species(const std::string& first, const std::string& second) {
  std::string text;
  int row = 0;
  for (const std::string& line : split(tiny_survey, '\n')) {
    const std::string species = line.ends_with(",,") ? "" : row % 2 == 1 ? first : second;
    if (!line.empty()) text += fmt::format("{},{}\n", line, row++ == 0 ? "species" : species);
  }
  return file_of(text);
}

TEST(Committee, TheHeadlineNamesTheSpeciesThatWasCounted) {
  const std::string both = survey_of_species("fin", "sei");
  EXPECT_EQ(run("abundance {} --key hn", both).page.subject, "fin and sei together");
  const Result fin = run("abundance {} --key hn --where species=fin", both);
  EXPECT_EQ(fin.page.subject, "fin");
  EXPECT_THAT(run("pbr {}", file_of(fin)).page.headline, StartsWith("fin: "));
  const Result borrowing =
      run("bayes {} --prior {} --draws 40 --warmup 50", survey_of_species("minke", "minke"), file_of(fin));
  EXPECT_EQ(borrowing.page.subject, "minke");
}

TEST(Committee, TheHeadlineSaysWhichDataWereChosenAllAlongTheChain) {
  const std::string survey = example("first-survey/simulated-sightings.csv");
  const Result north = run("abundance {} --key hn --where stratum=North --where 'size>=2'", survey);
  const std::string words = "where 'stratum' is North, and school size is at least 2.";
  EXPECT_THAT(north.page.headline, EndsWith(" Only part of the data is used: " + words));
  EXPECT_THAT(run("correct {} --g0 0.8 --g0-cv 0.1", file_of(north)).page.headline, EndsWith(words));
  EXPECT_THAT(run("pbr {}", file_of(north)).page.headline, EndsWith(words));
  const Result groups = run("abundance {} --key hn --by stratum --where 'size<9'", survey);
  EXPECT_THAT(run("pbr '{}#stratum=South'", file_of(groups)).page.headline,
              EndsWith("where school size is under 9."));
}

TEST(Committee, OneGroupOfASurvivalFitIsNamed) {
  const std::string fit = file_of(run_named("survival $histories --by group --phi 1 --p 1"));
  const std::string line = fmt::format("pva $dolphins --trials 2 --survival '{}#group=Male'", fit);
  const Result both = run_named(line);
  EXPECT_THAT(both.page.headline, EndsWith("where 'group' is Male."));
  EXPECT_TRUE(has_warning(both, "one-sex"));
  EXPECT_FALSE(has_warning(run_named(line + " --survival-for male:10"), "one-sex"));
  EXPECT_FALSE(has_warning(run_named("pva $dolphins --trials 2 --survival " + fit), "one-sex"));
}

TEST(Committee, ALimitNamesItsRecoveryFactor) {
  const std::string trend = file_of(run_named("trend $estimates --recovery 0.1 --draws 40"));
  const Result same = run("pbr {} --recovery 0.1", trend);
  EXPECT_THAT(same.page.headline, HasSubstr("with a recovery factor of 0.1, is"));
  EXPECT_FALSE(has_warning(same, "other-limit"));
}

TEST(Committee, ANumberWithSeparatorsIsNotTakenForAFile) {
  EXPECT_THAT(refusal("pbr --abundance 3,093 --cv 0.2"), HasSubstr("no separators"));
  EXPECT_FALSE(has_warning(run("pbr --abundance 900 --cv 0.2 --removals 1.25"), "doubtful-number"));
}

TEST(Committee, AChosenSpeciesIsTheSubjectAndNoPartOfTheData) {
  const std::string both = survey_of_species("fin", "sei");
  EXPECT_THAT(run("abundance {} --key hn --where species=fin", both).page.selections, IsEmpty());
  EXPECT_EQ(run("abundance {} --key hn --where species!=sei", both).page.selections,
            Names{"'species' is not sei"});
}

TEST(Committee, SightingsOfNoNamedSpeciesAreNotPassedOffAsOne) {
  EXPECT_EQ(run("abundance {} --key hn", survey_of_species("fin", "")).page.subject,
            "fin, with animals of no named species");
}

TEST(Committee, GroupsOfYearsAreHeadedByAbundance) {
  const Result result = run_named("abundance $years --key hn --by year");
  EXPECT_THAT(result.page.headline, StartsWith("Abundance runs from"));
}

TEST(Committee, YearsThatCoverDifferentStrataDrawAWarning) {
  const std::string both =
      "Region.Label,Area,Sample.Label,Effort,year,distance\nA,900,1,10,2000,0.1\nA,900,2,10,2000,0.5\n"
      "A,900,2,10,2000,0.2\nB,900,3,10,2000,0.3\nA,900,1,10,2005,0.1\nA,900,2,10,2005,0.4\nA,900,2,10,2005,0."
      "2\n";
  EXPECT_TRUE(has_warning(run("abundance {} --key hn --by year", file_of(both)), "partial-total"));
  EXPECT_FALSE(has_warning(run("abundance {} --key hn --by year", file_of(both + "B,900,3,10,2005,0.3\n")),
                           "partial-total"));
}

TEST(Committee, RoundingDoesNotCrossAThreshold) {
  // PBR is 10,000 exp(-0.842 sqrt(log 1.04)) x 0.02 x 0.5 = 84.64.
  EXPECT_THAT(run("pbr --abundance 10000 --cv 0.2 --removals 85").page.headline,
              HasSubstr("84.6 a year; removals of 85 are 1.004 times"));
  Estimate row = point({"red_list", {{"criterion", "A4"}}}, 0.49964);
  EXPECT_EQ(estimate_text(row), "0.499");
  row = point({"red_list", {{"criterion", "D"}}}, 249.7);
  EXPECT_EQ(estimate_text(row), "249");
  EXPECT_EQ(internal::percent(0.00026), "under 0.1%");
  EXPECT_EQ(internal::percent(0.9995), "over 99.9%");
}

TEST(Committee, DiagnosticsAreFoldedUnderAVerdict) {
  const std::string few_draws = to_html(run_named("trend $estimates --draws 40 --warmup 50"));
  EXPECT_THAT(few_draws, ContainsRegex("Doubtful: [^<]*too few effective draws"));
  EXPECT_LT(few_draws.find("<details class=\"doubtful\""), few_draws.find("Markov chains"));
  EXPECT_THAT(to_html(run_named("abundance $large_survey --truncation 2.5")), HasSubstr("Sound: "));
}

TEST(Committee, AnAssessmentOpensWithItsStepsAndTheirChain) {
  const Result result = run_assessment(example("first-survey/assessment.toml"));
  const std::string html = to_html(result);
  const std::string opening = html.substr(0, html.find("<section"));
  EXPECT_THAT(opening,
              AllOf(HasSubstr(result.steps[0].page.headline), HasSubstr(result.steps[1].page.headline),
                    HasSubstr("Step 2 takes the result of step 1.")));
}

}  // namespace
}  // namespace iruka::internal
