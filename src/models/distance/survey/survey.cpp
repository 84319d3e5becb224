#include "models/distance/survey/survey.hpp"

#include <map>
#include <numeric>

#include "base/units.hpp"

namespace iruka::internal {

double Units::distance_in_effort() const {
  return effort.empty() ? 1 : metres_in(distance) / metres_in(effort);
}

double Units::strip_in_area() const {
  if (area.empty()) return distance_in_effort();
  return metres_in(distance) * metres_in(effort) / square_metres_in(area);
}

std::string Units::distance_title(std::string_view what) const {
  return fmt::format("{} ({})", what, distance.empty() ? "the file's unit" : distance);
}

Labels Block::labels() const {
  Labels labels{{"stratum", stratum}};
  if (!year.empty()) labels.emplace_back("year", year);
  return labels;
}

std::vector<double> Survey::own_sizes() const {
  std::vector<double> sizes(own_count());
  for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] = sightings[i].size;
  return sizes;
}

std::vector<double> Survey::distances() const {
  std::vector<double> values;
  values.reserve(sightings.size());
  for (const Sighting& sighting : sightings) values.push_back(sighting.distance);
  return values;
}

Index Survey::own_count() const {
  return std::partition_point(sightings.begin(), sightings.end(),
                              [](const Sighting& one) { return one.own; }) -
         sightings.begin();
}

double Survey::weight_in(const std::vector<Index>& total, Index block) const {
  if (!repeats) return 1;
  double effort = 0;
  for (const Index b : total) effort += blocks[b].effort;
  return blocks[block].effort / effort;
}

bool Survey::has_replicate_lines() const {
  return std::any_of(blocks.begin(), blocks.end(), [](const Block& block) { return block.lines.size() > 1; });
}

Names Survey::years() const {
  Names all;
  for (const Block& block : blocks) {
    if (!block.year.empty()) all.push_back(block.year);
  }
  return sorted_distinct(std::move(all));
}

std::vector<Total> Survey::totals() const {
  std::map<std::string, Index> latest;
  std::map<std::string, std::vector<Index>, decltype(&natural_less)> of_year(natural_less);
  // Blocks are in order of stratum, then year.
  for (Index b = 0; b < std::ssize(blocks); ++b) {
    latest[blocks[b].stratum] = b;
    of_year[blocks[b].year].push_back(b);
  }
  std::vector<Total> totals;
  if (latest.size() < blocks.size() || (repeats && of_year.size() > 1)) {
    for (const auto& [year, members] : of_year)
      totals.push_back({total_label() + Labels{{"year", year}}, members});
  }
  totals.push_back({total_label()});
  if (of_year.size() == 1) totals.back().labels = Block{"Total", blocks[0].year}.labels();
  for (const auto& entry : latest) totals.back().blocks.push_back(entry.second);
  if (repeats) totals.back().blocks = of_year.rbegin()->second;
  return totals;
}

std::vector<Total> Survey::blocks_and_totals() const {
  std::vector<Total> all;
  if (blocks.empty()) return all;
  for (Index b = 0; b < std::ssize(blocks); ++b) all.push_back({blocks[b].labels(), {b}});
  for (Total& total : totals()) all.push_back(std::move(total));
  return all;
}

Labels Survey::total_labels() const { return blocks.empty() ? Labels() : totals().back().labels; }

std::vector<double> Survey::counts_by_line() const {
  std::vector<double> counts(lines.size());
  if (lines.empty()) return counts;
  for (Index i = 0, own = own_count(); i < own; ++i) ++counts[sightings[i].line];
  for (const Sighting& sighting : incomplete) ++counts[sighting.line];
  return counts;
}

std::vector<Level> covariate_levels(const Covariates& covariates, const Names& names, Index count,
                                    Index most) {
  if (names.empty()) return {};
  const Profiles profiles = find_profiles(covariates, names, count);
  if (std::ssize(profiles.first_row) > most) return {};
  std::vector<Level> levels;
  for (const Index row : profiles.first_row) {
    levels.emplace_back();
    for (const std::string& name : names) {
      const Covariate& covariate = covariate_named(covariates, name);
      levels.back().labels.emplace_back(label_name(name), covariate.text(covariate.values[row]));
    }
  }
  for (Index row = 0; row < count; ++row) levels[profiles.of_row[row]].sightings.push_back(row);
  return levels;
}

Level all_sightings(Index count) {
  Level level{.sightings = std::vector<Index>(count)};
  std::iota(level.sightings.begin(), level.sightings.end(), 0);
  return level;
}

std::vector<Index> some_of(const std::vector<Index>& sightings, Index most) {
  if (std::ssize(sightings) <= most) return sightings;
  std::vector<Index> some;
  for (Index i = 0; i < most; ++i) some.push_back(sightings[i * std::ssize(sightings) / most]);
  return some;
}

}  // namespace iruka::internal
