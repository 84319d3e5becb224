#include "models/distance/survey/survey_selection.hpp"

#include <cmath>
#include <set>
#include <unordered_map>

#include "formats/text/labels.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal {
namespace {

// How a column lies along the stretches of effort.
struct Pattern {
  bool steady = true;           // the values given along each stretch agree
  bool complete = true;         // every row has one
  bool whole = true;            // each stretch has one on all its rows, or on none
  bool on_empty_lines = false;  // some line without sightings has one
  bool shared = false;          // and such a value is also a sighting's
  double chance = 1;            // of being steady, had the sightings their values at random
};

Pattern pattern_of(const SurveyTables& tables, const std::string& name, const SurveyOptions& options) {
  const Frame& frame = tables.flat() ? tables.lines : tables.sightings;
  const Column column = frame.column(name, "selection");
  Names roles = stretch_roles(tables.lines, options);
  std::erase_if(roles, [&](const std::string& role) { return !tables.lines.has(role); });
  const std::vector<Column> stretch = columns_among(frame, roles);
  const auto is_sighting = sighting_test(frame);
  std::unordered_map<std::string, std::string_view> value_of_stretch;
  std::map<std::string_view, double> counts;
  std::vector<std::string_view> repeats;
  std::vector<std::string_view> of_empty;
  std::set<std::string> with_gaps;
  Pattern pattern;
  for (const Index row : frame.rows()) {
    pattern.complete = pattern.complete && !column.missing(row);
    if (column.missing(row) && tables.flat()) with_gaps.insert(key_of(stretch, row));
    if (column.missing(row) || !(tables.flat() || is_sighting(row))) continue;
    const std::string_view value = column.text(row);
    const auto [first, is_new] = value_of_stretch.try_emplace(key_of(stretch, row), value);
    pattern.steady = pattern.steady && first->second == value;
    if (!is_new) repeats.push_back(value);
    if (is_sighting(row)) ++counts[value];
    if (!is_sighting(row)) of_empty.push_back(value);
  }
  pattern.whole = std::none_of(with_gaps.begin(), with_gaps.end(),
                               [&](const std::string& key) { return value_of_stretch.contains(key); });
  pattern.on_empty_lines = !of_empty.empty();
  pattern.shared = std::any_of(of_empty.begin(), of_empty.end(),
                               [&](std::string_view value) { return counts.contains(value); });
  const auto sightings = static_cast<double>(value_of_stretch.size() + repeats.size() - of_empty.size());
  for (const std::string_view value : repeats) pattern.chance *= counts[value] / std::max(sightings, 1.0);
  return pattern;
}

// Whether every sighting has the value that the table of lines gives to its line.
bool agrees_with_lines(const SurveyTables& tables, const std::string& name, const SurveyOptions& options) {
  const LineJoin join(tables, options);
  const Column own = tables.sightings.column(name, "selection");
  const Column of_lines = tables.lines.column(name, "selection");
  const auto is_sighting = sighting_test(tables.sightings);
  return std::all_of(tables.sightings.rows().begin(), tables.sightings.rows().end(), [&](Index row) {
    if (!is_sighting(row) || own.missing(row)) return true;
    const std::vector<Index>& lines = join.rows_for(row);
    return std::any_of(lines.begin(), lines.end(),
                       [&](Index line) { return same_value(of_lines.text(line), own.text(row)); });
  });
}

bool belongs_to_sightings(const Frame& frame, const std::string& name) {
  static const Names roles{"distance", "size",      "object",  "radial",
                           "angle",    "distbegin", "distend", "detected"};
  return contains(roles, frame.usual_name(name)) ||
         has_word(name, {"species", "sp", "spp", "taxon", "cue", "sex", "behaviour", "behavior"});
}

// Whether keeping all effort may be wrong, for a column that is not taken to describe lines.
bool may_describe_lines(const SurveyTables& tables, const std::string& name, const Pattern& pattern) {
  static const Names of_effort =
      split("year date month season beaufort beauf bft sea swell wind visibility weather", ' ');
  if (belongs_to_sightings(tables.sightings, name))
    return pattern.steady && pattern.complete && pattern.on_empty_lines;
  return has_word(name, of_effort) || pattern.on_empty_lines || (!tables.flat() && tables.lines.has(name)) ||
         (pattern.steady && (pattern.chance < 0.01 || (pattern.complete && tables.flat())));
}

// A few segments may lack a condition, and a sighting may have noted another than its segment's.
bool has_segments(const SurveyTables& tables) { return tables.for_surface || by_segments(tables.lines); }

bool describes_lines(const SurveyTables& tables, const std::string& name, const SurveyOptions& options,
                     Record record) {
  const Frame& lines = tables.lines;
  if (const std::optional<Column> column = lines.peek(name)) {
    const bool names_visits =
        !options.visit.empty() && lines.column(options.visit, "visit").index() == column->index();
    if (names_visits || contains(stretch_roles(lines, options), lines.usual_name(name))) return true;
    if (!tables.flat() &&
        (!tables.sightings.has(name) || (has_segments(tables) && !belongs_to_sightings(lines, name)) ||
         agrees_with_lines(tables, name, options)))
      return true;
  }
  if (!has_lines(tables) || !tables.sightings.has(name)) return false;
  const Pattern pattern = pattern_of(tables, name, options);
  if (tables.flat() && has_segments(tables) && pattern.steady && pattern.whole && pattern.on_empty_lines &&
      !belongs_to_sightings(lines, name))
    return true;
  // With few sightings, what describes them can be constant along each line by chance.
  if (tables.flat() && pattern.steady && pattern.complete && !belongs_to_sightings(lines, name) &&
      (pattern.shared || pattern.chance < 0.01))
    return true;
  if (may_describe_lines(tables, name, pattern) && tables.sightings.values(name).size() > 1) {
    warn(record, "effort-kept",
         "Only sightings were selected by {0}, and all effort was kept. If the lines differ in it, abundance "
         "is too low: give each line one value, "
         "also where nothing was seen. Where it changes along a line, give each stretch its own Effort, and "
         "add --visit {1}.",
         in_quotes(name), name);
  }
  return false;
}

// A sighting without the value would vanish from every group unseen.
void leave_out_unlabelled(const Frame& sightings, const std::string& name, std::vector<Index> rows,
                          Record record) {
  const auto is_sighting = sighting_test(sightings);
  std::erase_if(rows, [&](Index row) { return !is_sighting(row); });
  for (const Index row : rows) sightings.drop(row, "without a value of " + name);
  if (!rows.empty())
    warn(record, "unlabelled-sightings",
         "{} had no {} and were left out. Fill that column in if they belong here.",
         count_of(std::ssize(rows), "sighting"), in_quotes(name));
}

Frame select_sightings(const Frame& sightings, const Selection& selection, Record record) {
  if (selection.empty()) return sightings;
  Selected selected = apply_selection(sightings, selection);
  const auto is_sighting = sighting_test(sightings);
  const std::string reason = left_out_by(selection) + ", with all effort kept";
  for (const Index row : selected.refused) {
    if (is_sighting(row)) sightings.drop(row, reason);
  }
  for (const auto& [name, rows] : selected.blank) leave_out_unlabelled(sightings, name, rows, record);
  return sightings.only(std::move(selected.kept));
}

// The rows of sightings whose lines are selected.
Frame on_selected_lines(const SurveyTables& tables, const Selection& of_lines) {
  if (tables.flat() || of_lines.empty()) return tables.flat() ? tables.lines : tables.sightings;
  Selection shared = of_lines;
  std::erase_if(shared, [&](const Condition& one) {
    return !tables.sightings.has(one.column) ||
           (has_segments(tables) && tables.sightings.usual_name(one.column) != "year");
  });
  const std::vector<Index> refused = apply_selection(tables.sightings, shared).refused;
  const auto is_sighting = sighting_test(tables.sightings);
  std::vector<Index> kept;
  for (const Index row : tables.sightings.rows()) {
    if (std::binary_search(refused.begin(), refused.end(), row) ||
        (is_sighting(row) && tables.effort->line_of(row) < 0)) {
      tables.sightings.drop(row, left_out_by(of_lines));
    } else {
      kept.push_back(row);
    }
  }
  return tables.sightings.only(std::move(kept));
}

}  // namespace

