#include "io/bytes.hpp"

// The one-shot EVP interface loads OpenSSL's providers, which takes longer than a whole fit.
#define OPENSSL_SUPPRESS_DEPRECATED
#include <openssl/sha.h>

#include <array>
#include <cstring>
#include <filesystem>
#include <memory>

#include "core/errors.hpp"
#include "core/text.hpp"

namespace iruka {
namespace {

namespace fs = std::filesystem;
using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
constexpr std::size_t chunk_size = 1 << 16;

[[noreturn]] void refuse_missing(const std::string& path, const std::string& reason) {
  Names neighbours;
  std::error_code ignored;
  const fs::path folder = fs::path(path).has_parent_path() ? fs::path(path).parent_path() : ".";
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (neighbours.size() < 1000) neighbours.push_back(entry.path().filename().string());
  }
  const std::string name = fs::path(path).filename().string();
  const std::string hint = contains(neighbours, name) ? "" : suggest(name, neighbours);
  refuse("{} cannot be read: {}. {}", path, reason,
         hint.starts_with("Did") ? hint : "Check the path and its permissions.");
}

[[noreturn]] void refuse_size(const std::string& path) {
  refuse("{} is larger than the limit of 1 GiB. Remove unused columns, or split it.", path);
}

Index count_byte(std::string_view text, char wanted) {
  std::uint32_t count = 0;
  for (std::size_t start = 0; start < text.size(); start += 128) {
    // A narrow counter over a short stretch lets the compiler compare many bytes at once.
    std::uint8_t in_stretch = 0;
    for (const char c : text.substr(start, 128)) in_stretch += c == wanted ? 1 : 0;
    count += in_stretch;
  }
  return count;
}

// Passes over a large text file without keeping it, so that one past a limit costs no memory.
void check_shape(std::FILE* file, const std::string& path) {
  std::string chunk(chunk_size, '\0');
  Index lines = 0;
  Index in_line = 0;
  while (const std::size_t length = std::fread(chunk.data(), 1, chunk.size(), file)) {
    const std::string_view text(chunk.data(), length);
    if (lines == 0 && text.starts_with("PK")) break;
    Index ends = count_byte(text, '\n');
    if (ends == 0) ends = count_byte(text, '\r');
    lines += ends;
    in_line =
        ends > 0 ? 0
                 : in_line + std::max({count_byte(text, ','), count_byte(text, ';'), count_byte(text, '\t')});
    if (lines > max_rows + 1) refuse("{} has more than the limit of 10 million rows. Split it.", path);
    if (in_line > max_columns)
      refuse("{} has more than the limit of 10,000 columns. Remove unused ones.", path);
  }
  std::rewind(file);
}

}  // namespace

std::string read_bytes(const std::string& path) {
  std::error_code error;
  if (fs::is_directory(path, error)) refuse("{} is a folder. Name a file in it, such as result.json.", path);
  const File file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse_missing(path, std::strerror(errno));

  std::string bytes;
  if (const auto size = static_cast<Index>(fs::file_size(path, error)); !error) {
    if (size > max_input_bytes) refuse_size(path);
    if (size > max_rows && !path.ends_with(".json")) check_shape(file.get(), path);
    bytes.reserve(size);
  }
  std::string chunk(chunk_size, '\0');
  while (const std::size_t length = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    bytes.append(chunk, 0, length);
    if (std::ssize(bytes) > max_input_bytes) refuse_size(path);
  }
  if (std::ferror(file.get()) != 0) refuse_missing(path, std::strerror(errno));
  return bytes;
}

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256_CTX state;
  SHA256_Init(&state);
  SHA256_Update(&state, bytes.data(), bytes.size());
  SHA256_Final(digest.data(), &state);
  std::string text;
  for (const unsigned char byte : digest) text += fmt::format("{:02x}", byte);
  return text;
}

}  // namespace iruka
