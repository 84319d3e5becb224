#include "models/distance/segments/placing.hpp"

#include "numerics/geography/earth.hpp"

namespace iruka::internal::segments {
namespace {

// A ship that lies still on effort is where its last leg ended, or else where its next begins.
std::optional<Place> place_of_halt(const Log& log, const Track& track, Index halt) {
  for (const Index step : {-1, 1}) {
    for (Index leg = halt; leg >= 0 && leg < log.legs() && log.watch.on[leg]; leg += step) {
      if (track.length_of(leg) > 0) return Place{leg, track.along[halt]};
    }
  }
  return std::nullopt;
}

std::vector<Box> leg_boxes(const Log& log) {
  std::vector<Box> boxes;
  boxes.reserve(log.legs());
  for (Index leg = 0; leg < log.legs(); ++leg) {
    Box box{log.positions[leg], log.positions[leg]};
    box.add({longitude_near(log.positions[leg + 1].x, box.least.x), log.positions[leg + 1].y});
    // A geodesic bows towards the pole.
    boxes.push_back(box.widened(0, box.width() * box.width() / 800));
  }
  return boxes;
}

}  // namespace

std::optional<Place> place_at_time(const Log& log, const Track& track, double seconds) {
  const std::vector<double>& times = log.times.seconds;
  constexpr double rounding = 1e-3;
  const Index first = std::lower_bound(times.begin(), times.end(), seconds - rounding) - times.begin();
  for (Index leg = std::max<Index>(first - 1, 0); leg < log.legs() && times[leg] <= seconds + rounding;
       ++leg) {
    if (!log.watch.on[leg]) continue;
    const double duration = times[leg + 1] - times[leg];
    const double share = duration > 0 ? std::clamp((seconds - times[leg]) / duration, 0.0, 1.0) : 0;
    if (track.length_of(leg) > 0) return Place{leg, std::lerp(track.along[leg], track.along[leg + 1], share)};
    if (const std::optional<Place> place = place_of_halt(log, track, leg)) return place;
  }
  return std::nullopt;
}

LegFinder::LegFinder(const Log& log, const Track& track) : log_(log), track_(track), index_(leg_boxes(log)) {}

std::vector<Index> LegFinder::legs_near(Position position, double metres) const {
  const double degrees = metres / 110'000;
  const double parallel = std::max(unit_vector({0, position.y})[0], 0.01);
  std::vector<Index> legs;
  for (const double turn : {-360, 0, 360}) {
    const Position at{position.x + turn, position.y};
    for (const Index leg : index_.meeting(Box{at, at}.widened(degrees / parallel, degrees)))
      legs.push_back(leg);
  }
  return legs;
}

LegFinder::Nearest LegFinder::nearest(Position position, const std::function<bool(Index)>& allowed) const {
  constexpr double reach = 1000;
  Nearest nearest;
  double least = HUGE_VAL;
  double earliest = HUGE_VAL;
  const Projection about{position};
  for (const Index leg : legs_near(position, reach)) {
    if (track_.length_of(leg) == 0 || !allowed(leg)) continue;
    const Location a = about.forward(log_.positions[leg]);
    const Location b = about.forward(log_.positions[leg + 1]);
    const double share =
        std::clamp((a.x * (a.x - b.x) + a.y * (a.y - b.y)) / std::pow(distance_between(a, b), 2), 0.0, 1.0);
    const double distance = distance_between({}, between(a, b, share));
    if (distance > reach) continue;
    earliest = std::min(earliest, log_.times.seconds[leg + 1]);
    nearest.passed_twice = nearest.passed_twice || log_.times.seconds[leg] > earliest + 3 * 3600;
    if (distance >= least) continue;
    least = distance;
    nearest.place = {leg, std::lerp(track_.along[leg], track_.along[leg + 1], share)};
  }
  return nearest;
}

}  // namespace iruka::internal::segments
