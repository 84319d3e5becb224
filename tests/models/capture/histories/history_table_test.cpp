// Each layout of captures gives the fit of the same histories in a plain table.
#include "support/support.hpp"

namespace iruka::internal {
namespace {

const Names& histories() {
  static const Names all{"1101", "1110", "1000", "0111", "0101", "1011",
                         "0110", "1111", "0100", "1100", "0011", "1010"};
  return all;
}

// A row for each history, from its place and its cells.
std::string table(const std::string& header,
                  const std::function<std::string(Index, const std::string&)>& row) {
  std::string text = header;
  for (Index i = 0; i < std::ssize(histories()); ++i) text += row(i, histories()[i]);
  return text;
}

std::string cells(const std::string& history) {
  return fmt::format("{},{},{},{}", history[0], history[1], history[2], history[3]);
}

std::string matrix(const std::string& header) {
  return table("id," + header + "\n", [](Index i, const std::string& history) {
    return fmt::format("D{},{}\n", i, cells(history));
  });
}

double likelihood(const std::string& text, const std::string& options = "",
                  const std::string& extension = ".csv") {
  return value_of(run("survival {} --phi 1 --p 1 {}", file_of(text, extension), options), "log_likelihood");
}

double plain(const std::string& options = "") {
  return likelihood(table("ch\n", [](Index, const std::string& history) { return history + "\n"; }), options);
}

TEST(OccasionColumns, MayBeNamedInManyWays) {
  for (const char* header :
       {"2001,2002,2003,2004", "X2001,X2002,X2003,X2004", "y98,y99,y00,y01",
        "1999-00,2000-01,2001-02,2002-03", "2001 summer,2002 summer,2003 (partial),2004 summer",
        "98/99,99/00,00/01,01/02", "Jul 2001,Jul 2002,Jul 2003,Jul 2004"})
    EXPECT_NEAR(likelihood(matrix(header)), plain(), 1e-6) << header;
  EXPECT_NEAR(likelihood(matrix("Jan 2001,Jul 2001,Oct 2001,Oct 2002")), plain("--intervals 0.5,0.25,1"),
              1e-6);
  EXPECT_NEAR(likelihood(table("2004,2003,2002,2001\n",
                               [](Index, const std::string& history) {
                                 return cells({history.rbegin(), history.rend()}) + "\n";
                               })),
              plain(), 1e-6);
  for (const char* header : {"2001.1,2001.2,2002.1,2002.2", "2001,2002,2003a,2003b",
                             "201011,201112,201213,201314", "May,June,July,August"})
    EXPECT_THAT(refusal("survival {}", file_of(matrix(header))), HasSubstr("--intervals")) << header;
  EXPECT_THAT(refusal("survival {}", file_of(matrix("2001,next,2003,2004"))), HasSubstr("'next'"));
}

TEST(PivotTable, LosesItsSums) {
  const std::string text =
      table("Row Labels,2001,2002,2003,2004,count\n", [](Index i, const std::string& history) {
        return fmt::format("D{},{},{}\n", i, cells(history), std::count(history.begin(), history.end(), '1'));
      });
  EXPECT_NEAR(likelihood(text + "Grand Total,7,8,7,6,28\n"), plain(), 1e-6);
  EXPECT_THAT(refusal("survival {}", file_of(text + "Grand Total,1,1,1,1,4\n")), HasSubstr("Grand Total"));
}

TEST(OccasionColumns, LeaveOutACovariateWithAYearAndACountOfSightings) {
  const std::string text =
      table("Whale,2001,2002,2003,2004,Calf 2005,n\n", [](Index i, const std::string& history) {
        return fmt::format("D{},{},{},{}\n", i, cells(history), i % 2, 5 + i % 3);
      });
  EXPECT_NEAR(likelihood(text), plain(), 1e-6);
  EXPECT_THAT(refusal("survival {}", file_of(matrix("2001,2002,2003,2004") + "Seen,7,8,7,6\n")),
              HasSubstr("row 14 holds the sums"));
}

TEST(MarkFile, IsKnownByItsContentAndItsStatements) {
  const std::string records = table(
      "", [](Index i, const std::string& history) { return history + (i % 2 == 0 ? " 1 0;\n" : " 0 1;\n"); });
  EXPECT_NEAR(likelihood(records, "", ".txt"), plain(), 1e-6);
  const Result labelled =
      run("survival {} --phi group --p 1",
          file_of("proc title Whales;\nglabel(1)=Old males;\nglabel(2) = Females;\n" + records, ".txt"));
  EXPECT_NE(labelled.find("survival", {{"group", "Old males"}}), nullptr);
  EXPECT_THAT(refusal("survival {}", file_of("1010 0;\n", ".inp")), HasSubstr("no history"));
  EXPECT_THAT(refusal("survival {}", file_of("A0B0 1;\nAAB0 3;\n0BBA 2;\n", ".inp")),
              HasSubstr("multi-state"));
  EXPECT_THAT(refusal("survival {}", file_of("time interval 1 2 1;\n" + records, ".inp")),
              HasSubstr("--intervals"));
}

std::string catalogue(const std::string& header, const std::function<std::string(int)>& when) {
  return table(header + "\n", [&](Index i, const std::string& history) {
    std::string rows;
    for (int t = 0; t < 4; ++t) rows += history[t] == '1' ? fmt::format("D{},{}\n", i, when(2001 + t)) : "";
    return rows;
  });
}

TEST(Catalogue, TakesMonthNamesAndStatedOrders) {
  EXPECT_NEAR(likelihood(catalogue("id,year,month", [](int year) { return fmt::format("{},July", year); }) +
                             "D1,2004,Jan\n",
                         "--months 7"),
              plain(), 1e-6);
  EXPECT_NEAR(
      likelihood(catalogue("id,Date (yy/mm/dd)",
                           [](int year) { return fmt::format("0{}/07/0{}", year - 2000, 2006 - year); })),
      plain(), 1e-6);
}

TEST(Catalogue, TakesTicksToBeOnSightings) {
  const std::string text =
      catalogue("id,year,good,poor", [](int year) { return fmt::format("{},yes,", year); }) +
      "D2,2003,,x\nD8,2004,,x\n";
  EXPECT_NEAR(likelihood(text, "--where good=yes"), plain(), 1e-6);
  EXPECT_NEAR(likelihood(text, "--where poor!=x"), plain(), 1e-6);
}

TEST(Catalogue, DoubtsANameUnlikeTheOthersThatIsSeenMost) {
  const std::string text = catalogue("id,year", [](int year) { return std::to_string(year); });
  EXPECT_FALSE(has_warning(run("survival {} --check true", file_of(text)), "repeated-id"));
  EXPECT_TRUE(has_warning(run("survival {} --check true",
                              file_of(text + "calf,2001\ncalf,2001\ncalf,2002\ncalf,2003\ncalf,2004\n")),
                          "repeated-id"));
}

TEST(Catalogue, LosesTheOccasionsThatAConditionOnTimeLeavesOut) {
  const std::string text = catalogue("id,date", [](int year) { return fmt::format("{}-07-01", year); }) +
                           "D1,2005-07-01\nD2,2103-07-01\n";
  EXPECT_NEAR(likelihood(text, "--where date<2005-01-01"), plain(), 1e-6);
}

}  // namespace
}  // namespace iruka::internal
