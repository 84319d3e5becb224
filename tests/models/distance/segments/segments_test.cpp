#include "support/inputs.hpp"
#include "support/voyages.hpp"
#include "support/workbook.hpp"

namespace iruka::internal {
namespace {

Result cut_log(const std::string& log, const std::string& sightings = "", const std::string& more = "") {
  return run("segments {} {} {}", file_of(log), sightings.empty() ? "" : "--sightings " + file_of(sightings),
             more);
}

std::string refused_log(const std::string& log, const std::string& sightings = "",
                        const std::string& more = "") {
  return refusal_of([&] { cut_log(log, sightings, more); });
}

Names cut_column(const Result& cut, const std::string& name) {
  return column_of(file_in(cut, "segments.csv"), name);
}

double effort_in(const Result& cut, const std::string& stratum = "Total") {
  return value_of(cut, "effort", {{"stratum", stratum}});
}

TEST(Segments, StretchesBecomeEqualSegmentsWithTheirConditions) {
  const Result cut = cut_log(northward_log, "", "--length 15");
  expect_close(effort_in(cut), 0.6 * km_north, 1e-5);
  const std::array<std::array<double, 3>, 4> expected{
      {{0.4 / 3, 0.4 / 6, 2}, {0.4 / 3, 0.2, 3}, {0.4 / 3, 2.0 / 6, 4}, {0.2, 0.7, 3}}};
  ASSERT_EQ(value_of(cut, "segments", total_label()), 4);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    expect_close(parse_number(cut_column(cut, "segment_effort")[i]), expected[i][0] * km_north, 1e-5);
    expect_close(parse_number(cut_column(cut, "latitude")[i]), expected[i][1], 1e-5);
    expect_close(parse_number(cut_column(cut, "beaufort")[i]), expected[i][2], 1e-5);
    expect_close(parse_number(cut_column(cut, "Effort")[i]), 0.6 * km_north, 1e-5);
  }
  EXPECT_EQ(cut_column(cut_log(northward_log, "", "--length 99 --split beaufort"), "beaufort"),
            (Names{"2", "4", "3"}));
  expect_close(effort_in(cut_log(northward_log, "", "--effort-unit nmi")), 0.6 * km_north / 1.852, 1e-5);
}

TEST(Segments, ALegIsCutAtBordersAcrossTheDateLine) {
  const std::string strata = collection({feature("West", "[[178.5,-1],[179.75,-1],[179.75,1],[178.5,1]]"),
                                         feature("East",
                                                 "[[179.75,-1],[-178,-1],[-178,1],[179.75,1]],[[-179.9,-0.5],"
                                                 "[-179.7,-0.5],[-179.7,0.5],[-179.9,0.5]]")});
  const Result cut = cut_log("time,lat,lon,effort\n2024-03-01 06:00,0,179 E,1\n2024-03-01 08:00,0,181,0\n",
                             "time,distance\n2024-03-01 06:40,1\n2024-03-01 06:50,2\n2024-03-01 07:12,3\n",
                             "--strata " + file_of(strata, ".geojson"));
  expect_close(effort_in(cut, "West"), 0.75 * km_east, 1e-7);
  expect_close(effort_in(cut, "East"), 1.05 * km_east, 1e-7);
  expect_close(value_of(cut, "effort_outside"), 0.2 * km_east, 1e-7);
  EXPECT_EQ(value_of(cut, "mean_distance", {{"stratum", "West"}}), 1);
  EXPECT_EQ(value_of(cut, "mean_distance", {{"stratum", "East"}}), 2);
  EXPECT_EQ(value_of(cut, "dropped", {{"reason", "outside"}}), 1);
}

// Between two points on one parallel, a geodesic bows some 23 km towards the pole.
TEST(Segments, ALongLegFollowsItsGeodesicInTheAntarctic) {
  const std::string strata = collection({feature("North", "[[-1,-70.1],[21,-70.1],[21,-60],[-1,-60]]"),
                                         feature("South", "[[-1,-70.1],[21,-70.1],[21,-75],[-1,-75]]")});
  const Result cut = cut_log("time,lat,lon,effort\n2024-03-01 06:00,-70,0,1\n2024-03-01 08:00,-70,20,0\n", "",
                             "--strata " + file_of(strata, ".geojson"));
  // On a sphere, cos(arc from the vertex) = sin(latitude) / sin(vertex).
  const double radian = std::acos(-1) / 180;
  const double vertex = std::atan(std::tan(70 * radian) / std::cos(10 * radian));
  const auto arc = [&](double latitude) { return std::acos(std::sin(latitude * radian) / std::sin(vertex)); };
  expect_close(effort_in(cut, "South") / effort_in(cut), arc(70.1) / arc(70), 1e-3);
}

TEST(Segments, ALineAlongABorderOrEndingOnOneLeavesNoSlivers) {
  const std::string strata = collection(
      {feature("A", "[[-1,0],[0,0],[0,0.8],[-1,0.8]]"), feature("B", "[[1,0],[0,0],[0,0.8],[1,0.8]]")});
  const Result cut = cut_log(northward_log, "", "--length 99 --strata " + file_of(strata, ".geojson"));
  EXPECT_EQ(cut_column(cut, "Region.Label"), (Names{"A", "A"}));
  EXPECT_EQ(value_of(cut, "effort_outside"), 0);
}

TEST(Segments, SightingsGoToTheirSegmentsOrAreCounted) {
  const Result cut = cut_log(northward_log,
                             "time;radial (nmi);angle;size;species;beaufort\n2024-03-01 "
                             "05:59;1;90;1;076;1\n2024-03-01 06:00;2;330;2,5;076;1\n"
                             "2024-03-01 08:00;1;90;3;076;1\n2024-03-01 08:00:01;1;90;1;076;1\n2024-03-01 "
                             "09:00;1;180;4;076;1\n2024-03-01 09:30;;;5;076;1\n",
                             "--length 99 --split beaufort");
  EXPECT_EQ(cut_column(cut, "size"), (Names{"2.5", "3", "4"}));
  EXPECT_EQ(cut_column(cut, "segment"), (Names{"1", "2", "3"}));
  EXPECT_EQ(cut_column(cut, "distance")[0], "1.852");
  EXPECT_EQ(cut_column(cut, "species")[0], "076");
  EXPECT_EQ(cut_column(cut, "sighting_beaufort")[0], "1");
  EXPECT_EQ(value_of(cut, "dropped", {{"reason", "off-effort"}}), 2);
  EXPECT_EQ(value_of(cut, "dropped", {{"reason", "no-distance"}}), 1);
  EXPECT_TRUE(has_warning(cut, "missing-distances"));
}

TEST(Segments, AHaltOnEffortCutsNothingAndKeepsItsSightings) {
  const Result cut =
      cut_log(replaced(northward_log, "2024-03-01 07:00", "2024-03-01 06:50,0.2,0,on,6\n2024-03-01 07:00"),
              "time,distance\n2024-03-01 06:55,1\n", "--length 99");
  EXPECT_EQ(cut_column(cut, "distance"), (Names{"1", ""}));
}

TEST(Segments, WithoutTimesASightingGoesToTheNearestEffortOfItsDay) {
  const std::string twice =
      std::string(northward_log) + "2024-03-02 06:00,0,0.001,on,1\n2024-03-02 08:00,0.4,0.001,off,1\n";
  const Result dated = cut_log(
      twice, "date,lat,lon,distance\n2024-03-02,0.1,0,1\n2024-03-01,0.7,0.008,2\n2024-03-01,0.7,0.01,3\n",
      "--length 99");
  EXPECT_EQ(cut_column(dated, "distance"), (Names{"", "2", "1"}));
  EXPECT_FALSE(has_warning(dated, "repeat-visits"));
  EXPECT_TRUE(has_warning(cut_log(twice, "lat,lon,distance\n0.1,0,1\n"), "repeat-visits"));
}

TEST(Segments, AReceiversTrackTakesEffortFromEitherKindOfTable) {
  const std::string track =
      R"(<?xml version="1.0"?><gpx><trk><trkseg><trkpt lat="0" lon="0"><time>2024-03-01T21:00:00Z</time></trkpt>)"
      R"(<trkpt lat="0" lon="0.4"><time>2024-03-01T23:00:00Z</time></trkpt></trkseg></trk></gpx>)";
  for (const char* effort : {"date,start,end,sea\n2024-03-02,06:30,07:00,1\n2024-03-02,07:30,07:45,4\n",
                             "time,effort,sea\n2024-03-02 06:30,on,1\n2024-03-02 07:00,off,\n2024-03-02 "
                             "07:30,on,4\n2024-03-02 07:45,off,\n"}) {
    const Result cut =
        cut_log(track, "time,distance\n2024-03-02 07:40,1\n", "--utc-offset 9 --effort " + file_of(effort));
    expect_close(effort_in(cut), 0.15 * km_east, 1e-7);
    expect_close(value_of(cut, "condition", total_label()), 2, 1e-7);
    EXPECT_EQ(cut_column(cut, "distance"), (Names{"", "1"}));
    EXPECT_EQ(cut_column(cut, "Sample.Label")[0], "2024-03-02");
    EXPECT_THAT(refused_log(track, "", "--effort " + file_of(effort)), HasSubstr("--utc-offset"));
  }
  EXPECT_THAT(refused_log(track), HasSubstr("--effort"));
}

TEST(Segments, AWorkbooksDatesKeepTheirTimes) {
  Workbook book;
  book.parts["xl/styles.xml"] =
      R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>)";
  const auto row = [](const char* time, const char* rest) {
    return fmt::format(R"(<row><c s="1"><v>{}</v></c>{}</row>)", time, rest);
  };
  book.add_sheet(
      "Log",
      R"(<row><c t="str"><v>time</v></c><c t="str"><v>lat</v></c><c t="str"><v>lon</v></c><c t="str"><v>effort</v></c></row>)" +
          row("45352.25", "<c><v>0</v></c><c><v>0</v></c><c><v>1</v></c>") +
          row("45352.333333333336", "<c><v>0</v></c><c><v>0.4</v></c><c><v>0</v></c>"));
  EXPECT_EQ(
      cut_column(cut_log(book.bytes(), "time,distance\n2024-03-01 08:00,1\n", "--length 22"), "distance"),
      (Names{"", "1"}));
}

