// The five header rows that Distance for Windows exports: layer, field, type, unit and source.
#pragma once

#include "base/text.hpp"

namespace iruka::internal {

struct LayeredHeader {
  Names names;       // as a flat file has them, with their units
  Index first_data;  // among the rows given
};

// Empty if the first rows of the table `name` hold no such header.
std::optional<LayeredHeader> find_layered_header(const std::vector<Names>& rows, const std::string& name);

}  // namespace iruka::internal
