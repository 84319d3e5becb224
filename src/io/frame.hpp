// The one reader of tables, which every stage uses: any file in, named columns and selected rows out.
#pragma once

#include "core/results.hpp"
#include "io/column.hpp"

namespace iruka {

// The columns that a stage knows. Each entry is the usual name followed by others that it accepts.
using Schema = std::vector<Names>;

class Frame {
 public:
  // `renames` are the user's "NAME=YOURS".
  Frame(Source source, Schema schema, const Names& renames);

  [[nodiscard]] const Table& table() const { return *source_.table; }
  [[nodiscard]] const std::string& name() const { return table().name(); }
  [[nodiscard]] bool is_workbook() const { return source_.saved == Source::Saved::workbook; }
  // The selected rows of the table.
  [[nodiscard]] const std::vector<Index>& rows() const { return rows_; }

  [[nodiscard]] std::optional<Column> find(std::string_view name) const;
  // Refuses if there is no such column.
  [[nodiscard]] Column column(std::string_view name) const;
  [[nodiscard]] Column column_at(Index index) const { return {source_, index}; }
  // The schema's name for a column, or else its own.
  [[nodiscard]] std::string usual_name(std::string_view name) const;

  // The rows that have all these values. Several values of one column are alternatives.
  [[nodiscard]] Frame where(const Labels& selection) const;
  [[nodiscard]] Frame only(std::vector<Index> rows) const;
  // The values of a column in the selected rows, in natural order.
  [[nodiscard]] Names values(std::string_view name) const;

 private:
  [[nodiscard]] std::optional<Index> locate(const Names& names, bool exact_first) const;

  Source source_;
  Schema schema_;
  Labels renames_;
  std::vector<Index> rows_;
};

// Reads a file or takes a table, and records it among the result's inputs.
Frame read_frame(const Input& input, const TableOptions& options, Schema schema, Result& result);
// The same for a file's bytes.
Frame parse_frame(std::string bytes, const std::string& name, const TableOptions& options, Schema schema,
                  Result& result);

// Warns of --sheet and --encoding where none of the tables takes them.
void warn_unused_format(Result& result, const TableOptions& options, const std::vector<const Frame*>& frames);
// For input that is no table: warns of the options that say how a table is laid out.
void warn_unused_reading(Result& result, const TableOptions& options, std::string_view reason);

// The pairs of "COLUMN=VALUE" texts.
Labels parse_pairs(const Names& texts);
// Refuses a selection of values that the frame does not have, naming the nearest.
void check_selection(const Frame& frame, const Labels& selection);

}  // namespace iruka
