// What tells a survey's lines apart, and which row of the table of lines each sighting belongs to.
#pragma once

#include <unordered_map>

#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

// False for a file of distances alone.
bool has_lines(const SurveyTables& tables);
// Whether effort is the sum of `segment_effort`, as take_segments has decided.
bool by_segments(const Frame& lines);
// Transect.Label if there is one, since Sample.Label then names the segments of a line.
Column line_label(const Frame& lines);
// The stratum, and the year unless years are pooled.
Names block_roles(const Frame& lines, const SurveyOptions& options);
// A stretch of effort is one visit to a line or a segment. These are the columns that name it.
Names stretch_roles(const Frame& lines, const SurveyOptions& options);

// Those of the columns that the frame has.
std::vector<Column> columns_among(const Frame& frame, const Names& names);
std::string key_of(const std::vector<Column>& columns, Index row);

// Two tables are joined on all that names a stretch in both.
class LineJoin {
 public:
  LineJoin(const SurveyTables& tables, const SurveyOptions& options);

  // Several, where the sightings do not say which visit, or the labels are ambiguous. Refuses if there is
  // none.
  [[nodiscard]] const std::vector<Index>& rows_for(Index sighting) const;
  [[noreturn]] void refuse_ambiguous(Index sighting) const;

 private:
  std::string lines_name_;
  Column label_;
  std::vector<Column> columns_;  // of the sightings
  std::unordered_map<std::string, std::vector<Index>> rows_;
};

}  // namespace iruka::internal
