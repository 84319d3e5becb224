#include "models/status/estimates/group_rows.hpp"

#include "models/status/estimates/agreement.hpp"
#include "stage/rows/groups.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal {

Result analyse_blocks(const std::vector<Input>& inputs, const BlockReading& reading,
                      const BlockAnalysis& analyse, Result common) {
  std::optional<BlockGroups> groups = read_blocks(inputs, reading, common);
  if (!groups) return common;
  const auto run = [&](BlockEstimates& estimates, const std::string& group, Result result) {
    check_agreement(without_indices(estimates), inputs, result);
    if (reading.ordered_years) check_order_of_years(estimates, result);
    until_checked(reading.table, [&] { analyse(std::move(estimates), group, result); });
    return result;
  };
  if (groups->by.empty())
    return run(groups->estimates[""], selected_group(parse_selection(reading.table.where)),
               std::move(common));
  return for_each_group(std::move(common), label_name(groups->by), groups->names(),
                        [&](const std::string& group) { return run(groups->estimates[group], group, {}); });
}

}  // namespace iruka::internal
