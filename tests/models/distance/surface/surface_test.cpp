#include "stage/handoff/shared_errors.hpp"
#include "support/inputs.hpp"
#include "support/voyages.hpp"

namespace iruka::internal {
namespace {

Result fit_segments(const std::string& more, const std::string& segments = "$segments",
                    const std::string& grid = "$cells") {
  return run_named(fmt::format("surface {} --grid {} --key hn --truncation 3 {}", segments, grid, more));
}

std::string refused_surface(const std::string& more, const std::string& segments = "$segments",
                            const std::string& grid = "$cells") {
  return refusal_of([&] { fit_segments(more, segments, grid); });
}

std::string text_of_input(const std::string& name) { return contents(with_inputs(name)); }

double total_cv(const Result& fit) { return fit.at("abundance", total_label()).cv.value_or(0); }

// A Poisson regression on the strata alone is the Horvitz-Thompson estimator.
TEST(Surface, WithATermForEachStratumIsTheDesignBasedEstimate) {
  for (const std::string scale : {"1", "log(size)"}) {
    const Result fit = fit_segments("--linear Region.Label --counts quasipoisson --scale " + scale);
    const Result lines = run_named("abundance $segments --key hn --truncation 3 --scale " + scale);
    // The grid has 70 and 80 cells of 400 km2.
    expect_close(value_of(fit, "abundance", {{"stratum", "West"}}),
                 value_of(lines, "density", {{"stratum", "West"}}) * 28000, 1e-6);
    expect_close(value_of(fit, "abundance", {{"stratum", "East"}}),
                 value_of(lines, "density", {{"stratum", "East"}}) * 32000, 1e-6);
    expect_close(value_of(fit, "observed", {{"stratum", "West"}}),
                 value_of(fit, "expected", {{"stratum", "West"}}), 1e-6);
  }
}

TEST(Surface, EachSegmentHasItsOwnChanceOfDetection) {
  const Result fit = fit_segments("--linear 1 --counts quasipoisson --scale beaufort");
  const std::string csv = text_of_input("$segments");
  const Names segments = column_of(csv, "segment");
  const Names sea = column_of(csv, "beaufort");
  double searched = 0;
  for (std::size_t i = 0; i < sea.size(); ++i)
    searched +=
        i > 0 && segments[i] == segments[i - 1] ? 0 : 2 * 10 * value_of(fit, "esw", {{"beaufort", sea[i]}});
  expect_close(value_of(fit, "density", total_label()), value_of(fit, "observed", total_label()) / searched,
               1e-6);
}

// Without covariates a shift of detection only moves the intercept, so it adds the variance of log P.
TEST(Surface, PropagationAgreesWithTheDeltaMethodWhereDetectionIsEven) {
  const Result added = fit_segments("--smooth depth --counts negbin");
  const Result propagated = fit_segments("--smooth depth --counts negbin --propagate");
  expect_close(total(propagated), total(added), 1e-4);
  expect_close(total_cv(propagated), total_cv(added), 1e-3);
  EXPECT_THAT(refused_surface("--scale log(size) --propagate"), HasSubstr("every segment"));
}

TEST(Surface, G0DividesItAndItsErrorIsShared) {
  const Result plain = fit_segments("--smooth x,y:10");
  const Result corrected = fit_segments("--smooth x,y:10 --g0 0.5 --g0-cv 0.2");
  expect_close(total(corrected), 2 * total(plain), 1e-9);
  expect_close(square(total_cv(corrected)), square(total_cv(plain)) + 0.04, 1e-9);
  // The strata's own and shared errors give the total's back.
  const Covariance& covariance = *find_covariance(corrected, "abundance");
  expect_close(std::sqrt(to_vector(covariance.values).sum()), total(corrected) * total_cv(corrected), 1e-6);
  for (const Key& key : covariance.rows)
    EXPECT_LT(variance_of(loadings_of(corrected, key)), square(*corrected.at(key.quantity, key.labels).cv));
  expect_close(value_of(run("pbr {}", file_of(corrected)), "abundance"), total(corrected), 1e-12);
}

TEST(Surface, TheOrderOfRowsAndTheUnitsChangeNothing) {
  Names rows = split(trim(text_of_input("$segments")), '\n');
  std::reverse(rows.begin() + 1, rows.end());
  const Result fit = fit_segments("--smooth x,y:10");
  EXPECT_EQ(figures_of(fit_segments("--smooth x,y:10", file_of(join(rows, "\n")))), figures_of(fit));
  const std::string hectares = file_of(replaced(text_of_input("$cells"), "area", "area (ha)"));
  expect_close(total(fit_segments("--smooth x,y:10 --distance-unit km --effort-unit km --area-unit km2",
                                  "$segments", hectares)),
               total(fit) / 100, 1e-9);
}

TEST(Surface, SegmentsAndSightingsMayBeInTwoTables) {
  std::string segments = "Sample.Label,Effort,depth\n";
  std::string sightings = "Sample.Label,distance,size\n";
  const std::string csv = text_of_input("$segments");
  const std::array columns{column_of(csv, "segment"), column_of(csv, "depth"), column_of(csv, "distance"),
                           column_of(csv, "size")};
  for (std::size_t i = 0; i < columns[0].size(); ++i) {
    if (i == 0 || columns[0][i] != columns[0][i - 1])
      segments += fmt::format("{},10,{}\n", columns[0][i], columns[1][i]);
    if (!columns[2][i].empty())
      sightings += fmt::format("{},{},{}\n", columns[0][i], columns[2][i], columns[3][i]);
  }
  expect_close(total(fit_segments("--smooth depth --effort " + file_of(segments), file_of(sightings))),
               total(fit_segments("--smooth depth")), 1e-5);
}

TEST(Surface, FromALogItFindsTheSimulatedPopulation) {
  const Result fit = run_named("surface $cut --key hn --truncation 4 --scale beaufort --cell 25");
  expect_recovers(fit.at("abundance", total_label()), 7700, 1000);
  expect_close(value_of(fit, "area", {{"stratum", "Rise"}}), band_area(-45.5, -42, 6), 1e-6);
  double sum = 0;
  for (const std::string& cell : column_of(file_in(fit, "cells.csv"), "abundance"))
    sum += parse_number(cell).value_or(NAN);
  expect_close(sum, total(fit), 1e-7);
  EXPECT_THAT(file_in(fit, "cells.geojson"), HasSubstr("MultiPolygon"));
}

TEST(Surface, YearsAreFittedApartAndPassOnAsASeries) {
  const Names rows = split(trim(text_of_input("$segments")), '\n');
  std::string years = "year," + rows[0] + "\n";
  for (const char* year : {"2010", "2015", "2020"}) {
    for (std::size_t i = 1; i < rows.size(); ++i) years += fmt::format("{},{}\n", year, rows[i]);
  }
  EXPECT_THAT(refused_surface("", file_of(years)), HasSubstr("--by year"));
  const Result fit = fit_segments("--linear x --by year", file_of(years));
  const double one = total(fit_segments("--linear x"));
  EXPECT_EQ(column_of(file_in(fit, "cells.csv"), "by_year").size(), 450);
  expect_close(value_of(run("trend {} --draws 400", file_of(fit)), "abundance",
                        {{"stratum", "Total"}, {"year", "2020"}}),
               one, 0.1);
  expect_close(
      value_of(run_named("cla " + file_of(fit) + " --catches $few_catches"), "survey", {{"year", "2020"}}),
      one, 1e-6);
}

TEST(Surface, WhatWouldGiveAWrongTotalIsRefused) {
  const std::string grid = text_of_input("$cells");
  EXPECT_THAT(refused_surface("--smooth beaufort"), HasSubstr("no column 'beaufort'"));
  EXPECT_THAT(refused_surface("--smooth depth --linear depth"), HasSubstr("each variable once"));
  EXPECT_THAT(refused_surface("--smooth x,y:201"), HasSubstr("Lower its rank"));
  EXPECT_THAT(refused_surface("", "$segments", file_of(grid + split(grid, '\n')[1])),
              HasSubstr("count twice"));
  EXPECT_THAT(refused_surface("--smooth depth", "$segments", file_of(grid + "1,1,,400,West\n")),
              HasSubstr("row 152"));
  EXPECT_THAT(refused_surface("--linear Region.Label", "$segments", file_of(grid + "1,1,900,400,North\n")),
              HasSubstr("'North'"));
  const std::string header = "Sample.Label,Effort,segment,segment_effort,depth,distance\n";
  EXPECT_THAT(refused_surface("--linear depth", file_of(header + "A,50,1,10,5,0.2\nA,50,4,10,35,0.9\n")),
              HasSubstr("every segment a row"));
  EXPECT_THAT(refused_surface("--linear depth", file_of(header + "A,10,1,10,5,0.2\nA,10,1,10,6,0.9\n")),
              HasSubstr("row 3"));
}

TEST(Surface, AStratumWithoutSegmentsIsNoDataForASeries) {
  const Names rows = split(trim(text_of_input("$segments")), '\n');
  std::string years = "year," + rows[0] + "\n";
  for (std::size_t i = 1; i < rows.size(); ++i)
    years += fmt::format("2000,{0}\n2001,{0}\n{1}", rows[i],
                         contains(split(rows[i], ','), "West") ? "2002," + rows[i] + "\n" : "");
  const Result fit = fit_segments("--linear 1 --by year", file_of(years));
  EXPECT_THAT(message_of(fit, "no-effort"), AllOf(HasSubstr("2002"), HasSubstr("East")));
  EXPECT_THAT(refusal_of([&] { run_named("cla " + file_of(fit) + " --catches $few_catches"); }),
              HasSubstr("East"));
}

TEST(Surface, ByStratumEachHasItsOwnCells) {
  const Result apart = fit_segments("--linear 1 --by stratum");
  EXPECT_EQ(value_of(apart, "area", {{"stratum", "Total"}, {"by_stratum", "West"}}), 28000);
  expect_close(value_of(run_named("surface $cut --key hn --linear 1 --by stratum --cell 90"), "area",
                        {{"stratum", "Total"}, {"by_stratum", "Rise"}}),
               band_area(-45.5, -42, 6), 1e-6);
}

TEST(Surface, OtherUnitsAndCodesInTheGridDoNotPass) {
  const std::string grid = text_of_input("$cells");
  EXPECT_THAT(
      refused_surface("--smooth depth", file_of(replaced(text_of_input("$segments"), "depth", "depth (m)")),
                      file_of(replaced(grid, "depth", "depth (fathoms)"))),
      HasSubstr("one unit"));
  EXPECT_TRUE(
      has_warning(fit_segments("--linear 1 --distance-unit km --effort-unit km --area-unit nmi2"), "units"));
  EXPECT_FALSE(has_warning(fit_segments("--linear 1"), "units"));
  EXPECT_TRUE(has_warning(fit_segments("--linear depth", "$segments", file_of(grid + "1,1,-9999,400,West\n")),
                          "doubtful-number"));
}

TEST(Surface, WhereSelectsSegmentsThoughSomeLackTheConditionOrSightingsDiffer) {
  const std::string flat =
      "segment,segment_effort,sea,distance\n1,10,1,0.2\n1,10,1,0.9\n2,10,1,\n3,10,1,0.4\n4,10,5,0.1\n5,10,5,"
      "\n6,10,,0.3\n7,10,,\n";
  const Result fit = fit_segments("--linear 1 --where sea<3", file_of(flat));
  EXPECT_EQ(value_of(fit, "segments"), 3);
  EXPECT_TRUE(has_warning(fit, "unlabelled-sightings"));
  const Result joined =
      fit_segments("--linear 1 --where sea<3 --effort " +
                       file_of("Sample.Label,Effort,sea\n1,10,1\n2,10,1\n3,10,1\n4,10,5\n"),
                   file_of("Sample.Label,sea,distance\n1,1,0.2\n1,4,0.9\n3,1,0.4\n4,2,0.1\n"));
  EXPECT_EQ(total(joined), total(fit));
}

TEST(Surface, WarnsOfFitsThatMislead) {
  std::string rough = "segment,segment_effort,beaufort,distance\n";
  std::string clumped = "segment,segment_effort,distance\n";
  for (int i = 0; i < 90; ++i) {
    rough += fmt::format("{},10,{},{}\n", i, i % 2 + 1,
                         i % 2 == 0 || i == 1 ? exact(0.1 + i % 7 * (i % 3) * 0.2) : "");
    const int schools = std::array{0, 1, 0, 0, 2, 0, 1, 0, 0, 4, 0, 1, 0, 0, 3}[i % 15];
    for (int k = 0; k < std::max(schools, 1); ++k)
      clumped += fmt::format("{},10,{}\n", i, schools > 0 ? exact(0.1 + (i + k) % 7 * k * 0.1) : "");
  }
  EXPECT_THAT(to_json(fit_segments("--linear 1 --counts quasipoisson", file_of(rough))),
              HasSubstr("on the segments of beaufort 2"));
  EXPECT_TRUE(has_warning(fit_segments("--linear 1", file_of(clumped)), "overdispersed"));
  const std::string unseen = replaced(rough, "1,10,2,0.30000000000000004", "1,10,2,");
  const Result exact_fit =
      fit_segments("--linear factor(beaufort)", file_of(unseen), file_of("area,beaufort\n1,1\n1,2\n"));
  EXPECT_TRUE(has_warning(exact_fit, "separation"));
  EXPECT_THAT(message_of(exact_fit, "on-bound"), HasSubstr("more closely than chance"));
  EXPECT_THAT(refused_surface("--linear 1 --scale factor(beaufort)", file_of(unseen)),
              HasSubstr("Nothing was seen where 'beaufort' is '2'"));
}

}  // namespace
}  // namespace iruka::internal
