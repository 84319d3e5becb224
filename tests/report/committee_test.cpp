// What a committee member needs of every report.
#include "support/inputs.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

using testing::ContainsRegex;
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
