#include "formats/xlsx/xlsx.hpp"

#include <array>
#include <map>

#include "base/errors.hpp"
#include "formats/text/encoding.hpp"
#include "formats/xlsx/merged_cells.hpp"
#include "formats/xlsx/xlsx_numbers.hpp"
#include "formats/xlsx/xlsx_parts.hpp"
#include "formats/xlsx/xlsx_text.hpp"
#include "formats/xlsx/xml_elements.hpp"

namespace iruka::internal {
namespace {

constexpr Index max_empty_cells = 10'000'000;

// A raised digit is a footnote or a power, and must not join the number before it.
std::string run_text(const Element& run) {
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const bool is_raised =
      std::string_view(child(child(run, "rPr"), "vertAlign").attribute("val").value()) == "superscript";
  std::string text;
  for (const char c : std::string_view(child(run, "t").text().get()))
    text += is_raised && c >= '0' && c <= '9' ? raised[c - '0'] : std::string(1, c);
  return text;
}

// The text of a string item, without the phonetic guides that Japanese Excel adds.
std::string item_text(const Element& item) {
  std::string text = child(item, "t").text().get();
  for (const Element& run : item) {
    if (local_name(run.name()) == "r") text += run_text(run);
  }
  return unescape_xlsx(std::move(text));
}

// Takes the letters off a reference such as "AB12". They give the column, counted from 1; 0 if there are
// none.
Index take_column(std::string_view& reference) {
  Index column = 0;
  for (; !reference.empty() && reference[0] >= 'A' && reference[0] <= 'Z' && column < 100'000;
       reference.remove_prefix(1))
    column = 26 * column + (reference[0] - 'A' + 1);
  return column;
}

// From "A2:B13". A whole column or row, as in "A:A", is not a range that can be merged.
std::optional<CellRange> parse_range(std::string text) {
  std::erase(text, '$');
  const auto corners = split_once(text, ':').value_or(std::pair{text, text});
  std::string_view first = corners.first;
  std::string_view last = corners.second;
  const auto row = [](std::string_view digits) {
    return static_cast<Index>(std::clamp(parse_number(digits).value_or(0), 0.0, 1e9));
  };
  CellRange range{.left = take_column(first) - 1, .right = take_column(last) - 1};
  range.top = row(first);
  range.bottom = row(last);
  const bool sound =
      range.top > 0 && range.top <= range.bottom && range.left >= 0 && range.left <= range.right;
  return sound ? std::optional(range) : std::nullopt;
}

class WorkbookReader {
 public:
  WorkbookReader(std::string_view bytes, const std::string& name)
      : archive_(bytes, name), name_(name), parts_(find_workbook_parts(archive_, name)) {
    if (archive_.has(parts_.styles)) read_styles();
    if (archive_.has(parts_.strings)) read_strings();
  }

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return parts_.sheets; }

  // Hands over rows until `take` returns false.
  void each_row(const Sheet& sheet, const std::function<bool(const Names&, Index)>& take) const {
    Index number = 0;
    Index empty_cells = 0;
    Names texts;
    each_element(archive_, sheet.part, "row", [&](const Element& row) {
      number = std::max<Index>(number + 1, row.attribute("r").as_int());
      if (number > max_rows + 1) refuse("{} has more than the limit of 10 million rows. Split it.", name_);
      read_row(row, number, texts);
      empty_cells += std::max<Index>(0, std::count(texts.begin(), texts.end(), "") - 100);
      if (empty_cells > max_empty_cells)
        refuse("{}, sheet {} is mostly empty cells between far columns. Delete the unused columns.", name_,
               in_quotes(sheet.name));
      return take(texts, number);
    });
  }

  // They are listed after the rows, so they take a pass of their own.
  [[nodiscard]] std::vector<CellRange> merged_ranges(const Sheet& sheet) const {
    std::vector<CellRange> ranges;
    each_element(archive_, sheet.part, "mergeCell", [&](const Element& merge) {
      const std::optional<CellRange> range = parse_range(attribute(merge, "ref"));
      if (!range) archive_.refuse_damaged("a range of merged cells cannot be read");
      if (std::ssize(ranges) == max_rows)
        refuse("{} has more than 10 million ranges of merged cells. Unmerge them.", name_);
      ranges.push_back(*range);
      return true;
    });
    return ranges;
  }

  bool keeps_times = false;

 private:
  void read_strings() {
    each_element(archive_, parts_.strings, "si", [&](const Element& item) {
      if (std::ssize(strings_) == max_rows)
        refuse("{} has more than 10 million different texts. Remove unused columns.", name_);
      strings_.push_back(item_text(item));
      return true;
    });
  }

  void read_styles() {
    // Conditional formats have numFmt elements too, outside this list.
    std::map<int, NumberStyle> custom;
    each_of_few(archive_, parts_.styles, "numFmts", [&](const Element& formats) {
      for (const Element& format : formats) {
        const std::string code = attribute(format, "formatCode");
        if (!code.empty()) custom[format.attribute("numFmtId").as_int()] = style_of_code(code);
      }
    });
    each_of_few(archive_, parts_.styles, "cellXfs", [&](const Element& styles) {
      for (const Element& style : styles) {
        const int id = style.attribute("numFmtId").as_int();
        if (style.type() == pugi::node_element)
          styles_.push_back(custom.contains(id) ? custom[id] : built_in_style(id));
      }
    });
  }

