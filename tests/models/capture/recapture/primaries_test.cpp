// From dates to occasions and primaries.
#include "stage/rows/groups.hpp"
#include "support/catalogues.hpp"

namespace iruka::internal {
namespace {

// Four animals in turn, and one of them on every day.
std::string sightings_on(const Names& days, const std::string& header = "id,date") {
  std::string text = header + "\n";
  for (std::size_t i = 0; i < days.size(); ++i)
    text += fmt::format("W0,{0}\nW{1},{0}\nW{2},{0}\nW{3},{0}\n", days[i], 1 + i % 4, 5 + i % 3, 10 + i);
  return file_of(text);
}

const Names& summers() {
  static const Names days{"2010-12-30", "2011-01-02", "2011-01-09", "2011-12-20",
                          "2011-12-21", "2012-02-01", "2014-01-05", "2014-01-06"};
  return days;
}

// Each primary, or a closed model's occasion, with its years since the first.
std::string times_of(const std::string& file, const std::string& options) {
  const Result result = run("recapture {} --p 1 --model {}", file, options);
  Names times;
  for (const Estimate* row : rows_of(result, "elapsed"))
    times.push_back(fmt::format("{}:{:.3g}", label_of(row->labels, "time"), estimate_of(*row)));
  return join(times, " ");
}

TEST(Primaries, FollowYearsSeasonsOrGaps) {
  const std::string file = sightings_on(summers());
  EXPECT_EQ(times_of(file, "robust"), "2010:0 2011:1 2012:2 2014:4");
  EXPECT_EQ(times_of(file, "robust --months 12,1,2"), "2010:0 2011:1 2013:3");
  // The middle dates are 371.5 and 1,097.5 days after the first, and the gap of 42 days parts only the second
  // run.
  EXPECT_EQ(times_of(file, "robust --primary 42"), "2010-12-30:0 2011-12-20:1.02 2014-01-05:3");
  EXPECT_THAT(times_of(file, "robust --primary 41"), HasSubstr("2012-02-01"));
}

TEST(Occasions, ArePooledAndCutByDate) {
  const std::string file = sightings_on(summers());
  EXPECT_EQ(times_of(file, "popan"), "2010:0 2011:1 2012:2 2014:4");
  EXPECT_EQ(times_of(file, "popan --occasion month --from 2011"),
            "2011-01:0 2011-12:0.917 2012-02:1.08 2014-01:3");
  EXPECT_EQ(times_of(file, "closed --from 2011-01-02 --to 2011-12-20"),
            "2011-01-02:0 2011-01-09:0.0192 2011-12-20:0.964");
  EXPECT_EQ(times_of(file, "closed --months 12,1,2 --from 2011 --to 2011"),
            "2011-12-20:0 2011-12-21:0.00274 2012-02-01:0.118");
  EXPECT_THAT(refusal("recapture {} --model closed --from 2015", file),
              HasSubstr("no sighting in that time"));
  EXPECT_THAT(refusal("recapture {} --model closed --from 2012 --to 2011-05", file), HasSubstr("earlier"));
  EXPECT_THAT(refusal("recapture {} --model closed --to soon", file), HasSubstr("--to"));
  const Reading account = run("recapture {} --model closed --to 2011-01", file).reading.at(0);
  EXPECT_EQ(account.kept, 12);
  EXPECT_EQ(account.dropped.at(0).rows, 20);
}

TEST(Occasions, ComeFromColumnsOfYearMonthAndDayToo) {
  Names parts = summers();
  for (std::string& day : parts) std::replace(day.begin(), day.end(), '-', ',');
  EXPECT_EQ(times_of(sightings_on(parts, "id,year,month,day"), "closed"),
            times_of(sightings_on(summers()), "closed"));
  EXPECT_THAT(
      refusal("recapture {} --model closed", sightings_on({"2011,2,28", "2011,2,29"}, "id,year,month,day")),
      HasSubstr("no 2011-02-29"));
  EXPECT_THAT(refusal("recapture {} --model closed", sightings_on({"2011-02", "2011-03"})),
              HasSubstr("--occasion month"));
  EXPECT_THAT(refusal("recapture {} --model closed", sightings_on({"01/02/2011", "03/02/2011"})),
              HasSubstr("--date-order"));
}

TEST(Occasions, OfAGroupAreThoseOnWhichItWasSeen) {
  const std::string file = sightings_on(summers());
  EXPECT_THAT(group_names(run("recapture {} --model closed --by year --months 12,1,2", file)),
              testing::ElementsAre("2010", "2011", "2013"));
  const Result each = run("recapture {} --model closed --by year", file);
  for (const char* year : {"2011", "2014"}) {
    EXPECT_EQ(value_of(each, "abundance", {{"year", year}}),
              value_of(run("recapture {0} --model closed --from {1} --to {1}", file, year), "abundance"));
  }
  EXPECT_FALSE(has_warning(each, "not-closed"));
  EXPECT_THAT(message_of(run("recapture {} --model closed", file), "not-closed"), HasSubstr("too high"));
}

TEST(Seasons, OneThatTheNewYearCutsIsWarnedOf) {
  const std::string file = sightings_on(summers());
  for (const char* line : {"recapture {} --model robust", "recapture {} --model popan",
                           "recapture {} --model closed --from 2011", "survival {} --phi 1 --p 1"}) {
    EXPECT_THAT(message_of(run_line(replaced(line, "{}", file)), "split-years"),
                HasSubstr("--months 12,1,2 "))
        << line;
    EXPECT_FALSE(has_warning(run_line(replaced(line, "{}", file) + " --months 12,1,2"), "split-years"))
        << line;
  }
  const std::string all_year =
      sightings_on({"2010-01-05", "2010-04-05", "2011-07-05", "2011-10-05", "2012-12-05", "2012-12-06"});
  EXPECT_FALSE(has_warning(run("recapture {} --model robust", all_year), "split-years"));
}

TEST(Primaries, OneWithoutRecapturesIsWarnedOf) {
  const std::string file = file_of(contents(photographed("robust", "survival = 0.9")) + "S1,2017-07-01\n");
  EXPECT_THAT(message_of(run("recapture {} --model robust", file), "few-recaptures"),
              AllOf(HasSubstr("2017"), HasSubstr("later stages")));
}

TEST(Groups, ThatShareAnimalsAreWarnedOfUnlessTheyAreTimes) {
  const std::string file =
      sightings_on({"2010-07-01,East,a", "2010-07-02,West,a", "2010-07-03,East,b", "2010-07-04,West,b"},
                   "id,date,site,trip");
  EXPECT_THAT(message_of(run("recapture {} --model closed --by site", file), "repeated-id"),
              HasSubstr("not be added"));
  EXPECT_FALSE(has_warning(run("recapture {} --model closed --by trip", file), "repeated-id"));
}

TEST(Primaries, AreTheSameFromDatesIntervalsAndATableOfYears) {
  const std::string histories =
      "110110 9;\n101100 7;\n011011 8;\n001110 6;\n100001 5;\n010000 9;\n000011 7;\n111101 4;\n";
  const std::string file = file_of(histories, ".inp");
  const Result by_zeros = run("recapture {} --model robust --intervals 0,1,0,2,0", file);
  const Result by_years = run("recapture {} --model robust --occasions {}", file,
                              file_of("time,year\n1,2001\n2,2001\n3,2002\n4,2002\n5,2004\n6,2004\n"));
  const Names days{"2001-06-01", "2001-06-09", "2002-06-01", "2002-08-01", "2004-01-01", "2004-12-31"};
  std::string sightings = "id,date\n";
  for (const std::string& line : split(histories, '\n')) {
    for (int animal = 0; !line.empty() && animal < line[7] - '0'; ++animal) {
      for (std::size_t t = 0; t < days.size(); ++t)
        sightings += line[t] == '1' ? fmt::format("W{}{},{}\n", line.substr(0, 6), animal, days[t]) : "";
    }
  }
  for (const Result& dated : {by_years, run("recapture {} --model robust", file_of(sightings))})
    expect_close(value_of(dated, "abundance", {{"year", "2004"}}),
                 value_of(by_zeros, "abundance", {{"time", "3"}}), 1e-9);
  expect_close(
      value_of(run("recapture {} --model popan --intervals 0,1,0,2,0 --p 1", file), "abundance",
               {{"time", "3"}}),
      value_of(run("recapture {} --model popan --p 1", file_of(sightings)), "abundance", {{"time", "2004"}}),
      1e-9);
}

}  // namespace
}  // namespace iruka::internal
