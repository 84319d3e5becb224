// Latitudes and longitudes as people type them: -35.2, 35.2S, 35°12.0'S, S35:12.0, 35 12 00 S.
#pragma once

#include <string_view>

namespace iruka::internal {

struct Degrees {
  enum class Fault { none, unreadable, sixty };  // the last is 60 minutes or seconds, or more

  double value = 0;     // negative to the south and west
  char hemisphere = 0;  // 'N', 'S', 'E' or 'W', if the text names one
  Fault fault = Fault::none;
};

Degrees parse_degrees(std::string_view text);

}  // namespace iruka::internal
