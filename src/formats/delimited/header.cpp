#include "formats/delimited/header.hpp"

#include <set>

#include "base/errors.hpp"
#include "formats/delimited/layers.hpp"
#include "formats/text/dates.hpp"
#include "formats/text/labels.hpp"

namespace iruka::internal {
namespace {

std::size_t unit_start(std::string_view name) {
  const std::size_t open =
      name.ends_with(')') || name.ends_with(']') ? name.find_last_of("([") : std::string_view::npos;
  return open == 0 ? std::string_view::npos : open;
}

bool looks_numeric(std::string_view cell) {
  return cell.find_first_of("0123456789") != std::string_view::npos &&
         cell.find_first_not_of("0123456789.,+-eE ") == std::string_view::npos;
}

Index filled(const Names& cells) {
  return std::count_if(cells.begin(), cells.end(), [](const std::string& cell) { return !cell.empty(); });
}

// The header of a table with a column for each occasion is years or dates, but they run one way.
bool counts_occasions(const Names& cells) {
  std::vector<double> times;
  for (const std::string& cell : cells) {
    if (!looks_numeric(cell)) continue;
    const std::optional<Date> date = parse_date(cell).day_first;
    if (!date || (parse_number(cell) && cell.size() != 4)) return false;
    times.push_back(in_years(*date));
  }
  const auto runs = [&](auto order) {
    return std::adjacent_find(times.begin(), times.end(), order) == times.end();
  };
  return times.size() >= 3 && (runs(std::greater_equal()) || runs(std::less_equal()));
}

}  // namespace

std::string header_key(std::string_view name) { return fold_name(name.substr(0, unit_start(name))); }

std::string header_qualifier(std::string_view name) {
  const std::size_t open = unit_start(name);
  return open == std::string_view::npos ? ""
                                        : std::string(trim(name.substr(open + 1, name.size() - open - 2)));
}

bool speaks_of_thousands(std::string_view title) {
  return has_word(title, {"thousands", "millions"}) || fold_name(title).find("x1000") != std::string::npos ||
         title.find("'000") != std::string_view::npos;
}

Index expected_names_in(const Cells& cells, const HeaderHints& hints) {
  std::set<std::string> found;
  for (const std::string_view cell : cells) {
    if (std::string key = header_key(cell); contains(hints.expected, key)) found.insert(std::move(key));
  }
  return std::ssize(found);
}

void TableBuilder::add(const Cells& cells, Index row_number) {
  if (std::all_of(cells.begin(), cells.end(), [](std::string_view cell) { return cell.empty(); })) return;
  if (table_) {
    append(cells, row_number);
    return;
  }
  held_.push_back({Names(cells.begin(), cells.end()), row_number});
  if (held_.size() == rows_held) start();
}

Table TableBuilder::finish() {
  if (!table_ && held_.empty()) refuse("{} is empty. Check that it is the right file.", name_);
  if (!table_) start();
  Table table = std::move(table_).value_or(Table());
  if (table.rows() == 0) refuse("{} has a header but no rows. Check that it is the right file.", name_);
  return table;
}

// The row with the most expected names; failing that, the first full row, if it is words.
Index TableBuilder::find_header() const {
  Index header = -1;
  Index most = 0;
  Index widest = 0;
  for (Index i = 0; i < std::ssize(held_); ++i) {
    widest = std::max(widest, filled(held_[i].cells));
    const Index score = expected_names_in(held_[i].views(), hints_);
    if (score > most) {
      most = score;
      header = i;
    }
  }
  if (header >= 0) return header;
  for (Index i = 0; i < std::ssize(held_); ++i) {
    const Names& cells = held_[i].cells;
    if (2 * filled(cells) <= widest) continue;
    if (std::none_of(cells.begin(), cells.end(), looks_numeric) || counts_occasions(cells)) return i;
    refuse(
        "{} seems to have no header: row {} is {}. Add a row of column names, or give them with --columns "
        "A,B,C.",
        name_, held_[i].number, in_quotes(join(cells, ", ")));
  }
  return 0;
}

// With given names, the data start at the first row that has a number.
Index TableBuilder::find_first_data() const {
  for (Index i = 0; i < std::ssize(held_); ++i) {
    if (std::any_of(held_[i].cells.begin(), held_[i].cells.end(), looks_numeric)) return i;
  }
  return 0;
}

// R's write.table gives each row one more cell than the header: a name of its own.
bool TableBuilder::has_row_names(Index header) const {
  std::set<std::string> names;
  bool spills = false;
  for (Index i = header + 1; i < std::ssize(held_); ++i) {
    const Names& cells = held_[i].cells;
    if (cells.size() != held_[header].cells.size() + 1 || !names.insert(cells[0]).second) return false;
    spills = spills || !cells.back().empty();
  }
  return spills;
}

void TableBuilder::refuse_scaled_titles(Index header) const {
  for (Index i = 0; i < header; ++i) {
    for (const std::string& cell : held_[i].cells) {
      if (speaks_of_thousands(cell))
        refuse(
            "{}, row {}: the title {} seems to scale the values, which iruka does not apply. Write them in "
            "full, and delete the title.",
            name_, held_[i].number, in_quotes(cell));
    }
  }
}

void TableBuilder::start() {
  Names names = hints_.given;
  Index first = 0;
  std::vector<Names> top;
  for (const HeldRow& row : held_) top.push_back(row.cells);
  if (const std::optional<LayeredHeader> layered =
          names.empty() ? find_layered_header(top, name_) : std::nullopt) {
    names = layered->names;
    first = layered->first_data;
    layered_ = true;
  } else if (names.empty()) {
    const Index header = find_header();
    refuse_scaled_titles(header);
    names = held_[header].cells;
    if (has_row_names(header)) names.insert(names.begin(), "");
    while (!names.empty() && names.back().empty()) names.pop_back();
    first = header + 1;
  } else {
    first = find_first_data();
  }
  table_.emplace(name_, std::move(names));
  for (Index i = first; i < std::ssize(held_); ++i) append(held_[i].views(), held_[i].number);
  held_.clear();
}

void TableBuilder::append(const Cells& cells, Index row_number) {
  if (!table_) return;
  trimmed_.assign(cells.begin(), cells.end());
  while (trimmed_.back().empty()) trimmed_.pop_back();
  if (trimmed_.size() > table_->columns().size()) {
    refuse(
        "{}, row {}: {} is in column {}, but there are names for only {}. Name that column, or put quotes "
        "around a cell that holds the separator.",
        name_, row_number, in_quotes(trimmed_.back()), trimmed_.size(), table_->columns().size());
  }
  if (table_->rows() == max_rows) refuse("{} has more than the limit of 10 million rows. Split it.", name_);
  table_->add_row(trimmed_, row_number);
}

}  // namespace iruka::internal
