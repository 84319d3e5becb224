// A table as a stage read it, cut down to what a screen can show.
#pragma once

#include <nlohmann/json.hpp>

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// Its columns with their roles, and its first rows, those that were dropped, and those that the messages
// cite. `refusal` may be empty.
nlohmann::json table_view(const Frame& frame, const std::string& refusal,
                          const std::vector<Warning>& warnings);

}  // namespace iruka::internal
