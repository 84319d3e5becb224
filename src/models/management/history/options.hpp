// The options of the stages that read estimates and catches.
#pragma once

#include "iruka/catches.hpp"
#include "models/status/estimates/covariance_table.hpp"
#include "models/status/estimates/options.hpp"

namespace iruka::internal {

// The files come first in the help, and how they are read comes last.
inline void declare_history(OptionSet& set, CatchOptions& options) {
  set.add("file", &options.files, "FILE",
          "Estimates by year, and by block if any: tables, or earlier results")
      .from(stratum_stages())
      .positional()
      .asked_as("Estimates");
  set.add("catches", &options.catches, "FILE",
          "A table with year and catch, of all deaths that people caused")
      .required()
      .asked_as("Catches");
}

inline void declare_history_reading(OptionSet& set, CatchOptions& options) {
  declare_covariance(set, options.covariance);
  declare_block_reading(set, options);
  set.add("catches-sheet", &options.catches_sheet, "SHEET", "The sheet of the catches' workbook");
}

}  // namespace iruka::internal