  [[nodiscard]] std::string cell_text(const Element& cell, Index row) const {
    const std::string_view type = cell.attribute("t").value();
    std::string value = child(cell, "v").text().get();
    if (type == "inlineStr") return item_text(child(cell, "is"));
    if (value.empty() && type != "str" && !child(cell, "f").empty()) {
      refuse(
          "{}, row {}: the formula in cell {} has no saved value. Open the workbook in a spreadsheet and "
          "save it again.",
          name_, row, in_quotes(cell.attribute("r").value()));
    }
    const std::optional<double> number = parse_number(trim(value));
    if (type == "s" && !value.empty()) {
      if (!number || *number < 0 || *number >= static_cast<double>(strings_.size()))
        archive_.refuse_damaged("a cell's text is missing");
      return strings_[static_cast<std::size_t>(*number)];
    }
    if (type == "b") return value == "1" ? "TRUE" : "FALSE";
    if (!number || (!type.empty() && type != "n")) return unescape_xlsx(std::move(value));
    const std::size_t numbered = cell.attribute("s").as_uint();
    const NumberStyle style = numbered < styles_.size() ? styles_[numbered] : NumberStyle::plain;
    const bool timed = keeps_times && style == NumberStyle::date && *number >= 1;
    return number_text(*number, style, parts_.from_1904) + (timed ? time_of_day(*number) : "");
  }

  void read_row(const Element& row, Index number, Names& texts) const {
    texts.clear();
    std::string scratch;
    Index column = 0;
    for (const Element& cell : row) {
      if (local_name(cell.name()) != "c") continue;
      std::string_view reference = cell.attribute("r").value();
      const Index named = take_column(reference);
      column = named > 0 ? named : column + 1;
      const std::string text = cell_text(cell, number);
      if (text.empty()) continue;
      if (!is_utf8(text)) archive_.refuse_damaged("a cell's text is not UTF-8");
      if (column > max_columns)
        refuse("{}, row {} has more than the limit of 10,000 columns. Remove unused ones.", name_, number);
      texts.resize(std::max(std::ssize(texts), column));
      texts[column - 1] = clean_cell(text, scratch);
    }
  }

  Archive archive_;
  std::string name_;
  WorkbookParts parts_;
  Names strings_;
  std::vector<NumberStyle> styles_;
};

// -1 for an empty sheet; else the most expected names in one of its first rows.
Index sheet_score(const WorkbookReader& workbook, const Sheet& sheet, const HeaderHints& hints) {
  Index score = -1;
  int seen = 0;
  workbook.each_row(sheet, [&](const Names& cells, Index) {
    if (!cells.empty()) score = std::max(score, expected_names_in({cells.begin(), cells.end()}, hints));
    return cells.empty() || ++seen < 100;
  });
  return score;
}

Sheet choose_sheet(const WorkbookReader& workbook, const std::string& name, const std::string& wanted,
                   const HeaderHints& hints) {
  Names names;
  for (const Sheet& sheet : workbook.sheets()) {
    if (!wanted.empty() && lower_case(trim(sheet.name)) == lower_case(wanted)) return sheet;
    names.push_back(sheet.name);
  }
  if (!wanted.empty()) refuse("{} has no sheet {}. {}", name, in_quotes(wanted), suggest(wanted, names));

  // A sheet of notes may have one expected name by chance; two make a rival.
  std::array<std::vector<Sheet>, 3> by_score;
  for (const Sheet& sheet : workbook.sheets()) {
    const Index score = sheet.hidden ? -1 : sheet_score(workbook, sheet, hints);
    if (score >= 0) by_score[2 - std::min<Index>(score, 2)].push_back(sheet);
  }
  for (const std::vector<Sheet>& rivals : by_score) {
    if (rivals.size() == 1) return rivals[0];
    names.clear();
    for (const Sheet& sheet : rivals) names.push_back(in_quotes(sheet.name));
    if (!names.empty())
      refuse("{} has data in the sheets {}. Choose one with --sheet.", name, list_in_words(names));
  }
  refuse("{} is empty. Check that it is the right file.", name);
}

}  // namespace

Names sheet_names(std::string_view bytes, const std::string& name) {
  const WorkbookReader workbook(bytes, name);
  Names names;
  for (const Sheet& sheet : workbook.sheets()) names.push_back(sheet.name);
  return names;
}

Table parse_xlsx(std::string_view bytes, const std::string& name, const std::string& sheet,
                 const HeaderHints& hints) {
  WorkbookReader workbook(bytes, name);
  workbook.keeps_times = hints.times;
  const Sheet chosen = choose_sheet(workbook, name, sheet, hints);
  const std::string place =
      workbook.sheets().size() > 1 ? fmt::format("{}, sheet {}", name, in_quotes(chosen.name)) : name;
  TableBuilder builder(place, hints);
  MergedRows rows(workbook.merged_ranges(chosen), place, hints, builder);
  workbook.each_row(chosen, [&](const Names& cells, Index number) {
    rows.add(cells, number);
    return true;
  });
  rows.finish();
  return builder.finish();
}

}  // namespace iruka::internal
