#include <fcntl.h>
#include <unistd.h>

#include "platform/system_files.hpp"

namespace iruka::internal {
namespace {

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_all(int file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(file, content.data(), content.size());
    if (written < 0) return last_error();
    content.remove_prefix(written);
  }
  return fsync(file) == 0 || errno == EINVAL ? std::error_code() : last_error();
}

}  // namespace

std::FILE* open_to_read(const fs::path& path) { return std::fopen(path.c_str(), "rb"); }

void write_to_disk(const fs::path& path, std::string_view content) {
  if (path.has_parent_path()) fs::create_directories(path.parent_path());
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0) throw fs::filesystem_error("", path, last_error());
  const std::error_code error = write_all(file, content);
  close(file);
  if (error) throw fs::filesystem_error("", path, error);
}

std::error_code write_access(const fs::path& folder) {
  return access(folder.c_str(), W_OK) == 0 ? std::error_code() : last_error();
}

std::optional<std::string> path_fault(const fs::path& /*path*/) { return std::nullopt; }

fs::path full_path(const fs::path& folder) { return fs::canonical(folder); }

bool is_in_use(const fs::path& /*file*/) { return false; }

void move_file(const fs::path& from, const fs::path& to) { fs::rename(from, to); }

bool exchange_folders([[maybe_unused]] const fs::path& one, [[maybe_unused]] const fs::path& other) {
#ifdef RENAME_EXCHANGE
  return renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE) == 0;
#else
  return false;
#endif
}

}  // namespace iruka::internal
