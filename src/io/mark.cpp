#include "io/mark.hpp"

#include <cmath>

#include "core/errors.hpp"

namespace iruka {
namespace {

struct Record {
  std::vector<std::string_view> fields;
  Index line = 0;
};

std::vector<Record> split_records(std::string_view text, const std::string& name) {
  std::vector<Record> records;
  Record open;
  Index line = 1;
  const auto advance = [&](std::size_t length) {
    for (std::size_t i = 0; i < length; ++i)
      line += text[i] == '\n' || (text[i] == '\r' && !text.substr(i).starts_with("\r\n")) ? 1 : 0;
    text.remove_prefix(length);
  };
  while (!text.empty()) {
    const std::size_t length = std::min(text.find_first_of(" \t\r\n\f;/"), text.size());
    if (text.starts_with("/*")) {
      const std::size_t end = text.find("*/", 2);
      if (end == std::string_view::npos)
        refuse("{}, row {}: a comment opens and never closes. End it with */.", name, line);
      advance(end + 2);
    } else if (length > 0 || text[0] == '/') {
      if (open.fields.empty()) open.line = line;
      if (std::ssize(open.fields) == max_columns)
        refuse("{}, row {} has more than the limit of 10,000 columns. End each record with a semicolon.",
               name, open.line);
      open.fields.push_back(text.substr(0, std::max<std::size_t>(length, 1)));
      advance(open.fields.back().size());
    } else {
      if (text[0] == ';' && !open.fields.empty()) records.push_back(std::exchange(open, {}));
      advance(1);
    }
  }
  if (!open.fields.empty())
    refuse("{}, row {}: the record does not end with a semicolon. Add one.", name, open.line);
  if (records.empty()) refuse("{} has no capture histories. Check that it is the right file.", name);
  return records;
}

}  // namespace

Table parse_mark(std::string_view text, const std::string& name, Names groups, const Names& covariates) {
  const std::vector<Record> records = split_records(text, name);
  if (groups.empty()) {
    const Index count = std::max<Index>(1, std::ssize(records[0].fields) - 1 - std::ssize(covariates));
    for (Index group = 1; group <= count; ++group) groups.push_back(std::to_string(group));
  }
  Names columns{"ch", "freq"};
  columns.insert(columns.end(), covariates.begin(), covariates.end());
  columns.emplace_back("group");
  Table table(name, columns);
  for (const Record& record : records) {
    if (record.fields.size() != 1 + groups.size() + covariates.size()) {
      refuse(
          "{}, row {}: the history is followed by {}, for {} and {}. Check its semicolon, and name the "
          "fields with --groups and --covariates.",
          name, record.line, count_of(std::ssize(record.fields) - 1, "field"),
          count_of(std::ssize(groups), "group"), count_of(std::ssize(covariates), "covariate"));
    }
    for (std::size_t group = 0; group < groups.size(); ++group) {
      const std::optional<double> frequency = parse_number(record.fields[1 + group]);
      if (!frequency || *frequency != std::floor(*frequency)) {
        refuse(
            "{}, row {}: the frequency {} is not a whole number. If it is a covariate, name it with "
            "--covariates.",
            name, record.line, in_quotes(record.fields[1 + group]));
      }
      if (*frequency == 0) continue;
      std::vector<std::string_view> cells{record.fields[0], record.fields[1 + group]};
      cells.insert(cells.end(), record.fields.end() - std::ssize(covariates), record.fields.end());
      cells.emplace_back(groups[group]);
      table.add_row(cells, record.line);
    }
  }
  return table;
}

}  // namespace iruka
