#include <cstdint>

#include "parsers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  iruka::internal::try_parser(IRUKA_PARSER, std::string(data, data + size));
  return 0;
}
