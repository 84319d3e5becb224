// Visits, segments, repeats and pooling, against the plain survey that each one stands for.
#include <numbers>

#include "support/inputs.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

std::string untidy(const std::string& name) { return IRUKA_ROOT "/tests/data/untidy/" + name; }

void expect_same_total(const Result& result, const Result& plain) {
  expect_close(total(result), total(plain), 1e-7);
  expect_close(result.at("abundance", total_label()).se, plain.at("abundance", total_label()).se.value_or(0),
               1e-6);
}

// The tiny survey, with its first line in two pieces.
std::string in_pieces(const std::string& header) {
  return file_of(
      "Region.Label,Area," + header +
      ",Effort,distance,size\nA,1000,1,a,4,0.1,2\nA,1000,1,b,6,0.5,1\nA,1000,1,b,6,0.25,3\n"
      "A,1000,2,c,30,0.8,4\nA,1000,3,d,20,,\nB,500,4,e,25,0.3,2\nB,500,4,e,25,0.05,5\nB,500,5,f,15,0.4,1\n");
}

TEST(Pieces, OfALineAreOneLine) {
  for (const std::string stage : {"abundance {} --key hn", "bayes {} --key hn --draws 40 --warmup 50"}) {
    const auto on = [&](const std::string& input) { return run_line(replaced(stage, "{}", input)); };
    const Result plain = on(file_of(tiny_survey));
    expect_same_total(on(in_pieces("Transect.Label,Sample.Label")), plain);
    expect_same_total(on(in_pieces("Sample.Label,leg") + " --visit leg"), plain);
  }
  EXPECT_TRUE(has_warning(run("abundance {} --key hn", in_pieces("transect,Sample.Label")), "unused-column"));
  EXPECT_THAT(refusal("abundance {}", in_pieces("Sample.Label,leg")), HasSubstr("--visit"));
}

constexpr const char* seen =
    "line,distance,size\n1,0.1,2\n1,0.5,1\n1,0.25,3\n2,0.8,4\n4,0.3,2\n4,0.05,5\n5,0.4,1\n";

TEST(TableOfLines, MayHaveVisitsAndColumnsOfItsOwn) {
  const std::string lines = file_of(
      "stratum,Area,line,trip,Effort,ship\nA,1000,1,x,4,P\nA,1000,1,y,6,P\nA,1000,2,x,30,P\nA,1000,3,x,20,P\n"
      "B,500,4,x,25,P\nB,500,5,x,15,P\nB,500,6,x,99,Q\n");
  const std::string line = fmt::format("abundance {} --effort {} --key hn --visit trip",
                                       file_of(std::string(seen) + "6,0.7,9\n"), lines);
  expect_same_total(run_line(line + " --where ship=P"), run("abundance {} --key hn", file_of(tiny_survey)));
  // The sightings do not say on which trip they were made.
  EXPECT_THAT(refusal("{} --where trip=x", line), HasSubstr("--visit"));
  EXPECT_THAT(refusal("{} --by trip", line), HasSubstr("--visit"));
}

TEST(TableOfRegions, MustAgreeWithTheLines) {
  const auto with = [](const std::string& regions) {
    return fmt::format("abundance {} --key hn --regions {}", file_of(tiny_survey),
                       file_of("stratum,Area\n" + regions));
  };
  EXPECT_THAT(refusal("{}", with("A,1000\n")), HasSubstr("no stratum 'B'"));
  EXPECT_THAT(refusal("{}", with("A,1000\nB,600\n")), HasSubstr("contradicts"));
  EXPECT_TRUE(has_warning(run_line(with("A,1000\nB,500\nC,70\n")), "partial-total"));
}

