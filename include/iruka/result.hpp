// What every stage returns: rows of estimates, and the uncertainty that the next stage needs.
//
//     const iruka::Result result = iruka::abundance(options);
//     const iruka::Estimate& total = result.at("abundance", {{"stratum", "Total"}});
//     std::cout << *total.estimate << " (" << *total.lower << " to " << *total.upper << ")\n";
//     for (const iruka::Warning& warning : result.warnings) std::cerr << warning.message << '\n';
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "iruka/page.hpp"

namespace iruka {

using Labels = std::vector<std::pair<std::string, std::string>>;

// Names one row of a result.
struct Key {
  std::string quantity;
  Labels labels;
  bool operator==(const Key&) const = default;
};

// Intervals are 95%. From draws, `estimate` is the median. A figure that does not exist is empty.
struct Estimate : Key {
  std::string unit;
  std::optional<double> estimate, se, cv, lower, upper, df, mean, mcse, ess, rhat, p_value;
};

struct Warning {
  std::string code, message;
};

struct InputRecord {
  std::string path, sha256, encoding;
};

struct ColumnRole {
  std::string name;
  std::string role;  // empty for a column that was not used
};

struct DroppedRows {
  std::string reason;
  std::int64_t rows = 0;
};

// What became of every column and row of one table.
struct Reading {
  std::string table;
  std::int64_t first_row = 0;  // of the data, as a spreadsheet numbers it
  std::int64_t rows = 0, kept = 0;
  std::vector<ColumnRole> columns;
  std::vector<DroppedRows> dropped;
};

// The draws of one quantity, chain after chain. Draws at the same position belong together.
struct Draws : Key {
  int chains = 1;
  std::vector<double> values;
};

struct Covariance {
  std::string name;
  std::vector<Key> rows;
  std::vector<double> values;  // row after row
};

// One standard normal error that several estimates share, and the error that it gives each: relative, or
// absolute for a coefficient. Errors with the same `source` are the same error, also in different results.
struct SharedError {
  std::string source;
  std::vector<Key> rows;
  std::vector<double> loadings;
};

// Something about the fitted model that a later stage needs, such as its key function.
struct Fact : Key {
  std::string value;
};

// One of the few rows that answer the stage's question.
struct Highlight : Key {
  std::string title;
  bool in_headline = false;  // of several groups, as the first highlight always is
};

struct Setting {
  std::string name;
  std::variant<bool, std::int64_t, double, std::string, std::vector<double>, std::vector<std::string>> value;
};

// A file, with its path inside the folder of results.
struct OutputFile {
  std::string path, content;
};

struct Result {
  std::string version, stage;
  std::string name;  // of the step, in an assessment
  std::vector<Setting> settings;
  std::vector<InputRecord> inputs;
  std::vector<Warning> warnings;
  std::vector<Estimate> estimates;  // no two have the same quantity and labels

  std::vector<Draws> draws;
  std::vector<Covariance> covariances;
  std::vector<SharedError> shared_errors;
  std::vector<Fact> facts;
  std::string grouped_by;                 // the label that separates independent analyses, if any
  std::vector<std::string> alternatives;  // labels that mark rival models and swept values

  std::vector<Highlight> highlights;
  Page page;
  std::vector<Page> group_pages;
  std::vector<Result> steps;      // of an assessment
  std::vector<OutputFile> files;  // written beside result.json, as simulated data are
  std::vector<Reading> reading;   // of each table among the inputs

  // The row with these labels; of several, the one with the fewest further labels. Null if there is
  // none, or a tie.
  [[nodiscard]] const Estimate* find(std::string_view quantity, const Labels& labels = {}) const;
  // The same, but throws Error where find() gives null.
  [[nodiscard]] const Estimate& at(std::string_view quantity, const Labels& labels = {}) const;
};

// The library's version, as in "0.2.0".
std::string version();

}  // namespace iruka
