// The one-shot EVP interface loads OpenSSL's providers, which takes longer than a whole fit.
#define OPENSSL_SUPPRESS_DEPRECATED
#include <openssl/sha.h>

#include <array>

#include "platform/digest.hpp"

namespace iruka::internal {

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256_CTX state;
  SHA256_Init(&state);
  SHA256_Update(&state, bytes.data(), bytes.size());
  SHA256_Final(digest.data(), &state);
  return in_hexadecimal(digest);
}

}  // namespace iruka::internal