TEST(Selection, KeepsAllEffortWhereFewSightingsAgreeAlongLinesByChance) {
  const std::string file = file_of(
      "stratum,Area,line,Effort,distance,kind\nA,900,1,10,0.1,x\nA,900,2,10,0.5,x\nA,900,3,10,0.2,x\nA,900,4,"
      "10,0.3,y\nA,900,5,10,,none\n");
  const Result result = run("abundance {} --key hn --where kind=x", file);
  EXPECT_EQ(value_of(result, "effort", total_label()), 50);
  EXPECT_TRUE(has_warning(result, "effort-kept"));
}

TEST(Selection, FindsAnAccentThatIsTypedApartFromItsLetter) {
  const std::string file = file_of(
      "stratum,Area,line,Effort,distance,c\u00F4t\u00E9\nA,900,1,10,0.1,S\u00FCd\nA,900,2,10,0.5,Su\u0308d\n"
      "A,900,3,10,0.2,S\u00FCd\nA,900,3,10,0.3,Nord\n");
  const Result result = run("abundance {} --key hn --where co\u0302te\u0301=Su\u0308d", file);
  EXPECT_EQ(value_of(result, "sightings", total_label()), 3);
}

TEST(MeanOfRepeats, WeighsEachByItsEffortInEveryKindOfFit) {
  for (const std::string& line :
       {"abundance " + untidy("months-as-strata.csv") + " --key hn --bootstrap 50",
        "bayes " + untidy("months-as-strata.csv") + " --key hn --draws 40 --warmup 50"}) {
    const Result result = run_line(line + " --total mean");
    double sum = 0;
    double effort = 0;
    for (const Estimate* row : rows_of(result, "abundance")) {
      if (row->labels == total_label()) continue;
      sum += value_of(result, "effort", row->labels) * find_draws(result, *row)->values[7];
      effort += value_of(result, "effort", row->labels);
    }
    expect_close(find_draws(result, {"abundance", total_label()})->values[7], sum / effort, 1e-9);
  }
}

TEST(MeanOfRepeats, IsHandedOnAsOneBlock) {
  const Result fit = run("abundance {} --key hn --total mean", untidy("months-as-strata.csv"));
  const Result later = run("correct {} --g0 1", file_of(fit));
  const Estimate& row = later.at("abundance", {{"stratum", "All"}});
  expect_close(row.estimate, total(fit), 1e-9);
  expect_close(row.se, fit.at("abundance", total_label()).se.value_or(0), 1e-6);
}

TEST(PooledDetection, SharesOutTheWholeSurvey) {
  for (const std::string& line :
       {"abundance " + untidy("rare-species.csv") + " --key hn --scale size --by species",
        with_inputs("g0 $platforms --key hn --by beaufort")}) {
    const Result groups = run_line(line + " --pool-detection true");
    double sum = 0;
    for (const Estimate* row : rows_of(groups, "abundance", total_label())) sum += row->estimate.value_or(0);
    expect_close(sum, total(run_line(line.substr(0, line.find(" --by")))), 1e-6);
  }
}

TEST(PooledDetection, LeavesEachGroupItsOwnEffortAndSizes) {
  const Result seasons = run("abundance {} --key hn --by season --pool-detection true --bootstrap 20",
                             untidy("wet-and-dry.csv"));
  double weighted = 0;
  for (const Estimate* row : rows_of(seasons, "abundance", total_label()))
    weighted += row->estimate.value_or(0) * value_of(seasons, "effort", row->labels);
  const Result whole = run("abundance {} --key hn", untidy("wet-and-dry.csv"));
  expect_close(weighted, total(whole) * value_of(whole, "effort", total_label()), 1e-6);

  std::string text = "stratum,Area,line,Effort,distance,size,species\n";
  for (int i = 0; i < 80; ++i)
    text += fmt::format("A,1e4,{},50,{},{},{}\n", i % 7, square((i + 0.5) / 80),
                        i % 8 == 0 ? 40 + i % 3 : 2 + i % 3, i % 8 == 0 ? "x" : "y");
  const Result posterior =
      run("bayes {} --key hn --size constant --by species --pool-detection true --draws 1000", file_of(text));
  expect_close(value_of(posterior, "school_size", {{"species", "x"}}), 41, 0.1);
  expect_close(value_of(posterior, "school_size", {{"species", "y"}}), 3, 0.1);
  expect_close(value_of(posterior, "esw", {{"species", "x"}}),
               value_of(run("bayes {} --key hn --size constant --draws 1000", file_of(text)), "esw"), 0.03);
}

