// Tables of estimates that would give a wrong total if they were taken as they stand.
#include "support/support.hpp"
#include "support/workbook.hpp"

namespace iruka::internal {
namespace {

TEST(DoubtfulEstimates, AreWarnedOfOrRefused) {
  const auto warns = [](const std::string& text, const char* code) {
    return has_warning(run("correct {} --g0 1", file_of(text)), code);
  };
  const std::string header = "year,block,estimate,cv\n";
  EXPECT_TRUE(warns(header + "2000,A,8.152,33%\n2001,A,10.814,20%\n", "doubtful-column"));
  EXPECT_TRUE(warns("year,N,Population size,cv\n2000,31,6280,0.3\n", "doubtful-column"));
  EXPECT_TRUE(warns("year,species,estimate,cv\n2000,fin,31,0.3\n2001,sei,62,0.3\n", "unused-column"));
  EXPECT_TRUE(warns(header + "2000,A,90,0.3\n2005,A,70,0.3\n2000-2005,A,80,0.2\n", "summed-rows"));
  const std::string parts = "Y,A,300,0.3\nY,B,450,0.3\nY,West,750,0.2\nY,C,100,0.3\n";
  std::string years = header;
  for (const char* year : {"2000", "2005"}) {
    for (const char c : parts) years += c == 'Y' ? year : std::string(1, c);
  }
  EXPECT_TRUE(warns(years, "summed-rows"));
  const std::string blocks = header + "2000,A,300,0.3\n2000,B,450,0.3\n2000,C,100,0.3\n" +
                             "2005,A,350,0.3\n2005,B,480,0.3\n2005,C,110,0.3\n";
  EXPECT_TRUE(warns(blocks + "2000,West,750,0.2\n2005,West,830,0.2\n", "summed-rows"));
  EXPECT_FALSE(warns(blocks + "2000,West,750,0.2\n2005,West,860,0.2\n", "summed-rows"));
  EXPECT_TRUE(warns(blocks + "2005,A + B,860,0.2\n", "summed-rows"));
  EXPECT_FALSE(warns(blocks + "2010,A + B,860,0.2\n", "summed-rows"));
  for (const char* block : {"W–1", "W1", "W-1*", "〃"})
    EXPECT_NE(refusal("correct {} --g0 1",
                      file_of(fmt::format("{}2000,W-1,90,0.3\n2005,{},70,0.3\n", header, block))),
              "")
        << block;
  EXPECT_THAT(refusal("correct {} --g0 1", file_of("Abundance in thousands\n" + header + "2000,A,9,0.3\n")),
              HasSubstr("title"));
  EXPECT_EQ(refusal("correct {} --g0 1", file_of("Abundance (g0=1),cv\n900,0.3\n")), "");
  EXPECT_THAT(refusal("mortality {} --growth-prior weibull:118,1.06",
                      file_of("year,kind,estimate,cv\n1990,index,9,0.2\n1990,index,9,0.2\n")),
              HasSubstr("twice"));
}

TEST(DoubtfulEstimates, InAWorkbookAreRefused) {
  const auto text = [](const char* runs) { return fmt::format(R"(<c t="inlineStr"><is>{}</is></c>)", runs); };
  const std::string header =
      "<row>" + text("<t>block</t>") + text("<t>estimate</t>") + text("<t>cv</t>") + "</row>";
  Workbook footnote;
  footnote.add_sheet(
      "Data", header + "<row>" + text("<t>A</t>") +
                  text(R"(<r><t>7000</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r>)") +
                  "<c><v>0.3</v></c></row>");
  EXPECT_THAT(refusal("correct {} --g0 1", file_of(footnote.bytes(), ".xlsx")), HasSubstr("7000¹"));
  Workbook merged;
  merged.add_sheet("Data", header + "<row>" + text("<t>A</t>") +
                               "<c><v>900</v></c><c><v>0.3</v></c></row><row>" + text("<t>B</t>") +
                               "<c/><c><v>0.3</v></c></row>");
  std::string& sheet = merged.parts["xl/worksheets/sheet1.xml"];
  sheet = replaced(sheet, "</sheetData>", R"(</sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells>)");
  EXPECT_THAT(refusal("correct {} --g0 1", file_of(merged.bytes(), ".xlsx")),
              HasSubstr("would count in each"));
}

TEST(EstimateColumn, IsNotALowerCaseNWhereAnotherCouldBeIt) {
  EXPECT_THAT(refusal("correct {} --g0 1", file_of("year,n,whales,cv\n2000,31,6280,0.3\n")),
              HasSubstr("'whales'"));
  EXPECT_EQ(value_of(run("correct {} --g0 1", file_of("year,n,N,cv\n2000,31,6280,0.3\n")), "abundance"),
            6280);
  EXPECT_THAT(refusal("correct {} --g0 1", file_of("year,N,CV (%)\n2000,6280,0.3\n")),
              HasSubstr("looks like a fraction"));
}

}  // namespace
}  // namespace iruka::internal
