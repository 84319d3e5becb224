// Reads the blocks and lines of a survey, and finds the line of each sighting.
#pragma once

#include <unordered_map>

#include "survey/survey.hpp"
#include "survey/survey_tables.hpp"

namespace iruka {

class Effort {
 public:
  // Fills the survey's blocks and lines, unless the table has distances alone.
  Effort(const SurveyTables& tables, Survey& survey, Result& result);

  // The line of a row of sightings; -1 if the selection left that line out.
  [[nodiscard]] Index line_of(Index row) const;
  // A row of the table of lines that describes this line.
  [[nodiscard]] Index row_of(Index line) const { return line_rows_[line]; }

 private:
  void read_lines(Survey& survey);
  void finish_blocks(Survey& survey, const std::vector<Index>& block_rows, Result& result) const;
  void prepare_join();

  const SurveyTables& tables_;
  std::vector<Index> line_of_row_;  // for each row of the table of lines
  std::vector<Index> line_rows_, block_rows_;
  std::vector<Column> join_columns_;                   // of the sightings, ending with the line's label
  std::unordered_map<std::string, Index> row_of_key_;  // -1 where the key fits several lines
};

}  // namespace iruka
