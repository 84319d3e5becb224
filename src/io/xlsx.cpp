#include "io/xlsx.hpp"

#include <array>
#include <cmath>
#include <map>
#include <pugixml.hpp>

#include "core/errors.hpp"
#include "io/archive.hpp"
#include "io/dates.hpp"
#include "io/encoding.hpp"

namespace iruka {
namespace {

using Node = pugi::xml_node;
constexpr std::size_t max_element_bytes = std::size_t{1} << 22;
constexpr Index max_empty_cells = 10'000'000;

// Writers differ in their namespace prefixes.
std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

Node child(const Node& parent, std::string_view name) {
  return parent.find_child([&](const Node& node) { return local_name(node.name()) == name; });
}

std::string attribute(const Node& node, std::string_view name) {
  return node
      .find_attribute([&](const pugi::xml_attribute& found) { return local_name(found.name()) == name; })
      .value();
}

// The text of a string item, without the phonetic guides that Japanese Excel adds.
std::string item_text(const Node& item) {
  std::string text = child(item, "t").text().get();
  for (const Node& run : item) {
    if (local_name(run.name()) == "r") text += child(run, "t").text().get();
  }
  return text;
}

// The position of the next start or end tag of this name, or npos.
std::size_t find_tag(std::string_view xml, std::string_view name, bool closing, std::size_t from) {
  for (std::size_t at = xml.find(name, from); at != std::string_view::npos && at + name.size() < xml.size();
       at = xml.find(name, at + 1)) {
    if (std::string_view(" \t\r\n/>").find(xml[at + name.size()]) == std::string_view::npos || at == 0)
      continue;
    std::size_t start = at;
    if (xml[at - 1] == ':') {
      for (--start; start > 0 && std::isalnum(static_cast<unsigned char>(xml[start - 1])) != 0;) --start;
    }
    const std::string_view opening = closing ? "</" : "<";
    if (xml.substr(0, start).ends_with(opening)) return start - opening.size();
  }
  return std::string_view::npos;
}

// Where the element that starts at `start` ends, or npos if it is not all there.
std::size_t element_end(std::string_view xml, std::string_view name, std::size_t start) {
  std::size_t end = xml.find('>', start);
  if (end != std::string_view::npos && xml[end - 1] != '/')
    end = xml.find('>', find_tag(xml, name, true, end));
  return end == std::string_view::npos ? end : end + 1;
}

// The day that a serial number stands for; Excel's day 60 is a 29 February 1900 that never was.
std::string serial_date(double serial, bool from_1904) {
  const int day = static_cast<int>(serial);
  return iso_date(date_from_serial(from_1904 ? day + 1462 : day + (day < 60 ? 1 : 0)));
}

bool is_date_format(int id, std::string_view code) {
  if (code.empty())
    return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
  char closer = 0;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const char c = static_cast<char>(std::tolower(static_cast<unsigned char>(code[i])));
    if (closer != 0) {
      closer = c == closer ? '\0' : closer;
    } else if (c == '"' || c == '[') {
      closer = c == '[' ? ']' : '"';
    } else if (c == 'd' || c == 'y') {
      return true;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++i;
    }
  }
  return false;
}

struct Sheet {
  std::string name, part;
  bool hidden = false;
};

class Workbook {
 public:
  Workbook(std::string_view bytes, const std::string& name) : archive_(bytes, name), name_(name) {
    read_sheet_list();
    if (archive_.has("xl/styles.xml")) read_styles();
    if (archive_.has("xl/sharedStrings.xml")) {
      each_element("xl/sharedStrings.xml", "si", [&](const Node& item) {
        if (std::ssize(strings_) == max_rows)
          refuse("{} has more than 10 million different texts. Remove unused columns.", name_);
        strings_.push_back(item_text(item));
        return true;
      });
    }
  }

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }

  // Hands over rows until `take` returns false.
  void each_row(const Sheet& sheet, const std::function<bool(const Cells&, Index)>& take) const {
    Index number = 0;
    Index empty_cells = 0;
    Names texts;
    each_element(sheet.part, "row", [&](const Node& row) {
      number = std::max<Index>(number + 1, row.attribute("r").as_int());
      if (number > max_rows + 1) refuse("{} has more than the limit of 10 million rows. Split it.", name_);
      read_row(row, number, texts);
      empty_cells += std::max<Index>(0, std::count(texts.begin(), texts.end(), "") - 100);
      if (empty_cells > max_empty_cells)
        refuse("{}, sheet {} is mostly empty cells between far columns. Delete the unused columns.", name_,
               in_quotes(sheet.name));
      return take(Cells(texts.begin(), texts.end()), number);
    });
  }

