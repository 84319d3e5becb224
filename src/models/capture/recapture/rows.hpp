// The estimates and warnings of `recapture`.
#pragma once

#include "models/capture/recapture/fit.hpp"

namespace iruka::internal::recapture {

// The rows of a count, with the unmarked animals where their share is given.
std::vector<Estimate> whole_counts(const capture::Quantities& quantities, std::string_view name,
                                   const std::optional<MarkedShare>& share);
// "2013", or "2013 to 2014"; empty where the occasions have no dates.
std::string years_of(const Data& data);

void add_rows(Result& result, const Data& data, const Fit& fit, const std::optional<MarkedShare>& share);

}  // namespace iruka::internal::recapture
