#include "formats/delimited/csv_writer.hpp"

namespace iruka::internal {
namespace {

std::string csv_cell(std::string_view text) {
  const std::string_view start = trim(text);
  const bool formula = !start.empty() && std::string_view("=+-@").find(start[0]) != std::string_view::npos &&
                       !parse_number(start);
  const auto needs_quotes = [](char c) {
    return c == ',' || c == ';' || c == '"' || c == '\n' || c == '\r' || c == '\t';
  };
  if (!formula && std::none_of(text.begin(), text.end(), needs_quotes)) return std::string(text);
  std::string quoted = formula ? "\"'" : "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace

std::string csv_line(Names cells) {
  for (std::string& text : cells) text = csv_cell(text);
  return join(cells, ",") + '\n';
}

}  // namespace iruka::internal
