#include "formats/delimited/mark.hpp"

#include <cmath>
#include <map>

#include "base/errors.hpp"

namespace iruka::internal {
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
  return records;
}

bool is_statement(std::string_view first_field) {
  const std::string word = lower_case(first_field);
  return word.starts_with("glabel") || word == "proc" || word == "time";
}

// Takes out the statements of MARK's own input files, and gives the names of the groups.
Names take_statements(std::vector<Record>& records, const std::string& name) {
  std::map<double, std::string> labels;
  for (const Record& record : records) {
    if (!is_statement(record.fields[0])) continue;
    const std::string text = join(Names(record.fields.begin(), record.fields.end()), " ");
    const std::string key = fold_name(text);
    const auto label = split_once(text, '=');
    if (key.starts_with("glabel") && label && !label->second.empty()) {
      labels[parse_number(fold_name(label->first).substr(6)).value_or(0)] = label->second;
    } else if (key.starts_with("time")) {
      if (text.find_first_of("023456789.") == std::string::npos && text.find("11") == std::string::npos)
        continue;
      refuse(
          "{}, row {}: iruka does not read the intervals from the file. Delete {}, and give them with "
          "--intervals.",
          name, record.line, in_quotes(text));
    } else if (!key.starts_with("proctitle") && !key.starts_with("procstop") &&
               !key.starts_with("procchmatrix")) {
      refuse("{}, row {}: iruka does not read the statement {}. Keep only the histories and any glabel.",
             name, record.line, in_quotes(text));
    } else if (key.starts_with("procchmatrix") && key.find("etype") != std::string::npos &&
               key.find("etypelive") == std::string::npos) {
      refuse("{}, row {}: the histories are not of the type Live, which is all that iruka survival fits.",
             name, record.line);
    }
  }
  std::erase_if(records, [](const Record& record) { return is_statement(record.fields[0]); });
  if (records.empty()) refuse("{} has no capture histories. Check that it is the right file.", name);
  Names groups;
  for (const auto& [number, label] : labels) {
    groups.push_back(label);
    if (number != static_cast<double>(groups.size()))
      refuse("{} has no glabel({}). Number the groups from 1.", name, groups.size());
  }
  return groups;
}

// Where the first frequencies make each record one animal, what follows them describes that animal.
void refuse_unnamed_covariates(const std::vector<Record>& records, Index groups, const std::string& name) {
  const auto size_of = [](const Record& record, Index field) {
    return field < std::ssize(record.fields) ? std::abs(parse_number(record.fields[field]).value_or(0)) : 0;
  };
  std::vector<double> animals(records.size());
  for (Index field = 1; field <= groups && records.size() > 2; ++field) {
    const bool each_one =
        std::all_of(animals.begin(), animals.end(), [](double count) { return count == 1; });
    for (std::size_t i = 0; i < records.size(); ++i) {
      if (each_one && size_of(records[i], field) > 0) {
        refuse(
            "{}, row {}: each record is one animal, so {} seems to be a covariate and not a frequency. Name "
            "the covariates with "
            "--covariates; or, if every field is a group's frequency, name those with --groups.",
            name, records[i].line, in_quotes(records[i].fields[field]));
      }
      animals[i] += size_of(records[i], field);
    }
  }
}

}  // namespace

bool looks_like_mark(std::string_view text) {
  text = trim(text);
  if (text.starts_with("/*")) return true;
  const std::size_t end = text.find(';');
  if (end > 10'000) return false;  // or there is none
  const std::string first = lower_case(text.substr(0, end));
  if (first.starts_with("glabel(") || first.starts_with("proc ")) return true;
  // A history, a gap, and then numbers up to the semicolon.
  const std::size_t gap = first.find_first_of(" \t");
  if (gap == std::string::npos || gap < 2 || first.find_first_not_of("0123456789abcdef.") < gap ||
      first.find_first_of("01") > gap)
    return false;
  const std::string rest =
      first.substr(gap, first.find("/*") == std::string::npos ? std::string::npos : first.find("/*") - gap);
  return !trim(rest).empty() && rest.find_first_not_of("0123456789.+- \t") == std::string::npos;
}

Table parse_mark(std::string_view text, const std::string& name, Names groups, const Names& covariates) {
  std::vector<Record> records = split_records(text, name);
  const Names labels = take_statements(records, name);
  if (groups.empty()) groups = labels;
  if (groups.empty()) {
    const Index count = std::max<Index>(1, std::ssize(records[0].fields) - 1 - std::ssize(covariates));
    refuse_unnamed_covariates(records, count, name);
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
  if (table.rows() == 0)
    refuse("{} has no history with a frequency above 0. Check that it is the right file.", name);
  return table;
}

}  // namespace iruka::internal
