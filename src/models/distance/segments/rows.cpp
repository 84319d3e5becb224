#include "models/distance/segments/rows.hpp"

#include <set>

#include "models/distance/segments/flat_file.hpp"
#include "stage/handoff/segment_table.hpp"

namespace iruka::internal::segments {
namespace {

// Of one stratum, or of all. Lengths are in metres.
struct Sums {
  double area = 0, effort = 0, segments = 0, sightings = 0, distance = 0;
  std::set<std::string> lines;
  std::set<Index> occupied;
  std::vector<std::pair<double, double>> conditions;  // the sum of value * length, and that of length
};

void add_stretch(Sums& sums, const Data& data, const Stretch& stretch,
                 const std::vector<Summary>& conditions) {
  sums.effort += stretch.to - stretch.from;
  sums.segments += static_cast<double>(stretch.segments);
  sums.lines.insert(data.line_key(stretch));
  sums.conditions.resize(conditions.size());
  for (std::size_t c = 0; c < conditions.size(); ++c) {
    if (conditions[c].known > 0) sums.conditions[c].first += conditions[c].value * conditions[c].known;
    sums.conditions[c].second += conditions[c].known;
  }
}

// The last is the total.
std::vector<Sums> sums_of(const Data& data) {
  std::vector<Sums> all(std::max<std::size_t>(data.strata.size(), 1) + 1);
  for (std::size_t s = 0; s < data.strata.size(); ++s) all.back().area += all[s].area = data.strata[s].area;
  for (const Stretch& stretch : data.track.stretches) {
    if (stretch.stratum == outside) continue;
    std::vector<Summary> conditions;
    for (const Covariate& condition : data.log.watch.conditions)
      conditions.push_back(condition.levels.empty() && condition.name != "year"
                               ? summarise(data.track, condition, stretch.from, stretch.to)
                               : Summary());
    for (Sums* sums : {&all[stretch.stratum], &all.back()}) add_stretch(*sums, data, stretch, conditions);
  }
  for (const Sighted& one : data.sightings ? data.sightings->kept : std::vector<Sighted>()) {
    for (Sums* sums :
         {&all[data.track.stretches[data.track.segments[one.segment].stretch].stratum], &all.back()}) {
      ++sums->sightings;
      sums->distance += one.distance;
      sums->occupied.insert(one.segment);
    }
  }
  return all;
}

void add_sums(Result& result, const Data& data, const Sums& sums, const Labels& labels) {
  if (!data.strata.empty())
    add(result, point({"area", labels}, sums.area / data.metres / data.metres, data.unit + "2"));
  add(result, {point({"effort", labels}, sums.effort / data.metres, data.unit),
               point({"lines", labels}, static_cast<double>(sums.lines.size())),
               point({"segments", labels}, sums.segments)});
  if (data.sightings)
    add(result, {point({"sightings", labels}, sums.sightings),
                 point({"occupied", labels}, static_cast<double>(sums.occupied.size()))});
  if (sums.sightings > 0)
    add(result, point({"mean_distance", labels}, sums.distance / sums.sightings, data.unit));
  for (std::size_t c = 0; c < sums.conditions.size(); ++c) {
    const auto [sum, known] = sums.conditions[c];
    if (known > 0)
      add(result,
          point({"condition", labels + Labels{{"term", data.log.watch.conditions[c].name}}}, sum / known));
  }
}

void add_dropped(Result& result, const Sightings& sightings) {
  const auto dropped = [](const char* reason, Index count) {
    return point({"dropped", {{"reason", reason}}}, static_cast<double>(count));
  };
  add(result, {dropped("off-effort", sightings.off_effort), dropped("outside", sightings.outside_strata)});
  if (sightings.without_distance > 0) add(result, dropped("no-distance", sightings.without_distance));
}

}  // namespace

void add_rows(Result& result, const Data& data) {
  const std::vector<Sums> all = sums_of(data);
  for (Index s = 0; s < std::ssize(all); ++s)
    add_sums(result, data, all[s],
             s + 1 < std::ssize(all) ? Labels{{"stratum", data.stratum_name(s)}} : total_label());
  add(result, point({"effort_outside"}, data.effort_outside(), data.unit));
  if (data.sightings) add_dropped(result, *data.sightings);
  hand_on(result, SegmentTable{flat_file(data, result), data.unit, data.geojson});
}

}  // namespace iruka::internal::segments
