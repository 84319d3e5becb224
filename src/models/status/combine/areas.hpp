// The sums of blocks that `combine` reports.
#pragma once

#include "base/keys.hpp"

namespace iruka::internal::combine {

struct Area {
  std::string name;
  std::vector<Index> blocks;
};

// The name and the blocks of "FGH=F+G+H".
std::pair<std::string, Names> parse_area(const std::string& text);

// Each block, each of the user's areas, and the total.
std::vector<Area> areas_of(const Names& blocks, const Names& given);

}  // namespace iruka::internal::combine
