#include "support/stocks.hpp"

namespace iruka::internal {
namespace {

constexpr const char* one_survey = "year,estimate,cv\n2002,5000,0.2\n";
constexpr const char* plain_catches = "year,catch\n2000,1200\n2001,30\n2002,0\n2003,15.5\n";

Result with_catches(const std::string& catches, const std::string& more = "",
                    const std::string& estimates = one_survey) {
  return run("cla {} --catches {} {}", file_of(estimates), file_of(catches), more);
}

std::string catch_refusal(const std::string& catches, const std::string& more = "",
                          const std::string& estimates = one_survey) {
  return refusal_of([&] { with_catches(catches, more, estimates); });
}

TEST(Catches, AnUntidyTableGivesTheSameLimit) {
  const Result plain = with_catches(plain_catches);
  for (const auto& [text, more] : std::vector<std::pair<std::string, std::string>>{
           {"Deaths off the coast\r\n\r\nYEAR;Removals "
            "(animals)\r\n2003;15,5\r\n2001;30\r\n2000;1200\r\n2002;0\r\n",
            ""},
           {"year,cause,catch\n2000,hunt,1000\n2000,nets,200\n2001,nets,30\n2002,nets,0\n2003,nets,15.5\n",
            ""},
           {"year,males,females,catch\n2000,700,500,1200\n2001,10,20,30\n2002,0,0,0\n2003,15.5,0,15.5\n", ""},
           {"Jahr,Fang\n2000,1200\n2001,30\n2002,0\n2003,15.5\n", "--column year=Jahr --column catch=Fang"},
           {"year,area,catch\n2000,N,1200\n2001,N,30\n2002,N,0\n2003,N,15.5\n2003,S,900\n", "--where area=N"},
           {plain_catches, "--where year>=2002"}}) {
    const Result result = with_catches(text, more);
    EXPECT_EQ(figures_of(result), figures_of(plain)) << text;
    for (const Warning& warning : result.warnings) ADD_FAILURE() << warning.message;
  }
}

TEST(Catches, RefusesCellsThatAreNoCatch) {
  EXPECT_THAT(catch_refusal("year,catch\n2000,-5\n"), AllOf(HasSubstr("row 2"), HasSubstr("negative")));
  EXPECT_THAT(catch_refusal("year,catch\n2000,5\n2001,\n"), AllOf(HasSubstr("row 3"), HasSubstr("Write 0")));
  EXPECT_THAT(catch_refusal("year,catch\n2000,5\nTotal,5\n"), HasSubstr("row 3"));
  EXPECT_THAT(catch_refusal("year,catch\n2000/01,5\n"), HasSubstr("in which it ends"));
  EXPECT_THAT(catch_refusal("year,catch (tonnes)\n2000,5\n"), HasSubstr("tonnes"));
  EXPECT_THAT(catch_refusal("year,catch\n98,5\n99,5\n"), HasSubstr("in full"));
  EXPECT_THAT(catch_refusal("year,fleet,catch\n2000,A,5\n2000,B,6\n2000,Total,11\n"),
              HasSubstr("count twice"));
  EXPECT_THAT(catch_refusal(plain_catches, "--column year=Jahr"), HasSubstr("no column 'Jahr'"));
}

TEST(Catches, WarnsOfWhatItMayHaveMiscounted) {
  EXPECT_THAT(message_of(with_catches("year,catch\n1990,0\n1995,5\n1997,5\n"), "catch-gaps"),
              HasSubstr("for 1996 and 1998 to 2002,"));
  EXPECT_THAT(message_of(with_catches("year,catch,bycatch\n2002,5,7\n"), "unused-column"),
              HasSubstr("'bycatch'"));
  EXPECT_THAT(message_of(with_catches("year,catch,catch_max\n2002,5,70\n"), "unused-column"),
              HasSubstr("'catch_max'"));
  EXPECT_THAT(message_of(with_catches("year,species,catch\n2002,fin,5\n2002,sei,7\n"), "unused-column"),
              HasSubstr("'species'"));
  EXPECT_THAT(message_of(with_catches("year,catch\n2002,5\n2002,5\n"), "summed-rows"), HasSubstr("row 3"));
}

TEST(Catches, WarnsOfWordsSubtotalsUnitsAndOtherStocks) {
  const auto warns = [](const char* catches, const char* code, const std::string& estimates = one_survey) {
    return has_warning(with_catches(catches, "", estimates), code);
  };
  EXPECT_TRUE(warns("year,catch,bycatch\n2000,5,unknown\n2001,5,?\n2002,5,7\n", "unused-column"));
  EXPECT_TRUE(warns("year,catch,nets\n2001,5,?\n2002,5,7\n", "unused-column"));
  EXPECT_TRUE(warns("year,Art,catch\n2002,fin,5\n2002,sei,7\n", "unused-column"));
  EXPECT_TRUE(warns("year,fleet,catch\n2002,A,12\n2002,B,8\n2002,Both fleets,20\n", "summed-rows"));
  EXPECT_FALSE(warns("year,fleet,catch\n2002,A,12\n2002,B,8\n2002,C,21\n", "summed-rows"));
  EXPECT_TRUE(warns("year,catch,unit\n2002,0.2,thousands\n", "doubtful-column"));
  EXPECT_TRUE(warns("year,species,catch\n2002,fin,5\n", "mixed-subjects",
                    "year,species,estimate,cv\n2002,minke,5000,0.2\n"));
  const std::string block = "year,block,estimate,cv\n2002,A,5000,0.2\n";
  EXPECT_TRUE(warns("year,sub-area,catch\n2002,A,5\n2002,B,7\n", "blocks-differ", block));
  EXPECT_FALSE(warns("year,block,catch\n2002,A,5\n", "blocks-differ", block));
}

TEST(Catches, WarnsWhereAYearsRowsMayNotBeOfOneStock) {
  const auto divided_by = [](const char* column, const std::string& more = "",
                             const std::string& estimates = one_survey) {
    return with_catches(fmt::format("year,{},catch\n2002,A,5\n2002,B,7\n", column), more, estimates);
  };
  for (const char* column : {"ocean", "management unit", "population", "series", "scenario"})
    EXPECT_THAT(message_of(divided_by(column), "unused-column"), HasSubstr(column));
  for (const char* column : {"fleet", "gear", "sex", "country", "source"})
    EXPECT_THAT(divided_by(column).warnings, testing::IsEmpty()) << column;
  EXPECT_THAT(divided_by("ocean", "--ignore ocean").warnings, testing::IsEmpty());
  EXPECT_TRUE(
      has_warning(divided_by("area", "", "year,block,estimate,cv\n2002,A,5000,0.2\n"), "blocks-differ"));
}

TEST(Catches, WarnsWhereAChoiceOfEstimatesAlsoLeavesCatchesOut) {
  const auto choose = [](const char* column, const char* other) {
    return with_catches(fmt::format("year,{},catch\n2002,A,5\n2002,{},7\n", column, other),
                        fmt::format("--where {}=A", column),
                        fmt::format("year,{},estimate,cv\n2002,A,5000,0.2\n2002,B,900,0.2\n", column));
  };
  EXPECT_THAT(message_of(choose("source", "B"), "unused-catches"), HasSubstr("'B'"));
  EXPECT_THAT(message_of(choose("stock", "A-east"), "unused-catches"), HasSubstr("'A-east'"));
  EXPECT_THAT(choose("stock", "B").warnings, testing::IsEmpty());
}

TEST(Catches, WarnsOfNumbersThatMayBeNoCatchOrMoreOfIt) {
  for (const char* catches : {"year,catch,upper\n2002,5,9\n", "year,catch,calves\n2002,5,2\n",
                              "year,catch,note\n2002,1,200\n", "year,catch,bycatch\n2002,5,5\n"})
    EXPECT_TRUE(has_warning(with_catches(catches), "unused-column")) << catches;
  const std::string four = "year,catch\n1999,10\n2000,20\n2001,30\n2002,40\n";
  EXPECT_THAT(message_of(with_catches(four + "2003,100\n"), "summed-rows"), HasSubstr("row 6"));
  EXPECT_THAT(message_of(with_catches(four + "2003,999\n"), "doubtful-number"), HasSubstr("row 6"));
  EXPECT_THAT(with_catches(four + "2003,101\n").warnings, testing::IsEmpty());
}

TEST(Catches, OfSeveralSpeciesAreNotCalledOneWhereAResultDividesThem) {
  const Result earlier = run("correct {} --g0 1 --by species",
                             file_of("species,year,estimate,cv\nfin,2002,5000,0.2\nsei,2002,900,0.2\n"));
  const Result result =
      run("cla {} --catches {}", file_of(earlier), file_of("species,year,catch\nfin,2002,50\nsei,2002,3\n"));
  EXPECT_EQ(result.grouped_by, "species");
  EXPECT_THAT(result.page.headline, Not(HasSubstr("together")));
}

TEST(Catches, KeepTheirOwnKinds) {
  const Result result = with_catches("year,kind,catch\n2002,hunt,5\n2002,nets,7\n", "--where kind=abundance",
                                     "year,kind,estimate,cv\n2002,abundance,5000,0.2\n2001,index,5,0.2\n");
  EXPECT_EQ(figures_of(result), figures_of(with_catches("year,catch\n2002,12\n")));
}

TEST(Catches, AreDividedAsTheEstimatesAre) {
  const std::string estimates = "species,year,estimate,cv\nfin,2002,5000,0.2\nsei,2002,900,0.2\n";
  const std::string catches = "species,year,catch\nfin,2001,100\nfin,2002,50\nsei,2002,3\n";
  const double alone = value_of(with_catches("year,catch\n2001,100\n2002,50\n"), "nominal_limit");
  EXPECT_EQ(value_of(with_catches(catches, "--by species", estimates), "nominal_limit", {{"species", "fin"}}),
            alone);
  EXPECT_EQ(value_of(with_catches(catches, "--where species=fin", estimates), "nominal_limit"), alone);
  EXPECT_THAT(catch_refusal(plain_catches, "--by species", estimates), HasSubstr("no column 'species'"));
  const Result misspelt = with_catches(replaced(catches, "sei", "sey"), "--by species", estimates);
  EXPECT_THAT(message_of(misspelt, "unused-catches"), HasSubstr("'sey'"));
  EXPECT_THAT(message_of(misspelt, "group-failed"), HasSubstr("'sei'"));
}

TEST(Catches, AHistoryThatNoStockCouldBearIsRefused) {
  const std::string estimates = file_of(one_survey);
  EXPECT_THAT(refusal("cla {} --catches {}", estimates, catch_file(2002, std::vector(5, 50000.0))),
              HasSubstr("could have borne"));
  const std::string heavy = catch_file(2002, std::vector(5, 5000.0));
  EXPECT_TRUE(has_warning(run("cla {} --catches {}", estimates, heavy), "catches-too-large"));
  EXPECT_THAT(refusal("depletion {} --catches {}", estimates, heavy),
              AllOf(HasSubstr("could have borne"), HasSubstr("2004")));
  EXPECT_THAT(
      refusal("depletion {} --catches {} --abundance-range 10,100", estimates, catch_file(2002, {500})),
      HasSubstr("could have borne"));
}

}  // namespace
}  // namespace iruka::internal
