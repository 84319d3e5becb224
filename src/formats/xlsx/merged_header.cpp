#include "formats/xlsx/merged_header.hpp"

#include <span>

#include "base/errors.hpp"
#include "formats/xlsx/xlsx_text.hpp"

namespace iruka::internal {
namespace {

// The row with the most expected names, and the rows that such names are merged with.
MergedHeader find_rows(const std::vector<SheetRow>& rows, const HeaderHints& hints) {
  Index best = 0;
  Index most = 0;
  for (const SheetRow& row : rows) {
    const Index score = expected_names_in({row.cells.begin(), row.cells.end()}, hints);
    if (score > most) best = row.number;
    most = std::max(most, score);
  }
  MergedHeader header{best, best};
  for (const SheetRow& row : rows) {
    for (const MergedCell& cell : row.merged) {
      if (cell.top > best || cell.bottom < best || !is_expected(cell.text, hints)) continue;
      header.top = std::min(header.top, cell.top);
      header.bottom = std::max(header.bottom, cell.bottom);
    }
  }
  return header;
}

// Lays a row under the names so far. A unit joins the name above it, and a name replaces its group's.
void add_names(Names& names, const SheetRow& row, const std::vector<bool>& is_group,
               const std::string& name) {
  names.resize(std::max(names.size(), row.cells.size()));
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const std::string& text = row.cells[i];
    if (text.empty()) continue;
    if (!names[i].empty() && (text.starts_with('(') || text.starts_with('['))) {
      names[i] += " " + text;
    } else if (names[i].empty() || is_group[i]) {
      names[i] = text;
    } else {
      refuse(
          "{}, row {}: {} is under {}, in a header that is merged over several rows. Give each column one "
          "name, in one row.",
          name, row.number, in_quotes(text), in_quotes(names[i]));
    }
  }
}

// "size" over "best" and "high" names no column, and would be lost.
void check_group(const MergedCell& group, std::span<const std::string> below, const std::string& name,
                 const HeaderHints& hints) {
  const auto known = [&](const std::string& text) { return is_expected(text, hints) || has_digit(text); };
  if (!is_expected(group.text, hints) || std::any_of(below.begin(), below.end(), known)) return;
  refuse("{}, row {}: {} is merged across {}, above {}. Unmerge it, and give that name to one column.", name,
         group.top, in_quotes(group.text), group.reference(), in_quotes(below[0]));
}

// The unit of "Distance (m)" is that of the columns below it.
void share_unit(const MergedCell& group, std::span<std::string> below) {
  const bool scaled = speaks_of_thousands(group.text);
  if (header_qualifier(group.text).empty() && !scaled) return;
  const std::string unit =
      header_qualifier(group.text).empty()
          ? "(thousands)"
          : group.text.substr(std::min(group.text.find_last_of("(["), group.text.size()), 100);
  for (std::string& text : below) {
    if (!text.empty() && header_qualifier(text).empty()) text += " " + unit;
  }
}

void apply_group(MergedHeader& header, const MergedCell& group, const std::string& name,
                 const HeaderHints& hints) {
  const Index end = std::min(group.right + 1, std::ssize(header.names));
  if (group.left >= end) return;
  const std::span below(header.names.begin() + group.left, header.names.begin() + end);
  if (group.top < header.top || !below[0].starts_with(group.text)) {
    check_group(group, below, name, hints);
    if (group.top >= header.top) share_unit(group, below);
  } else if (is_expected(group.text, hints)) {
    header.wide.push_back(group);
  }
}

}  // namespace

std::string MergedCell::reference() const {
  return fmt::format("{}{}:{}{}", column_letters(left), top, column_letters(right), bottom);
}

bool is_expected(std::string_view name, const HeaderHints& hints) {
  return expected_names_in({name}, hints) > 0;
}

bool has_digit(std::string_view text) { return text.find_first_of("0123456789") != std::string_view::npos; }

MergedHeader find_merged_header(const std::vector<SheetRow>& rows, const std::string& name,
                                const HeaderHints& hints) {
  if (!hints.given.empty()) return {.names = hints.given};
  MergedHeader header = find_rows(rows, hints);
  std::vector<MergedCell> groups;
  std::vector<bool> is_group(max_columns);
  for (const SheetRow& row : rows) {
    if (row.number > header.bottom) break;
    if (row.number >= header.top) add_names(header.names, row, is_group, name);
    for (const MergedCell& cell : row.merged) {
      if (cell.left == cell.right || cell.bottom < header.top - 1) continue;
      groups.push_back(cell);
      if (cell.top >= header.top) is_group[cell.left] = true;
    }
  }
  for (const MergedCell& group : groups) apply_group(header, group, name, hints);
  return header;
}

}  // namespace iruka::internal
