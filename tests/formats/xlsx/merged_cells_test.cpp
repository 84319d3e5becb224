// Merged cells give the table that the sheet shows, or a message.
#include "formats/xlsx/xlsx.hpp"
#include "support/support.hpp"
#include "support/workbook.hpp"

namespace iruka::internal {
namespace {

// `rows` has slashes between rows and commas between cells, as has the result. `ranges` has commas.
std::string read(const std::string& rows, const std::string& ranges, const Names& given = {}) {
  std::string xml;
  for (const std::string& row : split(rows, '/')) {
    xml += "<row>";
    for (const std::string& cell : split(row, ',')) xml += fmt::format(R"(<c t="str"><v>{}</v></c>)", cell);
    xml += "</row>";
  }
  std::string merges;
  for (const std::string& range : split(ranges, ','))
    merges += fmt::format(R"(<mergeCell ref="{}"/>)", range);
  Workbook book;
  book.add_sheet("Data", xml, "<mergeCells>" + merges + "</mergeCells>");
  const HeaderHints hints{{"block", "distance", "size", "radial", "year"}, given};
  return join(split(trim(to_csv(parse_xlsx(book.bytes(), "t.xlsx", "", hints))), '\n'), "/");
}

std::string message(const std::string& rows, const std::string& ranges) {
  return refusal_of([&] { read(rows, ranges); });
}

TEST(MergedCells, AValueBelongsToEveryRowOfItsRange) {
  EXPECT_EQ(read("block,distance,size/A,1,2/,3/,4,5/B,6/,7", "A5:A6,A2:A4,C2:C3"),
            "block,distance,size/A,1,2/A,3,2/A,4,5/B,6,/B,7,");
  EXPECT_EQ(read("A,1/,2", "A1:A2", {"block", "distance"}), "block,distance/A,1/A,2");
}

TEST(MergedCells, ARangeGoesOnPastTheFirstRows) {
  std::string rows = "block,distance/A,0";
  for (int i = 0; i < 200; ++i) rows += "/,1";
  EXPECT_THAT(read(rows, "A2:A201"), testing::EndsWith("/A,1/,1"));
}

TEST(MergedCells, ARecordOverTwoRowsCountsOnce) {
  EXPECT_EQ(read("block,distance/A,1//B,2", "A2:A3,B2:B3"), "block,distance/A,1/B,2");
}

TEST(MergedCells, TitlesAndFootnotesArePassedOver) {
  EXPECT_EQ(read("Survey//block,distance/A,1/Seen in fog/By the crew", "A1:B2,A5:B5,A6:D7"),
            "block,distance/A,1");
  EXPECT_EQ(read("Survey,Survey/first,second/A,1/Seen in fog", "A1:B1,A4:B4"), "first,second/A,1");
}

TEST(MergedCells, AHeadingAmongTheRowsIsRefused) {
  EXPECT_THAT(message("block,distance/A,1/Sei whales/A,2", "A3:B3"),
              AllOf(HasSubstr("row 3"), HasSubstr("'Sei whales'"), HasSubstr("A3:B3")));
}

TEST(MergedCells, ColumnsMayBeMergedForTheirWidth) {
  EXPECT_EQ(read("block,,distance/A,,1/B", "A1:B1,C1:D1,A2:B2,C2:D2,A3:B3"), "block,,distance/A,,1/B,,");
  EXPECT_EQ(read("block,Position,,size/A,35,139,1", "B1:C1"), "block,Position,,size/A,35,139,1");
}

TEST(MergedCells, AHeaderMayTakeTwoRows) {
  EXPECT_EQ(read("block,Sighting/,distance,size/A,1,2", "A1:A2,B1:C1"), "block,distance,size/A,1,2");
  EXPECT_EQ(read("Ship,Sighting/,distance,size/A,1,2", "A1:A2,B1:C1"), "Ship,distance,size/A,1,2");
  EXPECT_EQ(read("block,year/,2019,2020/A,1,0", "A1:A2,B1:C1"), "block,2019,2020/A,1,0");
  EXPECT_EQ(read("block,distance/,(m)/A,1", "A1:A2"), "block,distance (m)/A,1");
  EXPECT_EQ(read("block,Range (m)/,radial,distance/A,2,1", "A1:A2,B1:C1"),
            "block,radial (m),distance (m)/A,2,1");
}

TEST(MergedCells, AHeaderThatNamesNoOneColumnIsRefused) {
  EXPECT_THAT(message("block,size/,best,high/A,1,2", "A1:A2,B1:C1"),
              HasSubstr("'size' is merged across B1:C1"));
  EXPECT_THAT(message("block,size,,distance/A,1,2,3", "B1:C1"), HasSubstr("under 'size'"));
  EXPECT_THAT(message("block,distance/,m/A,1", "A1:A2"), HasSubstr("'m' is under 'distance'"));
}

TEST(MergedCells, AValueOfSeveralColumnsIsRefused) {
  EXPECT_THAT(message("block,distance,size/A,2", "B2:C2"), HasSubstr("'distance' and 'size'"));
  EXPECT_THAT(message("block,2019,2020/A,x", "B2:C2"), HasSubstr("'2019' and '2020'"));
  EXPECT_EQ(read("block,distance,size/A,NA", "B2:C2"), "block,distance,size/A,NA,");
}

TEST(MergedCells, AHiddenValueMustAgree) {
  EXPECT_EQ(read("block,distance/A,1/A,2", "A2:A3"), "block,distance/A,1/A,2");
  EXPECT_THAT(message("block,distance/A,1/B,2", "A2:A3"), HasSubstr("show 'A', but hide 'B'"));
}

TEST(MergedCells, ARangeThatCannotBeReadIsRefused) {
  EXPECT_THAT(message("block,distance/A,1", "A3:A2"), HasSubstr("not a sound xlsx"));
}

}  // namespace
}  // namespace iruka::internal