SurveyTables select_survey(const SurveyTables& all, const SurveyOptions& options, Record record) {
  const Selection selection = parse_selection(options.where);
  Selection of_lines;
  Selection of_sightings;
  for (const Selection& conditions : by_column(selection)) {
    Selection& kind = describes_lines(all, conditions[0].column, options, record) ? of_lines : of_sightings;
    kind.insert(kind.end(), conditions.begin(), conditions.end());
  }
  check_selection(all.sightings, of_sightings, record);
  for (const Condition& condition : of_sightings) {
    if (contains(Names{"distance", "distbegin", "distend"}, all.sightings.usual_name(condition.column)))
      warn(record, "strip-kept",
           "--where {} drops sightings, but leaves the strip as it is, which biases the fit. Use --left or "
           "--truncation, unless it drops only a code for no value.",
           condition.text());
  }
  SurveyTables selected = all;
  selected.group = selected_group(selection);
  selected.lines =
      select_rows(all.lines, of_lines, has_segments(all) ? Blanks::leave_out : Blanks::refuse, record);
  if (!of_lines.empty())
    note(record, "--where {} selects lines, with their effort and sightings.", describe(of_lines));
  selected.effort = std::make_shared<Effort>(selected, options, record);
  selected.sightings = select_sightings(on_selected_lines(selected, of_lines), of_sightings, record);
  return selected;
}

