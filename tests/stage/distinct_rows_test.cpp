// Groups and swept values whose name is also a label: each row keeps labels of its own, and its right figure.
#include <set>

#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

Labels sorted(Labels labels) {
  std::sort(labels.begin(), labels.end());
  return labels;
}

void expect_distinct(const Result& result) {
  std::set<std::pair<std::string, Labels>> seen;
  for (const Estimate& row : read_result(file_of(result)).estimates)
    EXPECT_TRUE(seen.emplace(row.quantity, sorted(row.labels)).second)
        << row.quantity << " " << describe(row.labels);
  EXPECT_EQ(seen.size(), result.estimates.size());
}

// The whole has the row under exactly these labels.
void expect_row(const Result& whole, const Estimate& row, const Labels& labels) {
  const Estimate* found = whole.find(row.quantity, labels);
  ASSERT_NE(found, nullptr) << row.quantity << " " << describe(labels);
  EXPECT_EQ(sorted(found->labels), sorted(labels));
  EXPECT_EQ(std::tie(found->estimate, found->lower, found->upper),
            std::tie(row.estimate, row.lower, row.upper))
      << row.quantity << " " << describe(labels);
}

void expect_sweep(const std::string& line, const std::string& option, const Names& values,
                  const std::string& label) {
  SCOPED_TRACE(line + " --sweep " + option);
  const Result swept = run_named(fmt::format("{} --sweep {}={}", line, option, join(values, ",")));
  expect_distinct(swept);
  for (const Estimate& row : run_named(line).estimates) expect_row(swept, row, row.labels);
  for (const std::string& value : values) {
    for (const Estimate& row : run_named(fmt::format("{} --{} {}", line, option, value)).estimates)
      expect_row(swept, row, row.labels + Labels{{label, value}});
  }
}

TEST(DistinctRows, ASweptOptionMayShareItsNameWithALabel) {
  const std::string project = "project $porpoise --abundance 3000 --trials 20";
  expect_sweep(project + " --mortality 0.1", "years", {"50", "200"}, "sweep_years");
  expect_sweep(project + " --mortality 0.1", "threshold", {"2", "500"}, "sweep_threshold");
  expect_sweep(project, "mortality", {"0.05", "0.1"}, "mortality");
  expect_sweep("pva $scenarios --trials 10", "years", {"20", "100"}, "sweep_years");
  expect_sweep("risk $porpoise --threshold 2 --trials 20", "abundance", {"500", "1000"}, "sweep_abundance");
  expect_sweep("abundance $survey --g0 $g0_fit", "platform", {"2", "either"}, "platform_");
  expect_sweep("abundance $survey --by Region.Label", "key", {"hn", "hr"}, "key");
  expect_sweep("correct $estimates --model $g0_fit", "platform", {"1", "either"}, "platform_");
}

TEST(DistinctRows, EachStratumHasItsOwnRowsAndTotal) {
  for (const std::string line :
       {"abundance $large_survey", "bayes $large_survey --key hn --draws 40 --warmup 50"}) {
    const Result grouped = run_named(line + " --by stratum");
    expect_distinct(grouped);
    for (const char* stratum : {"North", "South"}) {
      for (const Estimate& row : run_named(line + " --where stratum=" + stratum).estimates) {
        const bool is_total = has_labels(row.labels, total_label());
        expect_row(grouped, row, row.labels + Labels{{is_total ? "by_stratum" : "stratum", stratum}});
      }
    }
  }
}

// Two strata in three years, fitted stratum by stratum.
Result by_stratum() {
  Names strata;
  for (const int year : {2000, 2003, 2006}) {
    for (const char* stratum : {"name = 'North', abundance = 1e4", "name = 'South', abundance = 2e4"})
      strata.push_back(fmt::format("{{{}, year = {}, area = 1e6, effort = 1, lines = 8}}", stratum, year));
  }
  return run(
      "abundance {} --key hn --by stratum",
      simulated(fmt::format(
          "kind = 'line-transect'\ntruncation = 2\nkey = 'hn'\nscale = 0.8\nsightings = 600\nstratum = [{}]",
          join(strata, ", "))));
}

Names strata_of(const Result& result) {
  Names names;
  for (const Estimate* row : rows_of(result, "abundance")) names.push_back(label_of(row->labels, "stratum"));
  return sorted_distinct(names);
}

TEST(StrataAsGroups, AreTheBlocksOfLaterStages) {
  const Result fit = by_stratum();
  const std::string file = file_of(fit);
  const Result corrected = run("correct {} --g0 0.5 --g0-cv 0.1", file);
  EXPECT_EQ(rows_of(corrected, "abundance").size(), 6U);
  double geometric_means = 0;
  for (const char* stratum : {"North", "South"}) {
    double product = 1;
    for (const char* year : {"2000", "2003", "2006"}) {
      const Labels block{{"stratum", stratum}, {"year", year}};
      expect_close(value_of(corrected, "abundance", block), 2 * value_of(fit, "abundance", block), 1e-12);
      product *= value_of(fit, "abundance", block);
    }
    geometric_means += std::cbrt(product);
  }
  const Result combined = run("combine {}", file);
  const Result trend = run("trend {} --draws 400", file);
  EXPECT_EQ(strata_of(combined), (Names{"North", "South", "Total"}));
  EXPECT_EQ(strata_of(trend), (Names{"North", "South", "Total"}));
  EXPECT_THAT(refusal("trend {} --by stratum", file), HasSubstr("parts of one population"));
  // A total taken for a block would double these.
  expect_close(total(combined), geometric_means, 0.15);
  expect_close(value_of(trend, "abundance", total_label() + Labels{{"year", "2003"}}), geometric_means, 0.15);
}

TEST(StrataAsGroups, EachGetTheirOwnPbr) {
  const Result fit = by_stratum();
  const Result limits = run("pbr {}", file_of(fit));
  EXPECT_EQ(rows_of(limits, "pbr").size(), 2U);
  for (const char* stratum : {"North", "South"}) {
    expect_close(value_of(limits, "abundance", {{limits.grouped_by, stratum}}),
                 value_of(fit, "abundance", {{"stratum", stratum}, {"year", "2006"}}), 1e-12);
  }
}

}  // namespace
}  // namespace iruka::internal
