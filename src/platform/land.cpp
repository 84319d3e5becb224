#include "platform/land.hpp"

// Only WebAssembly has this: see cmake/land.cmake.
extern "C" const char* iruka_land();

namespace iruka::internal {

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverlength-strings"
std::string_view built_in_land() {
  static const char* const text =
#include "land.inc"
      ;
  return text;
}
#pragma GCC diagnostic pop

}  // namespace iruka::internal
