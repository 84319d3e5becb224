// result.json, written and read. docs/results.md describes the format.
#pragma once

#include "iruka/report.hpp"

namespace iruka::internal {

constexpr int result_format = 1;

// `name` is the file's, for messages.
Result parse_result(std::string_view json, const std::string& name);

}  // namespace iruka::internal
