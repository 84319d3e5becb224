// The effort of a log, measured and cut. A place on it is given by the metres of effort before it.
#pragma once

#include "models/distance/segments/log.hpp"
#include "models/distance/strata/strata.hpp"

namespace iruka::internal::segments {

constexpr Index outside = -1;

// Unbroken effort on one line, in one stratum.
struct Stretch {
  double from, to;
  Index first_leg, stratum;
  Index first_segment = 0, segments = 0;  // none outside the strata
};

struct Segment {
  double from, to;
  Index stretch;
};

struct Track {
  std::vector<double> along;  // at each fix
  std::vector<Stretch> stretches;
  std::vector<Segment> segments;

  // 0 off effort.
  [[nodiscard]] double length_of(Index leg) const { return along[leg + 1] - along[leg]; }
  // The leg that runs on from this place.
  [[nodiscard]] Index leg_at(double place) const;
  // At a place on this leg.
  [[nodiscard]] const Stretch& stretch_at(Index leg, double place) const;
};

// With no strata, all effort is in stratum 0. `splits` are the conditions at whose changes it is also cut.
Track cut_track(const Log& log, const Strata& strata, const std::vector<const Covariate*>& splits,
                double length);

// Its longitude is from -180 to 180.
Position position_on(const Log& log, const Track& track, Index leg, double place);
Position middle_of(const Log& log, const Track& track, const Segment& segment);

// A condition between two places: its mean, or the word that holds longest; and the length on which it is
// known.
struct Summary {
  double value = NAN, known = 0;
};

Summary summarise(const Track& track, const Covariate& condition, double from, double to);

}  // namespace iruka::internal::segments
