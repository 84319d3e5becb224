// Reads the blocks and lines of a survey, and finds the line of each sighting.
#pragma once

#include "models/distance/survey/line_join.hpp"
#include "models/distance/survey/survey.hpp"

namespace iruka::internal {

// A line's effort is the sum over its visits and segments, each times the share of the strip searched.
class Effort {
 public:
  // One visit to a line or a segment.
  struct Stretch {
    Index line, first_row;
    double length;
  };

  // Without blocks or lines, if the table has distances alone.
  Effort(const SurveyTables& tables, const SurveyOptions& options, Record record);
  // For some of the same rows.
  [[nodiscard]] Effort only(const Frame& rows, Record record) const;

  // The line of a row of sightings; -1 if the selection left that line out.
  [[nodiscard]] Index line_of(Index row) const;
  // The same for its stretch, refusing a sighting that could be on several; and for a row of the table of
  // lines.
  [[nodiscard]] Index stretch_of(Index row) const;
  [[nodiscard]] Index stretch_in(Index line_row) const { return stretch_of_row_[line_row]; }
  // The row of the table of lines that describes its stretch.
  [[nodiscard]] Index row_for(Index row) const;

  std::vector<Block> blocks;     // in order of stratum, then year
  std::vector<Line> lines;       // in order of block, then label
  std::vector<Index> line_rows;  // the first of each, in the table of lines
  std::vector<Stretch> stretches;
  bool has_area = false;

 private:
  struct Columns;

  Effort() = default;
  void read(const Frame& frame, Record record);
  void add_lines(const std::vector<Index>& block_rows);
  [[nodiscard]] double length_of(const std::vector<Index>& stretch) const;
  [[nodiscard]] Index line_in(Index line_row) const;
  void read_areas(const std::vector<std::vector<Index>>& block_rows);

  std::shared_ptr<const Columns> columns_;
  std::vector<int> stretch_of_row_;  // for each row of the table of lines
};

}  // namespace iruka::internal
