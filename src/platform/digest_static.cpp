#include <sha2.h>

#include <array>

#include "platform/digest.hpp"

namespace iruka::internal {

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA2_CTX state;
  SHA256Init(&state);
  SHA256Update(&state, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
  SHA256Final(digest.data(), &state);
  return in_hexadecimal(digest);
}

}  // namespace iruka::internal
