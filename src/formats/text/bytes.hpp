// Reading a file whole, within the limits.
#pragma once

#include <string>
#include <string_view>

namespace iruka::internal {

std::string read_bytes(const std::string& path);

}  // namespace iruka::internal
