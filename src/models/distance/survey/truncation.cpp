#include "models/distance/survey/truncation.hpp"

#include "numerics/special/quantile.hpp"

namespace iruka::internal {
namespace {

double truncation_distance(const std::string& text, const Survey& survey) {
  if (!text.empty() && !text.ends_with('%')) return parse_number(trim(text)).value_or(0);
  std::vector<double> distances;
  for (const Sighting& sighting : survey.sightings)
    distances.push_back(std::max(sighting.distance, sighting.bin_to));
  if (!text.empty() && survey.binned)
    refuse("--truncation cannot be a share for distances in bins. Give the edge of a bin.");
  return quantile(distances, text.empty()
                                 ? 1
                                 : 1 - parse_number(trim(text.substr(0, text.size() - 1))).value_or(0) / 100);
}

void apply_bins(std::vector<double> edges, const std::string& truncation, Survey& survey) {
  if (edges.size() < 3 || std::adjacent_find(edges.begin(), edges.end(), std::greater_equal()) != edges.end())
    refuse("--bins needs three edges or more, each above the last, as in 0,0.5,1.");
  if (survey.binned) refuse("{} already has bins, in distbegin and distend. Remove --bins.", survey.name);
  const double width = truncation.empty() ? edges.back() : parse_number(truncation).value_or(-1);
  if (!contains(edges, width))
    refuse("--truncation {} is not an edge of --bins. Give one of them, or only --bins.", truncation);
  if (survey.left > 0 && !contains(edges, survey.left))
    refuse("--left {} is not an edge of --bins. Give one of them, or only --bins.", survey.left);
  std::erase_if(edges, [&](double edge) { return edge < survey.left || edge > width; });
  if (edges.size() < 3) refuse("--left and --truncation leave fewer than two of the bins. Widen them.");
  survey.edges = edges;
  survey.left = edges.front();
  survey.width = edges.back();
  survey.binned = true;
  for (Sighting& sighting : survey.sightings) {
    if (sighting.distance < survey.left || sighting.distance > survey.width) continue;
    const auto upper = std::lower_bound(edges.begin() + 1, edges.end(), sighting.distance);
    sighting.bin_from = *(upper - 1);
    sighting.bin_to = *upper;
    sighting.distance = (sighting.bin_from + sighting.bin_to) / 2;
  }
}

// Nothing was recorded outside a file's bins, so the strip ends with them. A group may have no sighting in
// the outer ones, so they are those of all rows on these lines.
void keep_to_bins(const SurveyTables& tables, Survey& survey, Record record) {
  const Column from = tables.sightings.column("distbegin");
  const Column to = tables.sightings.column("distend");
  std::vector<Index> rows = tables.sightings.rows();
  for (const Index row : tables.flat() ? tables.lines.rows() : std::vector<Index>()) rows.push_back(row);
  const bool all_lines = std::ssize(tables.lines.rows()) == tables.lines.table().rows();
  for (Index row = 0; !tables.flat() && all_lines && row < tables.sightings.table().rows(); ++row)
    rows.push_back(row);
  double first = infinity;
  double last = 0;
  for (const Index row : rows) {
    first = std::min(first, from.number(row).value_or(first));
    last = std::max(last, to.number(row).value_or(last));
  }
  if (survey.left < first)
    note(record, "The first bin starts at {}, so that is the left truncation.", rounded(first));
  warn_unused(record, {{"left", survey.left > 0 && survey.left < first}},
              fmt::format("the first bin starts at {}, and so does the strip", rounded(first)));
  warn_unused(record, {{"truncation", survey.width > last}},
              fmt::format("the last bin ends at {}, and so does the strip", rounded(last)));
  survey.left = std::max(survey.left, first);
  survey.width = std::min(survey.width, last);
}

}  // namespace

void truncate(const SurveyTables& tables, const SurveyOptions& options, const SurveyRequest& request,
              Survey& survey, Record record) {
  survey.left = request.left;
  survey.width = truncation_distance(options.truncation, survey);
  if (survey.binned && request.bins.empty()) keep_to_bins(tables, survey, record);
  if (!request.bins.empty()) apply_bins(request.bins, options.truncation, survey);
  if (survey.width <= survey.left)
    give_up("The truncation distance is {}, which leaves no strip beyond {}. Give a larger --truncation.",
            survey.width, survey.left);
  for (const Sighting& sighting : survey.sightings) {
    for (const double cut : {survey.left, survey.width}) {
      if (sighting.bin_from < cut && cut < sighting.bin_to)
        refuse("Truncating at {} would cut the bin from {} to {}. Truncate at an edge.", cut,
               sighting.bin_from, sighting.bin_to);
    }
  }
  std::erase_if(survey.sightings, [&](const Sighting& one) {
    if (one.distance >= survey.left && one.distance <= survey.width) return false;
    tables.sightings.drop(one.row, one.distance > survey.width ? "beyond the truncation distance"
                                                               : "within the left truncation");
    survey.outside.push_back(one.distance);
    survey.truncated += one.own ? 1 : 0;
    return true;
  });
  if (survey.sightings.empty())
    give_up(
        "{} has no sightings between {} and {}. Check --truncation, which is in the unit of the distances.",
        survey.name, survey.left, survey.width);
  if (options.truncation.empty() || parse_number(options.truncation) == survey.width)
    record.settle("truncation", survey.width);
  note(record, "{} within {}{}{} of the line; {} truncated.",
       count_of(std::count_if(survey.sightings.begin(), survey.sightings.end(),
                              [](const Sighting& one) { return one.own; }),
                "sighting"),
       survey.left > 0 ? as_set(survey.left) + " to " : "", as_set(survey.width),
       survey.units.distance.empty() ? "" : " " + survey.units.distance,
       survey.truncated == 0 ? "none" : rounded(static_cast<double>(survey.truncated)));
}

}  // namespace iruka::internal