SurveyGroups::SurveyGroups(SurveyTables selected, const SurveyOptions& options, Record record)
    : whole_(std::move(selected)), pooled_(options.pool_detection) {
  const auto is_sighting = sighting_test(whole_.sightings);
  if (describes_lines(whole_, options.by, options, record)) {
    note(record, "--by {} divides the lines, with their effort and sightings.", options.by);
    for (const auto& [name, lines] : divide_rows(whole_.lines, options.by)) lines_[name] = lines.rows();
    names_ = whole_.lines.values(options.by);
    const Column column = whole_.lines.column(options.by);
    for (const Index row : whole_.sightings.rows()) {
      if (whole_.flat() || is_sighting(row))
        sightings_[std::string(column.text(whole_.effort->row_for(row)))].push_back(row);
    }
    return;
  }
  sightings_ = rows_by_value(whole_.sightings, options.by);
  leave_out_unlabelled(whole_.sightings, options.by, sightings_[""], record);
  std::vector<Index> labelled;
  std::set_difference(whole_.sightings.rows().begin(), whole_.sightings.rows().end(), sightings_[""].begin(),
                      sightings_[""].end(), std::back_inserter(labelled));
  whole_.sightings = whole_.sightings.only(std::move(labelled));
  names_ = whole_.sightings.values(options.by);
}

SurveyTables SurveyGroups::tables_of(const std::string& name, Record record) const {
  SurveyTables tables = whole_;
  tables.group = name;
  if (!lines_.empty()) {
    tables.lines = whole_.lines.only(lines_.at(name));
    tables.effort = std::make_shared<Effort>(whole_.effort->only(tables.lines, record));
  }
  std::vector<Index> own = sightings_.contains(name) ? sightings_.at(name) : std::vector<Index>();
  if (pooled_) {
    tables.own_rows = std::move(own);
  } else {
    tables.sightings = whole_.sightings.only(std::move(own));
  }
  return tables;
}

}  // namespace iruka::internal