TEST(Segments, BadInputIsRefusedWithItsRow) {
  const std::string log = northward_log;
  const auto in_row_3 = [](const char* words) { return AllOf(HasSubstr("row 3"), HasSubstr(words)); };
  EXPECT_THAT(refused_log(replaced(log, "07:00,0.2,0", "07:00,170,0.2")), in_row_3("swapped"));
  EXPECT_THAT(refused_log(replaced(log, "07:00,0.2,0", "07:00,0.1E,0.2N")), in_row_3("swapped"));
  EXPECT_THAT(refused_log(replaced(log, "07:00,0.2", "07:00,3512.0")), in_row_3("not in degrees"));
  EXPECT_THAT(refused_log(replaced(log, "07:00,0.2", "07:00,0 60.0")), in_row_3("60 minutes"));
  EXPECT_THAT(refused_log(replaced(log, "07:00", "05:00")), in_row_3("time runs backwards"));
  EXPECT_THAT(refused_log(replaced(log, "on,4", "closing,4")), in_row_3("on or off"));
  EXPECT_THAT(refused_log(replaced(log, "beaufort", "lat_min")), HasSubstr("part of each position"));
  EXPECT_THAT(refused_log(log, "lat,lon,distance\n0,0.3,1\n0,0.7,1\n0.1,0,1\n"),
              HasSubstr("rows 2 and 3: the position is far from the track"));
  EXPECT_THAT(refused_log(log, "", "--strata " + file_of(feature("A", "[[5,5],[6,5],[6,6]]"), ".geojson")),
              HasSubstr("No effort"));
}

