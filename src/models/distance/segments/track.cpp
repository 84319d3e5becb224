#include "models/distance/segments/track.hpp"

#include <map>

#include "numerics/geography/earth.hpp"
#include "numerics/geography/region.hpp"

namespace iruka::internal::segments {
namespace {

// A line that turns on a border may cross it by the rounding of its positions.
constexpr double least_piece = 1;
// Over this many metres a geodesic is straight in longitude and latitude, to within decimetres.
constexpr double straight_step = 2000;

class Cutter {
 public:
  Cutter(const Log& log, const Strata& strata, std::vector<const Covariate*> splits, Track& track)
      : log_(log), splits_(std::move(splits)), track_(track) {
    splits_.push_back(&log.watch.line);
    std::vector<std::vector<Polygon>> regions;
    for (const StratumShape& stratum : strata) regions.push_back(stratum.parts);
    if (!strata.empty()) borders_.emplace(std::move(regions));
  }

  void add_leg(Index leg) {
    if (!log_.watch.on[leg]) last_leg_ = -1;
    if (track_.length_of(leg) == 0) return;
    std::vector<double> ends = borders_ ? crossings(leg) : std::vector<double>();
    // Away from the borders, the stratum is that of the leg before.
    const bool look = borders_ && (last_leg_ < 0 || touched_ || !ends.empty());
    touched_ = !ends.empty();
    std::erase_if(ends, [&](double end) { return end > track_.along[leg + 1] - least_piece; });
    ends.push_back(track_.along[leg + 1]);
    double from = track_.along[leg];
    for (const double to : ends) {
      if (to < from + least_piece && to < ends.back()) continue;
      if (look) stratum_ = borders_->region_at(position_on(log_, track_, leg, (from + to) / 2));
      add_piece(leg, std::exchange(from, to), to);
    }
  }

 private:
  [[nodiscard]] std::vector<double> crossings(Index leg) const {
    const double length = track_.length_of(leg);
    const auto steps = static_cast<int>(std::min(std::ceil(length / straight_step), 200.0));
    const Position start = log_.positions[leg];
    const Position end{longitude_near(log_.positions[leg + 1].x, start.x), log_.positions[leg + 1].y};
    std::vector<double> places;
    for (int step = 1; step < steps; ++step) places.push_back(length * step / steps);
    const std::vector<Position> inner = places.empty() ? Ring() : along_geodesic(start, end, places);
    places.clear();
    for (int step = 0; step < steps; ++step) {
      for (const double share :
           borders_->crossings(step == 0 ? start : inner[step - 1], step + 1 == steps ? end : inner[step]))
        places.push_back(track_.along[leg] + length * (step + share) / steps);
    }
    return places;
  }

  void add_piece(Index leg, double from, double to) {
    const auto holds = [&](const Covariate* split) {
      const double before = split->values[last_leg_];
      return before == split->values[leg] || (std::isnan(before) && std::isnan(split->values[leg]));
    };
    if (last_leg_ >= 0 && track_.stretches.back().stratum == stratum_ &&
        std::all_of(splits_.begin(), splits_.end(), holds)) {
      track_.stretches.back().to = to;
    } else {
      track_.stretches.push_back({from, to, leg, stratum_});
    }
    last_leg_ = leg;
  }

  const Log& log_;
  std::vector<const Covariate*> splits_;
  Track& track_;
  std::optional<Borders> borders_;
  Index last_leg_ = -1;  // of this spell of effort
  Index stratum_ = 0;
  bool touched_ = false;
};

void add_segments(Track& track, double length) {
  if (track.along.back() / length > max_rows / 10.0)
    refuse("--length would make over a million segments. Check that it is in the unit of --effort-unit.");
  for (Index s = 0; s < std::ssize(track.stretches); ++s) {
    Stretch& stretch = track.stretches[s];
    if (stretch.stratum == outside) continue;
    const double count = std::max(1.0, std::round((stretch.to - stretch.from) / length));
    stretch.first_segment = std::ssize(track.segments);
    stretch.segments = static_cast<Index>(count);
    const auto edge = [&](Index k) {
      return std::lerp(stretch.from, stretch.to, static_cast<double>(k) / count);
    };
    for (Index k = 0; k < stretch.segments; ++k) track.segments.push_back({edge(k), edge(k + 1), s});
  }
}

}  // namespace

Index Track::leg_at(double place) const {
  return std::upper_bound(along.begin(), along.end() - 1, place) - along.begin() - 1;
}

const Stretch& Track::stretch_at(Index leg, double place) const {
  return *(
      std::partition_point(stretches.begin(), stretches.end(),
                           [&](const Stretch& one) { return one.first_leg <= leg && one.from <= place; }) -
      1);
}

Track cut_track(const Log& log, const Strata& strata, const std::vector<const Covariate*>& splits,
                double length) {
  Track track{std::vector<double>(log.positions.size())};
  for (Index leg = 0; leg < log.legs(); ++leg) {
    const double metres = log.watch.on[leg] ? geodesic_length(log.positions[leg], log.positions[leg + 1]) : 0;
    // One position may be typed in two ways that round differently.
    track.along[leg + 1] = track.along[leg] + (metres > 1e-3 ? metres : 0);
  }
  Cutter cutter(log, strata, splits, track);
  for (Index leg = 0; leg < log.legs(); ++leg) cutter.add_leg(leg);
  add_segments(track, length);
  return track;
}

Position position_on(const Log& log, const Track& track, Index leg, double place) {
  const Position at =
      along_geodesic(log.positions[leg], log.positions[leg + 1], {place - track.along[leg]})[0];
  return {longitude_near(at.x, 0), at.y};
}

Position middle_of(const Log& log, const Track& track, const Segment& segment) {
  const double place = (segment.from + segment.to) / 2;
  return position_on(log, track, track.leg_at(place), place);
}

Summary summarise(const Track& track, const Covariate& condition, double from, double to) {
  std::map<double, double> length_of_word;
  double sum = 0;
  double known = 0;
  for (Index leg = track.leg_at(from); leg + 1 < std::ssize(track.along) && track.along[leg] < to; ++leg) {
    const double length = std::min(to, track.along[leg + 1]) - std::max(from, track.along[leg]);
    const double value = condition.values[leg];
    if (std::isnan(value) || length <= 0) continue;
    known += length;
    sum += value * length;
    if (!condition.levels.empty()) length_of_word[value] += length;
  }
  if (length_of_word.empty()) return {known > 0 ? sum / known : NAN, known};
  return {std::max_element(length_of_word.begin(), length_of_word.end(),
                           [](const auto& a, const auto& b) { return a.second < b.second; })
              ->first,
          known};
}

}  // namespace iruka::internal::segments
