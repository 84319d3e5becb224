#include "iruka/table.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "base/errors.hpp"

namespace iruka {

std::string_view Table::Cells::value(std::size_t changes) const {
  if (changes == 0) return {};
  const std::uint32_t start = changes == 1 ? 0 : ends_[changes - 2];
  return {text_.data() + start, ends_[changes - 1] - start};
}

void Table::Cells::set(std::ptrdiff_t row, std::string_view cell) {
  if (cell == value(ends_.size())) return;
  if (cell.size() > std::numeric_limits<std::uint32_t>::max() - text_.size())
    internal::refuse("A column has over 4 GiB of text. Leave it out of the table.");
  changes_.resize(row / 32 + 1, {static_cast<std::uint32_t>(ends_.size()), 0});
  changes_.back().rows |= 1U << (row % 32);
  text_ += cell;
  ends_.push_back(static_cast<std::uint32_t>(text_.size()));
}

std::string_view Table::Cells::at(std::ptrdiff_t row) const {
  if (row / 32 >= std::ssize(changes_)) return value(ends_.size());
  const auto [earlier, rows] = changes_[row / 32];
  return value(earlier + std::popcount(rows << (31 - row % 32)));
}

Table::Table(std::string name, std::vector<std::string> columns)
    : name_(std::move(name)), columns_(std::move(columns)), cells_(columns_.size()) {}

void Table::add_row(const std::vector<std::string_view>& cells, std::ptrdiff_t row_number) {
  if (row_number == 0) row_number = rows_ + 2;
  if (cells.size() > columns_.size()) {
    internal::refuse("{}, row {}: {} cells for {} columns. Give one cell for each column.", name_, row_number,
                     cells.size(), columns_.size());
  }
  for (std::size_t i = 0; i < std::max(cells.size(), last_width_); ++i)
    cells_[i].set(rows_, i < cells.size() ? cells[i] : std::string_view());
  last_width_ = cells.size();
  if (numbering_.empty() || row_number - numbering_.back().number != rows_ - numbering_.back().row)
    numbering_.push_back({rows_, row_number});
  ++rows_;
}

std::ptrdiff_t Table::row_number(std::ptrdiff_t row) const {
  const auto after = std::partition_point(numbering_.begin(), numbering_.end(),
                                          [&](const Numbering& run) { return run.row <= row; });
  return std::prev(after)->number + row - std::prev(after)->row;
}

std::string_view Table::cell(std::ptrdiff_t row, std::ptrdiff_t column) const {
  return column < std::ssize(cells_) ? cells_[column].at(row) : std::string_view();
}

}  // namespace iruka
