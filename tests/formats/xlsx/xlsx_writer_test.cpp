#include "formats/xlsx/xlsx_writer.hpp"

#include "formats/xlsx/archive.hpp"
#include "formats/xlsx/xlsx.hpp"
#include "formats/xlsx/xlsx_text.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Table table_of(const Names& labels) {
  Table table("estimates", {"label", "estimate"});
  for (const std::string& label : labels) table.add_row({label, "0.25"});
  return table;
}

Table read_back(const std::string& bytes, const std::string& sheet = "") {
  return parse_xlsx(bytes, "t.xlsx", sheet, {{"label"}});
}

std::string first_sheet(const std::string& bytes) {
  std::string xml;
  Archive(bytes, "t.xlsx").read("xl/worksheets/sheet1.xml", [&](std::string_view piece) {
    xml += piece;
    return true;
  });
  return xml;
}

TEST(XlsxWriter, AnyLabelReadsBack) {
  const Table table = table_of({"007", "1-2", "=1+1", "a<b & \"c\"]]>", "a\x01\r\n\tb", "_x0041_x0042_",
                                "_x0041\rb", "北部 \U0001F40B"});
  EXPECT_EQ(to_csv(read_back(to_xlsx(table, 1))), to_csv(table));
}

TEST(XlsxWriter, LabelsAreTextAndFiguresAreNumbersUnderAFrozenHeader) {
  EXPECT_THAT(first_sheet(to_xlsx(table_of({"007"}), 1)),
              AllOf(HasSubstr(R"(t="inlineStr"><is><t xml:space="preserve">007<)"),
                    HasSubstr(R"(<c r="B2"><v>0.25</v>)"), HasSubstr(R"(state="frozen")")));
}

TEST(XlsxWriter, WhatXmlOrExcelCannotHoldIsReplaced) {
  EXPECT_EQ(escape_xlsx("\x01\xFF\xEF\xBF\xBF<"), "_x0001_\uFFFD_xFFFF_&#60;");
  EXPECT_EQ(read_back(to_xlsx(table_of({std::string(40'000, 'a')}), 1)).cell(0, 0),
            std::string(32'766, 'a') + "…");
}

TEST(XlsxWriter, RowsPastTheLimitGoOnInFurtherSheets) {
  const std::string bytes = to_xlsx(table_of({"a", "b", "c"}), 1, 2);
  EXPECT_EQ(to_csv(read_back(bytes, "estimates")), to_csv(table_of({"a", "b"})));
  EXPECT_EQ(to_csv(read_back(bytes, "estimates 2")), to_csv(table_of({"c"})));
}

// A zip file's first entry has its time and date 10 bytes in.
TEST(XlsxWriter, NoClockTimeIsWritten) {
  EXPECT_EQ(to_xlsx(table_of({}), 1).substr(10, 4), std::string({0, 0, 0x21, 0}));
}

}  // namespace
}  // namespace iruka::internal
