// The g(0) that a user gives, as a number or as a `g0` result.
#pragma once

#include "stage/handoff/g0_fit.hpp"
#include "stage/options/option_set.hpp"

namespace iruka::internal {

struct TrackLine {
  double g0 = 1, cv = 0;
  Loadings errors;  // those that dividing by it gives an abundance; their squares add to the squared CV

  [[nodiscard]] bool corrects() const { return g0 != 1 || cv > 0; }
};

void declare_track_line(OptionSet& set, TrackLineOptions& options);
TrackLine read_track_line(const TrackLineOptions& options, const std::string& group, Record record);
// The mean g(0) of a fit's platform, with its own CV or with `cv`.
TrackLine fitted_track_line(const G0Fit& fit, const std::string& platform, std::optional<double> cv);

}  // namespace iruka::internal
