#include "models/distance/g0/pairs.hpp"

#include <unordered_map>

#include "models/distance/survey/platform_checks.hpp"
#include "models/distance/survey/read_survey.hpp"

namespace iruka::internal::g0 {
namespace {

// The two rows of a sighting must agree about the sighting itself; either may leave a cell empty.
void check_agreement(const Frame& frame, const std::vector<Pair>& pairs) {
  for (const char* name : {"distance", "size", "Region.Label", "Sample.Label"}) {
    const std::optional<Column> column = frame.find(name);
    if (!column) continue;
    const bool numeric = std::islower(name[0]) != 0;
    for (const Pair& pair : pairs) {
      const auto [first, second] = std::minmax(pair.rows[0], pair.rows[1]);
      if (column->missing(first) || column->missing(second) || column->text(first) == column->text(second))
        continue;
      if (numeric && std::abs(column->required(first)) == std::abs(column->required(second))) continue;
      column->reject(
          second,
          "{} differs from {} in row {}, the other observer's row of this sighting. Give both the same {}.",
          in_quotes(column->text(second)), in_quotes(column->text(first)), column->row_number(first), name);
    }
  }
}

std::vector<Pair> match_rows(const Frame& frame, const G0Options& options) {
  const Column object = frame.column("object");
  const Column observer = frame.column("observer");
  const Column detected = frame.column("detected");
  const auto is_sighting = sighting_test(frame);
  // Objects may be numbered afresh in each year, stratum, visit or group.
  std::vector<Column> scopes;
  for (const std::string& name : Names{"year", "Region.Label", options.visit, options.by}) {
    if (std::optional<Column> column = name.empty() ? std::nullopt : frame.find(name, "visit"))
      scopes.push_back(*std::move(column));
  }
  std::vector<Pair> pairs;
  std::unordered_map<std::string, std::size_t> place;
  for (const Index row : frame.rows()) {
    if (!is_sighting(row) && (object.missing(row) || observer.missing(row))) continue;
    std::string key(object.label(row));
    for (const Column& scope : scopes) key.append("\x1f").append(scope.text(row));
    const auto [entry, fresh] = place.try_emplace(key, pairs.size());
    Pair& pair = fresh ? pairs.emplace_back() : pairs[entry->second];
    const auto platform = static_cast<int>(observer.required(row, whole_from(1, 2))) - 1;
    if (pair.rows[platform] >= 0)
      observer.reject(row, "observer {} has object {} in row {} too. Give each sighting its own number.",
                      platform + 1, in_quotes(object.text(row)), object.row_number(pair.rows[platform]));
    pair.rows[platform] = row;
    pair.detected[platform] = detected.yes_or_no(row);
  }
  for (const Pair& pair : pairs) {
    const Index row = std::max(pair.rows[0], pair.rows[1]);
    if (std::min(pair.rows[0], pair.rows[1]) < 0)
      object.reject(
          row, "object {} has no row for observer {}. Add it, with detected 0 if that observer missed it.",
          in_quotes(object.text(row)), pair.rows[0] < 0 ? 1 : 2);
    if (!pair.detected[0] && !pair.detected[1])
      detected.reject(
          row, "neither observer detected object {} (see also row {}). Correct it, or delete both rows.",
          in_quotes(object.text(row)), object.row_number(std::min(pair.rows[0], pair.rows[1])));
    if (!is_sighting(pair.rows[0]) && !is_sighting(pair.rows[1]))
      object.reject(row, "object {} has no distance. Fill it in.", in_quotes(object.text(row)));
  }
  check_agreement(frame, pairs);
  return pairs;
}

std::vector<Column> platform_columns(const Frame& frame, const Names& given) {
  if (!given.empty() && given.size() != 2) refuse("--platform-columns needs two names, as in top,io.");
  if (!given.empty()) return {frame.column(given[0], "platform 1"), frame.column(given[1], "platform 2")};
  for (const std::string& stem : platform_stems()) {
    if (frame.has(stem + "1") && frame.has(stem + "2"))
      return platform_columns(frame, {stem + "1", stem + "2"});
  }
  refuse(
      "{} does not show who saw what. Give each sighting two rows, with the columns object, observer and "
      "detected; or one row with two 0/1 columns, and name those with --platform-columns.",
      frame.name());
}

std::vector<Pair> read_wide(const Frame& frame, const Names& given) {
  const std::vector<Column> seen = platform_columns(frame, given);
  const auto is_sighting = sighting_test(frame);
  std::vector<Pair> pairs;
  for (const Index row : frame.rows()) {
    if (!is_sighting(row)) continue;
    pairs.push_back({{row, row}, {seen[0].yes_or_no(row), seen[1].yes_or_no(row)}});
    if (!pairs.back().detected[0] && !pairs.back().detected[1])
      seen[1].reject(row, "neither platform detected this sighting. Correct it, or empty its distance.");
  }
  return pairs;
}

}  // namespace

Pairs read_pairs(const Frame& frame, const G0Options& options) {
  const bool two_rows = options.platform_columns.empty() && frame.has("observer") && frame.has("detected");
  const auto is_sighting = sighting_test(frame);
  Pairs pairs;
  for (const Pair& pair : two_rows ? match_rows(frame, options) : read_wide(frame, options.platform_columns))
    pairs.emplace(pair.rows[is_sighting(pair.rows[0]) ? 0 : 1], pair);
  return pairs;
}

void drop_partners(const Frame& frame, const Pairs& pairs) {
  for (const auto& [row, pair] : pairs) {
    if (const std::string reason = frame.why_dropped(row); !reason.empty())
      frame.drop(pair.rows[pair.rows[0] == row ? 1 : 0], reason);
  }
}

}  // namespace iruka::internal::g0
