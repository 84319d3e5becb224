// One column of a table that has been read. Its messages name the file, the row and the column.
#pragma once

#include <map>

#include "base/covariate.hpp"
#include "base/errors.hpp"
#include "base/range.hpp"
#include "base/text.hpp"
#include "formats/text/numbers.hpp"
#include "iruka/table.hpp"

namespace iruka::internal {

// How a column's "1.234" and "1,234" are read.
struct DecimalMarks {
  enum class Mark { unknown, point, comma };

  Mark for_points, for_commas;
  double largest_plain;  // of the cells that have one reading
};

// A table with what is known of how it was saved.
struct Source {
  enum class Saved { other, commas, semicolons, workbook };

  std::shared_ptr<const Table> table;
  Saved saved = Saved::other;
  std::string decimal;         // the user's word for the decimal mark, if any
  bool looks_garbled = false;  // in the encoding that was guessed
  // By column, found when its first ambiguous cell is met.
  std::shared_ptr<std::map<Index, DecimalMarks>> marks = std::make_shared<std::map<Index, DecimalMarks>>();
};

class Column {
 public:
  Column(Source source, Index index) : source_(std::move(source)), index_(index) {}

  [[nodiscard]] const std::string& name() const { return source_.table->columns()[index_]; }
  [[nodiscard]] Index index() const { return index_; }
  [[nodiscard]] Index row_number(Index row) const { return source_.table->row_number(row); }
  [[nodiscard]] std::string_view text(Index row) const { return source_.table->cell(row, index_); }
  // Refuses a spreadsheet's error value.
  [[nodiscard]] bool missing(Index row) const;
  [[nodiscard]] std::string place(Index row) const {
    return fmt::format("{}, row {}, column {}", source_.table->name(), row_number(row), in_quotes(name()));
  }

  // Empty for a missing value.
  [[nodiscard]] std::optional<double> number(Index row, Range range = any_number) const;
  // The same, but also takes "35%", and 35 under a header that says %.
  [[nodiscard]] std::optional<double> fraction(Index row, Range range) const;
  // These refuse a missing value.
  [[nodiscard]] double required(Index row, Range range = any_number) const;
  [[nodiscard]] std::string_view label(Index row) const;
  // Whether the cells could be thousands, as "8.152" could, but are read as decimals with no cell to prove
  // it.
  [[nodiscard]] bool may_be_thousands(const std::vector<Index>& rows) const;
  [[nodiscard]] bool yes_or_no(Index row) const;

  // Numbers where all cells are numbers, else a factor. Unless `as_factor`, words among numbers are typing
  // errors.
  [[nodiscard]] Covariate covariate(std::string name, const std::vector<Index>& rows, bool as_factor) const;

  template <class... Args>
  [[noreturn]] void reject(Index row, fmt::format_string<Args...> message, Args&&... args) const {
    refuse("{}: {}", place(row), fmt::format(message, std::forward<Args>(args)...));
  }

 private:
  // A workbook's cell that is shown as a percentage is a number like any other.
  [[nodiscard]] std::string_view digits(Index row) const;
  [[nodiscard]] double read(Index row, std::string_view cell, Range range, double scale) const;
  [[nodiscard]] double resolve(Index row, const NumberReadings& readings) const;
  [[nodiscard]] DecimalMarks find_marks() const;

  Source source_;
  Index index_;
};

// Refuses two spellings of what is surely one label, such as "North" and "north". `first_rows` holds a row
// for each label.
void check_spellings(const Column& column, const std::vector<Index>& first_rows);

}  // namespace iruka::internal
