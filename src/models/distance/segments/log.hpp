// A ship's log. Leg i runs from fix i to the next, and has the values of fix i.
#pragma once

#include "base/covariate.hpp"
#include "base/shapes.hpp"
#include "iruka/segments.hpp"
#include "stage/tables/time_columns.hpp"

namespace iruka::internal::segments {

// What the observers were doing, from each row's time on.
struct Watch {
  std::vector<bool> on;
  Covariate line;
  Covariates conditions;  // NaN off effort
};

struct Log {
  std::string name;
  Instants times;
  std::vector<Position> positions;
  std::vector<Index> row_numbers;
  Watch watch;
  bool from_receiver = false;  // it has a fix at steady intervals, and its effort came from another table

  [[nodiscard]] Index legs() const { return std::ssize(positions) - 1; }
  // Null if it has none of that name.
  [[nodiscard]] const Covariate* condition(std::string_view wanted) const;
};

struct LogTables {
  Frame track;
  std::optional<Frame> effort;
};

LogTables open_log(const SegmentsOptions& options, Record record);
Log read_log(const LogTables& tables, Clocks& clocks);

}  // namespace iruka::internal::segments
