#include "forms/table_view.hpp"

#include <charconv>
#include <set>

#include "stage/tables/roles.hpp"

namespace iruka::internal {
namespace {

constexpr Index first_rows_shown = 100;
constexpr Index dropped_rows_shown = 100;
constexpr Index columns_shown = 200;
constexpr std::size_t bytes_shown = 200;

struct CitedCell {
  Index row = -1, column = -1;
};

// Every message about a cell has "TABLE, row N, column 'NAME'", and one about a row the first two parts.
CitedCell cited_cell(const Table& table, std::string_view message) {
  const std::string start = table.name() + ", row ";
  const std::size_t at = message.find(start);
  if (at == std::string_view::npos || (at > 0 && message[at - 1] != ' ')) return {};
  message.remove_prefix(at + start.size());
  Index number = 0;
  message.remove_prefix(std::from_chars(message.data(), message.data() + message.size(), number).ptr -
                        message.data());
  CitedCell cell;
  for (Index row = 0; row < table.rows() && cell.row < 0; ++row) {
    if (table.row_number(row) == number) cell.row = row;
  }
  for (Index column = 0; column < std::ssize(table.columns()) && cell.column < 0; ++column) {
    if (message.starts_with(", column " + in_quotes(table.columns()[column]))) cell.column = column;
  }
  return cell;
}

// A stage that refuses may not have taken all its columns yet, so those that it would find count too.
Names roles_of_columns(const Frame& frame, bool refused) {
  Names roles;
  for (Index i = 0; i < std::ssize(frame.table().columns()); ++i)
    roles.push_back(frame.role_of(frame.column_at(i)));
  for (const Names& names : refused ? frame.schema() : Schema()) {
    try {
      const std::optional<Column> column = frame.peek(names[0]);
      if (column && roles[column->index()].empty()) roles[column->index()] = names[0];
    } catch (const Error&) {
      continue;  // two columns could have the role, which the user must settle
    }
  }
  return roles;
}

std::set<Index> rows_to_show(const Frame& frame, const std::vector<Index>& cited) {
  const Index rows = frame.table().rows();
  std::set<Index> shown;
  Index dropped = 0;
  for (Index row = 0; row < rows && dropped < dropped_rows_shown; ++row) {
    if (row < first_rows_shown || (!frame.why_dropped(row).empty() && ++dropped > 0)) shown.insert(row);
  }
  for (const Index row : cited) {
    for (Index near = std::max<Index>(0, row - 3); row >= 0 && near < std::min(rows, row + 4); ++near)
      shown.insert(near);
  }
  return shown;
}

std::string cell_start(std::string_view text) {
  if (text.size() <= bytes_shown) return std::string(text);
  std::size_t end = bytes_shown;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return std::string(text.substr(0, end)) + "…";
}

nlohmann::json row_view(const Frame& frame, Index row, Index columns) {
  Names cells;
  for (Index column = 0; column < columns; ++column)
    cells.push_back(cell_start(frame.table().cell(row, column)));
  return {{"index", row},
          {"number", frame.table().row_number(row)},
          {"dropped", frame.why_dropped(row)},
          {"cells", cells}};
}

}  // namespace

nlohmann::json table_view(const Frame& frame, const std::string& refusal,
                          const std::vector<Warning>& warnings) {
  const Table& table = frame.table();
  const Index columns = std::min(columns_shown, std::ssize(table.columns()));
  const Reading reading = frame.reading();
  const CitedCell fault = cited_cell(table, refusal);
  std::vector<Index> cited{fault.row};
  for (const Warning& warning : warnings) cited.push_back(cited_cell(table, warning.message).row);

  nlohmann::json view{{"name", table.name()}, {"row_count", table.rows()}, {"kept", reading.kept}};
  for (const char* list : {"dropped", "roles", "columns", "rows"}) view[list] = nlohmann::json::array();
  for (const DroppedRows& dropped : reading.dropped)
    view["dropped"].push_back({{"reason", dropped.reason}, {"rows", dropped.rows}});
  for (const Names& names : frame.schema())
    view["roles"].push_back({{"name", names[0]}, {"meaning", role_meaning(names[0])}});
  const Names roles = roles_of_columns(frame, !refusal.empty());
  for (std::size_t i = 0; i < roles.size(); ++i)
    view["columns"].push_back({{"name", table.columns()[i]}, {"role", roles[i]}});
  for (const Index row : rows_to_show(frame, cited)) view["rows"].push_back(row_view(frame, row, columns));
  if (fault.row >= 0) view["fault"] = {{"row", fault.row}, {"column", fault.column}};
  return view;
}

}  // namespace iruka::internal
