// Tables as people keep them. The figures are those of the clean table in Distance 2.0.1, mrds and marked.
#include "support/support.hpp"

namespace iruka::internal {
namespace {

std::string untidy(const std::string& line) {
  std::string text;
  for (const char c : line) text += c == '@' ? IRUKA_ROOT "/tests/data/untidy/" : std::string(1, c);
  return text;
}

struct Kind {
  std::string name, line;
  double estimate = 0, se = 0;  // of the total abundance, or of survival
  std::string message{};        // part of a refusal, or a warning's code
  Labels group{};

  friend std::ostream& operator<<(std::ostream& stream, const Kind& kind) { return stream << kind.line; }
};

std::string name_of(const testing::TestParamInfo<Kind>& one) { return one.param.name; }

class IsRead : public testing::TestWithParam<Kind> {};
class IsRefused : public testing::TestWithParam<Kind> {};
class IsWarnedOf : public testing::TestWithParam<Kind> {};

TEST_P(IsRead, AsTheCleanTableIs) {
  const Result result = run_line(untidy(GetParam().line));
  const Estimate& row = result.stage == "survival" ? result.at("survival")
                                                   : result.at("abundance", total_label() + GetParam().group);
  expect_close(row.estimate, GetParam().estimate, 5e-4);
  expect_close(row.se, GetParam().se, 0.02);
}

TEST_P(IsRefused, WithItsCause) {
  EXPECT_THAT(refusal("{}", untidy(GetParam().line)), HasSubstr(GetParam().message));
}

TEST_P(IsWarnedOf, ByItsCode) {
  EXPECT_TRUE(has_warning(run_line(untidy(GetParam().line)), GetParam().message));
}

// clang-format off
std::vector<Kind> surveys() {
  std::vector<Kind> kinds{
      {"unequal", "not-seals.csv --where species!=seal", 5433.576, 1100.641},
      {"at_least", "not-seals.csv --where size>=3", 5747.811, 1229.127},
      {"above", "not-seals.csv --where size>2", 5747.811, 1229.127},
      {"cluster_size", "cluster-size.csv", 9937.551, 4109.919},
      {"visits", "visits.csv --visit visit", 2371.819, 586.7621},
      {"season_by", "wet-and-dry.csv --by season", 2126.405, 610.365, "", {{"season", "dry"}}},
      {"season_where", "wet-and-dry.csv --where season!=dry", 2265.552, 802.7176},
      {"first_bin", "blind-strip.csv", 7826.159, 1906.909},
      {"fraction", "one-side.csv", 7430.508, 1881.743},
      {"mean", "months-as-strata.csv --total mean", 264.5543, 52.13681},
      {"pooled_years", "pooled-years.csv --pool-years true", 1471.238, 391.094},
      {"pooled_detection", "rare-species.csv --by species --pool-detection true", 86.68906, 33.42611, "", {{"species", "blue"}}},
      {"order_of_labels", "sailed-order.csv --variance O2", 1597.745, 216.121},
      {"regions", "three-sightings.csv --effort @three-lines.csv --regions @three-regions.csv", 3993.903, 1194.92}};
  for (Kind& kind : kinds) kind.line = "abundance @" + kind.line + " --key hn --truncation 1.5";
  kinds.push_back({"layers", "abundance @layers.csv --key hn --truncation 1500", 3556.925, 774.4462});
  kinds.push_back({"inner_edge", "abundance @sailed-order.csv --key hn --bins 0,0.2005,0.4005,0.7005,1,1.5 --truncation 1", 1617.961, 422.9019});
  kinds.push_back({"past_the_bins", "abundance @blind-strip.csv --key hn --truncation 3", 7826.159, 1906.909});
  return kinds;
}

std::vector<Kind> estimates() {
  std::vector<Kind> kinds{
      {"sub_area", "sub-area.csv", 19860.98, 2586.369},
      {"nhat", "n-and-nhat.csv", 19860.98, 2586.369},
      {"text_thousands", "text-thousands.xlsx", 19860.98, 2586.369},
      {"percent", "cv-percent.csv", 19860.98, 2586.369},
      {"without_totals", "summed-rows.csv --where block!=TOTAL", 19860.98, 2586.369},
      {"triangle", "with-ids.csv --covariance @lower-triangle.csv", 20395.74, 3949.271},
      {"r_names", "with-ids.csv --covariance @dotted-labels.csv", 20395.74, 3949.271}};
  for (Kind& kind : kinds) kind.line = "combine @" + kind.line + " --method paper";
  return kinds;
}

std::vector<Kind> captures() {
  std::vector<Kind> kinds{
      {"count", "count.csv", 0.8199988, 0.05968933},
      {"starred_year", "starred-year.csv", 0.8199988, 0.05968933},
      {"across_2000", "y99-y00.csv", 0.8199988, 0.05968933},
      {"blanks", "blank-matrix.csv", 0.8199988, 0.05968933},
      {"seasons", "seasons.csv", 0.8199988, 0.05968933},
      {"sex_of_animal", "sex-on-some-rows.csv --where sex=F", 0.8222185, 0.0737582},
      {"year_first", "year-first.csv --months 6,7,8 --date-order ymd", 0.9881987, 0.1520939},
      {"camera_dates", "exif-dates.csv --months 6,7,8", 0.9881987, 0.1520939},
      {"half_years", "half-years.csv --intervals 0.5,0.5,0.5,0.5,0.5,0.5,0.5", 0.8943905, 0.02747617},
      {"unknown_animal", "unknown-id.csv", 0.8456468, 0.03526226},
      {"pivot", "pivot.csv", 0.890517, 0.02135829}};
  for (Kind& kind : kinds) kind.line = "survival @" + kind.line + " --phi 1 --p 1";
  return kinds;
}

std::vector<Kind> refusals() {
  return {{"total_in_trend", "trend @summed-rows.csv", 0, 0, "TOTAL"},
          {"total_in_correct", "correct @summed-rows.csv --g0 0.5", 0, 0, "TOTAL"},
          {"thousands", "combine @scaled-header.csv", 0, 0, "thousands"},
          {"line_case", "abundance @line-case.csv", 0, 0, "spelt"},
          {"block_width", "combine @block-width.csv", 0, 0, "spelt"},
          {"blank_cells", "combine @blank-cells.csv --where species=minke", 0, 0, "species"},
          {"year_first", "survival @year-first.csv", 0, 0, "--date-order"},
          {"stray_year", "survival @stray-year.csv", 0, 0, "2103"},
          {"two_digit_years", "trend @two-digit-years.csv", 0, 0, "in full"},
          {"error_value", "abundance @ref-error.xlsx", 0, 0, "#REF!"},
          {"two_ids", "survival @two-ids.csv", 0, 0, "Individual"},
          {"half_years", "survival @half-years.csv", 0, 0, "--intervals"},
          {"unnamed_covariate", "survival @age-at-marking.inp", 0, 0, "--covariates"},
          {"misspelt_exclusion", "abundance @not-seals.csv --where species!=Seal", 0, 0, "Did you mean 'seal'"},
          {"order_of_words", "abundance @not-seals.csv --where species>seal", 0, 0, "must be a number"}};
}

std::vector<Kind> warnings() {
  return {{"best_count", "abundance @best-count.csv", 0, 0, "no-size"},
          {"visits", "abundance @visits.csv", 0, 0, "repeat-visits"},
          {"months_as_strata", "abundance @months-as-strata.csv", 0, 0, "same-area"},
          {"pooled_years", "abundance @pooled-years.csv", 0, 0, "split-years"},
          {"unknown_animal", "survival @unknown-id.csv --phi 1 --p 1", 0, 0, "unidentified"}};
}
// clang-format on

INSTANTIATE_TEST_SUITE_P(Survey, IsRead, testing::ValuesIn(surveys()), name_of);
INSTANTIATE_TEST_SUITE_P(Estimates, IsRead, testing::ValuesIn(estimates()), name_of);
INSTANTIATE_TEST_SUITE_P(Captures, IsRead, testing::ValuesIn(captures()), name_of);
INSTANTIATE_TEST_SUITE_P(Untidy, IsRefused, testing::ValuesIn(refusals()), name_of);
INSTANTIATE_TEST_SUITE_P(Untidy, IsWarnedOf, testing::ValuesIn(warnings()), name_of);

TEST(DatedOccasions, AreDaysApart) {
  const Result result = run_line(untidy("survival @dated-occasions.csv --phi time --p 1"));
  EXPECT_NEAR(value_of(result, "log_likelihood"), -61.51734, 0.005);
  expect_close(value_of(result, "elapsed", {{"time", "2019-08-02"}}), 35 / 365.25, 1e-9);
}

TEST(TidyOptions, LeaveNoDoubtOfTheInput) {
  for (const char* line :
       {"visits.csv --visit visit", "wet-and-dry.csv --by season", "months-as-strata.csv --total mean",
        "months-as-strata.csv --total sum", "pooled-years.csv --pool-years true", "one-side.csv",
        "layers.csv", "rare-species.csv --by species --pool-detection true"}) {
    for (const Warning& warning : run_line(untidy(fmt::format("abundance @{} --check true", line))).warnings)
      ADD_FAILURE() << line << ": " << warning.message;
  }
}

}  // namespace
}  // namespace iruka::internal
