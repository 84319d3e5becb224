// One column of a table that has been read. Its messages name the file, the row and the column.
#pragma once

#include "core/covariate.hpp"
#include "core/errors.hpp"
#include "core/option_set.hpp"
#include "io/numbers.hpp"

namespace iruka {

// A table with what is known of how it was saved.
struct Source {
  enum class Saved { other, commas, semicolons, workbook };

  std::shared_ptr<const Table> table;
  Saved saved = Saved::other;
  std::string decimal;  // the user's word for the decimal mark, if any
};

class Column {
 public:
  Column(Source source, Index index) : source_(std::move(source)), index_(index) {}

  [[nodiscard]] const std::string& name() const { return source_.table->columns()[index_]; }
  [[nodiscard]] Index index() const { return index_; }
  [[nodiscard]] Index row_number(Index row) const { return source_.table->row_number(row); }
  [[nodiscard]] std::string_view text(Index row) const { return source_.table->cell(row, index_); }
  [[nodiscard]] bool missing(Index row) const { return is_missing(text(row)); }

  // Empty for a missing value.
  [[nodiscard]] std::optional<double> number(Index row, Range range = any_number) const;
  // The same, but also takes "35%".
  [[nodiscard]] std::optional<double> fraction(Index row, Range range) const;
  // These refuse a missing value.
  [[nodiscard]] double required(Index row, Range range = any_number) const;
  [[nodiscard]] std::string_view label(Index row) const;
  [[nodiscard]] bool yes_or_no(Index row) const;

  // Numbers where all cells are numbers, else a factor. Unless `as_factor`, words among numbers are typing
  // errors.
  [[nodiscard]] Covariate covariate(std::string name, const std::vector<Index>& rows, bool as_factor) const;

  template <class... Args>
  [[noreturn]] void reject(Index row, fmt::format_string<Args...> message, Args&&... args) const {
    refuse("{}, row {}, column {}: {}", source_.table->name(), row_number(row), in_quotes(name()),
           fmt::format(message, std::forward<Args>(args)...));
  }

 private:
  enum class Mark { unknown, point, comma };
  struct Marks {
    Mark for_points, for_commas;  // how to read "1.234" and "1,234"
    double largest_plain;         // of the cells that have one reading
  };

  [[nodiscard]] double read(Index row, std::string_view cell, Range range, double scale) const;
  [[nodiscard]] double resolve(Index row, const NumberReadings& readings) const;
  [[nodiscard]] Marks find_marks() const;

  Source source_;
  Index index_;
  mutable std::optional<Marks> marks_;  // found when the first ambiguous cell is met
};

// Refuses two spellings of what is surely one label, such as "North" and "north". `first_rows` holds a row
// for each label.
void check_spellings(const Column& column, const std::vector<Index>& first_rows);

}  // namespace iruka
