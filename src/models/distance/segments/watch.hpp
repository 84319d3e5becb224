// Reads the effort, lines and conditions of a log or of a table of effort.
#pragma once

#include "models/distance/segments/log.hpp"

namespace iruka::internal::segments {

// Empty if the cell is neither on nor off.
std::optional<bool> on_or_off(std::string_view cell);

// Without a column `effort`, if that `may_lack` it, every row is on. Every column still unused is a
// condition.
Watch read_watch(const Frame& frame, const Instants& times, bool may_lack);

}  // namespace iruka::internal::segments