TEST(PooledDetection, MayHaveTheGroupAsACovariate) {
  const std::string line = untidy("rare-species.csv") + " --key hn --scale species";
  const std::string pooled = " --by species --pool-detection true";
  const Labels blue{{"species", "blue"}};
  expect_close(value_of(run_line("abundance " + line + pooled), "esw", blue),
               value_of(run_line("abundance " + line), "esw", blue), 1e-6);
  EXPECT_EQ(refusal("bayes {}{} --draws 40", line, pooled), "");
  EXPECT_EQ(
      refusal("{}", with_inputs(
                        "g0 $platforms --key hn --by beaufort --pool-detection true --mr distance+beaufort")),
      "");
}

TEST(MeanOfRepeats, IsOfTheLastYear) {
  const Result fit = run("abundance {} --key unif --truncation 1 --total mean",
                         file_of("stratum,year,Area,line,Effort,distance\nMay15,2015,100,1,10,0.1\nMay15,"
                                 "2015,100,1,10,0.2\nMay15,2015,100,1,10,0.3\n"
                                 "May21,2021,100,1,10,0.5\nJun21,2021,100,1,30,0.4\n"));
  expect_close(total(fit), 100 * 2 / (2 * 40.0), 1e-9);
  expect_close(value_of(run("pbr --abundance {}", file_of(fit)), "abundance"), total(fit), 1e-9);
}

TEST(DoubtfulSurveys, AreWarnedOfOrRefused) {
  const auto with = [](const std::string& header, const Names& cells) {
    const Names rows{"1,10,0.1", "1,10,0.5", "2,10,0.3", "2,10,0.2", "3,10,"};
    std::string text = "Area,line,Effort,distance," + header + "\n";
    for (std::size_t i = 0; i < rows.size(); ++i) text += fmt::format("900,{},{}\n", rows[i], cells[i]);
    return "abundance " + file_of(text) + " --key hn";
  };
  EXPECT_TRUE(has_warning(run_line(with("Segment", {"a", "b", "c", "c", "d"})), "repeat-visits"));
  EXPECT_TRUE(has_warning(run_line(with("beaufort", {"2", "2", "5", "5", ""}) + " --where beaufort<4"),
                          "effort-kept"));
  EXPECT_TRUE(has_warning(
      run_line(with("year", {"2001", "2002", "2001", "2001", ""}) + " --pool-years true --where year=2001"),
      "effort-kept"));
  EXPECT_TRUE(has_warning(run_line(with("angle", {"10", "20", "30", "40", ""})), "unused-column"));
  EXPECT_TRUE(has_warning(run_line(with("size", {"1", "2", "999", "4", ""})), "doubtful-column"));
  EXPECT_EQ(refusal("{}", with("Sample.Fraction", {"", "", "", "", ""})), "");
  EXPECT_THAT(refusal("{} --visit date", with("date", {"2020-05-01 10:00", "2020-05-01 11:00", "2020-05-02",
                                                       "2020-05-02", "2020-05-03"})),
              HasSubstr("same day"));
  EXPECT_THAT(
      refusal("{} --g0 {}", with("seen1,seen2", {"1,0", "0,1", "1,1", "1,1", ","}), with_inputs("$g0_fit")),
      HasSubstr("--platform either"));
  EXPECT_TRUE(has_warning(
      run("abundance {} --key hn", file_of("radial,angle\n2,0.1\n2,0.4\n1,0.7\n3,0.2\n1,1.2\n")), "units"));
}

