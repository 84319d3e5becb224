#include "models/management/history/rows.hpp"

#include "models/management/history/agreement.hpp"
#include "models/status/estimates/covariance_table.hpp"
#include "models/status/estimates/group_rows.hpp"

namespace iruka::internal {

Result analyse_histories(const CatchOptions& options, const HistoryReading& reading,
                         const HistoryAnalysis& analyse) {
  refuse_two_covariances(options.covariance, options.shared_cv);
  Result common;
  BlockReading blocks = BlockReading::of(options);
  blocks.ordered_years = blocks.kinds = true;
  blocks.multipliers = reading.zeros;
  blocks.end_year = reading.end_year;
  if (options.catches.empty()) {
    // A preview shows the estimates before the catches are chosen.
    read_blocks(options.files, blocks, common);
    return common;
  }
  CatchTable table(options, reading, common);
  blocks.companion = {&table.frame(), std::bind_front(&CatchTable::read, &table)};
  const auto analyse_stock = [&](BlockEstimates estimates, const std::string& group, Result& result) {
    Catches catches = table.of_group(group);
    check_same_calendar(estimates, catches, result);
    check_same_blocks(estimates, catches, result);
    analyse(std::move(estimates), std::move(catches), result);
  };
  return analyse_blocks(options.files, blocks, analyse_stock, std::move(common));
}

}  // namespace iruka::internal
