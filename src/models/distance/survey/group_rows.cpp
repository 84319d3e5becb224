#include "models/distance/survey/group_rows.hpp"

#include <map>
#include <set>

#include "models/distance/survey/design_checks.hpp"
#include "models/distance/survey/map_page.hpp"
#include "models/distance/survey/segment_lengths.hpp"
#include "models/distance/survey/survey_selection.hpp"
#include "models/distance/survey/unused_columns.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal {
namespace {

Frames frames_of(const SurveyTables& tables) {
  Frames frames{&tables.sightings};
  if (!tables.flat()) frames.push_back(&tables.lines);
  if (tables.regions) frames.push_back(&*tables.regions);
  if (tables.grid) frames.push_back(&*tables.grid);
  return frames;
}

// Groups that share strata invite comparison, which fails if some lack others.
void warn_of_coverage(const std::map<std::string, std::set<std::string>>& groups_in, const Names& groups,
                      Record record) {
  Names partial;
  bool shared = false;
  for (const auto& [stratum, present] : groups_in) {
    shared = shared || present.size() > 1;
    for (const std::string& group : groups) {
      if (!present.contains(group)) partial.push_back(group);
    }
  }
  if (shared && !partial.empty())
    warn(record, "partial-total",
         "Not every stratum was surveyed in {}, so the groups' totals cannot be compared. For years, use "
         "iruka trend.",
         list_in_words(sorted_distinct(partial)));
}

Result analyse_groups(const SurveyTables& selected, const SurveyOptions& options, Result common,
                      const SurveyAnalysis& analyse) {
  const SurveyGroups groups(selected, options, common);
  warn_unused(common, {{"pool-detection", options.pool_detection && groups.names().size() < 2}},
              "there is only one group");
  std::map<std::string, std::set<std::string>> groups_in;  // by stratum
  Result result =
      for_each_group(std::move(common), label_name(options.by), groups.names(), [&](const std::string& name) {
        Result group;
        Result said_before;
        until_checked(options, [&] { analyse(groups.tables_of(name, said_before), group); });
        for (const Estimate& row : group.estimates) {
          const std::string stratum = label_of(row.labels, "stratum");
          if (!stratum.empty() && stratum != "Total") groups_in[stratum].insert(name);
        }
        return group;
      });
  warn_of_coverage(groups_in, group_names(result), result);
  return result;
}

}  // namespace

Result analyse_survey(const SurveyOptions& options, const SurveyAnalysis& analyse) {
  Result opened;
  const SurveyTables all = open_tables(options, opened);
  Result result = analyse_opened(all, options, std::move(opened), analyse);
  if (options.total.empty()) Record(result).settle("total", "sum");
  return result;
}

Result analyse_opened(const SurveyTables& all, const SurveyOptions& options, Result result,
                      const SurveyAnalysis& analyse) {
  check_named_columns(frames_of(all), options);
  refuse_point_columns(all);
  take_segments(all, options, result);
  const SurveyTables selected = select_survey(all, options, result);
  check_design(selected, options, result);
  if (options.by.empty()) {
    warn_unused(result, {{"pool-detection", options.pool_detection}}, "there is no --by");
    until_checked(options, [&] { analyse(selected, result); });
  } else {
    result = analyse_groups(selected, options, std::move(result), analyse);
  }
  if (!all.for_surface) add_survey_map(result, selected, options);
  warn_of_unused_columns(selected, options, result);
  close_accounts(frames_of(all), options, result);
  return result;
}

}  // namespace iruka::internal
