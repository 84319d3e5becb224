// Finds where on the effort a sighting was made.
#pragma once

#include "models/distance/segments/track.hpp"
#include "numerics/geography/plane.hpp"

namespace iruka::internal::segments {

struct Place {
  Index leg;
  double along;
};

// Empty off effort. The instant at which a leg on effort ends belongs to it, since ships leave the line to
// close.
std::optional<Place> place_at_time(const Log& log, const Track& track, double seconds);

class LegFinder {
 public:
  LegFinder(const Log& log, const Track& track);

  struct Nearest {
    std::optional<Place> place;
    bool passed_twice = false;  // other effort, hours away, is within reach too
  };

  // The nearest effort within a kilometre, among the legs that are `allowed`.
  [[nodiscard]] Nearest nearest(Position position, const std::function<bool(Index)>& allowed) const;
  // Whether the track, on effort or off, comes within about this many metres.
  [[nodiscard]] bool comes_within(Position position, double metres) const {
    return !legs_near(position, metres).empty();
  }

 private:
  [[nodiscard]] std::vector<Index> legs_near(Position position, double metres) const;

  const Log& log_;
  const Track& track_;
  BoxIndex index_;
};

}  // namespace iruka::internal::segments