TEST(Segments, DoubtsOfSeasonsUnitsAndMarks) {
  EXPECT_TRUE(has_warning(cut_log(replaced(northward_log, "beaufort", "year")), "split-years"));
  EXPECT_TRUE(
      has_warning(cut_log(northward_log,
                          "time,distance\n2024-03-01 06:10,900\n2024-03-01 06:20,40\n2024-03-01 06:30,300\n"),
                  "units"));
  EXPECT_TRUE(
      has_warning(cut_log(northward_log, "time,distance,effort\n2024-03-01 06:10,1,off\n"), "unused-column"));
  EXPECT_TRUE(has_warning(cut_log(northward_log, "time,distance,lat,lon\n2024-03-01 06:10,1,0.3,0\n"),
                          "far-sightings"));
  EXPECT_LT(
      parse_number(cut_column(cut_log(replaced(northward_log, "latitude", "latitude (S)")), "latitude")[0])
          .value_or(0),
      0);
}

TEST(Segments, DoubtsOfClocksCodesBearingsAndRounding) {
  std::string night = "time,radial,angle,size\n";
  for (int i = 0; i < 20; ++i)
    night += fmt::format("2024-03-01 {:02}:{:02},1,{},{}\n", i < 4 ? 1 : 6, i, 18 * i, i == 9 ? "" : "2");
  const Result cut = cut_log(northward_log, night);
  EXPECT_THAT(message_of(cut, "time-zones"), HasSubstr("4 sightings fall in long gaps"));
  EXPECT_THAT(message_of(cut, "doubtful-column"), HasSubstr("compass bearings"));
  EXPECT_THAT(message_of(cut, "no-size"), HasSubstr("row 11"));
  EXPECT_TRUE(has_warning(cut_log(replaced(northward_log, "on,4", "on,-99")), "doubtful-number"));
  EXPECT_TRUE(has_warning(cut_log(replaced(northward_log, "beaufort", "stratum")), "unused-column"));
  for (const int decimals : {2, 5}) {
    std::string log = "time,lat,lon,effort\n";
    for (int i = 0; i < 180; ++i)
      log += fmt::format("2024-03-01 {:02}:{:02},{:.{}f},{:.{}f},on\n", i / 60, i % 60, i * 0.0023, decimals,
                         i * 0.0014, decimals);
    EXPECT_EQ(has_warning(cut_log(log), "jitter"), decimals == 2);
  }
}

