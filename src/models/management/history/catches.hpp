// A table of catches: all the deaths that people caused, year by year.
#pragma once

#include "iruka/catches.hpp"
#include "stage/tables/account.hpp"

namespace iruka::internal {

struct CatchRow {
  int year = 0;
  double least = 0, most = 0;
  std::string period;  // may be empty
  std::string place;   // of its year, for messages
};

// Those of one stock, in the order of their years. There is at least one row.
struct Catches {
  std::string table;
  std::vector<CatchRow> rows;
  Names blocks;  // that they were taken in, where the table says

  [[nodiscard]] int last_year() const { return rows.back().year; }
  // Empty if every catch is 0.
  [[nodiscard]] std::optional<int> first_catch() const;
  // The sum of the least catches in each year from `from`, up to but not including `to`.
  [[nodiscard]] std::vector<double> by_year(int from, int to) const;
  // Warns `catch-gaps` of the years before `to` that follow the first catch, but have no row.
  void check_gaps(int to, Record record) const;
};

struct HistoryReading {
  bool ranges = false;          // the stage takes `catch_max` and `period`
  bool zeros = false;           // it takes estimates of 0, and their `multiplier`
  std::optional<int> end_year;  // it leaves out the data from this year on
};

class CatchTable {
 public:
  CatchTable(const CatchOptions& options, HistoryReading reading, Record record);

  [[nodiscard]] const Frame& frame() const { return frame_; }
  // Takes the rows that --where selects, for the groups that have estimates. With one, `by` is empty.
  void read(const std::string& by, const Names& groups, const Frames& estimates, Record record);
  [[nodiscard]] Catches of_group(const std::string& group) const;

 private:
  [[nodiscard]] Frame selected(const Frames& estimates, Record record) const;

  const CatchOptions& options_;
  HistoryReading reading_;
  Frame frame_;
  std::string by_;
  std::map<std::string, Catches> groups_;
};

}  // namespace iruka::internal
