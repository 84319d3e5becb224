#include "stage/handoff/abundances.hpp"
#include "support/catalogues.hpp"

namespace iruka::internal {
namespace {

TEST(AnimalCounts, LaterStagesTakeTheLastAndNeverTheSuperpopulation) {
  const Result count =
      run("recapture {} --model popan --p 1 --marked 80/100", photographed("open", "survival = 0.7"));
  const Estimate& last = count.at("abundance", {{"time", "2016"}});
  ASSERT_GT(value_of(count, "superpopulation"), 2 * estimate_of(last));
  const std::string stored = file_of(count);
  const Result limit = run("pbr {}", stored);
  EXPECT_EQ(limit.at("abundance").estimate, last.estimate);
  EXPECT_EQ(limit.at("abundance").cv, last.cv);
  EXPECT_EQ(limit.page.period, "2016");
  const std::string porpoise = example("finless-porpoise/porpoise.toml");
  for (const std::string& line :
       {"pva " + example("amakusa-dolphins/amakusa.toml"), "project " + porpoise, "risk " + porpoise}) {
    EXPECT_EQ(figures_of(run("{} --trials 5 --abundance {}", line, stored)),
              figures_of(run("{} --trials 5 --abundance {} --abundance-cv {}", line, estimate_of(last),
                             last.cv.value_or(0))));
  }
  EXPECT_THAT(refusal("correct {} --g0 0.5", stored), HasSubstr("recapture"));
}

TEST(AnimalCounts, TheSeriesKeepsItsCovariance) {
  const std::string file = photographed("robust", "survival = 0.9");
  const Result count = run("recapture {} --model robust --p 1 --emigration none --marked 30/60", file);
  Result record;
  const Abundances series = read_abundances(count, record).of_group("");
  ASSERT_EQ(series.strata.size(), 5U);
  // Each is n / (p* theta) with one p*, so two share all but the binomial error (1 - p*) / n.
  const double seen = 1 - std::pow(1 - value_of(count, "recapture"), 4);
  const StratumAbundance& first = series.strata[0];
  const double shared = square(first.row.cv.value_or(0)) - (1 - seen) / (estimate_of(first.row) * seen / 2);
  double covariance = 0;
  for (const auto& [source, loading] : series.loadings(first))
    covariance += loading * series.loadings(series.strata[3]).at(source);
  expect_close(covariance, shared, 1e-6);
  expect_close(find_covariance(count, "abundance")->values[3],
               shared * estimate_of(first.row) * estimate_of(series.strata[3].row), 1e-6);
  // The share's error widens abundance, and leaves growth alone.
  const Result trend = run("trend {}", file_of(count));
  const Result unscaled =
      run("trend {}", file_of(run("recapture {} --model robust --p 1 --emigration none", file)));
  expect_close(trend.at("growth").se, unscaled.at("growth").se.value_or(0), 0.25);
  EXPECT_GT(trend.at("abundance", total_label() + Labels{{"year", "2016"}}).cv, 0.12);
}

TEST(AnimalCounts, StrataAreAddedWithTheErrorThatTheyShare) {
  const std::string file = photographed("robust", "survival = 0.9");
  std::string sites = "id,date,stratum\n";
  for (const std::string& line : split(contents(file), '\n')) {
    if (line.starts_with('S')) sites += fmt::format("N{0},North\nS{0},South\n", line);
  }
  const Result count = run("recapture {} --model robust --by stratum --marked 10/20", file_of(sites));
  const Estimate sum = run("pbr {}", file_of(run("combine {}", file_of(count)))).at("abundance");
  expect_close(sum.estimate, 2 * 800, 0.05);
  EXPECT_GT(sum.cv, std::sqrt(0.5 / 10));
}

TEST(AnimalCounts, EachGetsAYear) {
  const auto years_of = [](const Result& count) {
    Result record;
    const Abundances series = read_abundances(count, record).of_group("");
    Names years;
    for (const StratumAbundance& one : series.strata) years.push_back(label_of(one.row.labels, "year"));
    return join(years, " ") + (series.repeats_one_area ? " averaged" : "");
  };
  const std::string histories =
      file_of("1101 20;\n1110 10;\n1000 12;\n0111 9;\n0101 5;\n0011 7;\n0110 4;\n", ".inp");
  EXPECT_EQ(years_of(run("recapture {} --model popan --p 1 --intervals 1,3,1", histories)), "1 2 5 6");
  const Result seasons = run("recapture {} --model popan --p 1 --intervals 0.5,0.5,0.5", histories);
  EXPECT_EQ(years_of(seasons), "1 1 2 2 averaged");
  EXPECT_NE(run("trend {} --draws 40", file_of(seasons)).find("growth"), nullptr);
  EXPECT_EQ(years_of(run("recapture {} --model closed", photographed("closed", ""))), "2016");
}

}  // namespace
}  // namespace iruka::internal
