// A table of text cells, for data that a program holds in memory. A stage reads it as it reads a file.
//
//     iruka::Table table("estimates", {"year", "block", "estimate", "cv"});
//     table.add_row({"2019", "A", "3688", "0.76"});
//     table.add_row({"2020", "A", "0", ""});
//     options.files = {table};
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace iruka {

class Table {
 public:
  Table() = default;
  // `name` stands for the table in messages.
  Table(std::string name, std::vector<std::string> columns);

  // An empty cell is a missing value, and so are those that a short row lacks. Messages cite
  // `row_number`; by default the header is row 1.
  void add_row(const std::vector<std::string_view>& cells, std::ptrdiff_t row_number = 0);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
  [[nodiscard]] std::ptrdiff_t rows() const { return static_cast<std::ptrdiff_t>(row_numbers_.size()); }
  [[nodiscard]] std::ptrdiff_t row_number(std::ptrdiff_t row) const { return row_numbers_[row]; }
  [[nodiscard]] std::string_view cell(std::ptrdiff_t row, std::ptrdiff_t column) const;

 private:
  std::string name_;
  std::vector<std::string> columns_;
  std::string text_;                         // all cells, end to end
  std::vector<std::size_t> cell_starts_{0};  // into text_
  std::vector<std::size_t> row_starts_{0};   // into cell_starts_
  std::vector<std::ptrdiff_t> row_numbers_;
};

}  // namespace iruka
