#include "models/management/removals/rows.hpp"

#include "iruka/stages.hpp"
#include "stage/options/option_set.hpp"
#include "stage/rows/groups.hpp"

namespace iruka::internal {
namespace {

void check_thousands(Record record, const std::string& text) {
  if (const auto doubt = doubt_of_thousands("--removals", text, text.substr(text.rfind('=') + 1)))
    record.add_warning(*doubt);
}

void check_named_groups(Result& result, const Names& removals, const std::vector<double>& used) {
  Names seen;
  for (const std::string& text : removals) {
    const auto [group, number] = parse_removals(text);
    if (contains(seen, group))
      refuse("--removals is given twice{}. Give the sum once.",
             group.empty() ? "" : " for " + in_quotes(group));
    seen.push_back(group);
    if (group.empty()) continue;
    if (!result.grouped_by.empty() && !contains(group_names(result), group) && !lacks_groups(result))
      refuse("--removals: {}", unknown_name(result.grouped_by, group, group_names(result)));
    if (result.grouped_by.empty() && removals.size() > 1 && !contains(used, number))
      warn(result, "unused-option", "--removals {} has no effect: this analysis has no such group.", text);
  }
}

}  // namespace

void add_pbr(Result& result, const RemovalLimit& limit) {
  add(result, point({"n_min", limit.labels}, limit.n_min));
  add(result, point({"pbr", limit.labels}, limit.pbr));
}

void add_removals(Result& result, const RemovalLimit& limit) {
  if (!limit.removals) return;
  add(result, point({"removals", limit.labels}, *limit.removals));
  add(result, point({"removals_to_pbr", limit.labels}, *limit.removals / limit.pbr));
}

void check_removal_groups(Result& result, const RemovalOptions& options,
                          const std::vector<RemovalLimit>& limits) {
  std::vector<double> used;
  for (const RemovalLimit& limit : limits) {
    if (limit.removals) used.push_back(*limit.removals);
  }
  check_named_groups(result, options.removals, used);
  for (const std::string& text : options.removals) check_thousands(result, text);
  if (limits.empty()) {
    const RemovalOptions usual;
    if (!options.removals.empty())
      refuse("--removals needs a PBR, and so an abundance. Give the survey the columns Effort and Area.");
    warn_unused(result,
                {{"r-max", options.r_max != usual.r_max}, {"recovery", options.recovery != usual.recovery}},
                "there is no abundance, and so no PBR");
  }
  if (!options.removals.empty() && used.empty())
    refuse("--removals names no group of this analysis. Give the number alone, or add --by.");
}

}  // namespace iruka::internal
