#include "support/workbook.hpp"

#include "io/mark.hpp"
#include "io/xlsx.hpp"
#include "support/support.hpp"

namespace iruka {
namespace {

constexpr const char* header =
    R"(<row r="1"><c r="A1" t="inlineStr"><is><t>id</t></is></c><c r="C1" t="inlineStr"><is><t>date</t></is></c></row>)";

Table read(const std::string& bytes, const std::string& sheet = "") {
  return parse_xlsx(bytes, "t.xlsx", sheet, {{"id", "date"}});
}

TEST(Workbook, ReadsSharedAndInlineStringsAndDates) {
  Workbook book;
  book.add_sheet("Data",
                 std::string(header) +
                     R"(<row r="3"><c r="A3" t="s"><v>1</v></c><c r="C3" s="1"><v>44026</v></c></row>)");
  book.parts["xl/sharedStrings.xml"] =
      "<sst><si><t>x</t></si><si><r><t>A &amp; </t></r><r><t>B</t></r><rPh><t>reading</t></rPh></si></sst>";
  book.parts["xl/styles.xml"] =
      R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>)";
  const Table table = read(book.bytes());
  ASSERT_EQ(table.rows(), 1);
  EXPECT_EQ(table.row_number(0), 3);
  EXPECT_EQ(table.cell(0, 0), "A & B");
  EXPECT_EQ(table.cell(0, 2), "2020-07-14");
}

TEST(Workbook, SeveralSheetsNeedAChoice) {
  Workbook book;
  for (const char* year : {"2019", "2020"})
    book.add_sheet(year, fmt::format(R"({}<row r="2"><c r="A2"><v>{}</v></c></row>)", header, year));
  EXPECT_THAT(refusal_of([&] { read(book.bytes()); }), HasSubstr("--sheet"));
  EXPECT_EQ(read(book.bytes(), "2020").cell(0, 0), "2020");
}

TEST(Workbook, BombsAndDamageAreRefused) {
  Workbook book;
  book.add_sheet("Data", std::string(header) + std::string(100'000, ' '));
  const std::string sound = book.bytes();
  // The last entry of the directory is the sheet's, and its size is 24 bytes in.
  const auto claiming = [&](const std::string& size) {
    return std::string(sound).replace(sound.rfind("PK\x01\x02") + 24, 4, size);
  };
  EXPECT_THAT(refusal_of([&] { read(claiming("\xF0\xFF\xFF\x7F")); }), HasSubstr("1 GiB"));
  EXPECT_THAT(refusal_of([&] { read(claiming({'\x10', 0, 0, 0})); }), HasSubstr("not a sound xlsx"));
  EXPECT_THAT(refusal_of([&] { read(sound.substr(0, sound.size() / 2)); }), HasSubstr("not a sound xlsx"));
}

TEST(Mark, ReadsCommentsGroupsLossesAndCovariates) {
  const Table table = parse_mark("/* a;\n b */ 0110 2 -1 3.5;\n1000 0 4 1;", "t.inp", {"M", "F"}, {"weight"});
  EXPECT_EQ(to_csv(table), "ch,freq,weight,group\n0110,2,3.5,M\n0110,-1,3.5,F\n1000,4,1,F\n");
  EXPECT_THAT(refusal_of([] { parse_mark("0110 2;\n1000 1\n1100 1;", "t.inp", {}, {}); }),
              HasSubstr("row 2"));
}

}  // namespace
}  // namespace iruka
