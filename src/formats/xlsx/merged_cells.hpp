// The rows of a sheet on their way to a table, with each merged value in every row of its range.
#pragma once

#include <map>

#include "formats/xlsx/merged_header.hpp"

namespace iruka::internal {

// A value is never repeated across columns. A note that is merged across them is passed over below the table,
// and refused within it, where it may be the heading of the rows that follow.
class MergedRows {
 public:
  // `name` is the sheet's, for messages.
  MergedRows(std::vector<CellRange> ranges, std::string name, HeaderHints hints, TableBuilder& builder);

  // Rows come in order.
  void add(const Names& cells, Index number);
  void finish();

 private:
  std::vector<MergedCell> take_merged(Names& cells, Index number);
  void start();
  void add_data(SheetRow row);
  [[nodiscard]] bool is_note(const SheetRow& row) const;
  void check_across(const SheetRow& row) const;
  void fill_down(SheetRow& row);
  void pass_on(SheetRow row);

  std::vector<CellRange> ranges_;  // by their first cell
  std::size_t next_ = 0;
  std::string name_;
  HeaderHints hints_;
  TableBuilder& builder_;
  std::vector<SheetRow> held_;  // the first rows, until the header is known
  bool started_ = false, in_table_ = false;
  MergedHeader header_;
  std::map<Index, MergedCell> open_;  // by column, the ranges that reach further down
  std::optional<MergedCell> note_;
  Index filled_bytes_ = 0;
};

}  // namespace iruka::internal
