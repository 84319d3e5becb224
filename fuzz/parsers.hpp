// What the fuzzers do with an input. The tests replay the inputs in tests/data/fuzz through the same code.
#pragma once

#include <string>
#include <string_view>

namespace iruka::internal {

// `parser` is csv, xlsx, mark, formula, geojson or log. True if the input was read, and false if it was
// refused with an Error.
bool try_parser(std::string_view parser, const std::string& bytes);

}  // namespace iruka::internal
