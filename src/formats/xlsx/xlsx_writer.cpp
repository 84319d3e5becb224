#include "formats/xlsx/xlsx_writer.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "formats/xlsx/archive_writer.hpp"
#include "formats/xlsx/xlsx_text.hpp"

namespace iruka::internal {
namespace {

constexpr std::string_view declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view main_space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view link_space = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

// Places in cellXfs. Text has the format "@", so that it stays text when it is edited.
constexpr int text_style = 1;
constexpr int header_style = 2;
constexpr std::string_view styles =
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";
constexpr std::string_view frozen_header =
    R"(<sheetViews><sheetView workbookViewId="0">)"
    R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>)";

std::string document(std::string_view root, std::string_view space, std::string_view content) {
  return fmt::format(R"({0}<{1} xmlns="{2}">{3}</{1}>)", declaration, root, space, content);
}

// Excel calls a workbook damaged if a cell has more than 32,767 characters.
std::string cell_content(std::string_view text) {
  std::size_t length = 32'766;
  if (text.size() <= length + 1) return escape_xlsx(text);
  while (length > 0 && (text[length] & 0xC0) == 0x80) --length;
  return escape_xlsx(text.substr(0, length)) + "…";
}

std::string text_cell(Index column, Index row, std::string_view text, int style) {
  return fmt::format(R"(<c r="{}{}" s="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                     column_letters(column), row, style, cell_content(text));
}

std::string column_widths(const Table& table, Index first_figure) {
  std::string xml = "<cols>";
  for (Index column = 0; column < std::ssize(table.columns()); ++column) {
    Index width = std::max<Index>(column < first_figure ? 6 : 11, display_width(table.columns()[column]));
    for (Index row = 0; column < first_figure && row < table.rows(); ++row)
      width = std::max(width, display_width(table.cell(row, column)));
    xml += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", column + 1,
                       std::min<Index>(width, 50) + 2);
  }
  return xml + "</cols>";
}

// The header, and the table's rows from `first` to before `end`.
std::string sheet_data(const Table& table, Index first_figure, Index first, Index end) {
  const Index columns = std::ssize(table.columns());
  std::string xml = R"(<sheetData><row r="1">)";
  for (Index column = 0; column < columns; ++column)
    xml += text_cell(column, 1, table.columns()[column], header_style);
  for (Index row = first; row < end; ++row) {
    const Index number = row - first + 2;
    xml += fmt::format(R"(</row><row r="{}">)", number);
    for (Index column = 0; column < columns; ++column) {
      const std::string_view text = table.cell(row, column);
      if (text.empty()) continue;
      xml += column >= first_figure && parse_number(text)
                 ? fmt::format(R"(<c r="{}{}"><v>{}</v></c>)", column_letters(column), number, text)
                 : text_cell(column, number, text, text_style);
    }
  }
  xml += "</row></sheetData>";
  // Else Excel flags each label that looks like a number or a date.
  xml += fmt::format(
      R"(<ignoredErrors><ignoredError sqref="A1:{}{}" twoDigitTextYear="1" numberStoredAsText="1"/></ignoredErrors>)",
      column_letters(columns - 1), end - first + 1);
  return xml;
}

std::string link(Index id, std::string_view type, std::string_view target) {
  return fmt::format(R"(<Relationship Id="rId{}" Type="{}/{}" Target="{}"/>)", id, link_space, type, target);
}

std::string links_document(std::string_view links) {
  return document("Relationships", "http://schemas.openxmlformats.org/package/2006/relationships", links);
}

std::string content_type(std::string_view part, std::string_view type) {
  return fmt::format(
      R"(<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
      part, type);
}

std::string sheet_part(Index number) { return fmt::format("worksheets/sheet{}.xml", number); }

// Everything but the sheets.
std::vector<ArchivePart> framework(const std::string& name, Index count) {
  std::string types =
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/>)" +
      content_type("workbook.xml", "sheet.main") + content_type("styles.xml", "styles");
  std::string links = link(count + 1, "styles", "styles.xml");
  std::string sheets;
  for (Index number = 1; number <= count; ++number) {
    types += content_type(sheet_part(number), "worksheet");
    links += link(number, "worksheet", sheet_part(number));
    sheets += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)",
                          number == 1 ? name : fmt::format("{} {}", name, number), number);
  }
  return {
      {"[Content_Types].xml",
       document("Types", "http://schemas.openxmlformats.org/package/2006/content-types", types)},
      {"_rels/.rels", links_document(link(1, "officeDocument", "xl/workbook.xml"))},
      {"xl/workbook.xml",
       fmt::format(
           R"({}<workbook xmlns="{}" xmlns:r="{}"><bookViews><workbookView/></bookViews><sheets>{}</sheets></workbook>)",
           declaration, main_space, link_space, sheets)},
      {"xl/_rels/workbook.xml.rels", links_document(links)},
      {"xl/styles.xml", document("styleSheet", main_space, styles)}};
}

}  // namespace

std::string to_xlsx(const Table& table, Index figure_columns, Index sheet_rows) {
  const Index first_figure = std::ssize(table.columns()) - figure_columns;
  const Index count = std::max<Index>(1, (table.rows() + sheet_rows - 1) / sheet_rows);
  const std::string layout = std::string(frozen_header) + column_widths(table, first_figure);
  std::vector<ArchivePart> parts = framework(table.name(), count);
  for (Index sheet = 0; sheet < count; ++sheet) {
    const Index first = sheet * sheet_rows;
    const Index end = std::min(first + sheet_rows, table.rows());
    parts.push_back(
        {"xl/" + sheet_part(sheet + 1),
         document("worksheet", main_space, layout + sheet_data(table, first_figure, first, end))});
  }
  return pack_archive(parts);
}

}  // namespace iruka::internal
