#include "models/distance/surface/input/coverage.hpp"

#include <numeric>
#include <set>

#include "stage/maps/view.hpp"

namespace iruka::internal::surface {
namespace {

// Each segment counts for the stratum of its nearest cell. A few thousand of each are enough to tell.
std::vector<double> segments_in_strata(const Data& data, const Layout& layout) {
  std::vector<double> counts(data.grid.stratum_names.size());
  const std::size_t stride = 1 + layout.segments.size() / 2000;
  const std::size_t cell_stride = 1 + layout.cells.size() / 10'000;
  for (std::size_t i = 0; i < layout.segments.size(); i += stride) {
    std::size_t nearest = 0;
    double least = HUGE_VAL;
    for (std::size_t cell = 0; cell < layout.cells.size(); cell += cell_stride) {
      const Location step{layout.cells[cell].x - layout.segments[i].x,
                          layout.cells[cell].y - layout.segments[i].y};
      if (step.x * step.x + step.y * step.y >= least) continue;
      least = step.x * step.x + step.y * step.y;
      nearest = cell;
    }
    counts[data.grid.strata[nearest]] += static_cast<double>(stride);
  }
  return counts;
}

// Without places, strata go by their names, if any of those match.
std::vector<double> segments_by_name(const Data& data) {
  std::vector<double> counts(data.grid.stratum_names.size());
  for (const Index line : data.segments.lines) {
    const Index stratum =
        index_of(data.grid.stratum_names, data.survey.blocks[data.survey.lines[line].block].stratum);
    if (stratum >= 0) ++counts[stratum];
  }
  return counts;
}

}  // namespace

Layout::Layout(const Data& data) : segments(data.segments.plane), cells(data.grid.plane) {
  if (data.segments.positions.empty() || data.grid.positions.empty()) return;
  const View view(data.segments.positions);
  for (const Position at : data.segments.positions) segments.push_back(view.dot(at));
  for (const Position at : data.grid.positions) cells.push_back(view.dot(at));
  metres = 1000 * view.km_in_dot();
}

std::vector<Index> unsurveyed_strata(const Data& data) {
  const Grid& grid = data.grid;
  if (grid.stratum_names.size() < 2) return {};
  const Layout layout(data);
  const std::vector<double> counts =
      layout.cells.empty() ? segments_by_name(data) : segments_in_strata(data, layout);
  const double in_unit_area = std::accumulate(counts.begin(), counts.end(), 0.0) /
                              std::accumulate(grid.areas.begin(), grid.areas.end(), 0.0);
  std::vector<double> due(counts.size());
  for (Index cell = 0; cell < grid.count; ++cell) due[grid.strata[cell]] += in_unit_area * grid.areas[cell];
  std::vector<Index> strata;
  for (Index s = 0; s < std::ssize(counts); ++s) {
    if (counts[s] < std::min(10.0, 0.1 * due[s])) strata.push_back(s);
  }
  return strata;
}

void check_coverage(const Data& data, Record record) {
  Names names;
  for (const Index stratum : data.unsurveyed) names.push_back(data.grid.stratum_names[stratum]);
  if (!names.empty())
    warn(record, "no-effort",
         "There are no segments, or next to none, in {}. The surface only guesses there, and its error does "
         "not show that. The total includes the guess, but a series will not take it.",
         list_in_words(names));
  // Sightings that fall at random leave this many empty, and clustered ones more.
  const auto count = static_cast<double>(data.segments.count);
  const std::vector<Index>& seen = data.segment_of_sighting;
  const double due = count * std::exp(-static_cast<double>(seen.size()) / count);
  const double empty = count - static_cast<double>(std::set(seen.begin(), seen.end()).size());
  if (due > 8 && empty < due / 2)
    warn(record, "few-empty-segments",
         "Only {} of the {} have no sighting, where chance would leave {}. If the empty ones were left out, "
         "abundance is far too high: give each a row.",
         empty, count_of(data.segments.count, "segment"), std::lround(due));
}

}  // namespace iruka::internal::surface
