// The g(0) that a user gives, as a number or as a `g0` result.
#pragma once

#include "core/option_set.hpp"

namespace iruka {

struct TrackLine {
  double g0 = 1, cv = 0;

  [[nodiscard]] bool corrects() const { return g0 != 1 || cv > 0; }
};

void declare_track_line(OptionSet& set, TrackLineOptions& options);
TrackLine read_track_line(const TrackLineOptions& options, const std::string& group, Result& result);
// Passes on the warning of a `g0` fit whose errors cannot be trusted.
void pass_on_separation(const Result& g0_fit, const std::string& name, Result& result);

}  // namespace iruka
