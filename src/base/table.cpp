#include "iruka/table.hpp"

#include "base/errors.hpp"

namespace iruka {

Table::Table(std::string name, std::vector<std::string> columns)
    : name_(std::move(name)), columns_(std::move(columns)) {}

void Table::add_row(const std::vector<std::string_view>& cells, std::ptrdiff_t row_number) {
  if (row_number == 0) row_number = rows() + 2;
  if (cells.size() > columns_.size()) {
    internal::refuse("{}, row {}: {} cells for {} columns. Give one cell for each column.", name_, row_number,
                     cells.size(), columns_.size());
  }
  for (const std::string_view text : cells) {
    text_ += text;
    cell_starts_.push_back(text_.size());
  }
  row_starts_.push_back(cell_starts_.size() - 1);
  row_numbers_.push_back(row_number);
}

std::string_view Table::cell(std::ptrdiff_t row, std::ptrdiff_t column) const {
  const std::size_t at = row_starts_[row] + column;
  if (at >= row_starts_[row + 1]) return {};
  return {text_.data() + cell_starts_[at], cell_starts_[at + 1] - cell_starts_[at]};
}

}  // namespace iruka
