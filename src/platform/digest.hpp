// The digest by which a file is known again.
#pragma once

#include <string>
#include <string_view>

namespace iruka::internal {

// In hexadecimal.
std::string sha256(std::string_view bytes);

}  // namespace iruka::internal
