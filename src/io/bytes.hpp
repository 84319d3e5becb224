// Reading a file whole, within the limits, and taking its digest.
#pragma once

#include <string>
#include <string_view>

namespace iruka {

std::string read_bytes(const std::string& path);
std::string sha256(std::string_view bytes);

}  // namespace iruka
