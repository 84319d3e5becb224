#include "support/workbook.hpp"

#include "formats/delimited/mark.hpp"
#include "formats/xlsx/xlsx.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

constexpr const char* first_row =
    R"(<row r="1"><c r="A1" t="inlineStr"><is><t>id</t></is></c><c r="C1" t="inlineStr"><is><t>date</t></is></c></row>)";

Table read_workbook(const std::string& bytes, const std::string& sheet = "") {
  return parse_xlsx(bytes, "t.xlsx", sheet, {{"id", "date"}});
}

TEST(Workbook, ReadsSharedAndInlineStringsAndDates) {
  Workbook book;
  book.add_sheet("Data",
                 std::string(first_row) +
                     R"(<row r="3"><c r="A3" t="s"><v>1</v></c><c r="C3" s="1"><v>44026</v></c></row>)");
  book.parts["xl/sharedStrings.xml"] =
      "<sst><si><t>x</t></si><si><r><t>A &amp; </t></r><r><t>B</t></r><rPh><t>reading</t></rPh></si></sst>";
  book.parts["xl/styles.xml"] =
      R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>)";
  const Table table = read_workbook(book.bytes());
  ASSERT_EQ(table.rows(), 1);
  EXPECT_EQ(table.row_number(0), 3);
  EXPECT_EQ(table.cell(0, 0), "A & B");
  EXPECT_EQ(table.cell(0, 2), "2020-07-14");
}

// A workbook whose only cell below the header is this one, at A2.
Workbook with_cell(const std::string& attributes, const std::string& value) {
  Workbook book;
  book.add_sheet(
      "Data", fmt::format(R"({}<row r="2"><c r="A2" {}><v>{}</v></c></row>)", first_row, attributes, value));
  return book;
}

std::string first_cell(const Workbook& book) { return std::string(read_workbook(book.bytes()).cell(0, 0)); }

std::string formatted(const std::string& number, int id, const std::string& code = "") {
  Workbook book = with_cell(R"(s="0")", number);
  book.parts["xl/styles.xml"] = fmt::format(
      R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode='{}'/></numFmts><cellXfs><xf numFmtId="{}"/></cellXfs>)"
      R"(<dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy"/></dxf></dxfs></styleSheet>)",
      code, id);
  return first_cell(book);
}

TEST(Workbook, AnExtensionDoesNotUndoThe1904DateSystem) {
  Workbook book = with_cell(R"(s="0")", "42564");
  book.parts["xl/styles.xml"] = R"(<styleSheet><cellXfs><xf numFmtId="14"/></cellXfs></styleSheet>)";
  std::string& xml = book.parts["xl/workbook.xml"];
  xml = replaced(replaced(xml, "<sheets>", R"(<workbookPr date1904="true"/><sheets>)"), "</sheets>",
                 R"(</sheets><extLst><ext><x15:workbookPr chartTrackingRefBase="1"/></ext></extLst>)");
  EXPECT_EQ(first_cell(book), "2020-07-14");
}

TEST(Workbook, EscapesAreCharacters) {
  const auto text = [](const std::string& value) { return first_cell(with_cell(R"(t="str")", value)); };
  EXPECT_EQ(text("a_x000D_"), "a");
  EXPECT_EQ(text("S_x00fc_d _xD83D__xDC0B_ _xD83D_"), "Süd \U0001F40B \uFFFD");
  EXPECT_EQ(text("_x005F_x000D_ _xd_ _x00G1_ _x0041"), "_x000D_ _xd_ _x00G1_ _x0041");
  Workbook shared = with_cell(R"(t="s")", "0");
  shared.parts["xl/sharedStrings.xml"] = "<sst><si><t>a_x0020_b</t></si></sst>";
  EXPECT_EQ(first_cell(shared), "a b");
}

TEST(Workbook, PercentagesAreAsShown) {
  EXPECT_EQ(formatted("0.35", 9), "35%");
  EXPECT_EQ(formatted("7.0000000000000007E-2", 10), "7%");
  EXPECT_EQ(formatted("0.12345", 164, "0.0%;[Red]-0.0%"), "12.3450%");
  EXPECT_EQ(formatted("35", 164, R"(0" %")"), "35%");
  EXPECT_EQ(formatted("35", 164, R"(0\%)"), "35%");
  EXPECT_EQ(formatted("35", 164, "0.0_%"), "35");
}

TEST(Workbook, OnlyTextHasThreeDecimals) {
  EXPECT_EQ(first_cell(with_cell("", "6.2809999999999997")), "6.2810");
  EXPECT_EQ(first_cell(with_cell("", "6.280")), "6.28");
  EXPECT_EQ(first_cell(with_cell("", "1.5E-7")), "1.5e-07");
  EXPECT_EQ(first_cell(with_cell(R"(t="str")", "6.280")), "6.280");
}

