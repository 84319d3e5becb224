#include "report/csv_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/keys.hpp"
#include "base/text.hpp"
#include "formats/delimited/csv_writer.hpp"
#include "iruka/report.hpp"

namespace iruka::internal {
namespace {

std::string variable_name(const Key& key) {
  Names values;
  for (const auto& label : key.labels) values.push_back(label.second);
  return values.empty() ? key.quantity : fmt::format("{}[{}]", key.quantity, join(values, ","));
}

}  // namespace

Table estimates_table(const Result& result) {
  Names labels;
  for (const Estimate& row : result.estimates) {
    for (const auto& label : row.labels) {
      if (!contains(labels, label.first)) labels.push_back(label.first);
    }
  }
  Names header{"quantity"};
  header.insert(header.end(), labels.begin(), labels.end());
  header.emplace_back("unit");
  for (const auto& field : figure_fields) header.emplace_back(field.first);
  Table table("estimates", std::move(header));
  for (const Estimate& row : result.estimates) {
    Names cells{row.quantity};
    for (const std::string& name : labels) cells.push_back(label_of(row.labels, name));
    cells.push_back(row.unit);
    for (const auto& field : figure_fields)
      cells.push_back(row.*field.second ? exact(*(row.*field.second)) : "");
    table.add_row({cells.begin(), cells.end()});
  }
  return table;
}

std::string estimates_csv(const Result& result) { return to_csv(estimates_table(result)); }

std::string draws_csv(const Result& result) {
  Names header{".chain", ".iteration", ".draw"};
  std::size_t count = 0;
  for (const Draws& draws : result.draws) {
    header.push_back(variable_name(draws));
    count = std::max(count, draws.values.size());
  }
  std::string text = csv_line(header);
  const std::size_t per_chain =
      count == 0 ? 1 : std::max<std::size_t>(1, count / std::max(1, result.draws[0].chains));
  for (std::size_t i = 0; i < count; ++i) {
    text += fmt::format("{},{},{}", i / per_chain + 1, i % per_chain + 1, i + 1);
    for (const Draws& draws : result.draws) {
      text += ',';
      if (i < draws.values.size()) text += exact(draws.values[i]);
    }
    text += '\n';
  }
  return text;
}

}  // namespace iruka::internal

namespace iruka {

std::string to_csv(const Table& table) {
  using namespace internal;
  std::string text = csv_line(table.columns());
  for (Index row = 0; row < table.rows(); ++row) {
    Names cells;
    for (Index column = 0; column < std::ssize(table.columns()); ++column)
      cells.emplace_back(table.cell(row, column));
    text += csv_line(std::move(cells));
  }
  return text;
}

}  // namespace iruka
