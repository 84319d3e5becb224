// --where and --by on a survey. A column that describes sightings selects them and keeps all effort; one that
// describes lines selects effort too.
#pragma once

#include "models/distance/survey/effort.hpp"

namespace iruka::internal {

// What --where selects, with its effort read.
SurveyTables select_survey(const SurveyTables& all, const SurveyOptions& options, Record record);

class SurveyGroups {
 public:
  SurveyGroups(SurveyTables selected, const SurveyOptions& options, Record record);

  [[nodiscard]] const Names& names() const { return names_; }
  // What `record` gets was said of the whole survey already.
  [[nodiscard]] SurveyTables tables_of(const std::string& name, Record record) const;

 private:
  SurveyTables whole_;
  bool pooled_;
  Names names_;
  std::map<std::string, std::vector<Index>> sightings_, lines_;  // no lines where every group has them all
};

}  // namespace iruka::internal