TEST(Headers, HaveTheirQualifiersAppliedOrRefused) {
  std::string degrees = "radial,angle\n";
  std::string radians = "radial,Angle (rad)\n";
  for (const double angle : {10, 25, 40, 5, 80, 300}) {
    degrees += fmt::format("2,{}\n", angle);
    radians += fmt::format("2,{}\n", angle * std::numbers::pi / 180);
  }
  expect_close(value_of(run("abundance {} --key hn", file_of(radians)), "esw"),
               value_of(run("abundance {} --key hn", file_of(degrees)), "esw"), 1e-9);
  const auto with = [](const std::string& from, const std::string& to) {
    return file_of(replaced(tiny_survey, from, to));
  };
  const std::string units = "--distance-unit km --effort-unit km --area-unit km2";
  EXPECT_THAT(refusal("abundance {} {}", with("Area", "Area (1000 km2)"), units), HasSubstr("scales"));
  EXPECT_THAT(refusal("abundance {}", with("size", "size (Dutzend)")), HasSubstr("Dutzend"));
  EXPECT_EQ(refusal("abundance {} {}", with("Area", "Area (square kilometres)"), units), "");
  EXPECT_EQ(refusal("abundance {}", with("size", "size (best)")), "");
}

TEST(Points, AreRefusedByName) {
  std::string rising = "stratum,Area,Sample.Label,Effort,distance\n";
  for (int i = 0; i < 200; ++i)
    rising += fmt::format("A,1e4,{},1,{}\n", i % 20, 30 * std::sqrt(-2 * std::log((i + 0.5) / 200)));
  for (const std::string& text : {rising, std::string("Area,Point,Effort,distance\n9,1,2,30\n"),
                                  std::string("Area,line,Effort,radial\n9,1,2,30\n"),
                                  std::string("Area,Sample.Label,Effort,distance\n9,Point 1,2,30\n")})
    EXPECT_THAT(refusal("abundance {}", file_of(text)), HasSubstr("point transects"));
}

TEST(Points, AreRefusedWithSeveralVisits) {
  const auto rising = [](double scale) {
    std::string text = "stratum,Area,Sample.Label,Effort,distance\n";
    for (int i = 0; i < 200; ++i)
      text += fmt::format("A,1e4,{},{},{}\n", i % 20, 2 + i % 4,
                          scale * std::sqrt(-2 * std::log((i + 0.5) / 200)));
    return file_of(text);
  };
  EXPECT_THAT(refusal("abundance {}", rising(30)), HasSubstr("point transects"));
  // These efforts are longer than the strip is wide, so they can be lengths.
  EXPECT_EQ(refusal("abundance {} --key hn", rising(0.03)), "");
}

TEST(Totals, OfRepeatsNeedYearsInFull) {
  const auto in = [](const char* first, const char* last) {
    return file_of(
        fmt::format("year,stratum,Area,transect,Effort,distance\n{0},A,100,1,20,0.1\n{0},A,100,2,20,0.5\n"
                    "{1},B,100,3,20,0.2\n{1},B,100,4,20,0.4\n",
                    first, last));
  };
  EXPECT_THAT(refusal("abundance {} --key hn --total mean", in("99", "01")), HasSubstr("year in full"));
  EXPECT_EQ(fact_of(run("abundance {} --key hn --total mean", in("1999", "2001")), "current_year"), "2001");
}

TEST(Totals, AmongTheLinesAreRefused) {
  EXPECT_THAT(refusal("abundance {}", file_of(std::string(tiny_survey) + "A,1000,Total A,60,,\n")),
              HasSubstr("count twice"));
}

TEST(Pieces, RowsPastedTwiceAreDoubted) {
  const std::string once = contents(example("first-survey/simulated-sightings.csv"));
  const auto warns = [](const std::string& text) {
    return has_warning(run("abundance {} --key hn", file_of(text)), "repeated-rows");
  };
  EXPECT_FALSE(warns(once));
  EXPECT_TRUE(warns(once + once.substr(once.find('\n') + 1)));
}

}  // namespace
}  // namespace iruka::internal
