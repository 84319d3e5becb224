#include "formats/xlsx/merged_cells.hpp"

#include "base/errors.hpp"
#include "formats/text/numbers.hpp"

namespace iruka::internal {
namespace {

// What a cell would take in the sheet itself, beside its text.
constexpr Index bytes_per_cell = 30;

bool is_number(std::string_view text) {
  if (text.ends_with('%')) text.remove_suffix(1);
  const NumberReadings readings = read_number(text);
  return readings.with_point || readings.with_comma;
}

Index count_filled(const Names& cells) {
  return std::ssize(cells) - std::count(cells.begin(), cells.end(), "");
}

}  // namespace

MergedRows::MergedRows(std::vector<CellRange> ranges, std::string name, HeaderHints hints,
                       TableBuilder& builder)
    : ranges_(std::move(ranges)), name_(std::move(name)), hints_(std::move(hints)), builder_(builder) {
  std::sort(ranges_.begin(), ranges_.end(), [](const CellRange& a, const CellRange& b) {
    return std::pair(a.top, a.left) < std::pair(b.top, b.left);
  });
}

void MergedRows::add(const Names& cells, Index number) {
  if (ranges_.empty()) {
    builder_.add({cells.begin(), cells.end()}, number);
    return;
  }
  // A row with no value of its own is only the lower part of the row above.
  if (count_filled(cells) == 0) return;
  SheetRow row{cells, number};
  row.merged = take_merged(row.cells, number);
  if (started_) {
    add_data(std::move(row));
    return;
  }
  held_.push_back(std::move(row));
  if (held_.size() == rows_held) start();
}

void MergedRows::finish() {
  if (!started_) start();
}

// Some writers repeat a title in every cell of its range. The copies are cleared.
std::vector<MergedCell> MergedRows::take_merged(Names& cells, Index number) {
  std::vector<MergedCell> merged;
  for (; next_ < ranges_.size() && ranges_[next_].top <= number; ++next_) {
    const CellRange& range = ranges_[next_];
    const bool overlaps = !merged.empty() && range.left <= merged.back().right;
    if (range.top < number || overlaps || range.left >= std::ssize(cells) || cells[range.left].empty())
      continue;
    merged.push_back({range, cells[range.left]});
    if (!is_number(merged.back().text))
      std::replace(cells.begin() + range.left + 1,
                   cells.begin() + std::min(range.right + 1, std::ssize(cells)), merged.back().text,
                   std::string());
  }
  return merged;
}

void MergedRows::start() {
  started_ = true;
  header_ = find_merged_header(held_, name_, hints_);
  for (SheetRow& row : std::exchange(held_, {})) {
    if (row.number < header_.top) {
      pass_on(std::move(row));
    } else if (row.number == header_.top) {
      row.cells = header_.names;
      fill_down(row);
      header_.names = row.cells;
      pass_on(std::move(row));
      in_table_ = true;
    } else if (row.number > header_.bottom) {
      add_data(std::move(row));
    }
  }
}

void MergedRows::add_data(SheetRow row) {
  if (is_note(row)) {
    if (in_table_ && !note_) note_ = row.merged[0];
    return;
  }
  if (note_) {
    refuse(
        "{}, row {}: {} is merged across {}, with more rows below. Delete the row if it is a note; if it "
        "describes those rows, give it a column of its own.",
        name_, note_->top, in_quotes(note_->text), note_->reference());
  }
  in_table_ = in_table_ || std::any_of(row.cells.begin(), row.cells.end(), is_number);
  check_across(row);
  fill_down(row);
  pass_on(std::move(row));
}

// Words alone in their row, across several of the table's columns.
bool MergedRows::is_note(const SheetRow& row) const {
  if (row.merged.size() != 1 || count_filled(row.cells) != 1 || is_number(row.merged[0].text)) return false;
  const MergedCell& cell = row.merged[0];
  if (header_.names.empty()) return cell.left < cell.right;
  Index named = 0;
  for (Index i = cell.left; i <= cell.right && i < std::ssize(header_.names) && named < 2; ++i)
    named += header_.names[i].empty() ? 0 : 1;
  return named == 2;
}

// Refuses a value that may belong to either of two columns, and two values under one name.
void MergedRows::check_across(const SheetRow& row) const {
  const Names& names = header_.names;
  for (const MergedCell& cell : row.merged) {
    for (Index i = cell.left + 1; i <= cell.right && i < std::ssize(names) && !is_missing(cell.text); ++i) {
      const bool occasions = has_digit(names[cell.left]) && has_digit(names[i]);
      if (occasions || (is_number(cell.text) && is_expected(names[i], hints_)))
        refuse(
            "{}, row {}: {} is merged across the columns {} and {}. Unmerge {}, and give each column its own "
            "value.",
            name_, row.number, in_quotes(cell.text), in_quotes(names[cell.left]), in_quotes(names[i]),
            cell.reference());
    }
  }
  for (const MergedCell& cell : header_.wide) {
    if (cell.left >= std::ssize(row.cells)) break;
    for (Index i = cell.left + 1; i <= cell.right && i < std::ssize(row.cells); ++i) {
      if (!row.cells[i].empty() && (i >= std::ssize(names) || names[i].empty()))
        refuse(
            "{}, row {}: {} is in a further column under {}, which is merged across {}. Unmerge the header, "
            "and give each column its own name.",
            name_, row.number, in_quotes(row.cells[i]), in_quotes(cell.text), cell.reference());
    }
  }
}

void MergedRows::fill_down(SheetRow& row) {
  std::erase_if(open_, [&](const auto& entry) { return entry.second.bottom < row.number; });
  for (const auto& [column, cell] : open_) {
    row.cells.resize(std::max(std::ssize(row.cells), column + 1));
    std::string& text = row.cells[column];
    if (!text.empty() && text != cell.text)
      refuse(
          "{}, row {}: the merged cells {} show {}, but hide {}. Unmerge them, and give each row its value.",
          name_, row.number, cell.reference(), in_quotes(cell.text), in_quotes(text));
    if (column < std::ssize(header_.names) && is_number(cell.text) &&
        contains(hints_.amounts, header_key(header_.names[column])))
      refuse(
          "{}, row {}: {} is merged over several rows of {}, and would count in each. Unmerge {}, and give "
          "each row its own value.",
          name_, row.number, in_quotes(cell.text), in_quotes(header_.names[column]), cell.reference());
    text = cell.text;
    filled_bytes_ += std::ssize(text) + bytes_per_cell;
  }
  if (!open_.empty()) filled_bytes_ += std::ssize(row.cells);
  if (filled_bytes_ > max_input_bytes)
    refuse("{} has merged cells that fill more than the limit of 1 GiB. Remove unused columns.", name_);
}

void MergedRows::pass_on(SheetRow row) {
  builder_.add({row.cells.begin(), row.cells.end()}, row.number);
  for (MergedCell& cell : row.merged) {
    const Index column = cell.left;
    if (cell.bottom > row.number) open_[column] = std::move(cell);
  }
}

}  // namespace iruka::internal