TEST(Segments, SpellsMarkedOffAndUnsearchedPartsDoNotPass) {
  EXPECT_THAT(
      refused_log(
          "time,lat,lon\n2024-03-01 06:00,0,0\n2024-03-01 08:00,0,0.4\n", "",
          "--effort " +
              file_of("date,start,end,status\n2024-03-01,06:00,07:00,on\n2024-03-01,07:00,08:00,off\n")),
      HasSubstr("--column 'effort=status'"));
  const std::string parts =
      collection({feature("A", "[[-1,0],[1,0],[1,1],[-1,1]]"), feature("A", "[[2,0],[4,0],[4,1],[2,1]]")});
  EXPECT_THAT(message_of(cut_log(northward_log, "", "--strata " + file_of(parts, ".geojson")), "no-effort"),
              HasSubstr("50% of 'A'"));
}

TEST(Segments, LaterStagesTakeItsUnitsAndSelectItsSegments) {
  const Result cut =
      run_named("segments $log --sightings $seen --strata $strata --split beaufort --effort-unit nmi");
  const std::string table = file_of(file_in(cut, "segments.csv"));
  const Result whole = run("abundance {} --key hn --truncation 2", file_of(cut));
  EXPECT_EQ(whole.at("effort", total_label()).unit, "nmi");
  EXPECT_EQ(total(whole), total(run("abundance {} --key hn --truncation 2", table)));
  EXPECT_THAT(refusal("abundance {} --distance-unit km", file_of(cut)), HasSubstr("contradicts"));

  std::map<std::string, double> calm;
  const Names lengths = cut_column(cut, "segment_effort");
  const Names numbers = cut_column(cut, "segment");
  const Names sea = cut_column(cut, "beaufort");
  for (std::size_t i = 0; i < sea.size(); ++i)
    calm[numbers[i]] = sea[i] < "3" ? *parse_number(lengths[i]) : 0;
  double effort = 0;
  for (const auto& segment : calm) effort += segment.second;
  const Result selected = run("abundance {} --key hn --where beaufort<3", table);
  expect_close(effort_in(selected), effort, 1e-9);
  EXPECT_FALSE(has_warning(selected, "effort-kept"));
  expect_close(effort_in(run("abundance {} --key hn --visit beaufort", table)), effort_in(cut), 1e-8);
}

}  // namespace
}  // namespace iruka::internal
