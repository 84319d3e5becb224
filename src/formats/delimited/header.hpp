// From rows of cells to a Table: finds the header, and passes over titles and empty rows.
#pragma once

#include "base/text.hpp"
#include "iruka/table.hpp"

namespace iruka::internal {

// The header is looked for among this many rows.
constexpr std::size_t rows_held = 100;

using Cells = std::vector<std::string_view>;

// What is known of a table's columns before it is read.
struct HeaderHints {
  Names expected;      // names that the header is likely to have, as header_key gives them
  Names given;         // the names for a file with no header
  Names amounts;       // of the expected names, those whose values add up, and so cannot be merged over rows
  bool times = false;  // a workbook's dates keep their time of day
};

// A column's name as it is compared: folded, and without a bracketed unit.
std::string header_key(std::string_view name);
// The "km" of "Effort (km)", or empty.
std::string header_qualifier(std::string_view name);
// Whether a text above the header seems to scale the values below it.
bool speaks_of_thousands(std::string_view title);
Index expected_names_in(const Cells& cells, const HeaderHints& hints);

class TableBuilder {
 public:
  TableBuilder(std::string name, HeaderHints hints) : name_(std::move(name)), hints_(std::move(hints)) {}

  void add(const Cells& cells, Index row_number);
  Table finish();
  // Such an export ends the row of an empty line early.
  [[nodiscard]] bool layered() const { return layered_; }

 private:
  struct HeldRow {
    Names cells;
    Index number;
    [[nodiscard]] Cells views() const { return {cells.begin(), cells.end()}; }
  };

  [[nodiscard]] Index find_header() const;
  [[nodiscard]] Index find_first_data() const;
  [[nodiscard]] bool has_row_names(Index header) const;
  void refuse_scaled_titles(Index header) const;
  void start();
  void append(const Cells& cells, Index row_number);

  std::string name_;
  HeaderHints hints_;
  std::vector<HeldRow> held_;  // the first rows, until the header is known
  std::optional<Table> table_;
  Cells trimmed_;
  bool layered_ = false;
};

}  // namespace iruka::internal
