// A table of text cells, for data that a program holds in memory. A stage reads it as it reads a file.
//
//     iruka::Table table("estimates", {"year", "block", "estimate", "cv"});
//     table.add_row({"2019", "A", "3688", "0.76"});
//     table.add_row({"2020", "A", "0", ""});
//     options.files = {table};
#pragma once

#include <cstddef>
#include <cstdint>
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
  [[nodiscard]] std::ptrdiff_t rows() const { return rows_; }
  [[nodiscard]] std::ptrdiff_t row_number(std::ptrdiff_t row) const;
  [[nodiscard]] std::string_view cell(std::ptrdiff_t row, std::ptrdiff_t column) const;

 private:
  // One column. A cell that repeats the one above takes no room, and in a flat file most do.
  class Cells {
   public:
    // From this row on, until the next call.
    void set(std::ptrdiff_t row, std::string_view cell);
    [[nodiscard]] std::string_view at(std::ptrdiff_t row) const;

   private:
    // Of 32 rows: the changes of value before them, and a bit for each that has one.
    struct Changes {
      std::uint32_t earlier, rows;
    };

    [[nodiscard]] std::string_view value(std::size_t changes) const;

    std::string text_;                 // the values, end to end
    std::vector<std::uint32_t> ends_;  // of each in text_
    std::vector<Changes> changes_;     // up to the last
  };

  // From `row` on, the numbers go up by one from `number`.
  struct Numbering {
    std::ptrdiff_t row, number;
  };

  std::string name_;
  std::vector<std::string> columns_;
  std::vector<Cells> cells_;
  std::vector<Numbering> numbering_;
  std::ptrdiff_t rows_ = 0;
  std::size_t last_width_ = 0;
};

}  // namespace iruka