TEST(Workbook, ErrorsKeepTheirText) { EXPECT_EQ(first_cell(with_cell(R"(t="e")", "#REF!")), "#REF!"); }

TEST(Workbook, PartsAreFoundByTheirRelationships) {
  Workbook book;
  book.parts = {
      {"_rels/.rels", R"(<Relationship Id="1" Type="x/officeDocument" Target="/book/main.xml"/>)"},
      {"book/main.xml", R"(<sheet name="Data" r:id="s"/>)"},
      {"book/_rels/main.xml.rels", R"(<Relationship Id="s" Type="x/worksheet" Target="../my%20sheet.xml"/>)"
                                   R"(<Relationship Id="t" Type="x/sharedStrings" Target="./texts.xml"/>)"
                                   R"(<Relationship Id="u" Type="x/styles" Target="/looks.xml"/>)"},
      {"my sheet.xml",
       std::string(first_row) + R"(<row><c t="s"><v>0</v></c><c r="C2" s="0"><v>44026</v></c></row>)"},
      {"book/texts.xml", "<si><t>A</t></si>"},
      {"looks.xml", R"(<cellXfs><xf numFmtId="14"/></cellXfs>)"}};
  EXPECT_EQ(to_csv(read_workbook(book.bytes())), "id,,date\nA,,2020-07-14\n");
}

TEST(Workbook, OtherArchivesAreNamedAsWhatTheyAre) {
  const auto message = [](const std::string& part, const std::string& content = "x") {
    Workbook book;
    book.parts[part] = content;
    book.parts["_rels/.rels"] =
        fmt::format(R"(<Relationship Type="x/{}" Target="{}"/>)",
                    contains(part, '/') && !part.starts_with("Index") ? "officeDocument" : "other", part);
    return refusal_of([&] { read_workbook(book.bytes()); });
  };
  EXPECT_THAT(message("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
              AllOf(HasSubstr(".ods"), HasSubstr("Save it as xlsx")));
  EXPECT_THAT(message("xl/workbook.bin"), HasSubstr(".xlsb"));
  EXPECT_THAT(message("Index/Document.iwa"), HasSubstr("Numbers"));
  EXPECT_THAT(message("word/document.xml"), HasSubstr("a document"));
  EXPECT_THAT(message("survey.csv"), AllOf(HasSubstr("'survey.csv'"), HasSubstr("Unpack")));
}

TEST(Workbook, SeveralSheetsNeedAChoice) {
  Workbook book;
  for (const char* year : {"2019", "2020"})
    book.add_sheet(year, fmt::format(R"({}<row r="2"><c r="A2"><v>{}</v></c></row>)", first_row, year));
  EXPECT_THAT(refusal_of([&] { read_workbook(book.bytes()); }), HasSubstr("--sheet"));
  EXPECT_EQ(read_workbook(book.bytes(), "2020").cell(0, 0), "2020");
}

TEST(Workbook, BombsAndDamageAreRefused) {
  Workbook book;
  book.add_sheet("Data", std::string(first_row) + std::string(100'000, ' '));
  const std::string sound = book.bytes();
  // The last entry of the directory is the sheet's, and its size is 24 bytes in.
  const auto claiming = [&](const std::string& size) {
    return std::string(sound).replace(sound.rfind("PK\x01\x02") + 24, 4, size);
  };
  EXPECT_THAT(refusal_of([&] { read_workbook(claiming("\xF0\xFF\xFF\x7F")); }), HasSubstr("1 GiB"));
  EXPECT_THAT(refusal_of([&] { read_workbook(claiming({'\x10', 0, 0, 0})); }), HasSubstr("not a sound xlsx"));
  EXPECT_THAT(refusal_of([&] { read_workbook(sound.substr(0, sound.size() / 2)); }),
              HasSubstr("not a sound xlsx"));
}

TEST(Mark, ReadsCommentsGroupsLossesAndCovariates) {
  const Table table = parse_mark("/* a;\n b */ 0110 2 -1 3.5;\n1000 0 4 1;", "t.inp", {"M", "F"}, {"weight"});
  EXPECT_EQ(to_csv(table), "ch,freq,weight,group\n0110,2,3.5,M\n0110,-1,3.5,F\n1000,4,1,F\n");
  EXPECT_THAT(refusal_of([] { parse_mark("0110 2;\n1000 1\n1100 1;", "t.inp", {}, {}); }),
              HasSubstr("row 2"));
}

}  // namespace
}  // namespace iruka::internal
