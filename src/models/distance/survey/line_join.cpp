#include "models/distance/survey/line_join.hpp"

namespace iruka::internal {
namespace {

const char* joining_role(const SurveyTables& tables) {
  if (by_segments(tables.lines) && tables.sightings.has("segment")) return "segment";
  return tables.sightings.has("Transect.Label") && tables.lines.has("Transect.Label") ? "Transect.Label"
                                                                                      : "Sample.Label";
}

}  // namespace

bool has_lines(const SurveyTables& tables) {
  return !tables.flat() || tables.regions || tables.lines.has("Effort") || tables.lines.has("Area") ||
         by_segments(tables.lines);
}

bool by_segments(const Frame& lines) {
  const std::optional<Column> length = lines.has("segment") ? lines.peek("segment_effort") : std::nullopt;
  return length && lines.role_of(*length) == "segment_effort";
}

Column line_label(const Frame& lines) {
  if (lines.has("Transect.Label")) return lines.column("Transect.Label");
  return lines.column(by_segments(lines) && !lines.has("Sample.Label") ? "segment" : "Sample.Label");
}

Names block_roles(const Frame& lines, const SurveyOptions& options) {
  const bool pooled =
      options.pool_years || (!options.visit.empty() && lines.usual_name(options.visit) == "year");
  return pooled ? Names{"Region.Label"} : Names{"Region.Label", "year"};
}

Names stretch_roles(const Frame& lines, const SurveyOptions& options) {
  Names roles = block_roles(lines, options);
  roles.insert(roles.end(), {"Transect.Label", "Sample.Label"});
  if (by_segments(lines)) roles.emplace_back("segment");
  if (!options.visit.empty()) roles.push_back(options.visit);
  return roles;
}

std::vector<Column> columns_among(const Frame& frame, const Names& names) {
  std::vector<Column> columns;
  for (const std::string& name : names) {
    if (std::optional<Column> column = frame.find(name, "visit")) columns.push_back(*std::move(column));
  }
  return columns;
}

std::string key_of(const std::vector<Column>& columns, Index row) {
  std::string key;
  for (const Column& column : columns) key.append(column.label(row)).push_back('\x1f');
  return key;
}

LineJoin::LineJoin(const SurveyTables& tables, const SurveyOptions& options)
    : lines_name_(tables.lines.name()), label_(tables.sightings.column(joining_role(tables))) {
  Names shared = stretch_roles(tables.lines, options);
  std::erase_if(shared, [&](const std::string& role) {
    return !tables.sightings.has(role) || !tables.lines.has(role);
  });
  static_cast<void>(tables.lines.column(joining_role(tables)));
  columns_ = columns_among(tables.sightings, shared);
  const std::vector<Column> own = columns_among(tables.lines, shared);
  for (Index row = 0; row < tables.lines.table().rows(); ++row) rows_[key_of(own, row)].push_back(row);
}

const std::vector<Index>& LineJoin::rows_for(Index sighting) const {
  const auto found = rows_.find(key_of(columns_, sighting));
  if (found != rows_.end()) return found->second;
  Names key;
  for (const Column& column : columns_)
    key.push_back(fmt::format("{} {}", column.name(), in_quotes(column.text(sighting))));
  label_.reject(sighting, "{} has no line with {}. Add the line, or correct the label.", lines_name_,
                list_in_words(key));
}

void LineJoin::refuse_ambiguous(Index sighting) const {
  label_.reject(sighting,
                "{} has several lines {}. Give both tables the columns that tell them apart: Region.Label, "
                "year, segment, or that of --visit.",
                lines_name_, in_quotes(label_.text(sighting)));
}

}  // namespace iruka::internal