 private:
  // Parses one element at a time, so that memory does not grow with the sheet.
  void each_element(const std::string& part, std::string_view name,
                    const std::function<bool(const Node&)>& take) const {
    std::string xml;
    pugi::xml_document document;
    bool wanted = true;
    archive_.read(part, [&](std::string_view piece) {
      xml += piece;
      std::size_t done = 0;
      while (wanted) {
        const std::size_t start = find_tag(xml, name, false, done);
        const std::size_t end = start == std::string::npos ? start : element_end(xml, name, start);
        if (start == std::string::npos)
          done = std::max(done, xml.size() - std::min<std::size_t>(xml.size(), 64));
        if (end == std::string::npos) break;
        if (!document.load_buffer(&xml[start], end - start,
                                  pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8))
          archive_.refuse_damaged(part + " is not XML");
        wanted = take(document.first_child());
        done = end;
      }
      xml.erase(0, done);
      if (xml.size() > max_element_bytes) archive_.refuse_damaged(part + " has an element of over 4 MB");
      return wanted;
    });
    if (wanted && find_tag(xml, name, false, 0) != std::string::npos)
      archive_.refuse_damaged(part + " is cut short");
  }

  void each_of(const std::string& part, std::string_view name,
               const std::function<void(const Node&)>& take) const {
    Index count = 0;
    each_element(part, name, [&](const Node& node) {
      if (++count > max_columns) archive_.refuse_damaged(part + " is too long");
      take(node);
      return true;
    });
  }

  void read_sheet_list() {
    std::map<std::string, std::string> parts;
    each_of("xl/_rels/workbook.xml.rels", "Relationship", [&](const Node& link) {
      const std::string target = attribute(link, "Target");
      parts[attribute(link, "Id")] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    });
    each_of("xl/workbook.xml", "workbookPr",
            [&](const Node& node) { from_1904_ = node.attribute("date1904").as_bool(); });
    each_of("xl/workbook.xml", "sheet", [&](const Node& sheet) {
      const std::string state = attribute(sheet, "state");
      sheets_.push_back(
          {attribute(sheet, "name"), parts[attribute(sheet, "id")], !state.empty() && state != "visible"});
      if (!is_utf8(sheets_.back().name)) archive_.refuse_damaged("a sheet's name is not UTF-8");
    });
  }

  void read_styles() {
    std::map<int, std::string> codes;
    each_of("xl/styles.xml", "numFmt", [&](const Node& format) {
      codes[format.attribute("numFmtId").as_int()] = attribute(format, "formatCode");
    });
    each_of("xl/styles.xml", "cellXfs", [&](const Node& styles) {
      for (const Node& style : styles) {
        const int id = style.attribute("numFmtId").as_int();
        if (style.type() == pugi::node_element) date_styles_.push_back(is_date_format(id, codes[id]));
      }
    });
  }

  [[nodiscard]] std::string cell_text(const Node& cell, Index row) const {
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
    if (!number || (!type.empty() && type != "n")) return value;
    const std::size_t style = cell.attribute("s").as_uint();
    if (style < date_styles_.size() && date_styles_[style] && *number >= 1 && *number < 3e6)
      return serial_date(*number, from_1904_);
    return *number == std::floor(*number) && std::abs(*number) < 1e17 ? fmt::format("{:.0f}", *number)
                                                                      : exact(*number);
  }

  void read_row(const Node& row, Index number, Names& texts) const {
    texts.clear();
    std::string scratch;
    Index column = 0;
    for (const Node& cell : row) {
      if (local_name(cell.name()) != "c") continue;
      Index named = 0;
      for (const char* letter = cell.attribute("r").value();
           *letter >= 'A' && *letter <= 'Z' && named < 100'000; ++letter)
        named = 26 * named + (*letter - 'A' + 1);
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
  std::vector<Sheet> sheets_;
  Names strings_;
  std::vector<bool> date_styles_;
  bool from_1904_ = false;
};

// -1 for an empty sheet; else the most expected names in one of its first rows.
Index sheet_score(const Workbook& workbook, const Sheet& sheet, const HeaderHints& hints) {
  Index score = -1;
  int seen = 0;
  workbook.each_row(sheet, [&](const Cells& cells, Index) {
    if (!cells.empty()) score = std::max(score, expected_names_in(cells, hints));
    return cells.empty() || ++seen < 100;
  });
  return score;
}

Sheet choose_sheet(const Workbook& workbook, const std::string& name, const std::string& wanted,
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

Table parse_xlsx(std::string_view bytes, const std::string& name, const std::string& sheet,
                 const HeaderHints& hints) {
  const Workbook workbook(bytes, name);
  const Sheet chosen = choose_sheet(workbook, name, sheet, hints);
  TableBuilder builder(
      workbook.sheets().size() > 1 ? fmt::format("{}, sheet {}", name, in_quotes(chosen.name)) : name, hints);
  workbook.each_row(chosen, [&](const Cells& cells, Index number) {
    builder.add(cells, number);
    return true;
  });
  return builder.finish();
}

}  // namespace iruka
