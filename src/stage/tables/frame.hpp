// The one reader of tables, which every stage uses: any file in, named columns and selected rows out.
//
// All views of one table share an account of the columns that a stage has taken and the rows that it has
// dropped, so that none of either goes unseen.
#pragma once

#include "stage/record/record.hpp"
#include "stage/tables/column.hpp"

namespace iruka::internal {

// The roles that a stage knows. Each entry is the usual name followed by others that it accepts.
using Schema = std::vector<Names>;

// As in --column size=(none): no column has the role, whatever its name.
constexpr std::string_view no_column = "(none)";

class Frame {
 public:
  // Of the options it takes --column and --ignore.
  Frame(Source source, Schema schema, const TableOptions& options);

  [[nodiscard]] const Table& table() const { return *source_.table; }
  [[nodiscard]] const std::string& name() const { return table().name(); }
  [[nodiscard]] bool is_workbook() const { return source_.saved == Source::Saved::workbook; }
  [[nodiscard]] const Schema& schema() const;
  // The selected rows of the table, in ascending order.
  [[nodiscard]] const std::vector<Index>& rows() const { return *rows_; }

  // These look for a column, by its role or its own name, and leave it unused.
  [[nodiscard]] std::optional<Column> peek(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return peek(name).has_value(); }
  [[nodiscard]] Column column_at(Index index) const { return {source_, index}; }
  // The schema's name for a column, or else its own.
  [[nodiscard]] std::string usual_name(std::string_view name) const;
  // Whether --column gives this role.
  [[nodiscard]] bool is_named(std::string_view role) const;

  // These take a column: for its role in the schema, or else as `use`. The second refuses if there is none.
  [[nodiscard]] std::optional<Column> find(std::string_view name, const char* use = "covariate") const;
  [[nodiscard]] Column column(std::string_view name, const char* use = "covariate") const;
  // Refuses a qualifier in the header that the role does not apply.
  void take(const Column& column, const std::string& role) const;
  // Empty for a column that has not been taken.
  [[nodiscard]] const std::string& role_of(const Column& column) const;
  // All but those that --ignore names, and those of them not taken so far.
  [[nodiscard]] std::vector<Column> columns() const;
  [[nodiscard]] std::vector<Column> unused() const;

  [[nodiscard]] Frame only(std::vector<Index> rows) const;
  // The same rows and columns with other cells.
  [[nodiscard]] Frame with_cells(Table table) const;
  // The values of a column in the selected rows, in natural order.
  [[nodiscard]] Names values(std::string_view name) const;

  // Records why a row counts for nothing. Its first reason stands.
  void drop(Index row, std::string_view reason) const;
  // Empty for a row that is kept.
  [[nodiscard]] std::string why_dropped(Index row) const;
  [[nodiscard]] Reading reading() const;

 private:
  struct Account;

  [[nodiscard]] std::optional<Index> locate(const Names& names, bool exact_first) const;
  [[nodiscard]] std::optional<Index> look_up(std::string_view name) const;

  Source source_;
  std::shared_ptr<Account> account_;
  std::shared_ptr<const std::vector<Index>> rows_;
};

// Reads a file or takes a table, and records it among the result's inputs.
Frame read_frame(const Input& input, const TableOptions& options, Schema schema, Record record);
// The same for a file's bytes.
Frame parse_frame(std::string bytes, const std::string& name, const TableOptions& options, Schema schema,
                  Record record);
// The same for CSV that an earlier step wrote, which is no input of its own.
Frame parse_handed_frame(std::string_view csv, const std::string& name, const TableOptions& options,
                         Schema schema);
// A second table, if one is given: from a file of its own, or from another sheet of the `main` workbook.
std::optional<Frame> read_further_frame(const Input& file, const std::string& sheet, const char* sheet_option,
                                        const Input& main, TableOptions options, Schema schema,
                                        Record record);

// The pairs of "NAME=VALUE" texts.
Labels parse_pairs(const Names& texts);

}  // namespace iruka::internal
